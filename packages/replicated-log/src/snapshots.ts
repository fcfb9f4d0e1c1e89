import type { Snapshot, Stored } from './channels/channel.js'
import type { CheckedChannel } from './checked-channel.js'
import { coded, isTooLarge, messageOf } from './errors.js'
import type { LedgerView } from './ledger.js'
import type { Lifetime } from './lifetime.js'
import type { Retries } from './link.js'
import type { Settings } from './options.js'
import type { Outbox } from './outbox.js'
import { checksumOf, encodeSnapshot, type LogRecord } from './records.js'

interface Context extends Lifetime {
  settings: Pick<Settings, 'snapshot' | 'snapshotEvery'>
  channel: Pick<CheckedChannel, 'saveSnapshot' | 'trimBefore' | 'link'>
  ledger: LedgerView
  presence: { readonly session: string }
  outbox: Pick<Outbox, 'post'>
}

/** A snapshot is due after this much log, however few the entries. */
const MAX_LOG_BYTES = 32 * 2 ** 20
/** A snapshot also waits until the log is this share of the last one, so the work stays linear. */
const MIN_SHARE = 0.25
/** A snapshot or a trim is costly and not urgent, so it waits this many ms besides the back-off. */
const PAUSE_AFTER_FAILURE = 1000

function snapshotError(cause: unknown): Error {
  const message = `snapshot failed, so the log goes on growing: ${messageOf(cause)}`
  return coded('REPLICATED_LOG_SNAPSHOT', message, { cause })
}

/** The leader saves snapshots, and trims the log once every member has read past one. */
export class Snapshots {
  readonly #context: Context
  #last: Stored = { position: 0, record: '' }
  readonly #trimRetries: Retries
  /** How much has been logged since the last snapshot. */
  #since = { items: 0, bytes: 0 }
  #lastBytes = 0
  #saving = false
  #trimming = false
  #trimmed = 0
  /** The position of the oldest snapshot that has not yet led to a trim. */
  #awaited: number | undefined

  constructor(context: Context) {
    this.#context = context
    this.#trimRetries = context.channel.link.retries()
  }

  /** Counts a record toward the next snapshot. */
  count(record: LogRecord, stored: Stored): void {
    this.#last = stored
    this.#since.bytes += stored.record.length
    this.#since.items +=
      record.kind === 'batch'
        ? record.items.filter(([kind]) => kind !== 'seen' && kind !== 'snapshot').length
        : 1
  }

  /** Call it when a leader has announced a snapshot in the log. */
  announced(): void {
    const { ledger } = this.#context
    if (ledger.state.leader !== this.#context.presence.session) this.#since = { items: 0, bytes: 0 }
    if (ledger.present(this.#context.presence.session)) this.#context.outbox.post('["seen"]')
  }

  /** Call it when the member has restored a snapshot of this size. */
  restored(bytes: number): void {
    this.#since = { items: 0, bytes: 0 }
    this.#lastBytes = bytes
  }

  /** Call it between records, and read no more until what it returns has resolved. */
  check(): Promise<void> | undefined {
    const { ledger, settings } = this.#context
    if (ledger.state.leader !== this.#context.presence.session) return undefined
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
      const bytes = encodeSnapshot({
        ledger: { ...ledger.state, snapshot: { position, index } },
        checksum: checksumOf(this.#last.record),
        ordinal: this.#last.ordinal,
        value: await snapshot(),
      })
      this.#lastBytes = bytes.length
      this.#save({ position, bytes }, index)
    } catch (cause) {
      report(snapshotError(cause))
    }
  }

  async #save(snapshot: Snapshot, index: number): Promise<void> {
    const { channel, ledger, presence, outbox, signal, report } = this.#context
    const retries = channel.link.retries()
    this.#saving = true
    while (!signal.aborted && ledger.state.leader === presence.session) {
      try {
        await channel.saveSnapshot(snapshot, signal)
        if (!signal.aborted) outbox.post(JSON.stringify(['snapshot', snapshot.position, index]))
        break
      } catch (error) {
        report(isTooLarge(error) ? snapshotError(error) : error)
        if (isTooLarge(error)) break
        await retries.pause(error, signal, PAUSE_AFTER_FAILURE)
      }
    }
    this.#saving = false
  }

  /** A trim waits for every member that is present, so that none of them has to skip entries. */
  async #trimIfAllHaveRead(): Promise<void> {
    const { channel, ledger, signal, report } = this.#context
    const { snapshot, present } = ledger.state
    if (this.#trimming || snapshot.position <= this.#trimmed) return
    this.#awaited ??= snapshot.position
    const position = Math.min(snapshot.position, ...present.map(({ at }) => at))
    if (position < this.#awaited) return
    this.#trimming = true
    try {
      await channel.trimBefore(position, signal)
      this.#trimRetries.reset()
      this.#trimmed = position
      this.#awaited = undefined
    } catch (error) {
      report(error)
      await this.#trimRetries.pause(error, signal, PAUSE_AFTER_FAILURE)
    }
    this.#trimming = false
    if (!signal.aborted) this.#trimIfAllHaveRead()
  }
}
