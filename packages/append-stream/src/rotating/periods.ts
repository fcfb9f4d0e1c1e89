import type { Rotation } from './options.js'

/** An hour or a day, from `start` up to but not including `end`, in milliseconds since 1970. */
export type Period = { start: number; end: number }

const MINUTE = 60_000
const LENGTHS = { hour: 60 * MINUTE, day: 24 * 60 * MINUTE }

export const contains = ({ start, end }: Period, time: number): boolean =>
  start <= time && time < end

export function periodAt(time: number, { every, utc }: Rotation): Period {
  if (every === undefined) return { start: -Infinity, end: Infinity }
  if (every === 'day' && !utc) {
    // A local day lasts from 23 to 25 hours, and may lack a midnight. `Date` handles both.
    const date = new Date(time)
    const midnight = (days: number): number =>
      new Date(date.getFullYear(), date.getMonth(), date.getDate() + days).getTime()
    return { start: midnight(0), end: midnight(1) }
  }
  // Counting from the offset makes two periods of the hour that repeats when summer time ends.
  const offset = utc ? 0 : new Date(time).getTimezoneOffset() * MINUTE
  const start = Math.floor((time - offset) / LENGTHS[every]) * LENGTHS[every] + offset
  return { start, end: start + LENGTHS[every] }
}
