import { asFailure, coded, isThenable } from '../callbacks.js'
import { type Action, catcherOf, Jump, type Step } from './steps.js'
import { Turn } from './turn.js'

/** `jump` is a break, continue or return that is meant for an enclosing cadence. */
export type Finish = (error: unknown, results: unknown[], jump: Jump | undefined) => void

let current: Run | undefined

/** The cadence whose step is on the stack. */
export function currentRun(): Run {
  if (current) return current
  throw coded(
    'CADENCE_OUTSIDE_STEP',
    'async was called outside a step: in a callback, or after an await. Move that to the next step',
  )
}

/** One running series of steps. It calls them from a loop, so the stack does not grow. */
export class Run {
  readonly #kind: 'function' | 'nested' | 'loop'
  readonly #self: unknown
  readonly #steps: Step[]
  readonly #finish: Finish
  #args: unknown[]
  #index = 0
  #repeats: boolean
  #failure: unknown
  #outward: Jump | undefined
  #finalizers: [Action, unknown[]][] | undefined

  // This describes the step that was called last.
  #turn: Turn | undefined
  #jump: Jump | undefined
  #catcher: Action | undefined
  #loops: Run[] | undefined
  /** While a finalizer runs, these are the results that it must not change. */
  #kept: unknown[] | undefined

  constructor(
    kind: 'function' | 'nested' | 'loop',
    self: unknown,
    steps: Step[],
    args: unknown[],
    finish: Finish,
  ) {
    this.#kind = kind
    this.#self = self
    this.#steps = steps
    this.#args = args
    this.#finish = finish
    this.#repeats = kind === 'loop'
  }

  get turn(): Turn {
    this.#turn ??= new Turn()
    return this.#turn
  }

  nest(steps: Step[]): void {
    this.#child('nested', steps, []).advance()
  }

  /** It starts when the step returns, so that its steps can use the label made from it. */
  loop(steps: Step[], args: unknown[]): Run {
    const loop = this.#child('loop', steps, args)
    this.#loops = this.#loops ? [...this.#loops, loop] : [loop]
    return loop
  }

  /** Runs steps until one has to wait, or all are done. */
  advance(): void {
    for (let action = this.#next(); action; action = this.#next()) {
      this.#call(action)
      if (this.#turn && this.#turn.pending > 0) {
        this.#turn.waiter = this
        return
      }
    }
    this.#finish(this.#failure, this.#args, this.#outward)
  }

  #child(kind: 'nested' | 'loop', steps: Step[], args: unknown[]): Run {
    const { turn } = this
    const slot = turn.reserve()
    return new Run(kind, this.#self, steps, args, (error, results, jump) => {
      turn.jump = jump ?? turn.jump
      turn.fill(slot, error, results)
    })
  }

  #call(action: Action): void {
    const outer = current
    current = this
    try {
      const returned = action.apply(this.#self, this.#args)
      if (isThenable(returned)) this.#await(returned)
      else if (returned !== undefined) this.#accept(Array.isArray(returned) ? returned : [returned])
      if (this.#loops) for (const loop of this.#loops) loop.advance()
    } catch (error) {
      this.turn.abandon(asFailure(error))
    }
    this.#loops = undefined
    current = outer
  }

  #accept(returned: unknown[]): void {
    const first = returned[0]
    this.#jump = first instanceof Jump ? first : undefined
    this.#args = this.#jump ? returned.slice(1) : returned
  }

  #await(promise: PromiseLike<unknown>): void {
    const { turn } = this
    turn.pending++
    const fulfil = (value: unknown): void => {
      if (turn !== this.#turn) return
      // A promised array, such as a folder's names, is one result.
      const jumps = Array.isArray(value) && value[0] instanceof Jump
      this.#accept(jumps ? value : [value])
      turn.release()
    }
    Promise.resolve(promise).then(fulfil, (error) => turn.abandon(asFailure(error)))
  }

  /** Records the outcome of the last step, and picks what to call next. */
  #next(): Action | undefined {
    const [turn, catcher] = [this.#turn, this.#catcher]
    let jump = this.#jump
    this.#turn = undefined
    this.#catcher = undefined
    this.#jump = undefined

    if (turn?.errors) {
      const { errors } = turn
      if (catcher) return () => catcher.call(this.#self, errors[0], errors)
      this.#failure ??= errors[0]
      this.#leave(undefined)
      jump = undefined
    } else if (turn && turn.results.length > 0) {
      this.#args = turn.results.length === 1 ? (turn.results[0] as unknown[]) : turn.results.flat()
      jump = turn.jump
    }
    if (this.#kept) {
      this.#args = this.#kept
      this.#kept = undefined
    } else if (jump) {
      this.#follow(jump)
    }
    return this.#pick()
  }

  #pick(): Action | undefined {
    for (;;) {
      if (this.#index === this.#steps.length) {
        const finalizer = this.#finalizers?.pop()
        if (finalizer) {
          this.#kept = this.#args
          this.#args = finalizer[1]
          return finalizer[0]
        }
        if (!this.#repeats) return undefined
        this.#index = 0
      }
      const step = this.#steps[this.#index++] as Step
      if (typeof step === 'function') return step
      if (step.length === 0) {
        this.#args = [this.#args]
      } else if (step.length === 1) {
        this.#finalizers ??= []
        this.#finalizers.push([step[0], this.#args])
      } else {
        this.#catcher = catcherOf(step)
        return step[0]
      }
    }
  }

  #follow(jump: Jump): void {
    const isMine =
      jump.kind === 'return' || (jump.loop ? jump.loop === this : this.#kind !== 'nested')
    if (isMine && jump.kind === 'continue') this.#index = 0
    else this.#leave(isMine ? undefined : jump)
    if (!isMine && this.#kind === 'function') {
      this.#failure = coded('CADENCE_STRAY_LABEL', 'A label was returned from outside its loop')
    }
  }

  /** Nothing but the finalizers will run. */
  #leave(outward: Jump | undefined): void {
    this.#index = this.#steps.length
    this.#repeats = false
    this.#outward = outward
  }
}
