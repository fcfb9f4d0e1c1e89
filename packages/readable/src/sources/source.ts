// What we expect of a stream, and what the reader needs of the source that reads it.
//
// A Node.js-style stream keeps this contract. compat/ has the ones that depart from it.
//
// 1. It gives its chunks in order, and only when asked: by `read()` after 'readable', or by 'data'
//    between `resume()` and `pause()`. They are strings if it has an encoding, anything if it is in
//    object mode, and bytes otherwise.
// 2. It emits 'end' once its last chunk has been taken. Until then, `unshift()` takes a chunk back.
// 3. A failure shows as 'error', as 'close' before the end, or as a call of `destroy()`.
// 4. An end that arrives before any failure means that no byte is missing.
//
// Web streams and async iterables have a standard, which is their contract.
import { toError } from '../errors.js'
import type { Data } from '../platform/bytes.js'
import type { ReadBuffer } from '../reads/buffer.js'

/** A Web `ReadableStream`, as both the DOM's types and those of Node.js describe it. */
export interface WebStreamLike {
  /** Locks the stream to one reader. */
  getReader(): {
    /** Resolves at the stream's end, and rejects if it fails. */
    readonly closed: Promise<unknown>
    /** Waits for the next chunk. */
    read(...args: never[]): Promise<{
      /** Whether the stream has ended. */
      done: boolean
      /** The chunk, unless the stream has ended. */
      value?: unknown
    }>
    /** Frees the stream for another reader. */
    releaseLock(): void
  }
  /** Tells the source that no more is wanted. */
  cancel?(reason?: unknown): Promise<unknown>
}

/** A socket, an HTTP message, a file, or a stream of another library. */
type NodeStreamLike = {
  /** Adds a listener, as on an EventEmitter. */
  on(event: never, listener: never): unknown
} & (
  | {
      /** Takes what has arrived, or gives `null`. */
      read(size?: number): unknown
      /** Takes back what was read ahead. */
      unshift(chunk: never): unknown
    }
  | {
      /** Stops the `'data'` events. */
      pause(): unknown
      /** Starts the `'data'` events again. */
      resume(): unknown
    }
)

/** Anything that `Readable` can wrap. */
export type ReadableStreamLike = NodeStreamLike | WebStreamLike | AsyncIterable<unknown>

/** What the reader needs from a stream, whatever its kind. */
export interface Source {
  /** Whether `takeData` gives strings. */
  readonly isText: boolean
  /** Whether nothing more will arrive. What has arrived can still be taken. */
  readonly over: boolean
  /** Once it is over: `null` if its true end arrived, or else its error or `CUT`. */
  readonly failure: unknown
  /** Whether anything that has arrived is still to be taken. */
  readonly hasData: boolean
  /** How much that is, in bytes or code units. */
  readonly buffered: number

  /** Takes the next chunk. If there is none yet, it gives `null` and calls the listener later. */
  takeChunk(): unknown
  /** The same, for a read that needs `wanted` more bytes or text. It may give more or fewer. */
  takeData(wanted: number): Data | null
  /** Takes the part of the latest chunk that is still in the stream, if there is one. */
  restOfChunk?(): Data | null
  /**
   * Called when no read waits and `buffer` is not empty. An emptied stream would emit 'end' with
   * those bytes unread: a socket would shut before the replies were written, and nothing could be
   * handed back. The source may prevent that by moving the buffer's last byte back to the stream.
   */
  postponeEnd?(buffer: ReadBuffer): void

  /** The listener may be called before this returns. */
  listen(listener: SourceListener): void
  /** Removes what `listen` added. It may be called at any time, and more than once. */
  unlisten(): void
  /**
   * After `unlisten`, hands back `unread` and all else that was taken, and lets the stream flow as
   * it did. Gives `false` if the stream cannot take the data. It may be called more than once.
   */
  release(unread: Data | null): boolean
  /** After `unlisten`, drops all that was taken, and tells the stream that no more is wanted. */
  cancel(reason: unknown): void
  /** Keeps an error that is still to come from crashing the process. */
  ignoreErrors?(): void
}

export interface SourceListener {
  /** There may be more to take. */
  onReadable(): void
  /** The source has ended, closed or failed. */
  onOver(): void
  /** The source has let go of its stream, and `source` reads it from here on. */
  onReplaced(source: Source): void
}

/** Some streams must be given an `Error` or nothing. */
export function destroy(stream: { destroy?(error?: Error): unknown }, reason: unknown): void {
  stream.destroy?.(reason === undefined ? undefined : toError(reason))
}
