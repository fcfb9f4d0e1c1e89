import { Assembler, type BlobEntry } from './assembler.js'
import type { Readable, Transform } from './compat/streams.js'
import { type BlobLogDecoderOptions, checkOptions } from './decoder-options.js'
import type { CodedError } from './errors.js'
import { type Callback, OrderlyTransform } from './orderly-transform.js'
import { Parser } from './parser.js'
import { type StreamedBlobEntry, Streamer } from './streamer.js'

type Entry<Streamed> = Streamed extends true ? StreamedBlobEntry : BlobEntry

/** The `any` of Node's own signatures, which the decoder must keep so as to pass for a stream. */
type Untyped = ReturnType<Transform['read']>

// These are methods of an interface, and not `declare` fields, so that a subclass can override them.
export interface BlobLogDecoder<Streamed extends boolean = false> {
  /** The next entry, or `null` if none is ready. As in Node's own type, no check for that is forced. */
  read(size?: number): Entry<Streamed>
  read(size?: number): Untyped
  /** Adds a listener. `'data'` gives each entry. */
  on(event: 'data', listener: (entry: Entry<Streamed>) => void): this
  on(event: 'error', listener: (error: CodedError) => void): this
  on(event: 'pipe' | 'unpipe', listener: (source: Readable) => void): this
  on(event: string | symbol, listener: (...args: Untyped[]) => void): this
  /** Adds a listener for one event. */
  once(event: 'data', listener: (entry: Entry<Streamed>) => void): this
  once(event: 'error', listener: (error: CodedError) => void): this
  once(event: 'pipe' | 'unpipe', listener: (source: Readable) => void): this
  once(event: string | symbol, listener: (...args: Untyped[]) => void): this
  /** Another name for `on()`. */
  addListener(event: 'data', listener: (entry: Entry<Streamed>) => void): this
  addListener(event: 'error', listener: (error: CodedError) => void): this
  addListener(event: 'pipe' | 'unpipe', listener: (source: Readable) => void): this
  addListener(event: string | symbol, listener: (...args: Untyped[]) => void): this
  /** As `on()`, but ahead of the other listeners. */
  prependListener(event: 'data', listener: (entry: Entry<Streamed>) => void): this
  prependListener(event: 'error', listener: (error: CodedError) => void): this
  prependListener(event: 'pipe' | 'unpipe', listener: (source: Readable) => void): this
  prependListener(event: string | symbol, listener: (...args: Untyped[]) => void): this
  /** As `once()`, but ahead of the other listeners. */
  prependOnceListener(event: 'data', listener: (entry: Entry<Streamed>) => void): this
  prependOnceListener(event: 'error', listener: (error: CodedError) => void): this
  prependOnceListener(event: 'pipe' | 'unpipe', listener: (source: Readable) => void): this
  prependOnceListener(event: string | symbol, listener: (...args: Untyped[]) => void): this
}

/** Turns the bytes of a blob-log into its blobs. Damage gives every good blob, then an error. */
// biome-ignore lint/suspicious/noUnsafeDeclarationMerging: the interface only retypes inherited methods
export class BlobLogDecoder<Streamed extends boolean = false> extends OrderlyTransform {
  readonly #parser: Parser
  readonly #streamer: Streamer | undefined
  /** The chunk being decoded: only as fast as the blobs are read, however many it holds. */
  #input: { chunk: Buffer; at: number; callback: Callback } | undefined
  #parsing = false
  #wanted = true

  // The first signature types a call, the second keeps this a stream for the types of
  // `pipeline`, and `pipeline` infers what its last function gets from the third. `for await` joins
  // all three results, so the second is a type parameter: Node's own would make each entry `any`.
  /** Each entry. Leaving the loop destroys the decoder. */
  declare [Symbol.asyncIterator]: {
    (): AsyncIterableIterator<Entry<Streamed>>
    <Compatible>(): Compatible
    (): AsyncIterableIterator<Entry<Streamed>>
  }

  /** By default it expects a header, and gives whole blobs of up to 64 MiB. */
  constructor(options: BlobLogDecoderOptions<Streamed> = {}) {
    super({ readableObjectMode: true, readableHighWaterMark: 1 })
    const { maxBlobBytes, firstIndex, stream } = checkOptions('BlobLogDecoder', options)
    const push = (entry: BlobEntry | StreamedBlobEntry): boolean => this.#offer(entry)
    this.#streamer = stream ? new Streamer(push, () => this.#pump()) : undefined
    this.#parser = new Parser(this.#streamer ?? new Assembler(push), maxBlobBytes, firstIndex)
  }

  override _write(chunk: Buffer, _encoding: string, callback: Callback): void {
    this.#input = { chunk, at: 0, callback }
    this.#pump()
  }

  override _read(): void {
    this.#wanted = true
    this.#pump()
  }

  override _flush(callback: Callback): void {
    try {
      this.#parser.end()
    } catch (error) {
      this.#fail(error as Error, callback)
      return
    }
    callback()
  }

  override _destroy(error: Error | null, callback: (error: Error | null) => void): void {
    this.#streamer?.abort(error)
    callback(error)
  }

  #offer(entry: BlobEntry | StreamedBlobEntry): boolean {
    this.#wanted = false // first, since a listener may read, and so ask for more, during the push
    if (this.push(entry) && !this.destroyed) this.#wanted = true
    return this.#wanted
  }

  #pump(): void {
    const input = this.#input
    if (input === undefined || this.#parsing) return
    const streamer = this.#streamer
    let damage: Error | undefined
    this.#parsing = true
    try {
      while (input.at < input.chunk.length) {
        if (this.destroyed || (streamer?.inBlob ? streamer.full : !this.#wanted)) return
        input.at = this.#parser.parse(input.chunk, input.at)
      }
    } catch (error) {
      damage = error as Error
    } finally {
      this.#parsing = false
    }
    this.#input = undefined
    if (damage) this.#fail(damage, input.callback)
    else input.callback()
  }

  #fail(error: Error, callback: Callback): void {
    this.#streamer?.abort(error)
    this.failAfterOutput(error, callback)
  }
}
