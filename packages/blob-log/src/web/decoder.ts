import { Assembler } from '../assembler.js'
import { type BlobLogDecoderOptions, checkOptions } from '../decoder-options.js'
import { notBytesError } from '../errors.js'
import { isBytes } from '../format.js'
import { Parser } from '../parser.js'
import { asBuffer } from '../platform/bytes.js'
import { OrderlyPair } from './orderly-pair.js'
import { WebStreamer } from './streamer.js'
import type { BlobEntry, StreamedBlobEntry } from './types.js'

type Entry<Streamed> = Streamed extends true ? StreamedBlobEntry : BlobEntry

/** About what an entry takes up beside its blob. It keeps the queue short when blobs are tiny. */
const ENTRY_BYTES = 256
const NO_INPUT = new Uint8Array(0) as Buffer

/**
 * Turns the bytes of a blob-log into its blobs. Pass it to `pipeThrough`. Damage, or a failure of
 * the source, gives every good blob and then the error.
 */
export class BlobLogDecoderStream<Streamed extends boolean = false> {
  /** Gives one entry for each blob. */
  readonly readable: ReadableStream<Entry<Streamed>>
  /** Takes the log's bytes, in chunks of any size. */
  readonly writable: WritableStream<Uint8Array>

  /** By default it expects a header, and gives whole blobs of up to 64 MiB. */
  constructor(options: BlobLogDecoderOptions<Streamed> = {}) {
    const { maxBlobBytes, firstIndex, stream } = checkOptions('BlobLogDecoderStream', options)
    const push = (entry: { length: number }): boolean => {
      pair.push(entry as Entry<Streamed>, entry.length + ENTRY_BYTES)
      return !pair.full
    }
    const streamer = stream ? new WebStreamer(push, () => pair.resume()) : undefined
    const parser = new Parser(streamer ?? new Assembler(push), maxBlobBytes, firstIndex)
    // The chunk is decoded only as fast as the blobs are read, however many it holds.
    let input = NO_INPUT
    let at = 0
    const pair: OrderlyPair<Entry<Streamed>> = new OrderlyPair({
      accept(chunk) {
        if (!isBytes(chunk)) throw notBytesError(chunk, 'A chunk of a blob-log')
        input = asBuffer(chunk)
        at = 0
      },
      advance() {
        while (at < input.length) {
          if (streamer?.inBlob ? streamer.full : pair.full) return false
          at = parser.parse(input, at)
        }
        input = NO_INPUT
        return true
      },
      end: () => parser.end(),
      stop: (reason) => streamer?.abort(reason),
    })
    this.readable = pair.readable
    this.writable = pair.writable
  }
}
