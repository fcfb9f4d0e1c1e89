import type { Bytes } from './bytes.js'

/** A socket, an HTTP message, a file, a Minipass, a streamx and so on. */
type NodeStreamLike = { on(event: never, listener: never): unknown } & (
  | { read(size?: number): unknown; unshift(chunk: never): unknown }
  | { pause(): unknown; resume(): unknown }
)

/** A Web `ReadableStream`, as both the DOM's types and those of Node.js describe it. */
export interface WebStreamLike {
  getReader(): {
    readonly closed: Promise<unknown>
    read(...args: never[]): Promise<{ done: boolean; value?: unknown }>
    releaseLock(): void
  }
}

/** Anything that `Readable` can wrap. */
export type ReadableStreamLike = NodeStreamLike | WebStreamLike | AsyncIterable<unknown>

export interface SourceEvents {
  /** There may be more to take. */
  readable(): void
  /** The source has ended, closed or failed. */
  over(): void
}

/** What `Readable` needs from a stream, whatever its kind. */
export interface Source {
  readonly objectMode: boolean
  readonly isText: boolean
  /** Whether nothing more will arrive. What has arrived can still be taken. */
  readonly over: boolean
  /** Once it is over: why it stopped short, or `null` if its true end arrived. */
  readonly failure: unknown
  /** Whether anything that has arrived is still to be taken. */
  readonly hasData: boolean
  /** Takes the next chunk, or gives `null` if there is none yet. */
  next(): unknown
  /** Takes bytes or text for a read that needs `wanted` more. It may give more, fewer or `null`. */
  some(wanted: number): Bytes | string | null
  /** Takes the part of the latest chunk that `some` left in the stream, if there is one. */
  remainder(): Bytes | string | null
  /** Returns `data`, and all else that was taken but not read. `false` if the stream cannot take it. */
  giveBack(data: Bytes | string | null): boolean
  /** Returns the function that stops listening. Events may be raised before it returns. */
  listen(events: SourceEvents): () => void
  /** Keeps an error that is still to come from crashing the process. */
  guard(): void
}
