import type { CodedError } from './errors.js'
import { nextTick } from './scheduling.js'

export type Callback = (error: CodedError | null) => void

/** Everyone who waits for one piece of work: any number of callbacks, and one shared promise. */
export class Audience {
  // A loop usually passes the same callback each time, so it is counted and not stored again.
  #last: Callback | undefined
  #times = 0
  /** The callbacks before `#last`, each followed by its count. */
  #earlier: (Callback | number)[] | undefined
  #promise: Promise<void> | undefined

  get present(): boolean {
    return this.#last !== undefined
  }

  add(callback: Callback): void {
    if (callback !== this.#last) {
      if (this.#last) {
        this.#earlier ??= []
        this.#earlier.push(this.#last, this.#times)
      }
      this.#last = callback
      this.#times = 0
    }
    this.#times++
  }

  promise(): Promise<void> {
    this.#promise ??= new Promise((resolve, reject) => {
      this.add((error) => (error ? reject(error) : resolve()))
    })
    return this.#promise
  }

  /** Each is told once, in the order in which they came. */
  tell(error: Error | null): void {
    const earlier = this.#earlier
    const last = this.#last
    const times = this.#times
    this.#earlier = undefined
    this.#last = undefined
    for (let i = 0; earlier && i < earlier.length; i += 2) {
      call(earlier[i] as Callback, earlier[i + 1] as number, error)
    }
    if (last) call(last, times, error)
  }
}

function call(callback: Callback, times: number, error: Error | null): void {
  for (let left = times; left > 0; left--) {
    try {
      callback(error)
    } catch (thrown) {
      rethrow(thrown)
    }
  }
}

/** Still an uncaught exception, but one that does not leave the others waiting. */
function rethrow(thrown: unknown): void {
  nextTick(() => {
    throw thrown
  })
}
