import type { Snapshot } from './channels/channel.js'
import type { Context } from './context.js'
import { coded, Fatal, messageOf, trimmedError } from './errors.js'
import type { LedgerState } from './ledger.js'
import type { Outbox } from './outbox.js'
import type { Presence } from './presence.js'
import { decodeSnapshot, encodeSnapshot } from './records.js'
import { pause, within } from './waiting.js'

/** A snapshot is due after this much log, however few the entries. */
const MAX_LOG_BYTES = 32 * 2 ** 20
/** But not before the log is this share of the last snapshot, so that the work stays linear. */
const MIN_SHARE = 0.25
const TIME_LIMIT = 30_000
const PAUSE_AFTER_FAILURE = 1000

/** The leader saves snapshots, and trims the log once every member has read past one. */
export class Snapshots {
  readonly #context: Context
  readonly #presence: Presence
  readonly #outbox: Outbox
  #since = { items: 0, bytes: 0 }
  #lastBytes = 0
  #saving = false
  #trimming = false
  #trimmed = 0
  /** The position of the oldest snapshot that has not yet led to a trim. */
  #awaited: number | undefined

  constructor(context: Context, presence: Presence, outbox: Outbox) {
    this.#context = context
    this.#presence = presence
    this.#outbox = outbox
  }

  count(items: number, bytes: number): void {
    this.#since.items += items
    this.#since.bytes += bytes
  }

  /** A leader has announced one. */
  announced(): void {
    const { ledger } = this.#context
    if (ledger.state.leader !== this.#presence.session) this.#since = { items: 0, bytes: 0 }
    if (ledger.present(this.#presence.session)) this.#outbox.post('["seen"]')
  }

  /** The latest, if that is ahead. `needed`: the log before it has been trimmed. */
  async load(
    needed: boolean,
    failures: number,
  ): Promise<{ ledger: LedgerState; value: unknown } | undefined> {
    const { channel, ledger, settings, signal } = this.#context
    const limit = 2000 * 2 ** Math.min(failures, 8)
    const found =
      settings.restore && (await within(limit, signal, (attempt) => channel.loadSnapshot(attempt)))
    if (!found || found.position <= ledger.state.position) {
      if (needed) throw new Fatal(trimmedError())
      return undefined
    }
    this.#since = { items: 0, bytes: 0 }
    this.#lastBytes = found.bytes.length
    return decodeSnapshot(found.bytes)
  }

  /** Call it between records, and read no more until what it returns has resolved. */
  check(): Promise<void> | undefined {
    const { ledger, settings } = this.#context
    if (ledger.state.leader !== this.#presence.session) return undefined
    this.#trimIfAllHaveRead()
    const { items, bytes } = this.#since
    const due =
      (items >= settings.snapshotEvery || bytes >= MAX_LOG_BYTES) &&
      bytes >= this.#lastBytes * MIN_SHARE
    return due && settings.snapshot && !this.#saving ? this.#take(settings.snapshot) : undefined
  }

  async #take(snapshot: () => unknown): Promise<void> {
    const { ledger, report } = this.#context
    const { position, index } = ledger.state
    this.#since = { items: 0, bytes: 0 }
    try {
      const bytes = encodeSnapshot(
        { ...ledger.state, snapshot: { position, index } },
        await snapshot(),
      )
      this.#lastBytes = bytes.length
      this.#save({ position, bytes }, index)
    } catch (cause) {
      report(
        coded(
          'REPLICATED_LOG_SNAPSHOT',
          `snapshot failed, so the log goes on growing: ${messageOf(cause)}`,
          {
            cause,
          },
        ),
      )
    }
  }

  async #save(snapshot: Snapshot, index: number): Promise<void> {
    const { channel, ledger, signal } = this.#context
    const limit = TIME_LIMIT + Math.ceil(snapshot.bytes.length / 1000)
    this.#saving = true
    while (!signal.aborted && ledger.state.leader === this.#presence.session) {
      if (!(await this.#try(limit, (attempt) => channel.saveSnapshot(snapshot, attempt)))) continue
      if (!signal.aborted) this.#outbox.post(JSON.stringify(['snapshot', snapshot.position, index]))
      break
    }
    this.#saving = false
  }

  /** So that no member that is present ever has to skip entries. */
  #trimIfAllHaveRead(): void {
    const { channel, ledger } = this.#context
    const { snapshot, present } = ledger.state
    if (this.#trimming || snapshot.position <= this.#trimmed) return
    this.#awaited ??= snapshot.position
    const position = Math.min(snapshot.position, ...present.map(({ at }) => at))
    if (position < this.#awaited) return
    this.#trimming = true
    this.#try(TIME_LIMIT, (attempt) => channel.trim(position, attempt)).then((done) => {
      this.#trimming = false
      if (done) [this.#trimmed, this.#awaited] = [position, undefined]
      if (!this.#context.signal.aborted) this.#trimIfAllHaveRead()
    })
  }

  async #try(limit: number, work: (signal: AbortSignal) => Promise<void>): Promise<boolean> {
    const { signal, report } = this.#context
    try {
      await within(limit, signal, work)
      return true
    } catch (error) {
      report(error)
      await pause(PAUSE_AFTER_FAILURE, signal)
      return false
    }
  }
}
