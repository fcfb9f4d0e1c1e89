import { isNodeSocket, isNodeStream, type NodeStream } from '../compat/node-stream.js'
import { FlowingSource } from './flowing.js'
import { IteratorSource } from './iterator.js'
import { SocketSource } from './socket.js'
import type { ReadableStreamLike, Source } from './source.js'
import { StreamSource } from './stream.js'

/** Chooses how to read a stream, by what the stream offers. */
export function openSource(value: ReadableStreamLike): Source {
  if (isNodeSocket(value) && isOpenAndUnread(value)) return new SocketSource(value)
  if (isNodeStream(value)) return new StreamSource(value)
  if (FlowingSource.accepts(value)) return new FlowingSource(value)
  if (IteratorSource.accepts(value)) return new IteratorSource(value)
  throw new TypeError(
    'Readable needs a Node.js readable stream, a Web ReadableStream or an async iterable',
  )
}

function isOpenAndUnread(socket: NodeStream): boolean {
  return !!socket.readable && socket.listenerCount('data') + socket.listenerCount('readable') === 0
}
