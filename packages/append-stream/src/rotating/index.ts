/// <reference types="node" preserve="true" />

import type { OpenCallback } from '../append-stream.js'
import type { Path } from '../arguments.js'
import type { CodedError } from '../errors.js'
import type { RotatingStreamOptions } from './options.js'
import { RotatingStream as Stream } from './rotating-stream.js'

export type { RotatingStreamOptions }

interface Listeners {
  on(event: 'rotate', listener: (path: string) => void): this
  on(event: 'error' | 'warning', listener: (error: CodedError) => void): this
  once(event: 'rotate', listener: (path: string) => void): this
  once(event: 'error' | 'warning', listener: (error: CodedError) => void): this
}
type RotatingStream = Listeners & Stream

interface RotatingStreamConstructor {
  new (path: Path, options?: RotatingStreamOptions, callback?: OpenCallback): RotatingStream
  readonly prototype: RotatingStream
  readonly RotatingStream: RotatingStreamConstructor
  readonly default: RotatingStreamConstructor
}

/** An AppendStream that starts a new file by size or by time, and compresses and deletes old ones. */
const RotatingStream = Stream as unknown as RotatingStreamConstructor

// `require()` gives the class itself, so the other ways to import it are its properties.
Object.assign(RotatingStream, { RotatingStream, default: RotatingStream })

export { RotatingStream, RotatingStream as 'module.exports' }
export default RotatingStream
