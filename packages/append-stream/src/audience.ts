export type Callback = (error: Error | null) => void

/** Everyone who waits for one piece of work: any number of callbacks, and one shared promise. */
export class Audience {
  #callbacks: Callback[] = []
  #promise: Promise<void> | undefined

  get present(): boolean {
    return this.#callbacks.length > 0
  }

  add(callback: Callback): void {
    this.#callbacks.push(callback)
  }

  promise(): Promise<void> {
    this.#promise ??= new Promise((resolve, reject) => {
      this.add((error) => (error ? reject(error) : resolve()))
    })
    return this.#promise
  }

  /** Each is told once. */
  tell(error: Error | null): void {
    const callbacks = this.#callbacks
    this.#callbacks = []
    for (const callback of callbacks) {
      try {
        callback(error)
      } catch (thrown) {
        // Still an uncaught exception, but one that does not leave the others waiting.
        process.nextTick(() => {
          throw thrown
        })
      }
    }
  }
}
