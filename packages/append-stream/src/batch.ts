import type { Data } from './arguments.js'

const SLAB_BYTES = 64 * 1024
/** From this size on, a piece of its own costs less than a copy. */
const LARGE_PIECE = 8 * 1024
/** Strings are joined up to this length, because one long one encodes faster than many short. */
const JOINED_TEXT = 4096

/** Slabs belong to a batch only until it is written, so an idle stream holds none. */
const spareSlabs: Buffer[] = []
const MAX_SPARE_SLABS = 32

/** The bytes of many writes, packed for one system call. */
export class Batch {
  bytes = 0
  /** ASCII strings, not yet encoded. Joining others could merge two halves of a surrogate pair. */
  #text = ''
  readonly #pieces: Uint8Array[] = []
  /** The last slab is being filled. From `#start` to `#end`, it is not yet in `#pieces`. */
  readonly #slabs: Buffer[] = []
  #start = SLAB_BYTES
  #end = SLAB_BYTES

  add(data: Data, bytes: number): void {
    this.bytes += bytes
    if (typeof data === 'string' && bytes === data.length && bytes < JOINED_TEXT) {
      this.#text += data
      if (this.#text.length >= JOINED_TEXT) this.#packText()
    } else {
      if (this.#text.length > 0) this.#packText()
      this.#pack(data, bytes)
    }
  }

  pieces(): Uint8Array[] {
    this.#packText()
    this.#cut()
    return this.#pieces
  }

  /** Call it only when no system call can still be reading the pieces. */
  recycle(): void {
    for (const slab of this.#slabs) if (spareSlabs.length < MAX_SPARE_SLABS) spareSlabs.push(slab)
  }

  #packText(): void {
    this.#pack(this.#text, this.#text.length)
    this.#text = ''
  }

  #pack(data: Data, bytes: number): void {
    if (bytes === 0) return
    if (bytes >= LARGE_PIECE) {
      this.#cut()
      this.#pieces.push(typeof data === 'string' ? Buffer.from(data) : data)
      return
    }
    if (this.#end + bytes > SLAB_BYTES) {
      this.#cut()
      this.#slabs.push(spareSlabs.pop() ?? Buffer.allocUnsafeSlow(SLAB_BYTES))
      this.#start = this.#end = 0
    }
    const slab = this.#slabs[this.#slabs.length - 1] as Buffer
    if (typeof data === 'string') slab.write(data, this.#end)
    else slab.set(data, this.#end)
    this.#end += bytes
  }

  #cut(): void {
    const slab = this.#slabs.at(-1)
    if (slab && this.#end > this.#start) this.#pieces.push(slab.subarray(this.#start, this.#end))
    this.#start = this.#end
  }
}

/** Takes `bytes` bytes off the front of `pieces`. */
export function dropBytes(pieces: Uint8Array[], bytes: number): void {
  let [whole, left] = [0, bytes]
  for (let piece = pieces[0]; piece && left >= piece.length; piece = pieces[++whole]) {
    left -= piece.length
  }
  pieces.splice(0, whole)
  if (left > 0) pieces[0] = (pieces[0] as Uint8Array).subarray(left)
}
