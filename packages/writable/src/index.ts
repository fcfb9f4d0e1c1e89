/// <reference types="node" preserve="true" />

export type { WritableStreamLike } from './node/stream.js'
export type { WritableOptions } from './options.js'
export type { WebWritableStream } from './web-sink.js'
export { Writable } from './writable.js'
