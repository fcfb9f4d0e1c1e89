// The private state of a stream of Node.js, or of readable-stream, whose version 2 has no public
// names for any of it. canaries.test.js checks each assumption.
import { builtin, nextTurn } from '../platform/runtime.js'
import type { Stream } from './ending/libraries.js'

/** A stream of Node.js or of readable-stream. */
export interface NodeStream extends Stream {
  read(size?: number): unknown
  isPaused?(): boolean
  _readableState: {
    objectMode: boolean
    encoding: string | null
    length: number
    buffer?: unknown[]
    highWaterMark: number
    flowing: boolean | null
    readableListening: boolean
    reading: boolean
    endEmitted: boolean
  }
  _destroy?: unknown
  /** Sockets and terminals have this. */
  _handle?: { reading?: boolean; readStop?(): void } | null
}

export function isNodeStream(value: unknown): value is NodeStream {
  const state = (value as Partial<NodeStream> | undefined)?._readableState
  return typeof state?.length === 'number' && typeof state.endEmitted === 'boolean'
}

/** Whether `value` is a TCP, TLS or pipe socket that closes as Node's own do. */
export function isNodeSocket(value: unknown): value is NodeStream {
  const socket = value as NodeStream | undefined
  if (socket?.connecting === undefined) return false // so that other programs never load `node:net`
  const net = builtin<typeof import('node:net')>('node:net')
  return net !== undefined && socket._destroy === net.Socket.prototype._destroy
}

/** How much the stream holds: in bytes or code units, or in object mode in chunks. */
export const heldLength = (stream: NodeStream): number => stream._readableState.length
export const highWaterMarkOf = (stream: NodeStream): number => stream._readableState.highWaterMark
export const hasEncoding = (stream: NodeStream): boolean => !!stream._readableState.encoding
export const isObjectMode = (stream: NodeStream): boolean => !!stream._readableState.objectMode
export const isFlowing = (stream: NodeStream): boolean => !!stream._readableState.flowing

/** The chunks that the stream holds, if it can list them. */
export function heldChunks(stream: NodeStream): unknown[] | undefined {
  const { buffer } = stream._readableState
  return buffer?.[Symbol.iterator] ? [...buffer] : undefined
}

/** Unlike `pause()` and `resume()`, this costs no tick, and does not overwrite the program's own calls. */
export function setFlowing(stream: NodeStream, flowing: boolean): void {
  stream._readableState.flowing = flowing
}

/** Puts a chunk back at the front of the stream, and says whether the stream took it. */
export function unshift(stream: NodeStream, chunk: unknown): boolean {
  const state = stream._readableState
  if (state.endEmitted) return false
  const { length } = state
  stream.unshift?.(chunk, state.encoding ?? undefined)
  return state.length > length // a destroyed stream drops the chunk without a word
}

/** How a stream was being read before it was wrapped. */
export interface Flow {
  readonly mode: 'unset' | 'paused' | 'flowing'
  /** A socket or a terminal holds the process only while it reads from the system. */
  readonly wasIdle: boolean
}

export function saveFlow(stream: NodeStream): Flow {
  const { flowing, readableListening } = stream._readableState
  const mode = flowing ? 'flowing' : flowing === false && !readableListening ? 'paused' : 'unset'
  const willRead = stream.connecting && mode !== 'paused'
  return { mode, wasIdle: !!stream._handle?.readStop && !stream._handle.reading && !willRead }
}

/** Leaves the stream as it would be had only the program's own calls and listeners acted on it. */
export function restoreFlow(stream: NodeStream, { mode, wasIdle }: Flow): void {
  if (stream.listenerCount('readable') > 0) return // that listener now decides
  const state = stream._readableState
  state.readableListening = false
  state.flowing = null
  const hasListeners = stream.listenerCount('data') > 0
  // With `flowing` unset, `isPaused()` says whether the program's latest call was `pause()`.
  if (stream.isPaused?.() || (mode === 'paused' && !hasListeners)) state.flowing = false
  else if (mode === 'flowing' || hasListeners) stream.resume()
  if (wasIdle && !state.flowing) stopReading(stream)
}

/** Stops reading from the system, as Node.js does for a paused stdin. No public method does that. */
async function stopReading(stream: NodeStream): Promise<void> {
  const { _handle: handle, _readableState: state } = stream
  if (handle?.reading) {
    handle.reading = false
    handle.readStop?.()
  }
  // The stream has ticks pending that would read ahead. They do not while a read seems under way.
  state.reading = true
  await nextTurn()
  state.reading = false
  if (state.flowing || state.readableListening) stream.read(0)
}
