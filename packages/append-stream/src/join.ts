import { busyError } from './errors.js'
import type { Settings } from './options.js'
import { sleepSync } from './runner.js'

const TIMEOUT = 2000
/** How long a size that proves nothing must stand still. */
const QUIET = 50

/**
 * Blocks until a call on the thread pool has taken the file from `from` bytes to `to`. The pool
 * reports only through the event loop, so this goes by two signs: the pool has reached work that
 * was queued after the call, and the file has the size that the call gives it.
 */
export function joinBySize({ fs, path }: Settings, fd: number, from: number, to: number): void {
  // This is queued like any file operation, and shows in memory when it has run.
  const marker = Buffer.alloc(16)
  process.getBuiltinModule('node:crypto').randomFill(marker, () => {})

  let last = ''
  let since = 0
  let done = false
  while (!done) {
    const begun = marker.some(Boolean)
    const { size } = fs.fstatSync(fd)
    const now = process.uptime() * 1000 // fake timers stop the other clocks
    if (`${begun} ${size}` !== last) since = now
    last = `${begun} ${size}`
    const quiet = now - since
    // Outside the two sizes, somebody else has appended to the file or truncated it.
    const shared = size < Math.min(from, to) || size > Math.max(from, to)
    done = begun && (size === to || (shared && quiet > QUIET))
    if (quiet > TIMEOUT) throw busyError(path)
    if (!done) sleepSync(1)
  }
}
