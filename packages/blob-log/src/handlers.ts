import type { BlobHandler } from './parser.js'
import { Readable } from './streams.js'

export interface BlobEntry {
  /** The blob's sequence number. */
  index: number
  crc: number
  length: number
  data: Buffer
}

export interface StreamedBlobEntry extends Omit<BlobEntry, 'data'> {
  /** Read it, resume it or destroy it: the decoder waits. It ends only if the CRC is right. */
  stream: Readable
}

/** Gives each blob as one Buffer. */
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
    // The piece's own class, because a browser has no global Buffer.
    const data = this.#data ?? (piece.constructor as typeof Buffer).allocUnsafe(this.#head.length)
    this.#filled += piece.copy(data, this.#filled)
    this.#data = last ? undefined : data
    if (last) this.whole(this.#head.index, this.#head.crc, data)
  }
}

/** Gives each blob as a stream, as soon as its prefix has arrived. */
export class Streamer implements BlobHandler {
  readonly #push: (entry: StreamedBlobEntry) => boolean
  readonly #onRoom: () => void
  #stream: Readable | undefined
  /** Whether the current blob's reader is behind. */
  full = false

  constructor(push: (entry: StreamedBlobEntry) => boolean, onRoom: () => void) {
    this.#push = push
    this.#onRoom = onRoom
  }

  get inBlob(): boolean {
    return this.#stream !== undefined
  }

  begin(index: number, crc: number, length: number): void {
    const resume = (): void => {
      if (this.#stream !== stream) return
      this.full = false
      this.#onRoom()
    }
    const stream: Readable = new Readable({ read: resume })
    // The decoder emits the same error, so a blob's reader need not listen for it.
    stream.on('close', resume).on('error', () => {})
    this.#stream = stream
    this.#push({ index, crc, length, stream })
  }

  piece(piece: Buffer, last: boolean): void {
    const stream = this.#stream as Readable
    this.full = true
    if (stream.destroyed || stream.push(piece) || last) this.full = false
    if (!last) return
    this.#stream = undefined
    stream.push(null)
  }

  abort(error: Error | null): void {
    this.#stream?.destroy(error ?? undefined)
  }
}
