import { nextTick } from './compat/fake-timers.js'
import { crc32 } from './crc.js'
import { lengthError, notBytesError } from './errors.js'
import { encodePrefix, isBytes, MAX_UINT32, PREFIX_BYTES, writePrefix } from './format.js'

const SLAB_BYTES = 256 * 1024
/** From this size on, a blob gets a chunk of its own. */
const LARGE_BLOB = 8 * 1024

/** Node.js 20 cannot put a longer blob and its prefix in one buffer. */
const LONGEST_COPY = 2 ** 32 - PREFIX_BYTES

/** A packer borrows a slab only until the end of the tick, so an idle one holds none. */
let spareSlab: Uint8Array | undefined

/** The reason why `blob` cannot be encoded, if there is one. */
export function blobError(blob: unknown): Error | undefined {
  if (!isBytes(blob)) return notBytesError(blob)
  return blob.length === 0 || blob.length > MAX_UINT32 ? lengthError(blob.length) : undefined
}

/** A copy of `blob` behind its prefix. `blob` must have passed `blobError`. */
function frameOf(blob: Uint8Array): Uint8Array {
  const length = PREFIX_BYTES + blob.length
  const frame = globalThis.Buffer?.allocUnsafe(length) ?? new Uint8Array(length)
  writePrefix(frame, 0, crc32(blob), blob.length)
  frame.set(blob, PREFIX_BYTES)
  return frame
}

/**
 * Puts a prefix before each blob. The small blobs of one tick share a slab, and go out as one.
 * A chunk holds only whole blobs, so a destination that divides its writes among files, or sends
 * each as a message, never parts a blob from its prefix.
 */
export class Packer {
  readonly #push: (bytes: Uint8Array) => void
  #slab: Uint8Array | undefined
  #filled = 0

  constructor(push: (bytes: Uint8Array) => void) {
    this.#push = push
  }

  /** `blob` must have passed `blobError`. */
  add(blob: Uint8Array): void {
    if (!this.#fits(blob)) this.flush()
    if (blob.length < LARGE_BLOB) {
      this.#pack(this.#slab ?? this.#borrow(), blob)
    } else if (blob.length <= LONGEST_COPY) {
      this.#push(frameOf(blob))
    } else {
      this.#push(encodePrefix(crc32(blob), blob.length))
      this.#push(blob)
    }
  }

  /** Adds `blob` only if it fits in a slab that is already in use, and returns whether it did. */
  addToSlab(blob: Uint8Array): boolean {
    if (this.#slab === undefined || !this.#fits(blob)) return false
    this.#pack(this.#slab, blob)
    return true
  }

  flush(): void {
    const slab = this.#slab
    if (slab === undefined) return
    const output = slab.slice(0, this.#filled)
    spareSlab = slab
    this.#slab = undefined
    this.#filled = 0
    this.#push(output)
  }

  #fits({ length }: Uint8Array): boolean {
    return length > 0 && length < LARGE_BLOB && this.#filled + PREFIX_BYTES + length <= SLAB_BYTES
  }

  #pack(slab: Uint8Array, blob: Uint8Array): void {
    writePrefix(slab, this.#filled, crc32(blob), blob.length)
    slab.set(blob, this.#filled + PREFIX_BYTES)
    this.#filled += PREFIX_BYTES + blob.length
  }

  #borrow(): Uint8Array {
    this.#slab = spareSlab ?? new Uint8Array(SLAB_BYTES)
    spareSlab = undefined
    // On Node.js this waits for the whole microtask queue, and so for a loop of awaited writes.
    nextTick(() => this.flush())
    return this.#slab
  }
}
