import type { Channel } from './channels/channel.js'
import type { Ledger } from './ledger.js'
import type { Settings } from './options.js'

/** What the parts of a member share. */
export interface Context {
  readonly settings: Settings
  readonly channel: Channel
  readonly ledger: Ledger
  /** Aborts when the member stops. */
  readonly signal: AbortSignal
  /** Takes a failure that will be tried again, or a `Fatal` one, which stops the member. */
  report(error: unknown): void
}
