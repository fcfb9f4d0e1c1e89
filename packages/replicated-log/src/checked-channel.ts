import type { Beat, Channel, Pulse, Snapshot, Stored } from './channels/channel.js'
import { Continuity, type Place } from './continuity.js'
import { Doubts } from './doubts.js'
import { coded, codeOf, isTrimmed, messageOf, rewound } from './errors.js'
import { Link, type Retries } from './link.js'
import { checksumOf, withNonce } from './records.js'

/** How far a member has read, and what it found there. */
interface Mark extends Place {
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
 * heartbeats wait for one only while there is a doubt: after a failed call or a long silence.
 *
 * The check and a write are separate requests, so a write that is sent just after the log was replaced
 * reaches the other log. A batch counts there only if its session is present and its `seq` is next,
 * and its sender never acknowledges it.
 *
 * No record is given out unless it is the next in the log, and every call has a time limit.
 */
export class CheckedChannel {
  readonly shortestLease: number
  readonly link: Link
  readonly #channel: Channel
  readonly #continuity: Continuity
  readonly #longSilence: number
  readonly #closed = new AbortController()
  #mark: Mark = { position: 0, ordinal: 0 }
  /** A mark whose record has been trimmed, and which a snapshot has confirmed instead. */
  #confirmedBySnapshot: Mark | undefined
  #lastAnswer = performance.now()
  readonly #doubts = new Doubts()
  #checking: Promise<boolean> | undefined
  readonly #checkRetries: Retries
  /** Is set while the last check has not passed, with the error if it failed. */
  #unpassedCheck: { error?: unknown } | undefined

  constructor(
    channel: Channel,
    heartbeatInterval: number,
    { lease = 0, sparsePositions = false } = {},
  ) {
    this.#channel = channel
    this.shortestLease = channel.shortestLease ?? 0
    this.link = new Link(channel, Math.max(lease, this.shortestLease))
    this.#checkRetries = this.link.retries()
    this.#continuity = new Continuity(sparsePositions)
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

  /**
   * Gives the records that come after the member's last. It ends, for the member to read again, at
   * a jump in the positions that only a second read can confirm. An empty run shows progress.
   */
  async *follow(signal: AbortSignal): AsyncGenerator<Stored[]> {
    const mark = this.#mark
    const doubts = this.#doubts.raised
    let last: Place = mark
    let confirmed = mark.position === 0 || mark === this.#confirmedBySnapshot
    this.#confirmedBySnapshot = undefined
    try {
      const after = confirmed ? mark.position : mark.position - 1
      for await (let records of this.#channel.follow(after, signal)) {
        if (!confirmed && records[0]) {
          assertSame(mark, records[0])
          confirmed = true
          this.#passed(doubts)
          last = { position: mark.position, ordinal: mark.ordinal ?? records[0].ordinal }
          records = records.slice(1)
        }
        const { accepted, error } = this.#continuity.take(last, records)
        last = accepted.at(-1) ?? last
        yield accepted
        if (error) throw error
        if (accepted.length < records.length) return
      }
    } finally {
      this.#doubts.raise('connection lost')
    }
  }

  /** Whether the engine still has the record after the member's last. One must have existed. */
  async hasNext(signal: AbortSignal): Promise<boolean> {
    return (await this.#firstAfter(this.#mark.position, signal)) !== 'trimmed'
  }

  async append(record: string, signal: AbortSignal): Promise<void> {
    await this.#untilConfirmed(signal)
    await this.#call(() =>
      this.link.append(signal, (attempt) => this.#channel.append(withNonce(record), attempt)),
    )
  }

  /** The answer renews a lease only once `confirm` has shown that it came from the member's log. */
  async beat(beat: Beat, signal: AbortSignal): Promise<Pulse & { sent: number }> {
    const { position } = this.#mark
    const pulse = await this.#call(() =>
      this.link.beat(signal, async (attempt) => {
        const sent = performance.now()
        return { ...(await this.#channel.beat(beat, attempt)), sent }
      }),
    )
    signal.throwIfAborted()
    if (pulse.head < position) throw rewound()
    return pulse
  }

  /** Gives false if the last record has been trimmed, which the reader resolves with a snapshot. */
  async confirm(): Promise<boolean> {
    const doubts = this.#doubts.raised
    while (!this.#doubts.areSettled(doubts)) {
      this.#checking ??= this.#check().finally(() => {
        this.#checking = undefined
      })
      if (!(await this.#checking)) return false
    }
    return true
  }

  /** Always checked, because a snapshot of another log would replace this log's state for good. */
  async saveSnapshot(snapshot: Snapshot, signal: AbortSignal): Promise<void> {
    this.#doubts.raise('irreversible write')
    await this.#untilConfirmed(signal)
    await this.#call(() =>
      this.link.maintain(snapshot.bytes.length, signal, (attempt) =>
        this.#channel.saveSnapshot(snapshot, attempt),
      ),
    )
  }

  loadSnapshot(signal: AbortSignal): Promise<Snapshot | undefined> {
    return this.#call(() => this.#channel.loadSnapshot(signal))
  }

  /** Drops the records before `position`. The one at `position` stays, for members to check. */
  async trimBefore(position: number, signal: AbortSignal): Promise<void> {
    this.#doubts.raise('irreversible write')
    await this.#untilConfirmed(signal)
    await this.#call(() =>
      this.link.maintain(0, signal, (attempt) => this.#channel.trim(position - 1, attempt)),
    )
  }

  close(): Promise<void> {
    this.#closed.abort()
    return this.#channel.close()
  }

  async #call<T>(call: () => Promise<T>): Promise<T> {
    try {
      const result = await call()
      this.#noteSilence()
      this.#lastAnswer = performance.now()
      return result
    } catch (error) {
      this.#doubts.raise('connection lost')
      throw error
    }
  }

  #noteSilence(): void {
    if (performance.now() - this.#lastAnswer <= this.#longSilence + this.link.roundTrip) return
    this.#lastAnswer = performance.now()
    this.#doubts.raise('long silence')
  }

  async #untilConfirmed(signal: AbortSignal): Promise<void> {
    this.#noteSilence()
    for (let confirmed = false; !confirmed; signal.throwIfAborted()) {
      try {
        confirmed = await this.confirm()
      } catch (error) {
        // The next check has a longer limit, and the heartbeats report the timeout.
        if (codeOf(error) !== 'ETIMEDOUT') throw error
      }
    }
  }

  /** All callers share one check, so the pause between checks is here. */
  async #check(): Promise<boolean> {
    const { signal } = this.#closed
    if (this.#unpassedCheck) {
      const waiting = this.#doubts.raised
      await this.#checkRetries.pause(this.#unpassedCheck.error, signal)
      if (this.#doubts.areSettled(waiting)) return true
    }
    signal.throwIfAborted()
    const mark = this.#mark
    const doubts = this.#doubts.raised
    if (mark.position > 0) {
      const check: { error?: unknown } = {}
      this.#unpassedCheck = check
      const found = await this.link
        .check(signal, (attempt) => this.#firstAfter(mark.position - 1, attempt))
        .catch((cause) => {
          check.error = cause
          if (codeOf(cause) !== 'ETIMEDOUT') throw cause
          const message = `${messageOf(cause)}, in a check of the log (${this.#doubts.latest})`
          throw coded('ETIMEDOUT', message, { cause })
        })
      if (found === 'trimmed') return false
      assertSame(mark, found)
    }
    this.#passed(doubts)
    return true
  }

  #passed(doubts: number): void {
    this.#unpassedCheck = undefined
    this.#checkRetries.reset()
    this.#doubts.settle(doubts)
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
