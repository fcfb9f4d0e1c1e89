import { closedError, stalledError } from './errors.js'
import type { Sink } from './sink.js'
import type { Watch } from './waiters.js'

const CHECKS_PER_TIMEOUT = 4
const RESET_CHECK_INTERVAL = 250

/**
 * Polls for the two things that raise no event: a large write that has stopped draining, and the
 * reset of an HTTP/2 stream that was already ended. Gives nothing where neither can matter.
 */
export function watchdog(
  sink: Sink,
  stallTimeout: number,
  completed: () => number,
  fail: (error: Error) => void,
): Watch | undefined {
  if (stallTimeout === Infinity && sink.kind !== 'http2') return undefined
  const checks = Math.max(CHECKS_PER_TIMEOUT, Math.ceil(stallTimeout / RESET_CHECK_INTERVAL))
  const interval = Math.ceil(Math.min(stallTimeout / CHECKS_PER_TIMEOUT, RESET_CHECK_INTERVAL))
  const progress = (): string => `${completed()} ${sink.backlog}`

  return () => {
    let last = progress()
    let idleChecks = 0
    const timer = setInterval(() => {
      const now = progress()
      idleChecks = now === last ? idleChecks + 1 : 0
      last = now
      if (sink.resetInSilence) fail(closedError())
      else if (idleChecks === checks) fail(stalledError(stallTimeout))
    }, interval)
    return () => clearInterval(timer)
  }
}
