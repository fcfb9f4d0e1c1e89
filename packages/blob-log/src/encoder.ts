import { encodeHeader, isBytes } from './format.js'
import { type Callback, OrderlyTransform } from './orderly-transform.js'
import { blobError, Packer } from './packer.js'

type WritableState = { length: number; corked: number; ending: boolean; destroyed: boolean }

/** Turns each Uint8Array written to it into one blob of a blob-log. */
export class BlobLogEncoder extends OrderlyTransform {
  declare private readonly _writableState: WritableState | undefined
  readonly #packer = new Packer((bytes) => this.push(bytes))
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
    const state = this._writableState
    const clear = state?.length === 0 && state.corked === 0 && !state.ending && !state.destroyed
    if (plain && clear && isBytes(blob) && this.#packer.addToSlab(blob)) return true
    return super.write(blob, encoding as BufferEncoding, callback as Callback)
  }

  override _write(blob: unknown, _encoding: string, callback: Callback): void {
    const error = blobError(blob)
    if (error) {
      this.#refuse(error, callback)
      return
    }
    this.#packer.add(blob as Uint8Array)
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
    this.#packer.flush()
    callback()
  }

  #refuse(error: Error, callback: Callback): void {
    this.#packer.flush()
    // With no reader, waiting for the blobs before this one to be read would hide the error.
    if (this.readableFlowing === null) callback(error)
    else this.failAfterOutput(error, callback)
  }
}
