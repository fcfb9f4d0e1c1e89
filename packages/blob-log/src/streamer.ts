import type { BlobEntry } from './assembler.js'
import { endingPromptly, Readable } from './compat/streams.js'
import type { BlobHandler } from './parser.js'

/** What a decoder with `stream: true` gives, before the blob's bytes have been checked. */
export interface StreamedBlobEntry extends Omit<BlobEntry, 'data'> {
  /** Read it, resume it or destroy it: the decoder waits. It ends only if the CRC is right. */
  stream: Readable
}

class BlobStream extends Readable {
  override [Symbol.asyncIterator](): ReturnType<Readable[typeof Symbol.asyncIterator]> {
    return endingPromptly(this, super[Symbol.asyncIterator]())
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
    const stream: Readable = new BlobStream({ read: resume })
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
