import { leaseTooShortError } from './errors.js'

/** The warning comes when this many of the last `RECENT_BEATS` renewals were late. */
const LATE_BEATS = 5
const RECENT_BEATS = 40

/** Warns once if the engine answers, but too slowly to renew each lease before it ends. */
export class LeaseCoverage {
  readonly #lease: number
  readonly #warn: (warning: Error) => void
  #beats = 0
  #lastSent: number | undefined
  /** The recent late renewals: the number of each, and the lease that would have lasted until it. */
  #late: { beat: number; needed: number }[] = []
  #warned = false

  constructor(lease: number, warn: (warning: Error) => void) {
    this.#lease = lease
    this.#warn = warn
  }

  /** Call it when a heartbeat is answered. A lease counts from when its heartbeat was sent. */
  answered(sent: number, now: number): void {
    const needed = now - (this.#lastSent ?? now)
    const beat = ++this.#beats
    this.#lastSent = sent
    if (this.#warned || needed <= this.#lease) return
    this.#late = [...this.#late.filter((each) => each.beat > beat - RECENT_BEATS), { beat, needed }]
    if (this.#late.length < LATE_BEATS) return
    this.#warned = true
    const sorted = this.#late.map((each) => each.needed).sort((a, b) => a - b)
    this.#warn(leaseTooShortError(this.#lease, sorted[LATE_BEATS >> 1] as number))
  }

  /** Call it when a heartbeat fails. An outage says nothing about the speed of the link. */
  failed(): void {
    this.#lastSent = undefined
  }
}
