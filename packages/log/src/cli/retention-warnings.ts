// What `stat` can tell about why retention drops nothing. A log does not store its retention
// options, so each message names the option that it applies to.
import { belongsTo } from '../consumers/position-file.js'
import type { StoredConsumer } from '../consumers/positions.js'
import type { Summary } from './summary.js'

/** A smaller lead is the ordinary difference between clocks. */
const MAX_CLOCK_LEAD_MS = 60_000

export interface RetentionWarning {
  code: 'NO_CONSUMER' | 'DAMAGED_CONSUMER' | 'LOG_TIME_AHEAD'
  message: string
}

export function retentionWarnings(
  { id, lastTime }: Summary,
  stored: StoredConsumer[],
): RetentionWarning[] {
  const warnings: RetentionWarning[] = []
  for (const { name, path } of stored.filter(({ slot }) => !slot)) {
    const cause = `the position of consumer ${JSON.stringify(name ?? path)} cannot be read`
    const message = `${cause}, so retention with keepUnread drops nothing; see reset-consumer and remove-consumer`
    warnings.push({ code: 'DAMAGED_CONSUMER', message })
  }
  if (stored.every(({ slot }) => slot && !belongsTo(slot, id))) {
    const message = 'the log has no consumer, so retention with keepUnread drops nothing'
    warnings.push({ code: 'NO_CONSUMER', message })
  }
  if (lastTime && lastTime.getTime() - Date.now() > MAX_CLOCK_LEAD_MS) {
    const message =
      `the newest record is dated ${lastTime.toISOString()}, which is ahead of the clock, so maxAge ` +
      'may keep records too long; see "A wrong clock" in docs/operations.md of Millrace'
    warnings.push({ code: 'LOG_TIME_AHEAD', message })
  }
  return warnings
}
