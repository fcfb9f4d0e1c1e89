import type { CodedError } from './errors.js'
import { nextTick } from './scheduling.js'

export type Callback = (error: CodedError | null) => void

/** The calls that wait for one piece of work: any number of callbacks, and one shared promise. */
export class Waiters {
  readonly callbacks: Callback[] = []
  #promise: Promise<void> | undefined

  promise(): Promise<void> {
    this.#promise ??= new Promise((resolve, reject) => {
      this.callbacks.push((error) => (error ? reject(error) : resolve()))
    })
    return this.#promise
  }

  settle(error: Error | null): void {
    for (const callback of this.callbacks.splice(0)) {
      try {
        callback(error)
      } catch (thrown) {
        // It is still an uncaught exception, but it does not leave the other callbacks waiting.
        nextTick(() => {
          throw thrown
        })
      }
    }
  }
}
