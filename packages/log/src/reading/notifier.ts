import { onAbort } from '../on-abort.js'

/** Wakes those who wait for a change. */
export class Notifier {
  readonly #waiting = new Set<() => void>()

  wait(signal: AbortSignal | undefined): Promise<void> {
    signal?.throwIfAborted()
    return new Promise((resolve) => {
      const wake = (): void => {
        this.#waiting.delete(wake)
        stopListening()
        resolve()
      }
      this.#waiting.add(wake)
      const stopListening = onAbort(signal, wake)
    })
  }

  notify(): void {
    for (const wake of this.#waiting) wake()
  }
}
