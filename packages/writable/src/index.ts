/// <reference types="node" preserve="true" />
export type { WritableOptions } from './options.js'
export type { WritableStreamLike } from './sink.js'
export { Writable } from './writable.js'
