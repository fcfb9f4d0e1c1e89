import type { EventEmitter } from 'node:events'

export type Callback = (error?: (Error & { code?: string }) | null, data?: unknown) => void

interface Handle {
  writeQueueSize?: number
  _parent?: Handle
}

/** A stream, with the optional properties that some kinds have and others lack. */
export interface Stream extends EventEmitter {
  write(chunk: unknown, encodingOrCallback?: Callback, callback?: Callback): unknown
  end(): unknown
  cork?(): void
  uncork?(): void
  flush?(callback?: Callback): void
  push?(chunk: unknown, encoding?: string): boolean
  writable?: boolean
  writableCorked?: number
  writableEnded?: boolean
  writableFinished?: boolean
  writableLength?: number
  writableObjectMode?: boolean
  destroyed?: boolean
  errored?: Error | null
  closed?: boolean
  fd?: number
  setNoDelay?: unknown
  flushHeaders?(): void
  // Minipass
  bufferLength?: number
  objectMode?: boolean
  // streamx
  destroying?: boolean
  // The methods that the stream's author supplies.
  _write?(chunk: unknown, ...rest: unknown[]): void
  _writev?: unknown
  _final?(callback: Callback): void
  _flush?(callback: Callback): void
  // These are internals. Every use of them has a fallback for when they are absent.
  _handle?: Handle | null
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
export function queuedLength(stream: Stream): number | undefined {
  const length = stream.writableLength ?? stream.bufferLength ?? stream._writableState?.length
  const buffered = length ?? stream._writableState?.buffered
  return typeof buffered === 'number' ? buffered : undefined
}

export function hasEnded(stream: Stream): boolean {
  const state = stream._writableState
  return stream.writableEnded ?? !!(stream.writable === false || state?.ending || state?.ended)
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

/** Leaves one inert listener, so that an error still to come cannot crash the process. */
export function guardAgainstErrors(stream: Stream): void {
  if (!stream.listeners?.('error')?.includes(ignore)) stream.on('error', ignore)
}

function ignore(): void {}
