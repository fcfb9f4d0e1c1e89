// What the encoder reads of the private state that node:stream and readable-stream share.
import type { Transform } from './streams.js'

interface PrivateState {
  _writableState?: { length: number; corked: number; ending: boolean; destroyed: boolean }
  _readableState?: { pipes?: object[] }
}

/** Whether `end()` or `destroy()` has been called. The public getter is slower. */
export function isEndedOrDestroyed(stream: Transform): boolean {
  const state = (stream as PrivateState)._writableState
  return state ? state.ending || state.destroyed : !stream.writable
}

/** Whether no write waits and the stream is not corked. It is `false` where that cannot be told. */
export function isIdleAndUncorked(stream: Transform): boolean {
  const state = (stream as PrivateState)._writableState
  return state?.length === 0 && state.corked === 0
}

/** Whether `stream` is piped to something other than a transform. */
export function isPipedToNonTransform(stream: Transform): boolean {
  const pipes = (stream as PrivateState)._readableState?.pipes ?? []
  return pipes.some((pipe) => !('_transform' in pipe))
}
