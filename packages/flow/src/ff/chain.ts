import { coded, isThenable, type Loose } from '../callbacks.js'
import type { Owner } from './slots.js'

/** It may return a promise. `void` keeps `const f = ff(() => f.pass(1))` from being a circular type. */
export type Step<Context = Loose> = (this: Context, ...args: Loose[]) => void
/** A falsy step is left out, so that one can be written as `condition && step`. */
export type Skipped = false | 0 | '' | null | undefined
export type Outcome = { failed: false; results: unknown[] } | { failed: true; error: unknown }

const later = Promise.resolve()

/** An exception here is uncaught, as one in any other callback is. */
function callAlone(listener: (outcome: Outcome) => void, outcome: Outcome): void {
  try {
    listener(outcome)
  } catch (error) {
    queueMicrotask(() => {
      throw error
    })
  }
}

/** The steps of one flow, and its outcome. */
export class Chain implements Owner {
  /** The next step's arguments. */
  values: unknown[] = []
  /** The `this` of each step and handler. */
  context: unknown
  /** `deferred`: waiting to be fired. `fired`: about to start. `calling`: a step is on the stack. */
  #state: 'deferred' | 'fired' | 'waiting' | 'calling' = 'deferred'
  readonly #steps: Step[] = []
  readonly #onUnhandled: (error: unknown) => void
  #index = 0
  #holds = 0
  #outcome: Outcome | undefined
  #listeners: ((outcome: Outcome) => void)[] = []
  #hasErrorHandler = false
  #timer: ReturnType<typeof setTimeout> | undefined

  /** `onUnhandled` gets a failure that no handler asks for. */
  constructor(onUnhandled: (error: unknown) => void) {
    this.#onUnhandled = onUnhandled
  }

  add(step: Step | Skipped): void {
    if (!step) return
    if (typeof step !== 'function') throw new TypeError('A step must be a function')
    if (
      this.#outcome?.failed === false &&
      this.#index === this.#steps.length &&
      this.#state !== 'calling'
    ) {
      throw coded('FF_FINISHED', 'The flow has finished; add steps before its last one is done')
    }
    this.#steps.push(step)
  }

  /** The first step runs after the caller has had the chance to name the flow and add to it. */
  start(state: 'fired' | 'waiting' = 'waiting'): void {
    this.#state = state
    this.#holds++
    later.then(() => this.release())
  }

  /**
   * Gives a deferred its values. It returns `false` if this flow is not a deferred, or has started.
   */
  fire(values: unknown[]): boolean {
    if (this.#state !== 'deferred') return this.#state === 'fired' // only the first call counts
    if (this.#steps.length === 0 && this.#holds === 0) {
      this.succeed([...this.values, ...values])
    } else {
      this.values.push(...values)
      this.start('fired')
    }
    return true
  }

  hold(): void {
    this.#holds++
  }

  release(): void {
    if (--this.#holds > 0 || this.#state === 'calling' || this.#state === 'deferred') return
    while (this.#holds === 0 && !this.#outcome) {
      const [step, args] = [this.#steps[this.#index], this.values]
      if (!step) {
        this.succeed(args)
        break
      }
      this.#index++
      this.values = []
      this.#state = 'calling'
      this.#call(step, args)
      this.#state = 'waiting'
    }
  }

  succeed(results: unknown[]): void {
    this.#settle({ failed: false, results })
  }

  fail(error: unknown): void {
    this.#settle({ failed: true, error })
  }

  timeout(milliseconds: number): void {
    if (!(milliseconds >= 0 && milliseconds < 2 ** 31)) {
      throw new RangeError(`timeout needs milliseconds from 0 to 2^31 - 1; got ${milliseconds}`)
    }
    clearTimeout(this.#timer)
    if (this.#outcome) return
    const expire = (): void => this.fail(coded('FF_TIMEOUT', `ff timeout after ${milliseconds} ms`))
    this.#timer = setTimeout(expire, milliseconds)
  }

  listen(listener: (outcome: Outcome) => void, handlesFailure: boolean): void {
    this.#hasErrorHandler ||= handlesFailure
    if (this.#listeners.push(listener) === 1 && this.#outcome) this.#notifyListeners(this.#outcome)
  }

  #call(step: Step, args: unknown[]): void {
    try {
      const returned: unknown = step.apply(this.context, args)
      // A flow is a function. An arrow that happens to return one is not asking to wait for it.
      if (typeof returned !== 'object' || !isThenable(returned)) return
      this.hold()
      Promise.resolve(returned).then(
        () => this.release(),
        (error) => this.#threw(error),
      )
    } catch (error) {
      this.#threw(error)
    }
  }

  #threw(error: unknown): void {
    if (this.#outcome?.failed === false) setTimeout(() => this.#onUnhandled(error))
    else this.fail(error)
  }

  #settle(outcome: Outcome): void {
    if (this.#outcome) return
    this.#outcome = outcome
    if (this.#timer) clearTimeout(this.#timer)
    if (this.#listeners.length > 0) this.#notifyListeners(outcome)
    if (outcome.failed && !this.#hasErrorHandler) {
      setTimeout(() => this.#hasErrorHandler || this.#onUnhandled(outcome.error))
    }
  }

  #notifyListeners(outcome: Outcome): void {
    later.then(() => {
      const listeners = this.#listeners
      this.#listeners = []
      for (const listener of listeners) callAlone(listener, outcome)
    })
  }
}
