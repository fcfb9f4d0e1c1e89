const EMPTY: Buffer = Buffer.alloc(0)
const NEWLINE = Buffer.from('\n')

/**
 * What has been taken from the stream but not yet given to a reader, in one piece. Text is kept
 * as UTF-16, so that the same code counts and searches characters and bytes.
 */
export class Lookahead {
  /** Unread from `#start` on. What lies before that has been given out, and is never reused. */
  #bytes = EMPTY
  #start = 0
  /** `#bytes` with spare room behind it. It doubles, so a read made of many pieces is linear. */
  #room = EMPTY
  /** How many bytes count as one. */
  #unit: 1 | 2 = 1

  get length(): number {
    return (this.#bytes.length - this.#start) / this.#unit
  }

  get isText(): boolean {
    return this.#unit === 2
  }

  append(chunk: Buffer | string): void {
    this.#unit = typeof chunk === 'string' ? 2 : 1
    const piece = typeof chunk === 'string' ? Buffer.from(chunk, 'utf16le') : chunk
    const held = this.#bytes.length - this.#start
    if (held === 0) {
      this.#reset(piece)
      return
    }
    let end = this.#bytes.length
    if (end + piece.length > this.#room.length) {
      this.#room = Buffer.allocUnsafe(2 * held + piece.length)
      end = this.#bytes.copy(this.#room, 0, this.#start)
      this.#start = 0
    }
    this.#bytes = this.#room.subarray(0, end + piece.copy(this.#room, end))
  }

  take(count: number): Buffer | string {
    const bytes = this.#bytes
    const start = this.#start
    const end = start + count * this.#unit
    if (end === bytes.length) this.#reset(EMPTY)
    else this.#start = end
    return this.isText ? bytes.toString('utf16le', start, end) : bytes.subarray(start, end)
  }

  /** The position just past the first `delimiter` that ends after `searched`, or -1. */
  find(delimiter: string | Uint8Array, searched: number): number {
    const unit = this.#unit
    const needle = this.#needle(delimiter)
    const from = this.#start + Math.max(0, (searched + 1) * unit - needle.length)
    const at =
      needle.length === 1
        ? this.#bytes.indexOf(needle[0] as number, from) // a search for one byte is much quicker
        : this.#bytes.indexOf(needle, from, this.isText ? 'utf16le' : undefined)
    return at === -1 ? -1 : (at + needle.length - this.#start) / unit
  }

  #needle(delimiter: string | Uint8Array): Uint8Array {
    if (this.isText) return Buffer.from(Buffer.from(delimiter).toString(), 'utf16le')
    if (delimiter === '\n') return NEWLINE
    return typeof delimiter === 'string' ? Buffer.from(delimiter) : delimiter
  }

  #reset(bytes: Buffer): void {
    this.#bytes = bytes
    this.#room = bytes
    this.#start = 0
  }
}
