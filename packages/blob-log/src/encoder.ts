import { nextTick } from './compat/fake-timers.js'
import {
  isEndedOrDestroyed,
  isIdleAndUncorked,
  isPipedToNonTransform,
} from './compat/stream-state.js'
import { destroyedError } from './errors.js'
import { encodeHeader, HEADER_BYTES, isBytes, PREFIX_BYTES } from './format.js'
import { type Callback, OrderlyTransform } from './orderly-transform.js'
import { blobError, Packer } from './packer.js'
import { warnOfUnknown } from './unknown-options.js'

/**
 * Turns each Uint8Array written to it into one blob of a blob-log.
 *
 * The base class would call a write back as soon as its blob had been packed. The encoder keeps the
 * callbacks itself, and calls each once the reader has taken the blob. Writes that wait for that do
 * not hold up later ones, so small blobs still share a slab.
 */
export class BlobLogEncoder extends OrderlyTransform {
  readonly #packer = new Packer((bytes) => this.#output(bytes))
  #resume: Callback | undefined
  // Positions in the output: the end of the blobs that have been written, of those that `_write`
  // has found room for, and of those that have been pushed.
  #written = 0
  #accepted = 0
  #pushed = 0
  /** The callbacks that wait, oldest first, each with the position where its blob ends. */
  readonly #waiting: { end: number; callback: Callback }[] = []
  #settleDue = false

  /** Without `firstSequenceNumber` there is no header, so the output can be added to a log. */
  constructor(firstSequenceNumber?: number)
  constructor(firstSequenceNumber?: number, ignored?: unknown) {
    super({ writableObjectMode: true, readableHighWaterMark: 64 * 1024 })
    warnOfUnknown('BlobLogEncoder', ignored, [])
    if (firstSequenceNumber === undefined) return
    this.#output(encodeHeader(firstSequenceNumber))
    this.#written = this.#accepted = HEADER_BYTES
  }

  override write(blob: unknown, encoding?: unknown, callback?: unknown): boolean {
    if (isEndedOrDestroyed(this) || blob === null)
      return super.write(blob, encoding as BufferEncoding, callback as Callback)

    const size = PREFIX_BYTES + (isBytes(blob) ? blob.length : 0)
    this.#written += size
    const done = typeof encoding === 'function' ? encoding : callback
    if (typeof done === 'function')
      this.#waiting.push({ end: this.#written, callback: done as Callback })

    // A small blob with nothing queued ahead of it skips the base class, which costs more than the CRC.
    const isClear = isIdleAndUncorked(this)
    if (!(isClear && isBytes(blob) && this.#packer.addToSlab(blob))) return super.write(blob)
    this.#accepted += size
    return true
  }

  /** The base class would hand a last blob past `write`, which counts the bytes that must be taken. */
  override end(blob?: unknown, encoding?: unknown, callback?: unknown): this {
    const done = [blob, encoding, callback].find((each) => typeof each === 'function') as Callback
    if (isEndedOrDestroyed(this) || blob === undefined || blob === null || blob === done) {
      return super.end(blob, encoding as BufferEncoding, callback as () => void)
    }
    this.write(blob)
    return super.end(done as () => void)
  }

  override _write(blob: unknown, _encoding: string, callback: Callback): void {
    const error = blobError(blob)
    if (error) {
      this.#refuse(error, callback)
      return
    }
    this.#packer.add(blob as Uint8Array)
    this.#resume = () => {
      this.#accepted += PREFIX_BYTES + (blob as Uint8Array).length
      this.#settleSoon()
      callback()
    }
    // The base class would wait only if this very call had pushed, and a slab is pushed later.
    if (this.readableLength < this.readableHighWaterMark || this.writableEnded) this._read()
  }

  override _read(): void {
    const resume = this.#resume
    this.#resume = undefined
    resume?.()
  }

  override read(size?: number): ReturnType<OrderlyTransform['read']> {
    this.#settleSoon()
    return super.read(size)
  }

  /** A destination that fails is unpiped, and so is no longer waited for. */
  override unpipe(destination?: NodeJS.WritableStream): this {
    this.#settleSoon()
    return super.unpipe(destination)
  }

  override _flush(callback: Callback): void {
    this.#packer.flush()
    this.#waiting.push({ end: this.#written, callback })
    this.#settle()
  }

  override _destroy(error: Error | null, callback: (error: Error | null) => void): void {
    this.#settleSoon()
    callback(error)
  }

  #output(bytes: Uint8Array): void {
    if (this.destroyed) return
    this.#pushed += bytes.length
    this.#settleSoon()
    this.push(bytes)
  }

  #refuse(error: Error, callback: Callback): void {
    this.#packer.flush()
    // With no reader, waiting for the blobs before this one to be read would hide the error.
    if (this.readableFlowing === null) callback(error)
    else this.failAfterOutput(error, callback)
  }

  /**
   * Whether a reader takes the output by itself. One that has paused, pulls, or is a transform may be
   * waiting for the program, which would deadlock if the program waited for it.
   */
  #hasEagerReader(): boolean {
    return !!this.readableFlowing || isPipedToNonTransform(this)
  }

  #settleSoon(): void {
    if (this.#settleDue || this.#waiting.length === 0) return
    this.#settleDue = true
    nextTick(() => {
      this.#settleDue = false
      this.#settle()
    })
  }

  /** Calls back the writes that are done. Once the encoder is destroyed, the others never will be. */
  #settle(): void {
    const mustBeTaken = this.destroyed || this.#hasEagerReader()
    const done = mustBeTaken ? this.#pushed - this.readableLength : this.#accepted
    const firstOpen = this.destroyed ? -1 : this.#waiting.findIndex(({ end }) => end > done)
    for (const { end, callback } of this.#waiting.splice(
      0,
      firstOpen === -1 ? Infinity : firstOpen,
    )) {
      callback(end <= done ? null : (this.errored ?? destroyedError()))
    }
  }
}
