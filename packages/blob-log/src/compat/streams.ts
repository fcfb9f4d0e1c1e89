import type * as node from 'node:stream'
import { Readable as PortableReadable, Transform as PortableTransform } from 'readable-stream'
import { nextTick } from './fake-timers.js'

const portable = { Readable: PortableReadable, Transform: PortableTransform }
const native: unknown = globalThis.process?.getBuiltinModule?.('node:stream')

// A sandbox such as Jest's has its own `Function` and its own `process`. Faking `nextTick` there
// stops readable-stream but not Node's streams, so inside a sandbox the classes build on Node's.
const streams = (native && !(native instanceof Function) ? native : portable) as typeof node

// The types are those of Node.js, because readable-stream's own need TypeScript 5.6.
export const Readable: typeof node.Readable = streams.Readable
export type Readable = node.Readable
export const Transform: typeof node.Transform = streams.Transform
export type Transform = node.Transform

/**
 * A stream's iterator takes `return()` only once its waiting `next()` has settled, which on an idle
 * stream is never. So the stream is destroyed, as leaving the loop would anyway, and that `next()` rejects.
 */
export function endingPromptly<Iterator extends AsyncIterator<unknown>>(
  stream: Readable,
  iterator: Iterator,
): Iterator {
  const leave = (iterator.return as NonNullable<Iterator['return']>).bind(iterator)
  iterator.return = (value) => {
    const left = leave(value)
    // If the iterator was not waiting, it has destroyed the stream itself by then.
    nextTick(() => stream.destroy())
    return left
  }
  return iterator
}
