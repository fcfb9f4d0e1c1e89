// What has left the stream and has not been read yet: whole chunks in a `ChunkQueue`, and then the
// bytes that results are cut from in a `ReadBuffer`.
import { objectModeError } from './errors.js'
import {
  allocate,
  type Bytes,
  decodeUnits,
  decodeUtf8,
  encodeUtf16,
  isBytes,
  search,
  toBytes,
  view,
} from './platform.js'

/** What can be counted and searched. */
export type Data = Bytes | string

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
    this.length += piece.length / this.unit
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
    const taken = this.peekData(count)
    this.skip(count)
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

  /** The position just past the first `delimiter` that ends after `searched`, or -1. */
  find(delimiter: string | Uint8Array, searched: number): number {
    const { unit } = this
    const needle = this.isText ? encodeUtf16(decodeUtf8(toBytes(delimiter))) : needleOf(delimiter)
    const from = this.#start + Math.max(0, (searched + 1) * unit - needle.length)
    const at = search(this.#bytes, needle, from, unit)
    return at === -1 ? -1 : (at + needle.length - this.#start) / unit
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

function join(first: Uint8Array, second: Uint8Array): Bytes {
  const bytes = allocate(first.length + second.length)
  bytes.set(first)
  bytes.set(second, first.length)
  return bytes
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

export function isData(chunk: unknown): chunk is string | Uint8Array {
  return typeof chunk === 'string' || isBytes(chunk)
}

export function addLength(total: number, chunk: unknown): number {
  return total + (isData(chunk) ? chunk.length : 0)
}

/** Chunks of any type, in order. Strings and bytes may be mixed, and come out as one of the two. */
export class ChunkQueue {
  /** Whether the first chunk that was not empty was a string. */
  startedWithText: boolean | undefined
  readonly #chunks: unknown[] = []
  /** The first bytes of a character whose rest is still to come, in a queue that gives text. */
  #partial: Bytes = EMPTY

  get isEmpty(): boolean {
    return this.#chunks.length === 0
  }

  /** The length of all its strings and bytes. */
  get length(): number {
    return this.#chunks.reduce<number>(addLength, this.#partial.length)
  }

  push(chunk: unknown): void {
    if (!isData(chunk) || chunk.length > 0) this.startedWithText ??= typeof chunk === 'string'
    this.#chunks.push(chunk)
  }

  /** Puts back what was taken and not read. */
  unshift(data: Data | null): void {
    if (this.#partial.length > 0) this.#chunks.unshift(this.#takePartial())
    if (data !== null) this.#chunks.unshift(data)
  }

  /** Takes the first chunk as it is, or gives `null` if there is none. */
  shift(): unknown {
    this.unshift(null)
    return this.isEmpty ? null : this.#chunks.shift()
  }

  /**
   * Takes the first chunk as text or as bytes, or gives `null` if there is none. A chunk of another
   * type is refused, and stays. `over` says that no more will be pushed.
   */
  shiftData(asText: boolean, over: boolean): Data | null {
    if (this.isEmpty)
      return over && this.#partial.length > 0 ? decodeUtf8(this.#takePartial()) : null
    const chunk = this.#chunks[0]
    if (!isData(chunk)) throw objectModeError()
    this.#chunks.shift()
    if (!asText) return toBytes(chunk)
    if (typeof chunk !== 'string') return this.#decode(chunk)
    return this.#partial.length > 0 && chunk ? decodeUtf8(this.#takePartial()) + chunk : chunk
  }

  /** Offers the chunks to `accept`, last first, and drops them until it refuses one. */
  popWhile(accept: (chunk: unknown) => boolean): void {
    while (!this.isEmpty && accept(this.#chunks.at(-1))) this.#chunks.pop()
  }

  /** A `TextDecoder` would hide half a character, which could then not be handed back. */
  #decode(chunk: Uint8Array): string {
    const bytes = join(this.#partial, chunk)
    const end = endOfWholeCharacters(bytes)
    this.#partial = bytes.subarray(end)
    return decodeUtf8(bytes, 0, end)
  }

  #takePartial(): Bytes {
    const partial = this.#partial
    this.#partial = EMPTY
    return partial
  }
}

function endOfWholeCharacters(utf8: Uint8Array): number {
  for (let at = utf8.length - 1; at >= Math.max(0, utf8.length - 3); at--) {
    // The leading ones of a character's first byte give its length. Its other bytes have one.
    const ones = Math.clz32(~((utf8[at] as number) << 24))
    if (ones !== 1) return at + ones > utf8.length ? at : utf8.length
  }
  return utf8.length
}
