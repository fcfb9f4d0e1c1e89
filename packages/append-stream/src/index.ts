/// <reference types="node" preserve="true" />
import { AppendStream as Stream } from './append-stream.js'
import type { AppendStreamOptions, FileSystem, OpenCallback } from './options.js'

type Arguments =
  | [path: string | URL | Buffer, callback?: OpenCallback<Stream>]
  | [path: string | URL | Buffer, options?: AppendStreamOptions, callback?: OpenCallback<Stream>]

interface AppendStreamConstructor {
  new (...args: Arguments): Stream
  (...args: Arguments): Stream
  readonly prototype: Stream
  readonly AppendStream: AppendStreamConstructor
  readonly default: AppendStreamConstructor
}

type AppendStream = Stream

/** A lazily opened, batching file appender. It may be called without `new`. */
const AppendStream = new Proxy(Stream, {
  apply: (target, _this, args) => Reflect.construct(target, args),
}) as unknown as AppendStreamConstructor

// `require()` gives the class itself, so the other ways to import it are its properties.
Object.assign(AppendStream, { AppendStream, default: AppendStream })

export type { AppendStreamOptions, FileSystem }
export { AppendStream, AppendStream as 'module.exports' }
export default AppendStream
