import { crc32 } from './crc.js'
import { lengthError, notBytesError } from './errors.js'
import {
  encodeHeader,
  encodePrefix,
  isBytes,
  MAX_UINT32,
  PREFIX_BYTES,
  writePrefix,
} from './format.js'
import { type Callback, OrderlyTransform } from './orderly-transform.js'
import { afterThisTick } from './platform.js'

const SLAB_BYTES = 256 * 1024
/** From this size on, a blob is passed on as it is, behind its prefix. */
const LARGE_BLOB = 8 * 1024

/** An encoder borrows a slab only until the end of the tick, so an idle one holds none. */
let spareSlab: Uint8Array | undefined

/** Turns each Uint8Array written to it into one blob of a blob-log. */
export class BlobLogEncoder extends OrderlyTransform {
  #slab: Uint8Array | undefined
  #filled = 0
  #resume: Callback | undefined

  /** Without `firstSequenceNumber` there is no header, so the output can be added to a log. */
  constructor(firstSequenceNumber?: number) {
    super({ writableObjectMode: true, readableHighWaterMark: 64 * 1024 })
    if (firstSequenceNumber !== undefined) this.push(encodeHeader(firstSequenceNumber))
  }

  // A small blob with nothing queued ahead of it skips the base class, which costs more than the CRC.
  override write(blob: unknown, encoding?: unknown, callback?: unknown): boolean {
    const plain = encoding === undefined && callback === undefined
    // The public getters are slower. Without this state, every write takes the plain path.
    const state: typeof this._writableState | undefined = this._writableState
    const clear = state?.length === 0 && state.corked === 0 && !state.ending && !state.destroyed
    if (plain && clear && this.#slab && isBytes(blob) && this.#fits(blob)) {
      this.#pack(this.#slab, blob)
      return true
    }
    return super.write(blob, encoding as string, callback as Callback)
  }

  override _write(blob: unknown, _encoding: string, callback: Callback): void {
    if (!isBytes(blob) || blob.length === 0 || blob.length > MAX_UINT32) {
      this.#refuse(isBytes(blob) ? lengthError(blob.length) : notBytesError(blob), callback)
      return
    }
    const { length } = blob
    if (!this.#fits(blob)) this.#release()
    if (length < LARGE_BLOB) {
      this.#pack(this.#slab ?? this.#borrow(), blob)
    } else {
      this.push(encodePrefix(crc32(blob), length))
      this.push(blob)
    }
    // The base class would wait only if this very call had pushed, and a slab is pushed later.
    if (this.readableLength < this.readableHighWaterMark || this.writableEnded) callback()
    else this.#resume = callback
  }

  override _read(): void {
    const resume = this.#resume
    this.#resume = undefined
    resume?.()
  }

  override _flush(callback: Callback): void {
    this.#release()
    callback()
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
    afterThisTick(() => this.#release())
    return this.#slab
  }

  #release(): void {
    const slab = this.#slab
    if (slab === undefined) return
    const output = slab.slice(0, this.#filled)
    spareSlab = slab
    this.#slab = undefined
    this.#filled = 0
    this.push(output)
  }

  #refuse(error: Error, callback: Callback): void {
    this.#release()
    // With no reader, waiting for the blobs before this one to be read would hide the error.
    if (this.readableFlowing === null) callback(error)
    else this.failAfterOutput(error, callback)
  }
}
