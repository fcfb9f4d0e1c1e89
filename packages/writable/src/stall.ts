import type { Sink } from './sink.js'

const CHECKS_PER_TIMEOUT = 4
const LONGEST_INTERVAL = 250

/**
 * Calls `onStall` once the stream has made no progress for `timeout` milliseconds. It polls, because
 * a large write raises no event as it drains. Returns the function that stops it.
 */
export function watchForStall(sink: Sink, timeout: number, onStall: () => void): () => void {
  const checks = Math.max(CHECKS_PER_TIMEOUT, Math.ceil(timeout / LONGEST_INTERVAL))
  let last = sink.progress
  let idleChecks = 0
  const check = (): void => {
    const { progress } = sink
    idleChecks = progress === last ? idleChecks + 1 : 0
    last = progress
    if (idleChecks === checks) onStall()
  }
  const timer = setInterval(check, Math.ceil(timeout / checks))
  return () => clearInterval(timer)
}
