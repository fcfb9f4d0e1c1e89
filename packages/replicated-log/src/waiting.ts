import { coded } from './errors.js'

export { pause } from './platform/node.js'

export const ignore = (): void => {}

/** Gives up on `work`, and aborts it, when `parent` aborts or after `ms`. */
export function within<T>(
  ms: number,
  parent: AbortSignal | undefined,
  work: (signal: AbortSignal) => Promise<T>,
): Promise<T> {
  return new Promise((resolve, reject) => {
    parent?.throwIfAborted()
    const controller = new AbortController()
    const tidy = (): void => {
      clearTimeout(timer)
      parent?.removeEventListener('abort', onAbort)
    }
    const giveUp = (reason: unknown): void => {
      tidy()
      reject(reason)
      controller.abort(reason)
    }
    const onAbort = (): void => giveUp(parent?.reason)
    const timer = setTimeout(
      () =>
        giveUp(coded('ETIMEDOUT', `The engine did not answer within ${ms} ms`, { timeLimit: ms })),
      ms,
    )
    parent?.addEventListener('abort', onAbort)
    work(controller.signal).then(resolve, reject).finally(tidy)
  })
}

/** Wakes the calls that wait for a change. A wait rejects if its signal aborts. */
export class Notifier {
  readonly #waiting = new Set<() => void>()

  wait(signal: AbortSignal): Promise<void> {
    return new Promise((resolve, reject) => {
      signal.throwIfAborted()
      const wake = (): void => {
        this.#waiting.delete(wake)
        signal.removeEventListener('abort', wake)
        if (signal.aborted) reject(signal.reason)
        else resolve()
      }
      this.#waiting.add(wake)
      signal.addEventListener('abort', wake)
    })
  }

  notify(): void {
    for (const wake of this.#waiting) wake()
  }
}
