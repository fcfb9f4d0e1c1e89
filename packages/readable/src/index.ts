/// <reference types="node" preserve="true" />

export type { ReadableStreamLike } from './node/stream.js'
export type { ReadableOptions, ReadUntilOptions } from './options.js'
export { Readable } from './readable.js'
