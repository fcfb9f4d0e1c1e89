import { scheduler } from 'node:timers/promises'
import { nextTick } from './scheduling.js'

/**
 * One system call, or one pause. File work is written once, as generators of steps, and runs on
 * the thread pool, on the calling thread, or (for `flushSync`) first on one and then on the other.
 */
export interface Step {
  /** Does it in the background. */
  start(done: (error: Error | null, result?: unknown) => void): void
  /** Does it here and now. */
  run(): unknown
  /** Blocks until the started call has had its effect. Without this, the call is made again. */
  join?: (() => unknown) | undefined
  /** Gets the outcome of a started call that the task has moved past. Returns any bad news. */
  late?: ((error: Error | null, result: unknown) => Error | null) | undefined
  /** Overrides the runner's choice between `run` and `start`. */
  blocks?: 'never' | 'always' | undefined
}

export type Task<Result = void> = Generator<Step, Result, unknown>

export type Done = (error: Error | null) => void

/** Runs one task at a time. */
export class Runner {
  readonly #sync: boolean
  readonly #onLate: Done
  #job: { task: Task; done: Done } | undefined
  #inFlight: Step | undefined
  #blocking = false
  /** How many started calls were moved past and are yet to report. */
  unconfirmed = 0

  constructor(sync: boolean, onLate: Done) {
    this.#sync = sync
    this.#onLate = onLate
  }

  get busy(): boolean {
    return this.#job !== undefined
  }

  /** `done` is called with the runner already idle, and at once if no step had to wait. */
  start(task: Task, done: Done): void {
    this.#job = { task, done }
    this.#advance(null, undefined)
  }

  /** Finishes the current task on this thread, and runs `more`, whose tasks finish here too. */
  blocking(more: () => void): void {
    const step = this.#inFlight
    // If this throws, nothing has changed: the started call will report as usual.
    const joined = step?.join?.()
    this.#blocking = true
    try {
      this.#inFlight = undefined
      if (step) this.unconfirmed++
      if (step?.join) this.#advance(null, joined)
      else if (step) this.#advance(...attempt(step))
      more()
    } finally {
      this.#blocking = false
    }
  }

  #advance(error: Error | null, result: unknown): void {
    const { task, done } = this.#job as { task: Task; done: Done }
    let failure: Error | null = null
    try {
      for (;;) {
        const { value: step } = error ? task.throw(error) : task.next(result)
        if (!step) break
        const here = step.blocks ? step.blocks === 'never' : this.#sync
        if (!here && !this.#blocking) {
          this.#launch(step)
          return
        }
        ;[error, result] = attempt(step)
      }
    } catch (thrown) {
      failure = thrown as Error
    }
    this.#inFlight = undefined
    this.#job = undefined
    done(failure)
  }

  #launch(step: Step): void {
    this.#inFlight = step
    step.start((error, result) => {
      if (this.#inFlight !== step) {
        this.unconfirmed--
        this.#onLate(step.late?.(error, result) ?? null)
        return
      }
      this.#inFlight = undefined
      this.#advance(error, result)
    })
  }
}

function attempt(step: Step): [Error | null, unknown] {
  try {
    return [null, step.run()]
  } catch (error) {
    return [error as Error, undefined]
  }
}

const never = new Int32Array(new SharedArrayBuffer(4))

export function sleepSync(milliseconds: number): void {
  Atomics.wait(never, 0, 0, milliseconds)
}

/** A timer even with `sync: true`, since what is waited for may be this very process. */
export function pause(milliseconds: number): Step {
  return {
    start: (done) => void scheduler.wait(milliseconds).then(() => done(null)),
    run: () => sleepSync(milliseconds),
    blocks: 'always',
  }
}

/** Runs `tasks` in turn and, if all succeed, calls `next` a tick later. */
export function* andThen(tasks: Task[], next: () => void): Task {
  for (const task of tasks) yield* task
  nextTick(next)
}
