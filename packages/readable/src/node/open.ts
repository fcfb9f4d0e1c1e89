import type { Source } from '../source.js'
import { BufferedSource } from './buffered-source.js'
import { FlowingSource } from './flowing-source.js'
import type { BufferedStream, ReadableStreamLike, Stream } from './stream.js'

/** Chooses how to read a Node.js-style stream, by what the stream offers. */
export function openNodeSource(value: ReadableStreamLike): Source {
  const stream = value as Partial<BufferedStream> | undefined
  const state = stream?._readableState
  if (typeof state?.length === 'number' && typeof state.endEmitted === 'boolean') {
    return new BufferedSource(stream as BufferedStream)
  }
  if ([stream?.on, stream?.pause, stream?.resume].every((method) => typeof method === 'function')) {
    return new FlowingSource(stream as Stream)
  }
  throw new TypeError('Readable needs a Node.js readable stream')
}
