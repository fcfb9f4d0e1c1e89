import type { CheckedChannel } from './checked-channel.js'
import { coded, codeOf, Fatal, isTrimmed, rewound, trimmedError } from './errors.js'
import type { Ledger, LedgerState } from './ledger.js'
import type { Lifetime } from './lifetime.js'
import { continues } from './lineage.js'
import { unref } from './platform/node.js'
import { decodeRecord, decodeSnapshot, type LogRecord, type SnapshotContents } from './records.js'
import { pause, RETRY_PAUSE, within } from './waiting.js'

interface Context extends Lifetime {
  channel: Pick<
    CheckedChannel,
    'follow' | 'advance' | 'loadSnapshot' | 'hasNext' | 'confirmBySnapshot'
  >
  ledger: Pick<Ledger, 'state' | 'apply'>
  /** The position of the engine's last record, as of the latest heartbeat. */
  head(): number
  /** Is called after the ledger has taken each record. */
  applied(record: LogRecord, text: string): void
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
const CHECKS_TO_A_STALL = 4

/** Feeds the ledger from the engine, from a snapshot if need be, through any number of failures. */
export class Reader {
  readonly #context: Context
  /** Failures since the last record, and how many of those were timeouts. */
  #failures = 0
  #stalls = 0

  constructor(context: Context) {
    this.#context = context
  }

  async run(): Promise<void> {
    const { signal, report } = this.#context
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
      await pause(RETRY_PAUSE * Math.min(this.#failures++, 4), signal)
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

  async #restore({ ledger: state, checksum, value, bytes }: LoadedSnapshot): Promise<void> {
    const { channel, restoreSnapshot, signal } = this.#context
    signal.throwIfAborted()
    if (!restoreSnapshot) throw new Fatal(trimmedError())
    channel.advance({ position: state.position, checksum })
    await restoreSnapshot(state, value, bytes)
  }

  #ask<T>(request: (signal: AbortSignal) => Promise<T>): Promise<T> {
    return within(2000 * 2 ** Math.min(this.#stalls, 8), this.#context.signal, request)
  }

  async #follow(): Promise<void> {
    const { channel, ledger, signal, head, applied, betweenRecords } = this.#context
    signal.throwIfAborted()
    const attempt = new AbortController()
    const abort = (): void => attempt.abort()
    signal.addEventListener('abort', abort)

    // A connection can die silently. Heartbeats then show records that it has not delivered.
    let quietChecks = 0
    let busy = false
    const watchdog = setInterval(() => {
      if (busy || head() <= ledger.state.position) {
        quietChecks = 0
      } else if (++quietChecks > CHECKS_TO_A_STALL * 2 ** this.#stalls) {
        attempt.abort(coded('ETIMEDOUT', 'The engine has stopped sending records'))
      }
    }, STALL_CHECK_INTERVAL)
    unref(watchdog)

    try {
      for await (const records of channel.follow(attempt.signal)) {
        for (const stored of records) {
          signal.throwIfAborted()
          const record = decodeRecord(stored)
          channel.advance(stored)
          ledger.apply(stored.position, record)
          applied(record, stored.record)
        }
        this.#failures = 0
        this.#stalls = 0
        busy = true
        await betweenRecords()
        busy = false
        quietChecks = 0
      }
    } catch (error) {
      throw attempt.signal.aborted && !(error instanceof Fatal) ? attempt.signal.reason : error
    } finally {
      clearInterval(watchdog)
      signal.removeEventListener('abort', abort)
    }
  }
}
