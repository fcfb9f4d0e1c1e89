import type { Batch } from './batch.js'
import { nextTick } from './compat/scheduling.js'
import type { CodedError } from './errors.js'
import type { Task } from './system-call.js'

export type Callback = (error: CodedError | null) => void

/** One piece of the file's work, and who waits for it: any number of callbacks, and one promise. */
export class Job {
  task: Task | undefined
  /** Makes the task anew, for a job that may be tried again. */
  repeat: (() => Task) | undefined
  batch: Batch | undefined
  /** Whether a failure of this job ends the stream. */
  fatal = true
  error: Error | null = null
  onSuccess: (() => void) | undefined
  /** A loop usually passes the same callback each time, so repeats are counted and not stored. */
  readonly waiters: { callback: Callback; times: number }[] = []
  #promise: Promise<void> | undefined

  wait(callback: Callback): void {
    const last = this.waiters.at(-1)
    if (last?.callback === callback) last.times++
    else this.waiters.push({ callback, times: 1 })
  }

  promise(): Promise<void> {
    this.#promise ??= new Promise((resolve, reject) => {
      this.wait((error) => (error ? reject(error) : resolve()))
    })
    return this.#promise
  }

  settle(error: Error | null): void {
    for (const each of this.waiters.splice(0)) while (each.times-- > 0) guard(each.callback, error)
  }
}

/** Calls a user's function. What it throws is an uncaught exception, but does not stop our work. */
export function guard<T>(action: (argument: T) => unknown, argument: T): void {
  try {
    action(argument)
  } catch (thrown) {
    nextTick(() => {
      throw thrown
    })
  }
}
