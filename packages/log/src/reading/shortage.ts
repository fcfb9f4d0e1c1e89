// A live read outlasts a moment in which the system is short of descriptors or memory.
import { setTimeout as sleep } from 'node:timers/promises'
import { codeOf } from '../errors.js'

const SHORTAGES = ['EMFILE', 'ENFILE', 'ENOMEM', 'EAGAIN', 'EBUSY', 'EINTR']
const PAUSE = 100
const MAX_TRIES = 100

/** For the `catch` of a check that runs again by itself: only a lasting failure is thrown again. */
export function unlessShortage(error: unknown): void {
  if (!SHORTAGES.includes(codeOf(error))) throw error
}

/** Tries `work` again while a shortage makes it fail, for about ten seconds. */
export async function throughShortage<T>(
  work: () => Promise<T>,
  signal: AbortSignal | undefined,
): Promise<T> {
  for (let tries = 1; tries < MAX_TRIES; tries++) {
    try {
      return await work()
    } catch (error) {
      unlessShortage(error)
    }
    await sleep(PAUSE)
    signal?.throwIfAborted()
  }
  return work()
}
