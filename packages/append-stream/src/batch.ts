const SLAB_BYTES = 64 * 1024
/** From this size on, a piece of its own costs less than a copy. */
const LARGE_PIECE = 8 * 1024
/** Strings are joined up to this length, because one long one encodes faster than many short. */
const JOINED_TEXT = 4096

/** Slabs belong to a batch only until it is written, so an idle stream holds none. */
const spareSlabs: Buffer[] = []
const MAX_SPARE_SLABS = 32

const NO_SLAB: Buffer = Buffer.alloc(0)

/** The bytes of many writes, packed for one system call. */
export class Batch {
  #bytes = 0
  /** Strings that are not yet encoded, and so not yet counted in `#bytes`. */
  #text = ''
  readonly #pieces: Uint8Array[] = []
  readonly #slabs: Buffer[] = []
  #slab = NO_SLAB
  /** The part of `#slab` that is filled but not yet in `#pieces`. */
  #start = 0
  #end = 0

  get bytes(): number {
    this.#encodeText()
    return this.#bytes
  }

  /**
   * Text takes 1 to 3 bytes a character, so it is encoded only if those bounds do not decide the
   * answer.
   */
  isSmallerThan(limit: number): boolean {
    const { length } = this.#text
    return this.#bytes + 3 * length < limit || (this.#bytes + length < limit && this.bytes < limit)
  }

  add(data: string | Uint8Array): void {
    if (typeof data !== 'string') {
      this.#encodeText()
      this.#addBytes(data)
      return
    }
    // Half a surrogate pair must encode the same way, whatever write came before it.
    if (data.length > JOINED_TEXT || data.charCodeAt(0) >= 0xdc00) this.#encodeText()
    this.#text += data
    if (this.#text.length >= JOINED_TEXT) this.#encodeText()
  }

  pieces(): Uint8Array[] {
    this.#encodeText()
    this.#cut()
    return this.#pieces
  }

  /** Call it only when no system call can still be reading the pieces. */
  recycle(): void {
    for (const slab of this.#slabs) if (spareSlabs.length < MAX_SPARE_SLABS) spareSlabs.push(slab)
  }

  #addBytes(data: Uint8Array): void {
    const { length } = data
    this.#bytes += length
    if (length >= LARGE_PIECE) {
      this.#cut()
      this.#pieces.push(data)
      return
    }
    if (this.#end + length > this.#slab.length) this.#nextSlab()
    this.#slab.set(data, this.#end)
    this.#end += length
  }

  #encodeText(): void {
    const text = this.#text
    if (text === '') return
    this.#text = ''
    const most = 3 * text.length
    if (most > SLAB_BYTES / 2) {
      this.#addBytes(Buffer.from(text))
      return
    }
    if (this.#end + most > this.#slab.length) this.#nextSlab()
    const length = this.#slab.write(text, this.#end)
    this.#end += length
    this.#bytes += length
  }

  #cut(): void {
    if (this.#end > this.#start) this.#pieces.push(this.#slab.subarray(this.#start, this.#end))
    this.#start = this.#end
  }

  #nextSlab(): void {
    this.#cut()
    this.#slab = spareSlabs.pop() ?? Buffer.allocUnsafeSlow(SLAB_BYTES)
    this.#slabs.push(this.#slab)
    this.#start = 0
    this.#end = 0
  }
}
