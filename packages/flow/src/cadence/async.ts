import type { Callback } from '../callbacks.js'
import { currentRun } from './run.js'
import { checkSteps, Jump, type Step } from './steps.js'

/** Return one of these, alone or first in an array of results. */
export interface Label {
  /** Leaves the loop. On `async` itself: the nearest loop, or outside any, the function. */
  readonly break: Jump
  /** Starts the loop's next turn. */
  readonly continue: Jump
}

/** The first argument of a cadence's body, which makes callbacks, nested cadences and loops. */
export interface Async extends Label {
  /** Makes a callback. Its results are the next step's arguments. */
  (): Callback
  /** Runs a nested cadence. Its results count as those of a callback. */
  (first: Step, ...steps: Step[]): void
  /** Leaves only the cadence that the step is in. */
  readonly return: Jump
  /** Repeats the steps, first with `args`, until one breaks. */
  loop(args: readonly unknown[], ...steps: Step[]): Label
  /** Runs the steps once, as something to break out of. */
  block(...steps: Step[]): Label
  /** Runs the steps with each item, its index, and the last turn's results. */
  forEach(args: Items, ...steps: Step[]): Label
  /** As `forEach`, and gives all the turns' results in one array. */
  map(args: Items, ...steps: Step[]): Label
}

type Items = readonly [items: ArrayLike<unknown>, ...args: unknown[]]

const BREAK = new Jump('break')

function builder(...steps: Step[]): Callback | undefined {
  if (steps.length === 0) return currentRun().turn.callback()
  currentRun().nest(checkSteps(steps))
  return undefined
}

function loop(args: readonly unknown[], ...steps: Step[]): Label {
  if (!Array.isArray(args)) throw new TypeError('A loop starts with an array of its arguments')
  const run = currentRun().loop(checkSteps(steps), args)
  return { break: new Jump('break', run), continue: new Jump('continue', run) }
}

function iterate(start: Items, steps: Step[], result: (args: unknown[]) => unknown[]): Label {
  const items = Array.isArray(start) ? start[0] : undefined
  if (typeof items?.length !== 'number') {
    throw new TypeError('forEach and map start with [items, ...arguments]')
  }
  let index = -1
  const nextItem = (...args: unknown[]): unknown[] =>
    ++index < items.length ? [items[index], index, ...args] : [BREAK, ...result(args)]
  return loop(start.slice(1), nextItem, ...steps)
}

export const async = Object.assign(builder, {
  break: BREAK,
  continue: new Jump('continue'),
  return: new Jump('return'),
  loop,
  block: (...steps: Step[]): Label => loop([], ...steps, (...args) => [BREAK, ...args]),
  forEach: (start: Items, ...steps: Step[]): Label => iterate(start, steps, (args) => args),
  map(start: Items, ...steps: Step[]): Label {
    const gathered: unknown[] = []
    const gather = (...results: unknown[]): void => {
      gathered.push(...results)
    }
    return iterate(start, [...steps, gather], () => [gathered])
  },
}) as Async
