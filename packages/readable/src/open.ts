import { IteratorSource } from './iterator-source.js'
import { BufferedSource } from './node/buffered-source.js'
import { FlowingSource } from './node/flowing-source.js'
import type { BufferedStream, Stream } from './node/stream.js'
import type { ReadableStreamLike, Source, WebStreamLike } from './source.js'

/** Chooses how to read a stream, by what the stream offers. */
export function openSource(value: ReadableStreamLike): Source {
  const stream = value as
    | Partial<BufferedStream & WebStreamLike & AsyncIterable<unknown>>
    | undefined
  const state = stream?._readableState
  if (typeof state?.length === 'number' && typeof state.endEmitted === 'boolean') {
    return new BufferedSource(stream as BufferedStream)
  }
  if ([stream?.on, stream?.pause, stream?.resume].every(isFunction)) {
    return new FlowingSource(stream as Stream)
  }
  if ([stream?.getReader, stream?.[Symbol.asyncIterator]].some(isFunction)) {
    return new IteratorSource(value as WebStreamLike | AsyncIterable<unknown>)
  }
  throw new TypeError(
    'Readable needs a Node.js readable stream, a Web ReadableStream or an async iterable',
  )
}

function isFunction(value: unknown): boolean {
  return typeof value === 'function'
}
