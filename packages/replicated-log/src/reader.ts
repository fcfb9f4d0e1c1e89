import type { Context } from './context.js'
import { coded, codeOf } from './errors.js'
import type { LedgerState } from './ledger.js'
import type { Presence } from './presence.js'
import { decodeRecord } from './records.js'
import type { Snapshots } from './snapshots.js'
import { pause, RETRY_PAUSE } from './waiting.js'

export interface Listener {
  /** The ledger has taken a record. */
  applied(): void
  /** The ledger and the application should go to this snapshot. */
  leap(state: LedgerState, value: unknown): Promise<void>
}

const STALL_CHECK_INTERVAL = 250
const CHECKS_TO_A_STALL = 4

/** Feeds the ledger from the engine, from a snapshot if need be, through any number of failures. */
export class Reader {
  readonly #context: Context
  readonly #presence: Presence
  readonly #snapshots: Snapshots
  readonly #listener: Listener
  /** Since the last record. */
  #failures = 0
  #stalls = 0

  constructor(context: Context, presence: Presence, snapshots: Snapshots, listener: Listener) {
    this.#context = context
    this.#presence = presence
    this.#snapshots = snapshots
    this.#listener = listener
  }

  async run(): Promise<void> {
    const { signal, report } = this.#context
    let snapshot: 'wanted' | 'needed' | 'done' = 'wanted'
    while (!signal.aborted) {
      try {
        const found =
          snapshot !== 'done' && (await this.#snapshots.load(snapshot === 'needed', this.#stalls))
        if (found && !signal.aborted) await this.#listener.leap(found.ledger, found.value)
        snapshot = 'done'
        await this.#follow()
      } catch (error) {
        if (codeOf(error) === 'ETIMEDOUT') this.#stalls++
        if (codeOf(error) === 'REPLICATED_LOG_TRIMMED') snapshot = 'needed'
        else report(error)
      }
      await pause(RETRY_PAUSE * Math.min(this.#failures++, 4), signal)
    }
  }

  async #follow(): Promise<void> {
    const { channel, ledger, signal } = this.#context
    signal.throwIfAborted()
    const attempt = new AbortController()
    const abort = (): void => attempt.abort()
    signal.addEventListener('abort', abort)

    // A connection can die without a word. Heartbeats tell that there is more than it has brought.
    let quietChecks = 0
    let busy = false
    const watchdog = setInterval(() => {
      if (busy || this.#presence.head <= ledger.state.position) {
        quietChecks = 0
      } else if (++quietChecks > CHECKS_TO_A_STALL * 2 ** this.#stalls) {
        attempt.abort(coded('ETIMEDOUT', 'The engine has stopped sending records'))
      }
    }, STALL_CHECK_INTERVAL).unref()

    try {
      for await (const records of channel.follow(ledger.state.position, attempt.signal)) {
        for (const stored of records) {
          signal.throwIfAborted()
          const record = decodeRecord(stored)
          ledger.apply(stored.position, record)
          this.#listener.applied()
          const work =
            record.kind === 'batch'
              ? record.items.filter(([kind]) => kind !== 'seen' && kind !== 'snapshot').length
              : 1
          this.#snapshots.count(work, stored.record.length)
        }
        this.#failures = 0
        this.#stalls = 0
        busy = true
        await this.#snapshots.check()
        busy = false
        quietChecks = 0
      }
    } catch (error) {
      throw attempt.signal.aborted ? attempt.signal.reason : error
    } finally {
      clearInterval(watchdog)
      signal.removeEventListener('abort', abort)
    }
  }
}
