// The contract that a Node.js stream is expected to keep:
//
// 1. `write(chunk, encoding, callback)` calls back once, when the chunk has been passed on or has
//    failed. It returns `false` if the stream is full, and 'drain' follows once it is empty.
// 2. `writableLength` is how much the stream still holds, whoever wrote it.
// 3. After `end()`, 'finish' says that every write is done. A stream that then destroys itself
//    reports on that with 'close' or 'error'.
// 4. A stream that fails or is destroyed shows it at once in `errored` or `destroyed`, and then
//    emits 'error' or 'close'. A callback or a 'finish' that comes after that proves nothing.
//
// libraries.ts has an entry for each kind of stream that departs from it.
import type { EventEmitter } from 'node:events'
import { toError } from './errors.js'
import type { SinkEvents } from './sink.js'

export type Callback = (error?: (Error & { code?: string }) | null, data?: unknown) => void

interface Handle {
  writeQueueSize?: number
  close?: unknown
  reset?: unknown
  /** The TCP handle beneath that of TLS. */
  _parent?: Handle
}

/** How many slices a socket has written, if libraries.ts makes it write in slices. */
export const SLICES_WRITTEN = Symbol('slices written')

/** A stream, with the optional properties that some kinds have and others lack. */
export interface NodeStream extends EventEmitter {
  write(chunk: unknown, encoding?: string | Callback, callback?: Callback): unknown
  end(chunk?: unknown, encoding?: string): unknown
  destroy?(error?: Error): unknown
  cork?(): void
  uncork?(): void
  flush?(callback?: Callback): void
  writable?: boolean
  writableCorked?: number
  writableEnded?: boolean
  writableFinished?: boolean
  writableHighWaterMark?: number
  writableLength?: number
  writableNeedDrain?: boolean
  writableObjectMode?: boolean
  destroyed?: boolean
  errored?: Error | null
  closed?: boolean
  // Sockets, files and stdio
  bytesWritten?: number
  fd?: number
  isTTY?: boolean
  setNoDelay?: unknown
  [SLICES_WRITTEN]?: number
  // HTTP messages, and mocks of them
  setHeader?: unknown
  // Minipass
  bufferLength?: number
  objectMode?: boolean
  // streamx
  destroying?: boolean
  // What the stream's author supplies
  _write?(chunk: unknown, ...rest: unknown[]): void
  _writev?: unknown
  _final?(callback: Callback): void
  _flush?(callback: Callback): void
  push?(chunk: unknown, encoding?: string): boolean
  // Internals. Every use of them has a fallback for when they are absent.
  _handle?: Handle | null
  encrypted?: boolean
  remotePort?: number
  resetAndClosing?: boolean
  /** Deno's name for `resetAndClosing`. */
  _resetAndClosing?: boolean
  _isStdio?: boolean
  _readableState?: { ended?: boolean } | null
  _writableState?: {
    autoDestroy?: boolean
    defaultEncoding?: BufferEncoding
    emitClose?: boolean
    ended?: boolean
    ending?: boolean
    length?: number
    objectMode?: boolean
    // streamx
    afterWrite?: Callback
    buffered?: unknown
    error?: Error | null
    queue?: { length: number }
  } | null
}

/** Written behind other writes, its callback shows when they have gone. */
export const EMPTY = new Uint8Array(0)

/** How much the stream says that it still holds, or `undefined` if it does not say. */
export function queuedLength(stream: NodeStream): number | undefined {
  const state = stream._writableState
  const length = stream.writableLength ?? stream.bufferLength ?? state?.length ?? state?.buffered
  return typeof length === 'number' ? length : undefined
}

export function hasEnded(stream: NodeStream): boolean {
  const state = stream._writableState
  return stream.writableEnded ?? !!(stream.writable === false || state?.ending || state?.ended)
}

/** Reads the result of `write`. If a replacement for that method gave none, the stream is asked. */
export function hasRoom(stream: NodeStream, result: unknown): boolean {
  return typeof result === 'boolean' ? result : !stream.writableNeedDrain
}

/** Whether this is the process's own output, or a terminal. */
export function isStdio(stream: NodeStream): boolean {
  return !!(stream._isStdio || stream.isTTY) || stream.fd === 1 || stream.fd === 2
}

/** A number that changes as the kernel takes a large write. `socket.setTimeout` watches it too. */
export function socketProgress(socket: NodeStream | undefined): number | undefined {
  const handle = socket?._handle
  return socket?.[SLICES_WRITTEN] ?? (handle?._parent ?? handle)?.writeQueueSize
}

/**
 * Destroys a stream with an error. If `socket` runs on TCP, that connection is reset, since its peer
 * would take an ordinary close for the end of the output.
 */
export function abortStream(stream: NodeStream, reason: unknown, socket = stream): void {
  const tcp = socket._handle?._parent ?? socket._handle
  // The system refuses a reset while the FIN is on its way. By then, every byte has been sent.
  const isShuttingDown = socket.writableEnded && !socket.writableLength && !socket.writableFinished
  if (!isShuttingDown) {
    // `resetAndDestroy()` takes no error and refuses a TLS socket, so this sets what it would set.
    if (socket.remotePort && !socket.encrypted) {
      socket.resetAndClosing = true
      socket._resetAndClosing = true
    } else if (tcp?.reset) tcp.close = tcp.reset
  }
  stream.destroy?.(toError(reason))
}

/** Reports the error that a write's callback was given. */
export function reportWriteError(
  stream: NodeStream,
  error: Error & { code?: string },
  events: SinkEvents | undefined,
): void {
  guardAgainstErrors(stream) // its 'error' event follows, even if the stream has been let go
  events?.fail(error.code === 'ERR_STREAM_DESTROYED' ? undefined : error)
}

/** Leaves one inert listener, so that an error still to come cannot crash the process. */
export function guardAgainstErrors(stream: NodeStream): void {
  if (!stream.listeners?.('error')?.includes(ignore)) listenFirst(stream, 'error', ignore)
}

function ignore(): void {}

/**
 * Listens ahead of all other listeners, and returns the function that stops it. This also goes
 * around middleware, which replaces `on` to send listeners elsewhere.
 */
export function listenFirst(
  emitter: EventEmitter,
  event: string,
  listener: (value?: unknown) => void,
): () => void {
  if (emitter.prependListener) emitter.prependListener(event, listener)
  else emitter.on(event, listener)
  return () => emitter.removeListener?.(event, listener)
}
