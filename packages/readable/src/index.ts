export type { CodedError } from './errors.js'
export type {
  BatchOptions,
  CopyOptions,
  FrameOptions,
  FramePrefix,
  LineOptions,
  LinesOptions,
  ReadableOptions,
  ReadOptions,
  ReadUntilOptions,
  StopOptions,
} from './options.js'
export { Readable } from './readable.js'
export type { Measure } from './reads/frames.js'
export type { ReadableStreamLike } from './sources/source.js'

// TypeScript has this symbol only from 5.2 on, and only if a project asks for it.
declare global {
  interface SymbolConstructor {
    readonly dispose: unique symbol
  }
}
