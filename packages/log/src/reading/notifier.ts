import { onAbort } from '../on-abort.js'

/** Wakes the calls that wait for a change. A wait rejects if its signal aborts. */
export class Notifier {
  readonly #waiting = new Set<() => void>()

  wait(signal: AbortSignal | undefined): Promise<void> {
    return new Promise((resolve, reject) => {
      signal?.throwIfAborted()
      const wake = (): void => {
        this.#waiting.delete(wake)
        stopListening()
        if (signal?.aborted) reject(signal.reason)
        else resolve()
      }
      this.#waiting.add(wake)
      const stopListening = onAbort(signal, wake)
    })
  }

  notify(): void {
    for (const wake of this.#waiting) wake()
  }
}
