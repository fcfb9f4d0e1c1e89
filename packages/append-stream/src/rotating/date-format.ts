// The dates in the names of finished files, such as 2026-12-25 for 'yyyy-MM-dd'.
import { DATE_TOKEN_HINTS } from '../compat/option-names.js'
import { localOffset, type Period } from './periods.js'

/** From the largest unit to the smallest. Each token is as long as its digits. */
const TOKENS = ['yyyy', 'MM', 'dd', 'HH', 'mm', 'ss']
const TOKEN = new RegExp(TOKENS.join('|'), 'g')
/** Longer than any step by which a time zone sets its clocks back. */
const LONGEST_STEP = 4 * 3_600_000

type Fields = [year: number, month: number, ...dayAndTime: number[]]

/** The time that a date stands for. It has a second start if a local clock shows it twice. */
export type DateSpan = Period & { secondStart: number | undefined }

export class DateFormat {
  readonly #pattern: string
  readonly #utc: boolean
  /** How many of `TOKENS` the pattern has. */
  readonly #units: number

  constructor(pattern: unknown, utc: boolean) {
    const example = "such as 'yyyy-MM-dd' or 'yyyy-MM-dd-HH'"
    if (typeof pattern !== 'string') throw new TypeError(`dateFormat must be a string, ${example}`)
    const tokens: string[] = pattern.match(/([^-_.])\1*/gu) ?? []
    const unknown = tokens.find((token) => !TOKENS.includes(token))
    if (unknown) {
      const fix = DATE_TOKEN_HINTS[unknown] ? ` Write ${DATE_TOKEN_HINTS[unknown]}.` : ''
      throw new TypeError(
        `dateFormat takes ${TOKENS.join(', ')} and the separators - _ and . only; got "${unknown}" in '${pattern}'.${fix}`,
      )
    }
    // A date with a unit left out would come round again, and so could not tell a file's age.
    const needed = TOKENS.slice(0, tokens.length || 1)
    if (tokens.length > TOKENS.length || !needed.every((token) => tokens.includes(token))) {
      throw new TypeError(
        `dateFormat must have each unit once, from the year down to its smallest, ${example}; got '${pattern}'`,
      )
    }
    this.#pattern = pattern
    this.#utc = utc
    this.#units = tokens.length
  }

  /** The length of every date. */
  get length(): number {
    return this.#pattern.length
  }

  format(time: number): string {
    return this.#formatUtc(time + (this.#utc ? 0 : localOffset(time)))
  }

  /** Gives nothing unless `text` is a real date in this format. */
  parse(text: string): DateSpan | undefined {
    const fields = TOKENS.slice(0, this.#units).map((token) => {
      const at = this.#pattern.indexOf(token)
      return Number(text.slice(at, at + token.length))
    })
    const wallTime = Date.UTC(...dateArguments(fields))
    if (Number.isNaN(wallTime) || this.#formatUtc(wallTime) !== text) return undefined
    const next = fields.with(-1, (fields.at(-1) as number) + 1)
    if (this.#utc) {
      return { start: wallTime, end: Date.UTC(...dateArguments(next)), secondStart: undefined }
    }
    const start = new Date(...dateArguments(fields)).getTime()
    const again = wallTime - localOffset(start + LONGEST_STEP)
    const repeats = again > start && again + localOffset(again) === wallTime
    const end = new Date(...dateArguments(next)).getTime()
    return { start, end, secondStart: repeats ? again : undefined }
  }

  #formatUtc(time: number): string {
    const digits = new Date(time).toISOString().split(/\D/)
    return this.#pattern.replace(TOKEN, (token) => digits[TOKENS.indexOf(token)] as string)
  }
}

/** `Date` counts months from 0. */
function dateArguments([year, month = 1, ...rest]: number[]): Fields {
  return [year as number, month - 1, ...rest]
}
