import { crc32 } from './crc.js'
import {
  crcError,
  headerError,
  type Place,
  tooLargeError,
  truncatedError,
  unfinishedError,
} from './errors.js'
import { HEADER_BYTES, PREFIX_BYTES, readUint32 } from './format.js'

/** Each method returns whether there is room for more. */
export interface BlobHandler {
  /** A blob that lay whole in one chunk. Its CRC has been checked. */
  whole?: ((index: number, crc: number, data: Buffer) => boolean) | undefined
  begin(index: number, crc: number, length: number): boolean
  /** A part of the blob begun. The last is given only if the CRC of the whole is right. */
  piece(data: Buffer, last: boolean): boolean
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
  #offset = 0
  #crc = 0
  #length = 0
  #missing = 0
  #crcSoFar = 0

  /** With no `firstIndex`, the input starts with a header that gives it. */
  constructor(handler: BlobHandler, maxBlobBytes: number, firstIndex: number | undefined) {
    this.#handler = handler
    this.#maxBlobBytes = maxBlobBytes
    this.#index = firstIndex ?? 0
    this.#expecting = firstIndex === undefined ? 'header' : 'prefix'
  }

  /** Goes on from `at` until the chunk is used up or the handler is full. Returns how far it got. */
  parse(chunk: Buffer, at: number): number {
    for (let room = true; room && at < chunk.length; ) {
      if (this.#expecting === 'blob') {
        const piece = chunk.subarray(at, at + this.#missing)
        at += piece.length
        room = this.#onPiece(piece)
      } else if (this.#expecting === 'header') {
        at = this.#gather(chunk, at, HEADER_BYTES)
        if (this.#fieldFilled === 0) this.#onHeader()
      } else {
        if (this.#fieldFilled === 0 && at + PREFIX_BYTES <= chunk.length) {
          this.#onPrefix(chunk, at)
          at += PREFIX_BYTES
        } else {
          at = this.#gather(chunk, at, PREFIX_BYTES)
          if (this.#fieldFilled > 0) break
          this.#onPrefix(this.#field, 0)
        }
        const index = this.#index
        if (this.#handler.whole && at + this.#length <= chunk.length) {
          const data = chunk.subarray(at, at + this.#length)
          at += data.length
          this.#finishBlob(crc32(data))
          room = this.#handler.whole(index, this.#crc, data)
        } else {
          this.#expecting = 'blob'
          room = this.#handler.begin(index, this.#crc, this.#length)
        }
      }
    }
    return at
  }

  /** Throws unless the input ended between blobs. No input at all is an empty log. */
  end(): void {
    if (this.#expecting !== 'blob' && this.#fieldFilled === 0) return
    throw this.#expecting === 'header' ? headerError('short') : truncatedError(this.#place())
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

  #onPrefix(bytes: Uint8Array, at: number): void {
    const length = readUint32(bytes, at + 4)
    if (length === 0) throw unfinishedError(this.#place())
    if (length > this.#maxBlobBytes) throw tooLargeError(this.#place(), length, this.#maxBlobBytes)
    this.#crc = readUint32(bytes, at)
    this.#length = length
    this.#missing = length
    this.#crcSoFar = 0
  }

  #onPiece(piece: Buffer): boolean {
    this.#missing -= piece.length
    this.#crcSoFar = crc32(piece, this.#crcSoFar)
    if (this.#missing === 0) this.#finishBlob(this.#crcSoFar)
    return this.#handler.piece(piece, this.#missing === 0)
  }

  #finishBlob(crc: number): void {
    if (crc !== this.#crc) throw crcError(this.#place(), this.#crc, crc)
    this.#index++
    this.#offset += PREFIX_BYTES + this.#length
    this.#expecting = 'prefix'
  }

  #place(): Place {
    return { index: this.#index, offset: this.#offset }
  }
}
