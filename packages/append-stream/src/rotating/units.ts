// Checks the options that are sizes or ages, and says which other option a wrong unit was meant for.
import { limit } from '../options.js'
import { minutesOrMonths, notAge, notSize, parseLength, parseSize } from './amounts.js'

/** Gives a size in bytes. */
export function checkSize(name: string, value: unknown, least: number): number {
  if (typeof value !== 'string') return limit(name, value, least)
  const bytes = parseSize(value)
  if (bytes !== undefined) return limit(name, bytes, least)
  const fix = parseLength(value) ? ' For a time, use every or keep.age.' : ''
  throw new TypeError(notSize(name, value) + fix)
}

/** Gives an age in milliseconds. */
export function checkAge(name: string, value: unknown): number {
  if (typeof value !== 'string') return limit(name, value, 0)
  const length = parseLength(value)
  if (length !== undefined) return limit(name, length, 0)
  let fix = parseSize(value) && !minutesOrMonths(value) ? ' For a size, use keep.bytes.' : ''
  if (Number(value)) fix = ` Add a unit, as in '${Number(value)}d', or use keep.files for a count.`
  throw new TypeError(notAge(name, value) + fix)
}
