// A sink stands between `Writable` and one kind of stream. There are four, and none extends another:
//
//   socket.ts   a TCP, TLS or pipe socket
//   http.ts     an HTTP request or response
//   stream.ts   any other Node.js stream
//   web.ts      a Web stream
//
// With the option `join`, joining.ts stands in front of one of them.
//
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
// compat/libraries.ts has an entry for each kind of stream that departs from it.
import type { ChunkEncoding } from '../chunks.js'
import type { Prefix } from '../frames.js'

/** Any Node.js writable: a socket, an HTTP message, a file, a transform and so on. */
export interface WritableStreamLike {
  /** Takes a chunk, and gives `false` if the writer should wait for `'drain'`. */
  write(chunk: never, callback?: never): unknown
  /** Ends the stream after what has been written. */
  end(): unknown
  /** Adds a listener, as on an EventEmitter. */
  on(event: never, listener: never): unknown
}

/** What a sink reports. */
export interface SinkEvents {
  /** The stream has room for more. */
  drain(): void
  /** The stream has ended, and every last step of its own has succeeded. */
  finish(): void
  /** The stream has failed, or, with no reason given, has closed too soon. */
  fail(reason?: unknown): void
}

/** Ends a flush. It is given an error if the stream is healthy, but cannot be flushed. */
export type FlushCallback = (error?: Error) => void

/** What `Writable` needs of a stream, whatever its kind. */
export interface Sink {
  /** Whether a chunk may be any value, and not only text or bytes. */
  readonly objectMode: boolean
  /** Whether bytes given to the stream, now or a moment ago, may never arrive. */
  readonly broken: boolean
  /** The stream's own error, if it has one. */
  readonly cause: unknown
  /** Whether anyone has ended the stream. */
  readonly ended: boolean
  /** If `true`, it is neither broken nor ended. A sink has this if it is quicker to ask than both. */
  readonly surelyOpen?: boolean | undefined
  /** Whether every write so far is known to be complete. */
  readonly idle: boolean
  /** A value that changes whenever the stream passes data on. */
  readonly progress: string
  /** How much the stream still holds, if it says. A fall in it is progress too. */
  readonly queued?: number | undefined

  /** Starts to report to `events`, which may happen before this returns. */
  listen(events: SinkEvents): void
  /** Starts to look for changes that raise no event. Returns the function that stops it. */
  poll?(): (() => void) | undefined
  /**
   * Returns whether the stream has room for more. If it has none, `drain` follows.
   * `inList` says that the chunk is one of several in the same call.
   */
  write(chunk: unknown, encoding: ChunkEncoding | undefined, inList: boolean): boolean
  /**
   * Adds a short frame of `size` bytes to the writes that are being joined, and answers as `write`
   * does. Gives `undefined`, and does nothing, if none are.
   */
  joinFrame?(bytes: Uint8Array, prefix: Prefix, size: number): boolean | undefined
  /** Calls `done` once all earlier writes have been passed on. */
  flush(done: FlushCallback): void
  end(): void
  /** Ends the stream with a last chunk, where that differs from a write followed by an end. */
  endWith?(chunk: unknown, encoding: ChunkEncoding | undefined): void
  /** Tells the peer that the output is not whole. It is called after `release`. */
  abort(reason: unknown): void
  /** Stops reporting, and undoes `listen`. With `guard`, a later error cannot crash the process. */
  release(guard: boolean): void
}

/** Written behind other writes, its callback shows when they have gone. */
export const EMPTY: Uint8Array = new Uint8Array(0)
