import type { Loose } from '../callbacks.js'
import { type Async, async } from './async.js'
import { Run } from './run.js'
import { checkSteps, type Step } from './steps.js'

export type { Async, Label } from './async.js'
export type { Step }

type Done = (error: Loose, result: Loose, ...more: Loose[]) => void

/** Makes a function that takes an error-first callback, from a body and any further steps. */
export function cadence<Args extends unknown[], This = Loose>(
  body: (this: This, async: Async, ...args: Args) => unknown,
  ...steps: Step[]
): (this: This, ...args: [...Args, Done]) => void
export function cadence(...steps: Step[]): (...args: Loose[]) => void
export function cadence(...steps: Step[]): (...args: Loose[]) => void {
  checkSteps(steps)
  function run(this: unknown, ...args: unknown[]): void {
    const callback = args[args.length - 1]
    if (typeof callback !== 'function') {
      throw new TypeError('The last argument must be a callback; for a promise, use util.promisify')
    }
    for (let i = args.length - 1; i > 0; i--) args[i] = args[i - 1]
    args[0] = async
    new Run('function', this, steps, args, (error, results) => {
      if (error !== undefined) callback(error)
      // A step that returns nothing passes its arguments on, but the body's must not become
      // results.
      else if (results.length === 0 || results[0] === async) callback()
      else callback(null, ...results)
    }).advance()
  }
  // Test runners and routers count parameters to see whether there is a callback.
  return Object.defineProperty(run, 'length', { value: steps[0]?.length })
}
