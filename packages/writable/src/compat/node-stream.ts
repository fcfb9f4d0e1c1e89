// What Node.js streams of every library and age have, and what we read of their private state. Each
// use of that has a fallback for when it is absent, and canaries.test.js checks each assumption.
import type { EventEmitter } from 'node:events'

import { nextTurn } from '../platform/runtime.js'

export type Callback = (error?: (Error & { code?: string }) | null, data?: unknown) => void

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
  _destroy?: unknown
  _final?(callback: Callback): void
  _flush?(callback: Callback): void
  push?(chunk: unknown, encoding?: string): boolean
  // Private state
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

export function isObjectMode(stream: NodeStream): boolean | undefined {
  return stream.writableObjectMode ?? stream._writableState?.objectMode ?? stream.objectMode
}

/** Whether it has the state that all but the simplest streams and mocks have. */
export function hasState(stream: NodeStream): boolean {
  return !!stream._writableState
}

/** Whether a string that is written with no encoding becomes UTF-8. */
export function defaultsToUtf8(stream: NodeStream): boolean {
  return stream._writableState?.defaultEncoding === 'utf8'
}

/** Whether it can take many chunks in one call. */
export function hasWritev(stream: NodeStream): boolean {
  return typeof stream._writev === 'function'
}

/** The stream's own error. */
export function errorOf(stream: NodeStream | undefined): unknown {
  return withoutPlaceholder(stream?.errored ?? stream?._writableState?.error)
}

/** Drops the errors that only say "destroyed", and that differ by library and by version of Node.js. */
export function withoutPlaceholder(error: unknown): unknown {
  const { code, syscall } = (error ?? {}) as { code?: string; syscall?: string }
  const wasCancelled = code === 'ECANCELED' && syscall === 'write'
  return wasCancelled || code === 'ERR_STREAM_DESTROYED' || code === 'STREAM_DESTROYED'
    ? undefined
    : error
}

/** Node.js 20 throws this at a write to a Web stream that has been closed. */
export function isWriteAfterClose(error: unknown): boolean {
  return (error as { code?: string } | undefined)?.code === 'ERR_INTERNAL_ASSERTION'
}

/** Whether the stream is releasing its resources, and will say how that went. */
export function isClosing({ closed, destroyed, destroying, _writableState }: NodeStream): boolean {
  if (!destroyed) return !!destroying
  return closed === undefined ? !!_writableState?.emitClose : !closed
}

/** Whether it emits 'close' once it has been destroyed. */
export function emitsClose(stream: NodeStream): boolean {
  return !!(stream._writableState?.emitClose || stream.setNoDelay)
}

/**
 * Calls `listener` after each call of `destroy`, on a stream that has its own `_destroy`. Such a
 * stream emits nothing until that method is done, which for `Writable.fromWeb` may be never.
 * Returns the function that stops it.
 */
export function watchSlowDestroy(stream: NodeStream, listener: () => void): () => void {
  const { destroy } = stream
  const owners = [stream, ...prototypesOf(stream)].filter((each) => Object.hasOwn(each, '_destroy'))
  if (!destroy || owners.length <= 1 || stream.setNoDelay || !Object.isExtensible(stream))
    return () => {}
  return replaceMethod(stream, 'destroy', (...args) => {
    void nextTurn().then(listener) // its own 'error' may name a better cause, so that gets a turn
    return destroy.apply(stream, args)
  })
}

function prototypesOf(object: object): NodeStream[] {
  const base = Object.getPrototypeOf(object)
  return base ? [base, ...prototypesOf(base)] : []
}

/**
 * The runtime's own `write` of an HTTP message, beneath any that middleware has put on it or on a
 * prototype. A mock has none. In Node.js it is the deepest; Bun and Deno have a stub beneath it.
 */
export function nodeWriteOf(message: NodeStream): NodeStream['write'] | undefined {
  const owners = prototypesOf(message).filter(
    (base) => Object.hasOwn(base, 'write') && base.write.length >= 3,
  )
  return owners.at(IS_BUN_OR_DENO ? 0 : -1)?.write
}

export const IS_BUN_OR_DENO = 'Bun' in globalThis || 'Deno' in globalThis

/** Whether the process has begun to exit, and so has no next tick. */
export function isExiting(): boolean {
  return !!(globalThis.process as { _exiting?: boolean } | undefined)?._exiting
}

/** Replaces a method on this one object. Returns the function that puts the old one back. */
export function replaceMethod<Target extends object, Name extends keyof Target>(
  target: Target,
  name: Name,
  method: Target[Name],
): () => void {
  const own = Object.hasOwn(target, name)
  const original = target[name]
  target[name] = method
  return () => {
    if (target[name] !== method) return // someone else has replaced it since
    if (own) target[name] = original
    else delete target[name]
  }
}
