import type { Sink } from '../sink.js'
import { FlushableSink, needsOwnFlush } from './flushable-sink.js'
import { HttpSink } from './http-sink.js'
import type { Message } from './message.js'
import type { WritableStreamLike } from './stream-like.js'
import { StreamSink } from './stream-sink.js'

/**
 * Picks the sink for a Node.js stream. With `showProgress`, the sink also shows progress within a
 * write, so that a slow stream does not look stalled.
 */
export function nodeSink(candidate: WritableStreamLike, showProgress: boolean): Sink {
  if (typeof candidate?.write !== 'function' || typeof candidate.on !== 'function') {
    throw new TypeError('Writable needs a Node.js writable stream or a Web WritableStream')
  }
  const stream = candidate as unknown as Message
  const isHttp = typeof stream.setHeader === 'function' || 'rstCode' in stream
  if (isHttp) return new HttpSink(stream, showProgress)
  return new (needsOwnFlush(stream) ? FlushableSink : StreamSink)(stream, showProgress)
}
