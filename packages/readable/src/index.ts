/// <reference lib="esnext.disposable" preserve="true" />

export type { LinesOptions, ReadableOptions, ReadOptions, ReadUntilOptions } from './options.js'
export { Readable } from './readable.js'
export type { ReadableStreamLike } from './source.js'
