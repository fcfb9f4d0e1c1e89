import { lastWhere } from '../format/segment-index.js'
import type { Segment } from './seals.js'

/** The oldest segment that is known to have a record as late as `time`. */
export function findByTime(segments: Segment[], time: number): Segment | undefined {
  const lastTimeOf = (i: number): number => {
    const { index, seal } = segments[i] as Segment
    return (index ?? seal)?.lastTime ?? -1
  }
  // A segment that is damaged, empty or of version 1 has no time, so bisection gives only a start.
  const endsEarlier = (i: number): boolean => lastTimeOf(i) > 0 && lastTimeOf(i) < time
  for (let i = lastWhere(segments.length, endsEarlier); i < segments.length; i++) {
    if (lastTimeOf(i) >= time) return segments[i]
  }
  return undefined
}
