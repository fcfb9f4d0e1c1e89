import { Readable } from 'node:stream'
import type { CodedError } from '../errors.js'
import { nextTick } from '../scheduling.js'

type Callback<Result> = (error: CodedError | null, result?: Result) => void

/** The interface of the append-only-log package. */
export interface AppendOnlyLog<Value, Input = Value> {
  /** Adds a record, and calls back with its number. */
  append(value: Input, callback?: Callback<number>): void
  /** The value is `undefined` if there is no such record. */
  get(seq: number, callback: Callback<Value>): void
  /** The values, newest first; with `reverse`, oldest first. */
  createReadStream(options?: {
    /** Gives the oldest value first. Default: `false`. */
    reverse?: boolean
  }): Readable
}

export interface Store<Value, Input> {
  append(value: Input): Promise<number>
  get(seq: number): Promise<Value | undefined>
  values(newestFirst: boolean): AsyncIterable<Value> | Iterable<Value>
}

export function withCallbacks<Value, Input>(
  store: Store<Value, Input>,
): AppendOnlyLog<Value, Input> {
  return {
    append: (value, callback) => deliver(store.append(value), callback),
    get: (seq, callback) => deliver(store.get(seq), callback),
    createReadStream: (options) => Readable.from(store.values(!options?.reverse)),
  }
}

/** With no callback, a failure is an unhandled rejection: it must not pass unseen. */
function deliver<Result>(promise: Promise<Result | undefined>, callback?: Callback<Result>): void {
  if (!callback) return
  // Outside the promise, so that what the callback throws is an ordinary uncaught exception.
  promise.then(
    (result) => nextTick(callback, null, result),
    (error) => nextTick(callback, error),
  )
}
