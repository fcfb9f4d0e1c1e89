import type { CodedError } from './errors.js'
import { nextTick } from './scheduling.js'

export type Callback = (error: CodedError | null) => void

/** The calls that wait for one piece of work: any number of callbacks, and one shared promise. */
export class Waiters {
  /** A loop usually passes the same callback each time, so a run of them is stored once. */
  #runs: { callback: Callback; times: number }[] = []
  #promise: Promise<void> | undefined

  get isEmpty(): boolean {
    return this.#runs.length === 0
  }

  add(callback: Callback): void {
    const last = this.#runs.at(-1)
    if (last?.callback === callback) last.times++
    else this.#runs.push({ callback, times: 1 })
  }

  promise(): Promise<void> {
    this.#promise ??= new Promise((resolve, reject) => {
      this.add((error) => (error ? reject(error) : resolve()))
    })
    return this.#promise
  }

  settle(error: Error | null): void {
    const runs = this.#runs
    this.#runs = []
    for (const { callback, times } of runs) for (let i = 0; i < times; i++) call(callback, error)
  }
}

function call(callback: Callback, error: Error | null): void {
  try {
    callback(error)
  } catch (thrown) {
    // It is still an uncaught exception, but it does not leave the other callbacks waiting.
    nextTick(() => {
      throw thrown
    })
  }
}
