import type { Stored } from './channels/channel.js'
import { Fatal, gapError } from './errors.js'
import { decodeRecord } from './records.js'

/** A record's place in the log. Position 0 is the place before the first record. */
export type Place = Pick<Stored, 'position' | 'ordinal'>

/** A gap that this many reads in a row have shown is in the engine, or will not go away. */
const READS_TO_GIVE_UP = 5

/** Whether the sender of `next` had read a record that lies between `last` and `next`. */
function senderReadBetween(last: Place, next: Stored): boolean {
  const record = decodeRecord(next)
  // A departure has no `at`, and that of an empty batch need not be a record's position.
  if (record.kind === 'depart' || (record.kind === 'batch' && record.items.length === 0)) {
    return false
  }
  return last.position < record.at && record.at < next.position
}

/**
 * Checks that each record is the very next in the log, whatever channel it came through. Where an
 * ordinal is missing, as after an older snapshot whose last record is gone, the positions decide.
 * A skipped tail cannot show here; the next heartbeat gives the last position, which reveals it.
 */
export class Continuity {
  readonly #sparsePositions: boolean
  /** The latest jump that was not accepted, and how many reads have shown it. */
  #jump = { from: 0, to: 0, reads: 0 }

  constructor(sparsePositions: boolean) {
    this.#sparsePositions = sparsePositions
  }

  /**
   * Accepts `records` up to the first that may not be the next. `error` is set if a record is surely
   * missing there. If nothing shows whether one is, the same jump is accepted at a second read.
   */
  take(before: Place, records: Stored[]): { accepted: Stored[]; error?: Error | undefined } {
    let last = before
    for (const [i, next] of records.entries()) {
      const verdict = this.#judge(last, next)
      if (verdict !== 'next') {
        const reads = this.#countJump(last.position, next.position)
        if (verdict === 'gap') {
          const error = gapError(last.position, next.position)
          const accepted = records.slice(0, i)
          return { accepted, error: reads < READS_TO_GIVE_UP ? error : new Fatal(error) }
        }
        if (reads === 1) return { accepted: records.slice(0, i) }
      }
      last = next
    }
    return { accepted: records }
  }

  /** Gives how many reads in a row have shown this jump. */
  #countJump(from: number, to: number): number {
    if (from !== this.#jump.from || to !== this.#jump.to) this.#jump = { from, to, reads: 0 }
    return ++this.#jump.reads
  }

  #judge(last: Place, next: Stored): 'next' | 'gap' | 'unproven' {
    if (!(next.position > last.position)) return 'gap'
    if (last.ordinal !== undefined && next.ordinal !== undefined) {
      return next.ordinal === last.ordinal + 1 ? 'next' : 'gap'
    }
    if (next.position === last.position + 1) return 'next'
    if (!this.#sparsePositions) return 'gap'
    return senderReadBetween(last, next) ? 'gap' : 'unproven'
  }
}
