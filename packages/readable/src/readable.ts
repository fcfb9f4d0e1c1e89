import type { Bytes } from './bytes.js'
import { type Encoding, encodingNamed, UTF8 } from './encodings.js'
import type { CodedError } from './errors.js'
import {
  ANY_CHUNK,
  type Extractor,
  extractAll,
  extractFrame,
  extractSize,
  extractUntil,
} from './extractors.js'
import { LineSplitter } from './line-splitter.js'
import { Lookahead } from './lookahead.js'
import { openSource } from './open.js'
import {
  checkOptions,
  checkReadOptions,
  DEFAULT_MAX_BYTES,
  DEFAULT_MAX_FRAME_BYTES,
  type LinesOptions,
  maxBytesOf,
  type ReadableOptions,
  type ReadOptions,
  type ReadUntilOptions,
} from './options.js'
import { Reader } from './reader.js'
import type { ReadableStreamLike } from './source.js'

/** Wraps a stream so that reads can be awaited. After a failure they give `null`; see `error`. */
export class Readable<Chunk = Bytes> {
  readonly #ahead = new Lookahead()
  readonly #reader: Reader
  /** What the latest byte-order mark said, so that a second `lines()` goes on as the first did. */
  #markedEncoding: Encoding = UTF8

  constructor(stream: ReadableStreamLike, options: ReadableOptions = {}) {
    checkOptions(options)
    this.#reader = new Reader(openSource(stream), this.#ahead, options)
  }

  /** Whether nothing is left to read. */
  get destroyed(): boolean {
    return this.#reader.destroyed
  }

  /** Why reading stopped short, or `null` if it has not. */
  get error(): CodedError | null {
    return this.#reader.error
  }

  /** The next chunk; or exactly `size` bytes, fewer only at the end. `null` after that. */
  read(size?: number | null, options?: ReadOptions): Promise<Chunk | null>
  read(options: ReadOptions): Promise<Chunk | null>
  read(size?: number | null | ReadOptions, options?: ReadOptions): Promise<Chunk | null> {
    const ahead = this.#ahead
    // Bytes already in hand need no request, and no call into the stream.
    if (
      typeof size === 'number' &&
      Number.isInteger(size) &&
      size > 0 &&
      size <= ahead.length &&
      !options &&
      this.#reader.ready
    ) {
      return Promise.resolve(ahead.take(size) as Chunk)
    }
    return this.#requestRead(size, options)
  }

  /** Up to and including `delimiter`; at the end, what is left without one. `null` after that. */
  readUntil(delimiter: string | Uint8Array, options?: ReadUntilOptions): Promise<Chunk | null> {
    // As in `read`, a result that is already in hand needs no request.
    if (typeof delimiter === 'string' && delimiter && !options && this.#reader.ready) {
      const end = this.#ahead.find(delimiter, 0)
      if (end > 0 && end <= DEFAULT_MAX_BYTES)
        return Promise.resolve(this.#ahead.take(end) as Chunk)
    }
    return this.#request(
      () => extractUntil(delimiter, maxBytesOf(options, DEFAULT_MAX_BYTES, 1)),
      options,
    )
  }

  /** All that is left, which may be empty. `null` unless the stream comes to its true end. */
  readAll(options?: ReadUntilOptions): Promise<Chunk | null> {
    return this.#request(() => extractAll(maxBytesOf(options, DEFAULT_MAX_BYTES)), options)
  }

  /** The bytes behind a 32-bit big-endian length. `null` at the end, and for a frame cut short. */
  readFrame(options?: ReadUntilOptions): Promise<Bytes | null> {
    return this.#request(() => extractFrame(maxBytesOf(options, DEFAULT_MAX_FRAME_BYTES)), options)
  }

  /** Each line, without its LF or CRLF. After `break`, other reads go on from the next byte. */
  lines(options: LinesOptions = {}): AsyncIterableIterator<string> {
    checkReadOptions(options)
    const { encoding, signal } = options
    const splitter = new LineSplitter(
      maxBytesOf(options, DEFAULT_MAX_BYTES),
      encoding === undefined ? this.#markedEncoding : encodingNamed(encoding),
      (marked) => {
        this.#markedEncoding = marked
      },
    )
    const reader = this.#reader
    let finished = false
    const finish = (): IteratorResult<string> => {
      finished = true
      return { value: undefined, done: true }
    }
    // An async generator would cost several promises for each line, and would end at a timeout.
    return {
      next: () => {
        if (finished) return Promise.resolve(finish())
        const value = reader.ready && !signal?.aborted ? splitter.takeDecoded(this.#ahead) : null
        if (value !== null) return Promise.resolve({ value, done: false })
        return reader
          .request(splitter, options)
          .then((line) => (line === null ? finish() : { value: line as string, done: false }))
      },
      return: async () => finish(),
      [Symbol.asyncIterator]() {
        return this
      },
    }
  }

  /** Each chunk. Leaving the loop neither releases nor destroys the stream. */
  async *chunks(options?: ReadOptions): AsyncGenerator<Chunk, void, undefined> {
    for (;;) {
      const chunk = await this.read(null, options)
      if (chunk === null) return
      yield chunk
    }
  }

  [Symbol.asyncIterator](): AsyncGenerator<Chunk, void, undefined> {
    return this.chunks()
  }

  /** Lets go of the stream and hands back what is unread. Waiting reads give `null`. */
  release(): void {
    this.#reader.release()
  }

  /** Another name for `release()`. */
  destroy(): void {
    this.release()
  }

  [Symbol.dispose](): void {
    this.destroy()
  }

  #requestRead(size: unknown, options: ReadOptions | undefined): Promise<Chunk | null> {
    if (size === undefined || size === null) return this.#request(() => ANY_CHUNK, options)
    const isOptions = typeof size === 'object' && !(Symbol.iterator in size)
    if (isOptions) return this.#request(() => ANY_CHUNK, size)
    return this.#request(() => extractSize(size as number), options)
  }

  /** `makeExtractor` checks the arguments. It is called here, so that misuse rejects and does not throw. */
  #request<Result>(
    makeExtractor: () => Extractor,
    options: ReadOptions | undefined,
  ): Promise<Result> {
    try {
      return this.#reader.request(makeExtractor(), options) as Promise<Result>
    } catch (misuse) {
      return Promise.reject(misuse)
    }
  }
}
