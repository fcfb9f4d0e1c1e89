export type CalendarUnit = 'hour' | 'day' | 'week' | 'month'

/** How time is divided. A number in `every` is a length in milliseconds. */
export interface Schedule {
  every: CalendarUnit | number | undefined
  utc: boolean
}

/** A period of `every`, from `start` up to but not including `end`, in milliseconds since 1970. */
export type Period = { start: number; end: number }

const MINUTE = 60_000
const HOUR = 60 * MINUTE

export const contains = ({ start, end }: Period, time: number): boolean =>
  start <= time && time < end

/** How many ms the local clock is ahead of UTC. */
export const localOffset = (time: number): number => -new Date(time).getTimezoneOffset() * MINUTE

export function periodAt(time: number, { every, utc }: Schedule): Period {
  if (every === undefined) return { start: -Infinity, end: Infinity }
  if (every === 'hour') return hourAt(time, utc)
  if (typeof every === 'number') return gridPeriodAt(time, every, utc ? () => 0 : localOffset)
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

/**
 * A period starts whenever the clock shows a multiple of `length`, counted from 1970, or jumps over
 * one. So periods of 6 hours start at 0, 6, 12 and 18 o'clock on a day of 23 or 25 hours too.
 */
function gridPeriodAt(time: number, length: number, offsetAt: (time: number) => number): Period {
  const cellAt = (time: number): number => Math.floor((time + offsetAt(time)) / length)
  const isStart = (time: number): boolean =>
    cellAt(time) !== cellAt(time - 1) || (time + offsetAt(time)) % length === 0

  /** The first moment after `early`, and no later than `late`, that has the new offset. */
  function changeBetween(early: number, late: number): number {
    if (late - early <= 1) return late
    const middle = Math.floor((early + late) / 2)
    return offsetAt(middle) === offsetAt(early)
      ? changeBetween(middle, late)
      : changeBetween(early, middle)
  }

  function startOf(time: number): number {
    const start = cellAt(time) * length - offsetAt(time)
    if (offsetAt(start) === offsetAt(time)) return start
    const change = changeBetween(start, time)
    return isStart(change) ? change : startOf(change - 1)
  }

  function endOf(time: number): number {
    const end = (cellAt(time) + 1) * length - offsetAt(time)
    if (offsetAt(end) === offsetAt(time)) return end
    const change = changeBetween(time, end)
    return isStart(change) ? change : endOf(change)
  }

  return { start: startOf(time), end: endOf(time) }
}
