import { STOP_REASON } from './compat/ending/wrapper.js'
import { type CopyTarget, copy } from './copy.js'
import type { CodedError } from './errors.js'
import { Items } from './items.js'
import {
  type BatchOptions,
  type CopyOptions,
  checkOptions,
  checkReadableOptions,
  checkStopOptions,
  type FrameOptions,
  type LineOptions,
  type LinesOptions,
  type ReadableOptions,
  type ReadOptions,
  type ReadUntilOptions,
  type StopOptions,
} from './options.js'
import type { Bytes } from './platform/bytes.js'
import { Reader } from './reader.js'
import { type Encoding, encodingNamed, UTF8 } from './reads/encodings.js'
import { ALL, type Batch, CHUNK, EXACTLY, PEEK, SIZE, UNTIL } from './reads/extractors.js'
import {
  checkPrefix,
  FRAME,
  FRAMES,
  FrameExtractor,
  MESSAGE,
  MESSAGES,
  type Measure,
  type Prefix,
  prefixNamed,
} from './reads/frames.js'
import { LINE, LINES, LineExtractor } from './reads/lines.js'
import { openSource } from './sources/open.js'
import type { ReadableStreamLike } from './sources/source.js'

const NO_OPTIONS = {}

type AsBytes = LineOptions & {
  /** Gives each line as bytes, and not as a string. */
  encoding: 'buffer'
}

/** Wraps a stream so that reads can be awaited. After a failure they give `null`; see `error`. */
export class Readable<Chunk = Bytes> {
  readonly #reader: Reader
  readonly #prefix: Prefix
  readonly #maxCount: number
  /** What the latest byte-order mark said, so that a second `lines()` goes on as the first did. */
  #markedEncoding: Encoding = UTF8

  static {
    // It is no declared member, since only other Millrace packages call it.
    Object.assign(Readable.prototype, {
      [STOP_REASON](this: Readable): unknown {
        return this.#reader.stopReason
      },
    })
  }

  /** Wraps a Node.js stream, a Web stream or an async iterable. */
  constructor(stream: ReadableStreamLike, options: ReadableOptions = {}) {
    checkReadableOptions(options)
    this.#prefix = prefixNamed(options.prefix ?? 'u32be')
    this.#maxCount = options.maxCount ?? Infinity
    checkPrefix(this.#prefix)
    this.#reader = new Reader(openSource(stream), options)
  }

  /** Whether nothing is left to read. */
  get destroyed(): boolean {
    return this.#reader.destroyed
  }

  /** Why reading stopped short, or `null` if it has not. */
  get error(): CodedError | null {
    return this.#reader.error
  }

  /** How many bytes have arrived and are unread. */
  get buffered(): number {
    return this.#reader.buffered
  }

  /** The next chunk; or exactly `size` bytes, fewer only at the end. `null` after that. */
  read(size?: number | null, options?: ReadOptions): Promise<Chunk | null>
  read(options: ReadOptions): Promise<Chunk | null>
  read(size?: number | null | ReadOptions, options?: ReadOptions): Promise<Chunk | null> {
    if (size === undefined || size === null) return this.#reader.read(CHUNK, undefined, options)
    const isOptions = typeof size === 'object' && !(Symbol.iterator in size)
    if (isOptions) return this.#reader.read(CHUNK, undefined, size)
    return this.#reader.read(SIZE, size as number, options)
  }

  /** `size` bytes or `null`, never a part. An end inside them sets `READABLE_TRUNCATED`. */
  readExactly(size: number, options?: ReadOptions): Promise<Chunk | null> {
    return this.#reader.read(EXACTLY, size, options)
  }

  /** The next `size` bytes, fewer at the end, without taking them. `null` if none are left. */
  peek(size: number, options?: ReadOptions): Promise<Chunk | null> {
    return this.#reader.read(PEEK, size, options)
  }

  /** Up to and including `delimiter`; at the end, what is left without one. `null` after that. */
  readUntil(delimiter: string | Uint8Array, options?: ReadUntilOptions): Promise<Chunk | null> {
    return this.#reader.read(UNTIL, delimiter, options)
  }

  /** All that is left, which may be empty. `null` unless the stream comes to its true end. */
  readAll(options?: ReadUntilOptions): Promise<Chunk | null> {
    return this.#reader.read(ALL, undefined, options)
  }

  /** The bytes behind a length. `null` at the end, and for a frame that is cut short. */
  readFrame(options?: FrameOptions): Promise<Bytes | null> {
    return this.#reader.read(FRAME, this.#prefixOf(options), options)
  }

  /** Every whole frame that has arrived, and at least one. */
  readFrames(options?: FrameOptions & BatchOptions): Promise<Bytes[] | null> {
    return this.#reader.read(FRAMES, this.#batch(this.#prefixOf(options), options), options)
  }

  /** Each frame. After `break`, other reads go on from the next byte. */
  frames(options: FrameOptions = {}): AsyncIterableIterator<Bytes> {
    checkOptions(options, FRAME.options)
    return new Items(this.#reader, new FrameExtractor(this.#prefixOf(options)), options)
  }

  /** One message, header and all. `measure` gives its length from the bytes that have arrived. */
  readMessage(measure: Measure, options?: ReadUntilOptions): Promise<Bytes | null> {
    return this.#reader.read(MESSAGE, { measure }, options)
  }

  /** Every whole message that has arrived, and at least one. */
  readMessages(measure: Measure, options?: BatchOptions): Promise<Bytes[] | null> {
    return this.#reader.read(MESSAGES, this.#batch({ measure }, options), options)
  }

  /** One line of a protocol, without its LF or CRLF. A line with no ending is a failure. */
  readLine(options: AsBytes): Promise<Bytes | null>
  readLine(options?: LineOptions): Promise<string | null>
  readLine(options?: LineOptions): Promise<unknown> {
    return this.#reader.read(LINE, options ?? NO_OPTIONS, options)
  }

  /** Every whole line that has arrived, and at least one. */
  readLines(options: AsBytes & BatchOptions): Promise<Bytes[] | null>
  readLines(options?: LineOptions & BatchOptions): Promise<string[] | null>
  readLines(options?: LineOptions & BatchOptions): Promise<unknown> {
    return this.#reader.read(LINES, this.#batch(options ?? NO_OPTIONS, options), options)
  }

  /** Each line, without its LF or CRLF. After `break`, other reads go on from the next byte. */
  lines(options: LinesOptions = {}): AsyncIterableIterator<string> {
    checkOptions(options, LINE.options)
    const { encoding, onTooLong } = options
    const extractor = new LineExtractor(
      encoding === undefined ? this.#markedEncoding : encodingNamed(encoding),
      (marked) => {
        this.#markedEncoding = marked
      },
      onTooLong,
    )
    return new Items(this.#reader, extractor, options)
  }

  /** Each chunk. Leaving the loop neither releases nor destroys the stream. */
  chunks(options?: ReadOptions): AsyncGenerator<Chunk, void, undefined> {
    const reader = this.#reader
    const loop = { left: false }
    const generator = (async function* () {
      while (!loop.left) {
        const chunk = await reader.read<unknown, Chunk | null>(CHUNK, loop, options)
        if (chunk === null) return
        yield chunk
      }
    })()
    // A generator ends only once its waiting read has settled, so that read is withdrawn first.
    for (const name of ['return', 'throw'] as const) {
      const end = generator[name].bind(generator)
      generator[name] = (value: never) => {
        loop.left = true
        reader.withdraw(loop)
        return end(value)
      }
    }
    return Object.assign(generator, { [STOP_REASON]: () => reader.stopReasonOfLoop(loop.left) })
  }

  /** Calls `chunks()`. */
  [Symbol.asyncIterator](): AsyncGenerator<Chunk, void, undefined> {
    return this.chunks()
  }

  /**
   * Copies `bytes` bytes into `output`; or, without that option, copies all and ends `output`.
   * If the input fails, what came is delivered, `output` is aborted, and the result is `false`.
   */
  copyTo(output: CopyTarget, options: CopyOptions = {}): Promise<boolean> {
    return copy(this.#reader, output, options)
  }

  /** Tells the source that no more is wanted, and drops what is unread. That sets `error`. */
  cancel(reason?: unknown): void {
    this.#reader.cancel(reason)
  }

  /**
   * Lets go of the stream, and hands back what is unread. A read that this stops gives `null`, and
   * `error` is then `reason`.
   */
  stop(reason: unknown, options: StopOptions = {}): void {
    if (reason === undefined)
      throw new TypeError('stop() needs a reason; without one, use release()')
    checkStopOptions(options)
    if (options.finishRead) void this.#reader.stopAfterRead(reason)
    else this.#reader.stop(reason)
  }

  /** Lets go of the stream and hands back what is unread. Waiting reads give `null`. */
  release(): void {
    this.#reader.release()
  }

  /** Another name for `release()`. */
  destroy(): void {
    this.release()
  }

  /** Lets go of the stream, as `release()` does. */
  [Symbol.dispose](): void {
    this.destroy()
  }

  #prefixOf(options: FrameOptions | undefined): Prefix {
    return options?.prefix == null ? this.#prefix : prefixNamed(options.prefix)
  }

  #batch<Argument>(each: Argument, options: BatchOptions | undefined): Batch<Argument> {
    return { each, maxCount: options?.maxCount ?? this.#maxCount }
  }
}
