// Sizes and ages in words, such as '20m' and '14d'.
import { limit } from '../options.js'

type Units = [spellings: RegExp, factor: number][]

/** Powers of 1024, as is usual for the size of a log file. */
const BYTES: Units = [
  [/^(b|bytes?)$/i, 1],
  [/^k(i?b)?$/i, 2 ** 10],
  [/^m(i?b)?$/i, 2 ** 20],
  [/^g(i?b)?$/i, 2 ** 30],
  [/^t(i?b)?$/i, 2 ** 40],
]

/** A lone `m` is left out: it could mean a minute or a month. */
const MILLISECONDS: Units = [
  [/^(ms|milliseconds?)$/i, 1],
  [/^(s|secs?|seconds?)$/i, 1000],
  [/^(mins?|minutes?)$/i, 60_000],
  [/^(h|hrs?|hours?)$/i, 3_600_000],
  [/^(d|days?)$/i, 86_400_000],
  [/^(w|weeks?)$/i, 7 * 86_400_000],
]

/** Gives a size in bytes. */
export function checkSize(name: string, value: unknown, least: number): number {
  if (typeof value !== 'string') return limit(name, value, least)
  const [amount, unit] = split(value)
  const factor = factorOf(unit, BYTES)
  if (factor) return limit(name, Math.round(amount * factor), least)
  let fix = ''
  // Digits alone could mean bytes or megabytes.
  if (unit === '') fix = ` Add a unit: '${amount}b' for bytes, or '${amount}m' for megabytes.`
  if (factorOf(unit, MILLISECONDS)) fix = ' For a time, use every or keep.age.'
  throw new TypeError(
    `${name} must be a number of bytes, or a size such as '500k', '20m' or '1g'; got '${value}'.${fix}`,
  )
}

/** Gives the milliseconds in a length of time, such as '15min', or nothing if `text` is not one. */
export function parseLength(text: string): number | undefined {
  const [amount, unit] = split(text)
  const factor = factorOf(unit, MILLISECONDS)
  return factor && Math.round(amount * factor)
}

/** A sentence, after a space, for a text that could mean minutes or months. It is empty for any other. */
export function minutesOrMonths(text: string): string {
  const [amount, unit] = split(text)
  if (!/^(m|mo|months?)$/i.test(unit ?? '')) return ''
  return ` Write minutes as '${amount}min', and months in days, as '${amount * 31}d'.`
}

/** Gives an age in milliseconds. */
export function checkAge(name: string, value: unknown): number {
  if (typeof value !== 'string') return limit(name, value, 0)
  const length = parseLength(value)
  if (length !== undefined) return limit(name, length, 0)
  const [amount, unit] = split(value)
  let fix = minutesOrMonths(value)
  if (factorOf(unit, BYTES) && !fix) fix = ' For a size, use keep.bytes.'
  if (unit === '') fix = ` Add a unit, as in '${amount}d', or use keep.files for a count.`
  throw new TypeError(
    `${name} must be a number of milliseconds, or an age such as '12h' or '14d'; got '${value}'.${fix}`,
  )
}

/** The unit is `undefined` if the text is not a number followed by letters. */
function split(text: string): [amount: number, unit: string | undefined] {
  const [, amount, unit] = /^(\d+(?:\.\d+)?|\.\d+) *([a-z]*)$/i.exec(text.trim()) ?? []
  return [Number(amount), unit]
}

const factorOf = (unit: string | undefined, units: Units): number | undefined =>
  units.find(([spellings]) => spellings.test(unit ?? ''))?.[1]
