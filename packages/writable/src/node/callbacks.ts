// How a stream tells that a write is done. Node's streams call the callback given to `write`.
import { queuedLength, replaceMethod, type Stream } from './stream.js'

export interface CallbackStyle {
  /** Whether `write(chunk, callback)` would take the callback for an encoding. */
  needsEncoding: boolean
  /** Whether `write` may never call back, so that the stream's own length has to answer instead. */
  mayDrop: boolean
  /** Whether each callback is sure to come once, and in the order of the writes. */
  inOrder: boolean
}

const SECOND_PARAMETER_IS_ENCODING = /^[^(]*\([^,)]*,\s*_?enc/

/** Judges by the parameters that `write` declares. When in doubt, the callback is waited for. */
export function callbackStyle(stream: Stream): CallbackStyle {
  const { length } = stream.write
  if (length >= 3) {
    const isNodeStream = !!stream._writableState || typeof stream.flushHeaders === 'function'
    const inOrder = isNodeStream && !Object.hasOwn(stream, 'write')
    return { needsEncoding: false, mayDrop: false, inOrder }
  }
  const needsEncoding = length === 2 && SECOND_PARAMETER_IS_ENCODING.test(String(stream.write))
  const mayDrop = needsEncoding || length === 1 || queuedLength(stream) !== undefined
  return { needsEncoding, mayDrop, inOrder: false }
}

/** Whether the stream is built on streamx, whose `write` only adds the chunk to a queue. */
export function isQueueStream(stream: Stream): boolean {
  const state = stream._writableState
  return typeof state?.queue?.length === 'number' && typeof state.afterWrite === 'function'
}

/**
 * Each time that such a stream has written a chunk or a batch, calls `done` with the number of
 * chunks still in its queue. Returns the function that stops this.
 */
export function onQueueProgress(stream: Stream, done: (queued: number) => void): () => void {
  const state = stream._writableState as Required<NonNullable<Stream['_writableState']>>
  const { afterWrite } = state
  return replaceMethod(state, 'afterWrite', (error) => {
    if (!error) done(state.queue.length)
    afterWrite(error)
  })
}
