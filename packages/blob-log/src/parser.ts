import { viewClass } from './compat/view-class.js'
import { crc32, crc32Within } from './crc.js'
import {
  crcError,
  headerError,
  type Place,
  tooLargeError,
  truncatedError,
  unfinishedError,
} from './errors.js'
import { HEADER_BYTES, PREFIX_BYTES, readUint32 } from './format.js'

export interface BlobHandler {
  /** A blob that lay whole in one chunk. Its CRC is right. Returns whether there is room. */
  whole?: ((index: number, crc: number, data: Buffer) => boolean) | undefined
  begin(index: number, crc: number, length: number): void
  /** A part of the blob begun. The last is given only if the CRC of the whole is right. */
  piece(data: Buffer, last: boolean): void
}

/** Finds the blobs in chunks cut anywhere. It looks at each byte once, and holds only a prefix. */
export class Parser {
  readonly #handler: BlobHandler
  readonly #maxBlobBytes: number
  #expecting: 'header' | 'prefix' | 'blob'
  readonly #field = new Uint8Array(PREFIX_BYTES)
  #fieldFilled = 0
  #index: number
  /** Of the current blob's prefix. */
  #offset: number
  #crc = 0
  #length = 0
  #missing = 0
  #crcSoFar = 0

  /** With no `firstIndex`, the input starts with a header that gives it. */
  constructor(
    handler: BlobHandler,
    maxBlobBytes: number,
    firstIndex: number | undefined,
    firstOffset = 0,
  ) {
    this.#offset = firstOffset
    this.#handler = handler
    this.#maxBlobBytes = maxBlobBytes
    this.#index = firstIndex ?? 0
    this.#expecting = firstIndex === undefined ? 'header' : 'prefix'
  }

  /** Where the current blob is, or the next will be. */
  get place(): Place {
    return { index: this.#index, offset: this.#offset }
  }

  /** Goes on from `at` for one step, or one run of whole blobs. Returns how far it got. */
  parse(chunk: Buffer, at: number): number {
    if (this.#expecting === 'blob') {
      const piece = chunk.subarray(at, at + this.#missing)
      this.#onPiece(piece)
      return at + piece.length
    }
    if (this.#expecting === 'prefix' && this.#fieldFilled === 0) {
      const end = this.#wholeBlobs(chunk, at)
      if (end > at) return end
    }
    const isHeader = this.#expecting === 'header'
    const end = this.#gather(chunk, at, isHeader ? HEADER_BYTES : PREFIX_BYTES)
    if (this.#fieldFilled > 0) return end
    if (isHeader) this.#onHeader()
    else this.#onPrefix()
    return end
  }

  /** Throws unless the input ended between blobs. No input at all is an empty log. */
  end(): void {
    if (this.#expecting !== 'blob' && this.#fieldFilled === 0) return
    throw this.#expecting === 'header' ? headerError('short') : truncatedError(this.place)
  }

  /** Copies toward a field of `size` bytes. `#fieldFilled` is back at 0 once it is complete. */
  #gather(chunk: Buffer, at: number, size: number): number {
    const part = chunk.subarray(at, at + size - this.#fieldFilled)
    this.#field.set(part, this.#fieldFilled)
    this.#fieldFilled = (this.#fieldFilled + part.length) % size
    return at + part.length
  }

  #onHeader(): void {
    this.#index = readUint32(this.#field, 0)
    if (this.#index === 0) throw headerError('zero')
    this.#offset = HEADER_BYTES
    this.#expecting = 'prefix'
  }

  #onPrefix(): void {
    const length = readUint32(this.#field, 4)
    if (length === 0) throw unfinishedError(this.place)
    if (length > this.#maxBlobBytes) throw tooLargeError(this.place, length, this.#maxBlobBytes)
    this.#crc = readUint32(this.#field, 0)
    this.#length = length
    this.#missing = length
    this.#crcSoFar = 0
    this.#expecting = 'blob'
    this.#handler.begin(this.#index, this.#crc, length)
  }

  #onPiece(piece: Buffer): void {
    this.#missing -= piece.length
    this.#crcSoFar = crc32(piece, this.#crcSoFar)
    if (this.#missing === 0) {
      if (this.#crcSoFar !== this.#crc) throw crcError(this.place, this.#crc, this.#crcSoFar)
      this.#index++
      this.#offset += PREFIX_BYTES + this.#length
      this.#expecting = 'prefix'
    }
    this.#handler.piece(piece, this.#missing === 0)
  }

  /** The fast path: good blobs that lie whole in the chunk are given as views, with no copy. */
  #wholeBlobs(chunk: Buffer, start: number): number {
    const handler = this.#handler
    if (!handler.whole) return start
    const { buffer, byteOffset, length: size } = chunk
    const View = viewClass(chunk)
    const view = new DataView(buffer, byteOffset, size)
    let at = start
    for (let room = true; room && at + PREFIX_BYTES < size; ) {
      const length = view.getUint32(at + 4)
      const end = at + PREFIX_BYTES + length
      if (length === 0 || length > this.#maxBlobBytes || end > size) break
      const crc = view.getUint32(at)
      if (crc32Within(view, at + PREFIX_BYTES, end) !== crc) break
      const data = new View(buffer, byteOffset + at + PREFIX_BYTES, length)
      at = end
      room = handler.whole(this.#index++, crc, data)
    }
    this.#offset += at - start
    return at
  }
}
