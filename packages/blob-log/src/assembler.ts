import type { BlobHandler } from './parser.js'
import { allocateLike } from './platform/bytes.js'

/** A whole blob whose CRC has been checked. */
export interface BlobEntry {
  /** The blob's sequence number. */
  index: number
  /** The CRC-32 of the blob's bytes, as an unsigned number. */
  crc: number
  /** The blob's size in bytes, without its prefix. */
  length: number
  /** The blob's bytes. */
  data: Buffer
}

/** Gives each blob whole, in the class of the input chunks. */
export class Assembler implements BlobHandler {
  readonly #push: (entry: BlobEntry) => boolean
  #head = { index: 0, crc: 0, length: 0 }
  #data: Buffer | undefined
  #filled = 0

  constructor(push: (entry: BlobEntry) => boolean) {
    this.#push = push
  }

  whole(index: number, crc: number, data: Buffer): boolean {
    return this.#push({ index, crc, length: data.length, data })
  }

  begin(index: number, crc: number, length: number): void {
    this.#head = { index, crc, length }
    this.#filled = 0
  }

  piece(piece: Buffer, last: boolean): void {
    const data = this.#data ?? allocateLike(piece, this.#head.length)
    if (piece.copy) piece.copy(data, this.#filled)
    else data.set(piece, this.#filled) // a plain Uint8Array
    this.#filled += piece.length
    this.#data = last ? undefined : data
    if (last) this.whole(this.#head.index, this.#head.crc, data)
  }
}
