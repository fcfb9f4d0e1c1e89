/// <reference types="node" preserve="true" />
import { type Arguments, AppendStream as Stream } from './append-stream.js'
import type { CodedError } from './errors.js'

export type { AppendStreamOptions } from './options.js'
export type { FileSystem } from './system-call.js'

interface ErrorListeners {
  on(event: 'error' | 'warning', listener: (error: CodedError) => void): this
  once(event: 'error' | 'warning', listener: (error: CodedError) => void): this
}
type AppendStream = ErrorListeners & Stream

interface AppendStreamConstructor {
  new (...args: Arguments): AppendStream
  (...args: Arguments): AppendStream
  readonly prototype: AppendStream
  readonly AppendStream: AppendStreamConstructor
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
