import type { CodedError } from '../errors.js'

const REPEAT_AFTER = 5000
/** Each of these is given once, and describes a state, not an attempt that will be made again. */
const NOTICES = new Set<string | undefined>([
  'KEYS_REMOVED',
  'REPLICATED_LOG_COMPACTION',
  'REPLICATED_LOG_SNAPSHOT',
])

/** Returns an `onWarning` that prints each warning, unless it printed the same one in the last 5 s. */
export function warningPrinter(say: (message: string) => void): (warning: CodedError) => void {
  const printedAt = new Map<string, number>()
  return ({ code, message }) => {
    const now = performance.now()
    for (const [old, at] of printedAt) if (now - at >= REPEAT_AFTER) printedAt.delete(old)
    if (printedAt.has(message)) return
    printedAt.set(message, now)
    say(NOTICES.has(code) ? message : `${message}; still trying`)
  }
}
