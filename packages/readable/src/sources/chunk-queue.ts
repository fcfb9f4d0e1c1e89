// Chunks that have left a stream and are still to be taken, and how they are handed back.
import { objectModeError } from '../errors.js'
import {
  allocate,
  type Bytes,
  type Data,
  decodeUtf8,
  isData,
  join,
  toBytes,
} from '../platform/bytes.js'

const EMPTY = allocate(0)

/** The length of the strings and bytes among `chunks`. */
export function totalLength(chunks: readonly unknown[]): number {
  return chunks.reduce<number>((total, chunk) => total + (isData(chunk) ? chunk.length : 0), 0)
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
    return totalLength(this.#chunks) + this.#partial.length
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

/** Chunks that a stream could not take back. The stream's next wrapper starts with them. */
const unreturned = new WeakMap<object, ChunkQueue>()

export function takeUnreturned(stream: object): ChunkQueue {
  const queue = unreturned.get(stream) ?? new ChunkQueue()
  unreturned.delete(stream)
  return queue
}

/** Moves the chunks of `queue` to the stream or to its next wrapper. Says if the stream took all. */
export function handBack(
  stream: object,
  queue: ChunkQueue,
  unshiftChunk: (chunk: unknown) => boolean,
): boolean {
  queue.popWhile(unshiftChunk)
  if (!queue.isEmpty) unreturned.set(stream, queue)
  return queue.isEmpty
}
