import { codeOf } from './errors.js'
import { within } from './waiting.js'

/** After each success, this share of an earlier, longer duration is kept. */
const KEPT_SHARE = 0.95
/** Whatever has raised a limit counts half as much after this many ms. */
const HALF_LIFE = 60_000

/** Fading starts at a `time` that leaves room for one more try, so that no limit shrinks under it. */
const halvingsSince = (time: number): number =>
  Math.max(0, Math.floor((performance.now() - time) / HALF_LIFE))

/** The longest recent duration. It rises at once, and halves with time, even if nothing happens. */
export class RecentPeak {
  #ms = 0
  #fadesFrom = 0

  get ms(): number {
    return this.#ms / 2 ** halvingsSince(this.#fadesFrom)
  }

  /** Notes a duration, and keeps only `share` of the earlier peak. */
  add(ms: number, share = 1): void {
    this.#ms *= share
    if (ms < this.ms) return
    this.#ms = ms
    this.#fadesFrom = performance.now() + ms
  }
}

export interface LimitRule {
  /** The limit while nothing is wrong, in ms. */
  least(): number
  /** The cap, in ms. */
  most: number
  timeoutsPerDoubling?: number
}

/**
 * The time limit for one kind of work. It doubles after timeouts, up to its cap, and allows twice
 * what a recent success took. Both effects fade, with successes and with time.
 */
export class TimeLimit {
  readonly #rule: Required<LimitRule>
  readonly #slowest = new RecentPeak()
  /** How often the limit had doubled at the last timeout. It can be a fraction. */
  #raised = { doublings: 0, fadesFrom: 0 }

  constructor(rule: LimitRule) {
    this.#rule = { timeoutsPerDoubling: 1, ...rule }
  }

  get ms(): number {
    return this.atLeast(0)
  }

  /** The limit for a try that needs `least` ms even while nothing is wrong. */
  atLeast(least: number): number {
    const grown = Math.max(least, this.#rule.least()) * 2 ** Math.floor(this.#doublings)
    return Math.ceil(Math.min(Math.max(grown, 2 * this.#slowest.ms), this.#rule.most))
  }

  /** Notes that work which is still under way has made progress after `ms`. */
  progressed(ms: number): void {
    this.#slowest.add(ms, KEPT_SHARE)
  }

  succeeded(): void {
    this.#raised.doublings = 0
  }

  timedOut(): void {
    const { least, most, timeoutsPerDoubling } = this.#rule
    const toReachCap = Math.max(0, Math.ceil(Math.log2(most / least())))
    const doublings = Math.min(this.#doublings + 1 / timeoutsPerDoubling, toReachCap)
    this.#raised = { doublings, fadesFrom: performance.now() + Math.min(2 * this.ms, most) }
  }

  /** Runs `work` for at most the current limit. */
  async run<T>(signal: AbortSignal, work: (signal: AbortSignal) => Promise<T>): Promise<T> {
    const start = performance.now()
    const limit = this.ms
    const raised = this.#raised
    try {
      const result = await within(limit, signal, work)
      // A process that was paused may see a success long after the limit.
      this.progressed(Math.min(performance.now() - start, limit))
      this.succeeded()
      return result
    } catch (error) {
      // Tries that were under way together count as one timeout.
      if (codeOf(error) === 'ETIMEDOUT' && raised === this.#raised) this.timedOut()
      throw error
    }
  }

  get #doublings(): number {
    return Math.max(0, this.#raised.doublings - halvingsSince(this.#raised.fadesFrom))
  }
}
