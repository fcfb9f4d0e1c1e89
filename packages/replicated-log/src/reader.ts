import type { Stored } from './channels/channel.js'
import type { CheckedChannel } from './checked-channel.js'
import { coded, Fatal, isTrimmed, rewound, trimmedError } from './errors.js'
import type { Ledger, LedgerState } from './ledger.js'
import type { Lifetime } from './lifetime.js'
import { continues } from './lineage.js'
import type { Retries } from './link.js'
import { onAbort } from './on-abort.js'
import { unref } from './platform/node.js'
import { decodeRecord, decodeSnapshot, type LogRecord, type SnapshotContents } from './records.js'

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

/** Feeds the ledger from the engine, from a snapshot if need be, through any number of failures. */
export class Reader {
  readonly #context: Context
  readonly #retries: Retries

  constructor(context: Context) {
    this.#context = context
    this.#retries = context.channel.link.retries()
  }

  async run(): Promise<void> {
    const { signal, report } = this.#context
    let stage: 'starting' | 'trimmed' | 'following' = 'starting'
    while (!signal.aborted) {
      let failure: unknown
      try {
        if (stage === 'starting') await this.#start()
        if (stage === 'trimmed') await this.#passTrim()
        stage = 'following'
        await this.#follow()
      } catch (error) {
        failure = error
        if (isTrimmed(error)) stage = 'trimmed'
        else report(error)
      }
      await this.#retries.pause(failure, signal)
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

  #ask<T>(request: (signal: AbortSignal) => Promise<T>): Promise<T> {
    return this.#context.channel.link.load(this.#context.signal, request)
  }

  async #follow(): Promise<void> {
    const { channel, ledger, signal, head, applied, betweenRecords } = this.#context
    const { link } = channel
    await link.connect(signal)
    signal.throwIfAborted()
    const attempt = new AbortController()
    const stopListening = onAbort(signal, () => attempt.abort())

    // An idle log gives no records, so a read that has lasted also counts as a success.
    let checks = 0
    // A connection can die silently. Heartbeats then show records that it has not delivered.
    let quietChecks = 0
    let state: 'opening' | 'waiting' | 'applying' = 'opening'
    const watchdog = setInterval(() => {
      const limit = state === 'opening' ? link.stalls.atLeast(link.readLimit) : link.stalls.ms
      if (++checks * STALL_CHECK_INTERVAL > limit) this.#retries.reset()
      if (state === 'applying' || head() <= ledger.state.position) {
        quietChecks = 0
      } else if (++quietChecks * STALL_CHECK_INTERVAL > limit && !attempt.signal.aborted) {
        link.stalls.timedOut()
        const message = 'The engine has stopped sending records'
        attempt.abort(coded('ETIMEDOUT', message, { timeLimit: limit }))
      }
    }, STALL_CHECK_INTERVAL)
    unref(watchdog)

    try {
      for await (const records of channel.follow(attempt.signal)) {
        // The first wait may have been for a connection, which says nothing about later ones.
        if (state !== 'opening') link.stalls.progressed(quietChecks * STALL_CHECK_INTERVAL)
        quietChecks = 0
        state = 'waiting'
        if (records.length === 0) continue
        for (const stored of records) {
          signal.throwIfAborted()
          const record = decodeRecord(stored)
          channel.advance(stored)
          ledger.apply(stored.position, record)
          applied(record, stored)
        }
        this.#retries.reset()
        link.stalls.succeeded()
        state = 'applying'
        await betweenRecords()
        state = 'waiting'
      }
    } catch (error) {
      throw attempt.signal.aborted && !(error instanceof Fatal) ? attempt.signal.reason : error
    } finally {
      clearInterval(watchdog)
      stopListening()
    }
  }
}
