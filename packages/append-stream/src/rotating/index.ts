/// <reference types="node" preserve="true" />

import type { OpenCallback } from '../append-stream.js'
import type { Path } from '../arguments.js'
import type { CodedError } from '../errors.js'
import type { RotatingStreamOptions } from './options.js'
import { RotatingStream as Stream } from './rotating-stream.js'

export type { RotatingStreamOptions }

// Each event has its own overload, since the compiler tries Node's `'error'` before any union.
interface Listeners {
  /** `'rotate'` gives the path of each finished file, after any compression. */
  on(event: 'rotate', listener: (path: string) => void): this
  /** After `'error'` the stream writes nothing more. */
  on(event: 'error', listener: (error: CodedError) => void): this
  /** After `'warning'` the stream goes on. */
  on(event: 'warning', listener: (error: CodedError) => void): this
  /** As `on()`, for one event. */
  once(event: 'rotate', listener: (path: string) => void): this
  once(event: 'error', listener: (error: CodedError) => void): this
  once(event: 'warning', listener: (error: CodedError) => void): this
}
type RotatingStream = Listeners & Stream

interface RotatingStreamConstructor {
  /** Appends to `path`. `callback` gets the outcome of the opening. */
  new (path: Path, options?: RotatingStreamOptions, callback?: OpenCallback): RotatingStream
  /** What every RotatingStream inherits. */
  readonly prototype: RotatingStream
  /** The class itself, for `const { RotatingStream } = require(...)`. */
  readonly RotatingStream: RotatingStreamConstructor
  /** The class itself, for a default import that is compiled to `require()`. */
  readonly default: RotatingStreamConstructor
}

/** An AppendStream that starts a new file by size or by time, and compresses and deletes old ones. */
const RotatingStream = Stream as unknown as RotatingStreamConstructor

// `require()` gives the class itself, so the other ways to import it are its properties.
Object.assign(RotatingStream, { RotatingStream, default: RotatingStream })

export { RotatingStream, RotatingStream as 'module.exports' }
export default RotatingStream
