import type { Rotation } from './options.js'

/** An hour, day, week or month, from `start` up to but not including `end`, in milliseconds since 1970. */
export type Period = { start: number; end: number }

const MINUTE = 60_000
const HOUR = 60 * MINUTE

export const contains = ({ start, end }: Period, time: number): boolean =>
  start <= time && time < end

export function periodAt(time: number, { every, utc }: Rotation): Period {
  if (every === undefined) return { start: -Infinity, end: Infinity }
  if (every === 'hour') return hourAt(time, utc)
  const date = new Date(time)
  const [year, month, day, weekday] = utc
    ? [date.getUTCFullYear(), date.getUTCMonth(), date.getUTCDate(), date.getUTCDay()]
    : [date.getFullYear(), date.getMonth(), date.getDate(), date.getDay()]
  // A local day lasts from 23 to 25 hours, and may lack a midnight. `Date` handles both.
  const midnight = (month: number, day: number): number =>
    utc ? Date.UTC(year, month, day) : new Date(year, month, day).getTime()
  if (every === 'month') return { start: midnight(month, 1), end: midnight(month + 1, 1) }
  const daysSinceMonday = (weekday + 6) % 7
  const [first, days] = every === 'week' ? [day - daysSinceMonday, 7] : [day, 1]
  return { start: midnight(month, first), end: midnight(month, first + days) }
}

function hourAt(time: number, utc: boolean): Period {
  // Counting from the offset makes two periods of the hour that repeats when summer time ends.
  const offset = utc ? 0 : new Date(time).getTimezoneOffset() * MINUTE
  const start = Math.floor((time - offset) / HOUR) * HOUR + offset
  return { start, end: start + HOUR }
}
