import type { NodeStream } from '../compat/node-stream.js'
import { showProgressOf } from '../compat/sockets.js'
import type { WritableOptions } from '../options.js'
import { HttpSink, isHttpMessage } from './http.js'
import { JoiningSink } from './joining.js'
import type { Sink, WritableStreamLike } from './sink.js'
import { isPlainSocket, SocketSink } from './socket.js'
import { StreamSink } from './stream.js'
import { isWebStream, WebSink, type WebWritableStream } from './web.js'

/** Chooses how to write to a stream, by what the stream offers. */
export function openSink(
  stream: WritableStreamLike | WebWritableStream,
  options: WritableOptions,
): Sink {
  const sink = openPlainSink(stream, options)
  if (!options.join) return sink
  if (sink.objectMode && !isWebStream(stream))
    throw new TypeError('join needs a stream of bytes, not objects')
  return new JoiningSink(sink)
}

function openPlainSink(
  candidate: WritableStreamLike | WebWritableStream,
  options: WritableOptions,
): Sink {
  const { stallTimeout = Infinity, keepStrings = false } = options
  if (isWebStream(candidate)) return new WebSink(candidate, keepStrings)
  if (typeof candidate?.write !== 'function' || typeof candidate.on !== 'function') {
    throw new TypeError('Writable needs a Node.js writable stream or a Web WritableStream')
  }
  const stream = candidate as unknown as NodeStream
  if (stallTimeout !== Infinity) showProgressOf(stream)
  if (isPlainSocket(stream)) return new SocketSink(stream)
  return isHttpMessage(stream) ? new HttpSink(stream) : new StreamSink(stream)
}
