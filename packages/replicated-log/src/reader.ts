import type { Stored } from './channels/channel.js'
import type { CheckedChannel } from './checked-channel.js'
import { coded, codeOf, Fatal, isTrimmed, rewound, trimmedError } from './errors.js'
import type { Ledger, LedgerState } from './ledger.js'
import type { Lifetime } from './lifetime.js'
import { continues } from './lineage.js'
import { onAbort } from './on-abort.js'
import { unref } from './platform/node.js'
import { decodeRecord, decodeSnapshot, type LogRecord, type SnapshotContents } from './records.js'
import { KEPT_SHARE, TimeLimit } from './time-limit.js'
import { BackOff } from './waiting.js'

interface Context extends Lifetime {
  channel: Pick<
    CheckedChannel,
    'follow' | 'advance' | 'loadSnapshot' | 'hasNext' | 'confirmBySnapshot' | 'link'
  >
  ledger: Pick<Ledger, 'state' | 'apply'>
  /** The position of the engine's last record, as of the latest heartbeat. */
  head(): number
  /** Is called after the ledger has taken each record. */
  applied(record: LogRecord, stored: Stored): void
  /** Is called between runs of records. Reading waits for the promise that it may return. */
  betweenRecords(): Promise<void> | undefined
  /**
   * Puts the ledger and the application at a snapshot. It is absent if there is no `restore`
   * option.
   */
  restoreSnapshot:
    | ((state: LedgerState, value: unknown, bytes: number) => Promise<void>)
    | undefined
}

type LoadedSnapshot = SnapshotContents<LedgerState> & { bytes: number }

const STALL_CHECK_INTERVAL = 250
/** The least times, in ms, that a read may lag behind the heartbeats, and that a snapshot may take. */
const SHORTEST_STALL = 1000
const SHORTEST_LOAD = 2000

/** Feeds the ledger from the engine, from a snapshot if need be, through any number of failures. */
export class Reader {
  readonly #context: Context
  readonly #backOff = new BackOff()
  readonly #loadLimit = new TimeLimit(() => SHORTEST_LOAD + this.#context.channel.link.readLimit)
  /** The longest recent wait for records that did come, in ms. */
  #slowestRead = 0
  /** Timeouts since the last record. */
  #stalls = 0

  constructor(context: Context) {
    this.#context = context
  }

  async run(): Promise<void> {
    const { channel, signal, report } = this.#context
    let stage: 'starting' | 'trimmed' | 'following' = 'starting'
    while (!signal.aborted) {
      try {
        if (stage === 'starting') await this.#start()
        if (stage === 'trimmed') await this.#passTrim()
        stage = 'following'
        await this.#follow()
      } catch (error) {
        if (codeOf(error) === 'ETIMEDOUT') this.#stalls++
        if (isTrimmed(error)) stage = 'trimmed'
        else report(error)
      }
      await channel.link.pauseBeforeRetry(this.#backOff.next(), signal)
    }
  }

  async #start(): Promise<void> {
    const snapshot = this.#context.restoreSnapshot && (await this.#loadSnapshot())
    if (snapshot) await this.#restore(snapshot)
  }

  /** The last record that was read is gone, so the snapshot must show that the log is the same. */
  async #passTrim(): Promise<void> {
    const { channel, ledger } = this.#context
    const snapshot = await this.#loadSnapshot()
    if (!snapshot) throw new Fatal(trimmedError())
    if (!continues(ledger.state, snapshot.ledger)) throw rewound()
    const skipsNothing =
      snapshot.ledger.position === ledger.state.position ||
      (await this.#ask((signal) => channel.hasNext(signal)))
    if (skipsNothing) channel.confirmBySnapshot()
    else await this.#restore(snapshot)
  }

  async #loadSnapshot(): Promise<LoadedSnapshot | undefined> {
    const found = await this.#ask((signal) => this.#context.channel.loadSnapshot(signal))
    return found && { ...decodeSnapshot<LedgerState>(found.bytes), bytes: found.bytes.length }
  }

  async #restore({
    ledger: state,
    checksum,
    ordinal,
    value,
    bytes,
  }: LoadedSnapshot): Promise<void> {
    const { channel, restoreSnapshot, signal } = this.#context
    signal.throwIfAborted()
    if (!restoreSnapshot) throw new Fatal(trimmedError())
    channel.advance({ position: state.position, checksum, ordinal })
    await restoreSnapshot(state, value, bytes)
  }

  async #ask<T>(request: (signal: AbortSignal) => Promise<T>): Promise<T> {
    const { channel, signal } = this.#context
    await channel.link.connect(signal)
    return this.#loadLimit.run(signal, request)
  }

  /** How long a read may give nothing while heartbeats show that there is more, in ms. */
  get #stallLimit(): number {
    const least = Math.max(SHORTEST_STALL, this.#context.channel.link.readLimit)
    return Math.max(least * 2 ** this.#stalls, 2 * this.#slowestRead)
  }

  async #follow(): Promise<void> {
    const { channel, ledger, signal, head, applied, betweenRecords } = this.#context
    await channel.link.connect(signal)
    signal.throwIfAborted()
    const attempt = new AbortController()
    const stopListening = onAbort(signal, () => attempt.abort())

    // An idle log gives no records, so a read that has lasted also counts as a success.
    let checks = 0
    // A connection can die silently. Heartbeats then show records that it has not delivered.
    let quietChecks = 0
    let busy = false
    const watchdog = setInterval(() => {
      if (++checks * STALL_CHECK_INTERVAL > this.#stallLimit) this.#backOff.reset()
      if (busy || head() <= ledger.state.position) {
        quietChecks = 0
      } else if (++quietChecks * STALL_CHECK_INTERVAL > this.#stallLimit) {
        attempt.abort(coded('ETIMEDOUT', 'The engine has stopped sending records'))
      }
    }, STALL_CHECK_INTERVAL)
    unref(watchdog)

    try {
      for await (const records of channel.follow(attempt.signal)) {
        const waited = quietChecks * STALL_CHECK_INTERVAL
        this.#slowestRead = Math.max(waited, KEPT_SHARE * this.#slowestRead)
        quietChecks = 0
        if (records.length === 0) continue
        for (const stored of records) {
          signal.throwIfAborted()
          const record = decodeRecord(stored)
          channel.advance(stored)
          ledger.apply(stored.position, record)
          applied(record, stored)
        }
        this.#backOff.reset()
        this.#stalls = 0
        busy = true
        await betweenRecords()
        busy = false
      }
    } catch (error) {
      throw attempt.signal.aborted && !(error instanceof Fatal) ? attempt.signal.reason : error
    } finally {
      clearInterval(watchdog)
      stopListening()
    }
  }
}
