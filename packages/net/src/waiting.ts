import { scheduler } from 'node:timers/promises'

/** Resolves after the event loop has polled for I/O. One turn may end before it does. */
export async function afterIo(): Promise<void> {
  await scheduler.yield()
  await scheduler.yield()
}

/**
 * Waits for `work` for at most `timeout` ms, and says whether it was done by then. I/O gets a turn
 * after the time has passed, so that a pause of this process is not blamed on a peer.
 */
export function within(work: Promise<unknown>, timeout: number): Promise<boolean> {
  return new Promise((resolve) => {
    const expire = (): void => void afterIo().then(() => resolve(false))
    const timer = timeout === Infinity ? undefined : setTimeout(expire, timeout)
    const finish = (): void => {
      clearTimeout(timer)
      resolve(true)
    }
    work.then(finish, finish)
  })
}
