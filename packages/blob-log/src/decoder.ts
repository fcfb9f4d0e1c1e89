import { Assembler, type BlobEntry } from './assembler.js'
import type { Transform } from './compat/streams.js'
import { type BlobLogDecoderOptions, checkOptions } from './decoder-options.js'
import { type Callback, OrderlyTransform } from './orderly-transform.js'
import { Parser } from './parser.js'
import { type StreamedBlobEntry, Streamer } from './streamer.js'

type Entry<Streamed> = Streamed extends true ? StreamedBlobEntry : BlobEntry

/** Turns the bytes of a blob-log into its blobs. Damage gives every good blob, then an error. */
export class BlobLogDecoder<Streamed extends boolean = false> extends OrderlyTransform {
  readonly #parser: Parser
  readonly #streamer: Streamer | undefined
  /** The chunk being decoded: only as fast as the blobs are read, however many it holds. */
  #input: { chunk: Buffer; at: number; callback: Callback } | undefined
  #parsing = false
  #wanted = true

  // The first signature types `for await`; the second keeps this a stream for the types of
  // `pipeline`.
  declare [Symbol.asyncIterator]: (() => AsyncIterableIterator<Entry<Streamed>>) &
    ((compatible?: never) => ReturnType<Transform[typeof Symbol.asyncIterator]>)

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
