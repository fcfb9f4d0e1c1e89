const EMPTY: Buffer = Buffer.alloc(0)
const NEWLINE = Buffer.from('\n')

type ViewClass = new (memory: ArrayBufferLike, offset: number, length: number) => Buffer

/** The class that `subarray` makes. Calling it directly skips checks that cost as much again. */
const species = Reflect.get(Buffer, Symbol.species)
const View: ViewClass | undefined = species === Buffer ? undefined : species

/**
 * What has been taken from the stream but not yet given to a reader, in one piece. Text is kept
 * as UTF-16, so that the same code counts and searches characters and bytes.
 */
export class Lookahead {
  /** In bytes, or for text in code units. */
  length = 0
  isText = false
  /** Unread from `#start` on. What lies before that has been given out, and is never reused. */
  #bytes = EMPTY
  #start = 0
  /** `#bytes` with spare room behind it. It doubles, so a read made of many pieces is linear. */
  #room = EMPTY
  // Those of `#bytes`, whose getters are slow.
  #memory = EMPTY.buffer
  #offset = 0

  append(chunk: Buffer | string): void {
    this.isText = typeof chunk === 'string'
    const piece = typeof chunk === 'string' ? Buffer.from(chunk, 'utf16le') : chunk
    if (this.length === 0) {
      this.#moveTo(piece)
    } else {
      let end = this.#bytes.length
      if (end + piece.length > this.#room.length) {
        const room = Buffer.allocUnsafe(2 * (end - this.#start) + piece.length)
        end = this.#bytes.copy(room, 0, this.#start)
        this.#moveTo(room)
      }
      this.#bytes = this.#room.subarray(0, end + piece.copy(this.#room, end))
    }
    this.length += chunk.length
  }

  take(count: number): Buffer | string {
    const start = this.#start
    this.#start += this.isText ? 2 * count : count
    const taken = this.isText
      ? this.#bytes.toString('utf16le', start, this.#start)
      : this.#view(start, count)
    this.length -= count
    if (this.length === 0) this.#moveTo(EMPTY)
    return taken
  }

  /** The position just past the first `delimiter` that ends after `searched`, or -1. */
  find(delimiter: string | Uint8Array, searched: number): number {
    const unit = this.isText ? 2 : 1
    const needle = this.#needle(delimiter)
    const from = this.#start + Math.max(0, (searched + 1) * unit - needle.length)
    const at =
      needle.length === 1
        ? this.#bytes.indexOf(needle[0] as number, from) // a search for one byte is much quicker
        : this.#bytes.indexOf(needle, from, this.isText ? 'utf16le' : undefined)
    return at === -1 ? -1 : (at + needle.length - this.#start) / unit
  }

  #view(start: number, count: number): Buffer {
    if (View) return new View(this.#memory, this.#offset + start, count)
    return this.#bytes.subarray(start, start + count)
  }

  #needle(delimiter: string | Uint8Array): Uint8Array {
    if (this.isText) return Buffer.from(Buffer.from(delimiter).toString(), 'utf16le')
    if (delimiter === '\n') return NEWLINE
    return typeof delimiter === 'string' ? Buffer.from(delimiter) : delimiter
  }

  #moveTo(bytes: Buffer): void {
    this.#bytes = bytes
    this.#room = bytes
    this.#start = 0
    this.#memory = bytes.buffer
    this.#offset = bytes.byteOffset
  }
}
