import { PREFIX_BYTES } from '../format.js'
import { fillPrefixWithin } from '../frame.js'

/** A group of several blobs is kept to this many bytes, since they share one buffer. */
const FULL = 16 * 1024 * 1024
const SMALLEST_BUFFER = 4096
const EMPTY = Buffer.alloc(0)
const EMPTY_VIEW = new DataView(EMPTY.buffer)

/** Blobs that share one write and one sync, each behind its prefix. */
export class Group {
  count = 0
  /** What it adds to the bytes that wait; see `maxBufferedBytes`. */
  cost = 0
  #buffer = EMPTY
  #view: DataView = EMPTY_VIEW
  #length = 0

  get bytes(): Buffer {
    return this.#buffer.subarray(0, this.#length)
  }

  hasRoomFor(blob: Uint8Array): boolean {
    return this.#length + PREFIX_BYTES + blob.length <= FULL
  }

  /** Copies `blob`, and gives its position in the group. */
  add(blob: Uint8Array): number {
    const start = this.#length
    const end = start + PREFIX_BYTES + blob.length
    if (end > this.#buffer.length) {
      const larger = Buffer.allocUnsafe(Math.max(end, SMALLEST_BUFFER, Math.min(2 * start, FULL)))
      this.#buffer.copy(larger, 0, 0, start)
      this.#buffer = larger
      this.#view = new DataView(larger.buffer, larger.byteOffset, larger.length)
    }
    this.#buffer.set(blob, start + PREFIX_BYTES)
    fillPrefixWithin(this.#view, start, end)
    this.#length = end
    return this.count++
  }
}
