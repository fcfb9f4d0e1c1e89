import { type ChunkEncoding, encode } from '../chunks.js'
import { isWriteAfterClose, withoutPlaceholder } from '../compat/node-stream.js'
import { endedError } from '../errors.js'
import { poll } from '../platform/poll.js'
import { WriteCounter } from '../write-counter.js'
import type { Sink, SinkEvents } from './sink.js'

/** A `WritableStream` of the Web Streams standard, from any runtime. */
export interface WebWritableStream {
  /** Locks the stream to one writer. */
  getWriter(): Writer
  /** Fails the stream, and drops what waits in it. */
  abort?(reason?: unknown): Promise<unknown>
}

interface Writer {
  /** Resolves once the stream has closed, and rejects if it fails. */
  readonly closed: Promise<unknown>
  /** Resolves once the stream has room. */
  readonly ready: Promise<unknown>
  /** How much more the stream wants, or `null` once it has failed. */
  readonly desiredSize: number | null
  /** Resolves once the stream has handled the chunk. */
  write(chunk: never): Promise<unknown>
  /** Ends the stream after what has been written. */
  close(): Promise<unknown>
  /** Frees the stream for another writer. */
  releaseLock(): void
}

export function isWebStream(stream: object): stream is WebWritableStream {
  return typeof (stream as WebWritableStream | undefined)?.getWriter === 'function'
}

/** A Web stream. It holds the stream's lock until `release`. */
export class WebSink implements Sink {
  readonly objectMode = true
  cause: unknown
  ended = false
  readonly #stream: WebWritableStream
  readonly #writer: Writer
  readonly #writes = new WriteCounter()
  readonly #encoder: InstanceType<typeof TextEncoder> | undefined
  #events: SinkEvents | undefined
  #lastReady: Promise<unknown> | undefined

  constructor(stream: WebWritableStream, keepStrings: boolean) {
    this.#stream = stream
    this.#writer = stream.getWriter()
    this.#encoder = keepStrings ? undefined : new TextEncoder()
  }

  get broken(): boolean {
    if (this.#writer.desiredSize !== null) return false
    // A failed stream gives its reason only through a promise.
    this.#writer.ready.catch((reason) => {
      this.cause = withoutPlaceholder(reason)
    })
    return true
  }

  get idle(): boolean {
    return this.#writes.idle
  }

  get progress(): string {
    return `${this.#writes.completed}`
  }

  listen(events: SinkEvents): void {
    this.#events = events
    // Nobody else can close a locked stream, so one that we did not end was closed before.
    const onClosed = (): void => (this.ended ? this.#events?.finish() : this.#fail(endedError()))
    this.#writer.closed.then(onClosed, this.#fail)
  }

  /** A stream that fails during a write settles no promise until that write is over. */
  poll(): () => void {
    return poll(() => this.broken && this.#events?.fail())
  }

  write(chunk: unknown, encoding: ChunkEncoding | undefined): boolean {
    const writer = this.#writer
    this.#writes.issued++
    try {
      writer.write(this.#toValue(chunk, encoding) as never).then(this.#onWritten, this.#fail)
    } catch (error) {
      throw isWriteAfterClose(error) ? endedError() : error
    }
    if ((writer.desiredSize ?? 0) > 0) return true
    if (writer.ready !== this.#lastReady) {
      this.#lastReady = writer.ready
      writer.ready.then(() => this.#events?.drain(), this.#fail)
    }
    return false
  }

  flush(done: () => void): void {
    // The delay lets a stream that was closed before it was wrapped say so first.
    this.#writes.after(this.#writes.issued, () => void Promise.resolve().then(done))
  }

  end(): void {
    this.ended = true
    this.#writer.close().catch(this.#fail)
  }

  abort(reason: unknown): void {
    this.#stream.abort?.(reason).catch(() => {}) // `error` already says why the output is not whole
  }

  release(): void {
    this.#events = undefined
    this.#writer.releaseLock()
  }

  #toValue(chunk: unknown, encoding: ChunkEncoding | undefined): unknown {
    if (encoding && !/^utf-?8$/i.test(encoding)) return encode(chunk, encoding)
    return typeof chunk === 'string' ? (this.#encoder?.encode(chunk) ?? chunk) : chunk
  }

  readonly #onWritten = (): void => {
    this.#writes.complete()
    // A stream with a high-water mark of 0 never says that it is ready.
    if (this.#writes.idle) this.#events?.drain()
  }

  readonly #fail = (reason: unknown): void => this.#events?.fail(withoutPlaceholder(reason))
}
