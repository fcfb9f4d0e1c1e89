import { asFailure, type Loose } from '../callbacks.js'
import { Chain, type Outcome, type Skipped, type Step } from './chain.js'
import { type Group, makeGroup } from './slots.js'

export type { Group }

type Handler<Context, Args extends unknown[]> = (this: Context, ...args: Args) => void

/** A chain of steps, as `ff()` gives it. */
export interface Flow<Context = Loose> extends Group {
  /** Adds a step to the end of the chain. */
  next(step: Step<Context> | Skipped): this
  /** Fails with `FF_TIMEOUT` unless it has finished by then. */
  timeout(milliseconds: number): this
  /** Calls `handler` with `(error, ...results)` when the flow ends, either way. */
  onComplete(handler: Handler<Context, [error: Loose, ...results: Loose[]]>): this
  /** Calls `handler` with the results if the flow succeeds. */
  onSuccess(handler: Handler<Context, Loose[]>): this
  /** Calls `handler` with the error if the flow fails. */
  onError(handler: Handler<Context, [error: Loose]>): this
  /** Promises/A+, except that `onFulfilled` gets every result. */
  then(
    onFulfilled?: ((result: Loose, ...more: Loose[]) => unknown) | null,
    onRejected?: ((error: Loose) => unknown) | null,
  ): Flow
}

interface Maker {
  (...steps: (Step<Flow> | Skipped)[]): Flow
  <Context>(context: Context, ...steps: (Step<Context> | Skipped)[]): Flow<Context>
}

function rethrow(error: unknown): never {
  throw error
}

/** A promise may get its handler at any time, so this is no reason to end the process. */
function warn(error: unknown): void {
  const detail = (error as Error | null | undefined)?.stack
  globalThis.process?.emitWarning('A deferred failed, and has no handler', {
    code: 'FF_UNHANDLED',
    detail,
  })
}

function checkHandler(handler: unknown): void {
  if (typeof handler !== 'function') throw new TypeError('A handler must be a function')
}

function makeFlow(chain: Chain, context: unknown): Flow {
  const flow = makeGroup(
    chain,
    () => chain.values,
    (values) => chain.fire(values),
  ) as Flow
  chain.context = context ?? flow
  const listen = (
    handler: unknown,
    handlesFailure: boolean,
    listener: (outcome: Outcome) => void,
  ): Flow => {
    if (handler === undefined || handler === null) return flow // an optional callback
    checkHandler(handler)
    chain.listen(listener, handlesFailure)
    return flow
  }
  flow.next = (step) => {
    chain.add(step)
    return flow
  }
  flow.timeout = (milliseconds) => {
    chain.timeout(milliseconds)
    return flow
  }
  flow.onComplete = (handler) =>
    listen(handler, true, (outcome) =>
      outcome.failed
        ? handler.call(chain.context, asFailure(outcome.error))
        : handler.call(chain.context, null, ...outcome.results),
    )
  flow.onSuccess = (handler) =>
    listen(
      handler,
      false,
      (outcome) => outcome.failed || handler.apply(chain.context, outcome.results),
    )
  flow.onError = (handler) =>
    listen(
      handler,
      true,
      (outcome) => outcome.failed && handler.call(chain.context, asFailure(outcome.error)),
    )
  // biome-ignore lint/suspicious/noThenProperty: a flow is meant to be awaited
  flow.then = (onFulfilled, onRejected) => derive(chain, onFulfilled, onRejected)
  return flow
}

function derive(source: Chain, onFulfilled: unknown, onRejected: unknown): Flow {
  const chain = new Chain(warn)
  const flow = makeFlow(chain, undefined)
  source.listen((outcome) => {
    const handler = outcome.failed ? onRejected : onFulfilled
    if (typeof handler !== 'function') {
      if (outcome.failed) chain.fail(outcome.error)
      else chain.fire(outcome.results)
      return
    }
    // The language's own promise knows how to follow whatever the handler returns.
    new Promise((resolve) => {
      const returned = outcome.failed ? handler(outcome.error) : handler(...outcome.results)
      if (returned === flow) throw new TypeError('A promise cannot wait for itself')
      resolve(returned)
    }).then(flow, flow.fail)
  }, true)
  return flow
}

function create(args: unknown[], deferred: boolean): Flow {
  const context = typeof args[0] === 'function' ? undefined : args.shift()
  const chain = new Chain(deferred ? warn : rethrow)
  for (const step of args) chain.add(step as Step)
  if (!deferred) chain.start()
  return makeFlow(chain, context)
}

/** Runs steps in order, each with the results of the slots that the one before reserved. */
export const ff: Maker & {
  /** A flow that starts when it is called: `f(...values)`. */
  defer: Maker
} = Object.assign((...args: unknown[]) => create(args, false), {
  defer: (...args: unknown[]) => create(args, true),
})
