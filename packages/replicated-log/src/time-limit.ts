import { codeOf } from './errors.js'
import { within } from './waiting.js'

/** After each success, this share of an earlier, longer limit is kept. */
export const KEPT_SHARE = 0.95
const MOST_DOUBLINGS = 8

/** The time limit for one kind of work. It grows after timeouts, and keeps what has worked. */
export class TimeLimit {
  readonly #least: () => number
  readonly #timeoutsPerDoubling: number
  #timeouts = 0
  /** Twice as long as the slowest recent success took, in ms. */
  #kept = 0

  /** `least` gives the shortest limit, in ms. */
  constructor(least: () => number, timeoutsPerDoubling = 1) {
    this.#least = least
    this.#timeoutsPerDoubling = timeoutsPerDoubling
  }

  get ms(): number {
    const doublings = Math.floor(this.#timeouts / this.#timeoutsPerDoubling)
    const grown = this.#least() * 2 ** Math.min(doublings, MOST_DOUBLINGS)
    return Math.ceil(Math.max(grown, this.#kept))
  }

  /** Runs `work` for at most the current limit, and never for more than `most` ms. */
  async run<T>(
    signal: AbortSignal,
    work: (signal: AbortSignal) => Promise<T>,
    most = 2 ** 31 - 1,
  ): Promise<T> {
    const start = performance.now()
    const limit = Math.min(this.ms, Math.ceil(most))
    try {
      const result = await within(limit, signal, work)
      // A process that was paused may see a success long after the limit.
      const duration = Math.min(performance.now() - start, limit)
      this.#kept = Math.max(2 * duration, KEPT_SHARE * this.#kept)
      this.#timeouts = 0
      return result
    } catch (error) {
      if (codeOf(error) === 'ETIMEDOUT') this.#timeouts++
      throw error
    }
  }
}
