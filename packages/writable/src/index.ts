export type { ChunkEncoding } from './chunks.js'
export type { CodedError } from './errors.js'
export type { FramePrefix } from './frames.js'
export type { FlushOptions, FrameOptions, WritableOptions } from './options.js'
export type { WritableStreamLike } from './sinks/sink.js'
export type { WebWritableStream } from './sinks/web.js'
export { Writable } from './writable.js'

// TypeScript has these symbols only from 5.2 on, and only if a project asks for them.
declare global {
  interface SymbolConstructor {
    readonly dispose: unique symbol
    readonly asyncDispose: unique symbol
  }
}
