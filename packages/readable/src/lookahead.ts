import {
  allocate,
  type Bytes,
  decodeUnits,
  decodeUtf8,
  encodeUtf16,
  search,
  toBytes,
  view,
} from './bytes.js'

const EMPTY = allocate(0)
const NEWLINE = Uint8Array.of(0x0a)

/**
 * What has been taken from the stream but not yet given to a reader, in one piece. Text is kept
 * as UTF-16, so that the same code counts and searches characters and bytes.
 */
export class Lookahead {
  /** In bytes, or for text in code units. */
  length = 0
  /** How much has been given out so far, counted as `length` is. */
  position = 0
  isText = false
  /** Unread from `#start` on. What lies before that has been given out, and is never reused. */
  #bytes = EMPTY
  #start = 0
  /** `#bytes` with spare room behind it. It doubles, so a read made of many pieces is linear. */
  #room = EMPTY
  // Cached properties of `#bytes`, whose getters are slow.
  #memory = EMPTY.buffer
  #offset = 0

  /** How many bytes make one unit of `length`. */
  get unit(): number {
    return this.isText ? 2 : 1
  }

  append(chunk: Bytes | string): void {
    this.isText = typeof chunk === 'string'
    const piece = typeof chunk === 'string' ? encodeUtf16(chunk) : chunk
    if (this.length === 0) {
      this.#moveTo(piece)
    } else {
      let end = this.#bytes.length
      if (end + piece.length > this.#room.length) {
        end -= this.#start
        const room = allocate(2 * end + piece.length)
        room.set(this.peek())
        this.#moveTo(room)
      }
      this.#room.set(piece, end)
      this.#bytes = this.#room.subarray(0, end + piece.length)
    }
    this.length += chunk.length
  }

  /** The bytes of the next `count`, which stay unread. */
  peek(count: number = this.length): Bytes {
    return view(this.#memory, this.#offset + this.#start, count * this.unit)
  }

  skip(count: number): void {
    this.#start += count * this.unit
    this.position += count
    this.length -= count
    if (this.length === 0) this.#moveTo(EMPTY)
  }

  take(count: number): Bytes | string {
    const bytes = this.peek(count)
    const taken = this.isText ? decodeUnits(bytes, 'utf16le') : bytes
    this.skip(count)
    return taken
  }

  /** The position just past the first `delimiter` that ends after `searched`, or -1. */
  find(delimiter: string | Uint8Array, searched: number): number {
    const { unit } = this
    const needle = this.#needle(delimiter)
    const from = this.#start + Math.max(0, (searched + 1) * unit - needle.length)
    const at = search(this.#bytes, needle, from, unit)
    return at === -1 ? -1 : (at + needle.length - this.#start) / unit
  }

  #needle(delimiter: string | Uint8Array): Uint8Array {
    if (this.isText) return encodeUtf16(decodeUtf8(toBytes(delimiter)))
    return delimiter === '\n' ? NEWLINE : toBytes(delimiter)
  }

  #moveTo(bytes: Bytes): void {
    this.#bytes = bytes
    this.#room = bytes
    this.#start = 0
    this.#memory = bytes.buffer
    this.#offset = bytes.byteOffset
  }
}
