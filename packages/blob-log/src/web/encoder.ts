import { encodeHeader } from '../format.js'
import { blobError, Packer } from '../packer.js'
import { asBuffer } from '../platform/bytes.js'
import { warnOfUnknown } from '../unknown-options.js'
import { OrderlyPair } from './orderly-pair.js'
import type { Bytes } from './types.js'

/** Turns each Uint8Array written to it into one blob of a blob-log. Pass it to `pipeThrough`. */
export class BlobLogEncoderStream {
  /** Gives the log's bytes. */
  readonly readable: ReadableStream<Bytes>
  /** Takes one blob in each chunk. A blob cannot be empty. */
  readonly writable: WritableStream<Uint8Array>

  /** Without `firstSequenceNumber` there is no header, so the output can be added to a log. */
  constructor(firstSequenceNumber?: number)
  constructor(firstSequenceNumber?: number, ignored?: unknown) {
    warnOfUnknown('BlobLogEncoderStream', ignored, [])
    const push = (bytes: Uint8Array): void => pair.push(asBuffer(bytes) as Bytes, bytes.length)
    const packer = new Packer(push)
    const pair: OrderlyPair<Bytes> = new OrderlyPair({
      accept(blob) {
        const error = blobError(blob)
        if (error) throw error
        packer.add(blob as Uint8Array)
      },
      advance: () => !pair.full,
      end: () => packer.flush(),
      stop: () => packer.flush(),
    })
    if (firstSequenceNumber !== undefined) push(encodeHeader(firstSequenceNumber))
    this.readable = pair.readable
    this.writable = pair.writable
  }
}
