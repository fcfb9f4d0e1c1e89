import type { Beat, Channel, Pulse, Snapshot, Stored } from './channels/channel.js'
import { codeOf, isTrimmed, rewound } from './errors.js'
import { checksumOf, withNonce } from './records.js'
import { attemptTimeout, pause, RETRY_PAUSE, within } from './waiting.js'

/** How far a member has read, and what it found there. */
interface Mark {
  position: number
  /** The record itself, if the member read it. */
  record?: string
  /** The record's checksum, if the member got here through a snapshot that has one. */
  checksum?: number | undefined
}

/** A heartbeat that is this many ms late may mean that the process was paused. */
const LATE_BEAT = 500

function assertSame(mark: Mark, found: Stored | undefined): void {
  const same =
    found?.position === mark.position &&
    (mark.record === undefined || mark.record === found.record) &&
    (mark.checksum === undefined || mark.checksum === checksumOf(found.record))
  if (!same) throw rewound()
}

/**
 * A channel that throws `rewound()` when the engine's log is not the one that the member has read.
 * It tells by reading the member's last record again. Every record has a nonce, so only the same
 * log has the same record at that position.
 *
 * Each `follow` starts with that check, and each snapshot and trim waits for one. Appends and
 * heartbeats wait for one only after an interruption, which is a failed call or a long silence.
 */
export class CheckedChannel {
  readonly shortestLease: number
  readonly #channel: Channel
  readonly #longSilence: number
  readonly #closed = new AbortController()
  #mark: Mark = { position: 0 }
  /** A mark whose record has been trimmed, and which a snapshot has confirmed instead. */
  #confirmedBySnapshot: Mark | undefined
  #lastAnswer = performance.now()
  #interruptions = 0
  /** How many of the interruptions came before the start of a check that passed. */
  #interruptionsChecked = 0
  #checking: Promise<boolean> | undefined
  #timedOutChecks = 0

  constructor(channel: Channel, heartbeatInterval: number) {
    this.#channel = channel
    this.shortestLease = channel.shortestLease ?? 0
    this.#longSilence = heartbeatInterval + LATE_BEAT
  }

  /** Notes that the member has read a record, or has restored a snapshot. */
  advance(mark: Mark): void {
    this.#mark = mark
  }

  /** Lets the next `follow` start without the last record, which has been trimmed. */
  confirmBySnapshot(): void {
    this.#confirmedBySnapshot = this.#mark
  }

  /** Gives the records that come after the member's last. */
  async *follow(signal: AbortSignal): AsyncGenerator<Stored[]> {
    const mark = this.#mark
    const interruptions = this.#interruptions
    let confirmed = mark.position === 0 || mark === this.#confirmedBySnapshot
    this.#confirmedBySnapshot = undefined
    try {
      const after = confirmed ? mark.position : mark.position - 1
      for await (const records of this.#channel.follow(after, signal)) {
        if (confirmed) {
          yield records
        } else if (records.length > 0) {
          assertSame(mark, records[0])
          confirmed = true
          this.#passed(interruptions)
          if (records.length > 1) yield records.slice(1)
        }
      }
    } finally {
      this.#interruptions++
    }
  }

  /** Whether the engine still has the record after the member's last. One must have existed. */
  async hasNext(signal: AbortSignal): Promise<boolean> {
    return (await this.#firstAfter(this.#mark.position, signal)) !== 'trimmed'
  }

  async append(record: string, signal: AbortSignal): Promise<void> {
    await this.#untilConfirmed(signal)
    await this.#call(() => this.#channel.append(withNonce(record), signal), signal)
  }

  /** The answer renews a lease only if it is `confirmed` to come from the member's log. */
  async beat(beat: Beat, signal: AbortSignal): Promise<Pulse & { confirmed: boolean }> {
    const { position } = this.#mark
    const pulse = await this.#call(() => this.#channel.beat(beat, signal), signal)
    signal.throwIfAborted()
    if (pulse.head < position) throw rewound()
    return { ...pulse, confirmed: await this.#confirm(signal) }
  }

  /** Always checked, because a snapshot of another log would replace this log's state for good. */
  async saveSnapshot(snapshot: Snapshot, signal: AbortSignal): Promise<void> {
    this.#interruptions++
    await this.#untilConfirmed(signal)
    await this.#call(() => this.#channel.saveSnapshot(snapshot, signal), signal)
  }

  loadSnapshot(signal: AbortSignal): Promise<Snapshot | undefined> {
    return this.#call(() => this.#channel.loadSnapshot(signal), signal)
  }

  /** Drops the records before `position`. The one at `position` stays, for members to check. */
  async trimBefore(position: number, signal: AbortSignal): Promise<void> {
    this.#interruptions++
    await this.#untilConfirmed(signal)
    await this.#call(() => this.#channel.trim(position - 1, signal), signal)
  }

  close(): Promise<void> {
    this.#closed.abort()
    return this.#channel.close()
  }

  /** Counts a call that fails, or that is given up, as an interruption. */
  async #call<T>(call: () => Promise<T>, signal: AbortSignal): Promise<T> {
    const interrupted = (): void => void this.#interruptions++
    signal.throwIfAborted()
    signal.addEventListener('abort', interrupted)
    try {
      const result = await call()
      this.#noteSilence()
      this.#lastAnswer = performance.now()
      return result
    } catch (error) {
      interrupted()
      throw error
    } finally {
      signal.removeEventListener('abort', interrupted)
    }
  }

  #noteSilence(): void {
    if (performance.now() - this.#lastAnswer <= this.#longSilence) return
    this.#lastAnswer = performance.now()
    this.#interruptions++
  }

  async #untilConfirmed(signal: AbortSignal): Promise<void> {
    this.#noteSilence()
    while (!(await this.#confirm(signal))) {
      await pause(RETRY_PAUSE, signal)
      signal.throwIfAborted()
    }
  }

  /** Gives false if the last record has been trimmed, which the reader resolves with a snapshot. */
  async #confirm(signal: AbortSignal): Promise<boolean> {
    const interruptions = this.#interruptions
    while (this.#interruptionsChecked < interruptions) {
      signal.throwIfAborted()
      this.#checking ??= this.#check().finally(() => {
        this.#checking = undefined
      })
      try {
        if (!(await this.#checking)) return false
      } catch (error) {
        // A check is shared and has its own time limit. The caller's limit may allow another.
        if (codeOf(error) !== 'ETIMEDOUT') throw error
        await pause(RETRY_PAUSE, signal)
      }
    }
    return true
  }

  async #check(): Promise<boolean> {
    const mark = this.#mark
    const interruptions = this.#interruptions
    if (mark.position > 0) {
      const found = await within(
        attemptTimeout(this.#timedOutChecks),
        this.#closed.signal,
        (signal) => {
          signal.addEventListener('abort', () => this.#timedOutChecks++)
          return this.#firstAfter(mark.position - 1, signal)
        },
      )
      if (found === 'trimmed') return false
      assertSame(mark, found)
    }
    this.#passed(interruptions)
    return true
  }

  #passed(interruptions: number): void {
    this.#timedOutChecks = 0
    this.#interruptionsChecked = Math.max(this.#interruptionsChecked, interruptions)
  }

  async #firstAfter(after: number, signal: AbortSignal): Promise<Stored | 'trimmed'> {
    try {
      for await (const [first] of this.#channel.follow(after, signal)) if (first) return first
    } catch (error) {
      if (isTrimmed(error)) return 'trimmed'
      throw error
    }
    throw new Error('The engine ended the stream of records')
  }
}
