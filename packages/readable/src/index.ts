/// <reference types="node" preserve="true" />
export type { ReadableOptions, ReadUntilOptions } from './options.js'
export { Readable } from './readable.js'
export type { ReadableStreamLike } from './source.js'
