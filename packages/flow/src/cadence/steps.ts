import type { Loose } from '../callbacks.js'

export type Action = (this: Loose, ...args: Loose[]) => unknown

/** A function, `[finalizer]`, `[try, catch]`, `[try, /code/, catch]`, or `[]` to gather arguments. */
export type Step = Action | [] | [Action] | [Action, Action] | [Action, RegExp, Action]

/** What a step returns, alone or first in an array, to go somewhere other than the next step. */
export class Jump {
  /** Whether it leaves a loop, starts its next turn, or leaves the cadence. */
  readonly kind: 'break' | 'continue' | 'return'
  /** The loop of a label. Without one, it is the nearest loop, or else the whole function. */
  readonly loop: object | undefined

  constructor(kind: Jump['kind'], loop?: object) {
    this.kind = kind
    this.loop = loop
  }
}

function isStep(step: unknown): boolean {
  if (typeof step === 'function') return true
  if (!Array.isArray(step) || step.length > 3) return false
  const isFilter = (at: number): boolean => at === 1 && step.length === 3
  return step.every((part, at) =>
    isFilter(at) ? part instanceof RegExp : typeof part === 'function',
  )
}

export function checkSteps(steps: Step[]): Step[] {
  if (steps.length > 0 && steps.every(isStep)) return steps
  throw new TypeError(
    'Expected steps: each a function, [finalizer], [try, catch] or [try, /code/, catch]',
  )
}

/** The catch function of a try step, which throws again what its filter does not name. */
export function catcherOf(step: [Action, Action] | [Action, RegExp, Action]): Action {
  if (step.length === 2) return step[1]
  const [, filter, handle] = step
  return function (error, errors) {
    if (String(error.code || error.message).search(filter) < 0) throw error
    return handle.call(this, error, errors)
  }
}
