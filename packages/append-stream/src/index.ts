/// <reference types="node" preserve="true" />
import { type Arguments, AppendStream as Stream } from './append-stream.js'
import type { CodedError } from './errors.js'

export type { AppendStreamOptions } from './options.js'
export type { FileSystem } from './system-call.js'
export type { CodedError }

// Each event has its own overload, since the compiler tries Node's `'error'` before any union.
interface ErrorListeners {
  /** After `'error'` the stream writes nothing more. */
  on(event: 'error', listener: (error: CodedError) => void): this
  /** After `'warning'` the stream goes on. */
  on(event: 'warning', listener: (error: CodedError) => void): this
  /** As `on()`, for one event. */
  once(event: 'error', listener: (error: CodedError) => void): this
  once(event: 'warning', listener: (error: CodedError) => void): this
}
type AppendStream = ErrorListeners & Stream

interface AppendStreamConstructor {
  /** Takes a path or a file descriptor, then options, then a callback for the opening. */
  new (...args: Arguments): AppendStream
  (...args: Arguments): AppendStream
  /** What every AppendStream inherits. */
  readonly prototype: AppendStream
  /** The class itself, for `const { AppendStream } = require(...)`. */
  readonly AppendStream: AppendStreamConstructor
  /** The class itself, for a default import that is compiled to `require()`. */
  readonly default: AppendStreamConstructor
}

/** A lazily opened, batching file appender. It may be called without `new`. */
const AppendStream = new Proxy(Stream, {
  apply: (target, _this, args) => Reflect.construct(target, args),
  // With a proxy as `new.target`, V8 gives each stream a shape of its own, which slows every write.
  construct: (target, args, newTarget): object =>
    Reflect.construct(target, args, newTarget === AppendStream ? target : newTarget),
}) as unknown as AppendStreamConstructor

// `require()` gives the class itself, so the other ways to import it are its properties.
Object.assign(AppendStream, { AppendStream, default: AppendStream })

export { AppendStream, AppendStream as 'module.exports' }
export default AppendStream
