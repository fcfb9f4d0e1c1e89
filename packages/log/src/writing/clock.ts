// The system clock can be wrong. This checks it against the time that has really passed.
import type { Settings } from '../options.js'
import { now as uptime } from '../scheduling.js'
import { SEGMENT_SHARE } from './retention.js'

const LEAST_TOLERANCE = 1000
const MOST_TOLERANCE = 60_000

/** The time by which a writer ages its records, and its warnings about the system clock. */
export class Clock {
  /** A disagreement of up to this many milliseconds is taken for an ordinary adjustment. */
  readonly tolerance: number

  readonly #settings: Settings
  /** The system clock less the uptime, at the last reading. Only a step of the clock changes it. */
  #offset = Date.now() - uptime()
  /** How far the clock has jumped forward since the log was opened, and not yet back. */
  #jumped = 0
  #warnedOfTime = 0

  constructor(settings: Settings) {
    this.#settings = settings
    const share = settings.maxAge * SEGMENT_SHARE
    this.tolerance = Math.min(Math.max(share, LEAST_TOLERANCE), MOST_TOLERANCE)
  }

  /** The system clock, less any distance that it has jumped forward since the log was opened. */
  now(): number {
    const time = Date.now()
    const offset = time - uptime()
    const step = offset - this.#offset
    this.#offset = offset
    if (Math.abs(step) > this.tolerance) {
      this.#jumped = Math.max(0, this.#jumped + Math.round(step))
      if (step > 0) this.#warnOfJump(step)
    }
    return time - this.#jumped
  }

  /** Warns, once for each `newest`, if that time of the newest record is well ahead of `time`. */
  warnIfAhead(newest: number, time: number): void {
    if (newest - time <= this.tolerance || newest === this.#warnedOfTime) return
    this.#warnedOfTime = newest
    process.emitWarning(
      `The newest record of ${this.#settings.directory} is dated ${new Date(newest).toISOString()}, ` +
        `${seconds(newest - time)} ahead of the clock, and new records get that date too. ` +
        'If the clock is wrong, set it; if the date is, trim every record once it has been read',
      { code: 'LOG_TIME_AHEAD' },
    )
  }

  #warnOfJump(step: number): void {
    const { directory, maxAge } = this.#settings
    if (maxAge === Infinity) return
    process.emitWarning(
      `The clock jumped ${seconds(step)} forward, or the machine slept. Until ${directory} is opened ` +
        'again, maxAge does not count that time; if the clock is wrong, set it before then',
      { code: 'LOG_CLOCK_JUMPED' },
    )
  }
}

const seconds = (milliseconds: number): string => `${Math.round(milliseconds / 1000)} s`
