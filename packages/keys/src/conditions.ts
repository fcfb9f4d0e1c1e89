/** Callers who wait for something to become true. Their owner calls `check()` when it may have. */
export class Conditions {
  readonly #waiting = new Map<() => void, () => boolean>()

  /** Resolves once `holds()` is true, or after `timeLimit` milliseconds. */
  until(holds: () => boolean, timeLimit: number): Promise<void> {
    if (holds()) return Promise.resolve()
    return new Promise((resolve) => {
      const wake = (): void => {
        clearTimeout(timer)
        this.#waiting.delete(wake)
        resolve()
      }
      const timer = setTimeout(wake, timeLimit)
      this.#waiting.set(wake, holds)
    })
  }

  check(): void {
    for (const [wake, holds] of this.#waiting) if (holds()) wake()
  }
}
