import {
  allocate,
  type Bytes,
  type Data,
  decodeUnits,
  decodeUtf8,
  encodeUtf16,
  join,
  matchesAt,
  search,
  toBytes,
  view,
} from '../platform/bytes.js'

const EMPTY = allocate(0)
const EMPTY_MEMORY = EMPTY.buffer

/**
 * The bytes in hand, in one piece. Text is kept as UTF-16, so that the same code counts and
 * searches characters and bytes.
 */
export class ReadBuffer {
  /** In bytes, or for text in code units. */
  length = 0
  /** Grows whenever something is given out. */
  position = 0
  isText = false
  /** Unread from `#start` on. What lies before that has been given out, and is never reused. */
  #bytes = EMPTY
  #start = 0
  /** `#bytes` with spare room behind it. It doubles, so a read made of many pieces is linear. */
  #room = EMPTY
  // Cached properties of `#bytes`, whose getters are slow.
  #memory = EMPTY_MEMORY
  #offset = 0
  /** The line ending up to which all that arrives is dropped, during `dropLine`. */
  #dropUntil: Uint8Array | undefined
  /** Half a code unit that arrived during `dropLine`, and may be the start of the ending. */
  #halfUnit: Bytes = EMPTY

  /** The latest search that found nothing. */
  #miss: { position: number; needle: Uint8Array; step: number; searched: number } | undefined

  /** How many bytes make one unit of `length`. */
  get unit(): number {
    return this.isText ? 2 : 1
  }

  append(data: Data): void {
    if (data.length === 0) return
    this.isText = typeof data === 'string'
    let piece = typeof data === 'string' ? encodeUtf16(data) : data
    if (this.#dropUntil) piece = this.#afterDropped(piece, this.#dropUntil)
    if (piece.length === 0) return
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
      this.#bytes = view(this.#memory, this.#offset, end + piece.length)
    }
    this.length += this.isText ? piece.length / 2 : piece.length
  }

  /** Whether the rest of a line is still to arrive and be dropped. The buffer is then empty. */
  get isDropping(): boolean {
    return this.#dropUntil !== undefined
  }

  /** Drops all up to and including the next `lf`, whether that has arrived or is still to come. */
  dropLine(lf: Uint8Array): void {
    const rest = this.#afterDropped(this.peek(), lf)
    this.skip(this.length - rest.length / this.unit)
  }

  byteAt(index: number): number {
    return this.#bytes[this.#start + index] as number
  }

  /** The first four bytes, big-endian. */
  firstUint32(): number {
    const bytes = this.#bytes
    const at = this.#start
    const low =
      ((bytes[at + 1] as number) << 16) |
      ((bytes[at + 2] as number) << 8) |
      (bytes[at + 3] as number)
    return (((bytes[at] as number) << 24) | low) >>> 0
  }

  /** The bytes of the next `count`, which stay unread. */
  peek(count: number = this.length): Bytes {
    return view(this.#memory, this.#offset + this.#start, count * this.unit)
  }

  peekUtf8(count: number): string {
    return decodeUtf8(this.#bytes, this.#start, this.#start + count)
  }

  peekData(count: number): Data {
    return this.#asData(this.peek(count))
  }

  skip(count: number): void {
    this.#start += count * this.unit
    this.position += count
    this.length -= count
    if (this.length === 0) this.#free()
  }

  take(count: number): Data {
    if (!this.isText) return this.takeBytes(0, count, count)
    const taken = this.peekData(count)
    this.skip(count)
    return taken
  }

  /** Takes `total` bytes, and gives the `length` of them that start at `from`. It is not for text. */
  takeBytes(from: number, length: number, total: number): Bytes {
    const taken = view(this.#memory, this.#offset + this.#start + from, length)
    this.#start += total
    this.position += total
    this.length -= total
    if (this.length === 0) this.#free()
    return taken
  }

  /** Notes that a chunk is given out without having entered the buffer. */
  passOn<Chunk>(chunk: Chunk): Chunk {
    this.position++
    return chunk
  }

  /** Removes the last byte or code unit. It must be the first that is appended again. */
  pop(): Data {
    const end = this.#bytes.length - this.unit
    const last = this.#asData(view(this.#memory, this.#offset + end, this.unit))
    this.#bytes = view(this.#memory, this.#offset, end)
    if (--this.length === 0) this.#free()
    return last
  }

  /** The position just past the first `delimiter`, or -1. */
  find(delimiter: string | Uint8Array): number {
    const needle = this.isText ? encodeUtf16(decodeUtf8(toBytes(delimiter))) : needleOf(delimiter)
    const at = this.indexOf(needle, this.unit)
    if (at === -1) return -1
    return this.isText ? (at + needle.length) / 2 : at + needle.length
  }

  /**
   * How many bytes come before the first `needle` that starts at a multiple of `step`, or -1. Bytes
   * that it has searched in vain are not searched again, whichever read asks next.
   */
  indexOf(needle: Uint8Array, step: number): number {
    const miss = this.#miss
    const goesOn =
      miss?.position === this.position &&
      miss.step === step &&
      miss.needle.length === needle.length &&
      matchesAt(miss.needle, needle, 0)
    const at = search(this.#bytes, needle, this.#start + (goesOn ? miss.searched : 0), step)
    if (at !== -1) return at - this.#start
    const starts = Math.max(0, this.length * this.unit - needle.length + 1)
    const copy = goesOn ? miss.needle : Uint8Array.from(needle)
    this.#miss = { position: this.position, needle: copy, step, searched: starts - (starts % step) }
    return -1
  }

  /** Gives what follows the first `lf` in `piece`. If there is none, dropping goes on. */
  #afterDropped(piece: Bytes, lf: Uint8Array): Bytes {
    const bytes = this.#halfUnit.length > 0 ? join(this.#halfUnit, piece) : piece
    const at = search(bytes, lf, 0, lf.length)
    this.#dropUntil = at === -1 ? lf : undefined
    this.#halfUnit = at === -1 && bytes.length % lf.length ? bytes.subarray(-1) : EMPTY
    return at === -1 ? EMPTY : bytes.subarray(at + lf.length)
  }

  #asData(bytes: Bytes): Data {
    return this.isText ? decodeUnits(bytes, 'utf16le') : bytes
  }

  #moveTo(bytes: Bytes): void {
    this.#bytes = this.#room = bytes
    this.#start = 0
    this.#memory = bytes.buffer
    this.#offset = bytes.byteOffset
  }

  /** Lets go of the chunk, so that an idle wrapper holds none. */
  #free(): void {
    this.#bytes = this.#room = EMPTY
    this.#memory = EMPTY_MEMORY
    this.#start = this.#offset = 0
  }
}

let latestDelimiter = ''
let latestNeedle: Uint8Array = EMPTY

/** A program mostly looks for one delimiter, so the latest is not encoded again. */
function needleOf(delimiter: string | Uint8Array): Uint8Array {
  if (typeof delimiter !== 'string') return delimiter
  if (delimiter !== latestDelimiter) {
    latestDelimiter = delimiter
    latestNeedle = toBytes(delimiter)
  }
  return latestNeedle
}
