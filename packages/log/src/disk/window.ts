import { frameLength, PREFIX_BYTES } from '@millrace/blob-log/frame'
import type { OpenFile } from './disk.js'

export const WINDOW_BYTES = 256 * 1024

/** A view that slides along a file, in one reused buffer. It never looks past `size`. */
export class Window {
  readonly size: number
  /** The file's bytes from `start` on. */
  bytes: Buffer = Buffer.alloc(0)
  start = 0
  readonly #file: OpenFile
  #buffer = this.bytes

  constructor(file: OpenFile, size: number) {
    this.#file = file
    this.size = size
  }

  /** Moves to `offset`, and shows at least `length` bytes if the file has them. */
  async moveTo(offset: number, length = 0): Promise<Buffer> {
    const wanted = Math.max(0, Math.min(Math.max(length, WINDOW_BYTES), this.size - offset))
    if (wanted > this.#buffer.length) this.#buffer = Buffer.allocUnsafe(wanted)
    this.bytes = await this.#file.read(this.#buffer.subarray(0, wanted), offset)
    this.start = offset
    return this.bytes
  }

  /** Reads a few bytes, and stays where it is. */
  peek(offset: number, length: number): Promise<Buffer> {
    return this.#file.read(Buffer.allocUnsafe(Math.min(length, this.size - offset)), offset)
  }

  /** Whether the frame at `offset` is in view, or else cannot be whole. If not, `showFrame`. */
  showsFrame(offset: number): boolean {
    const at = offset - this.start
    if (at < 0) return false
    const length = frameLength(this.bytes, at)
    return (
      at + length <= this.bytes.length || (length > PREFIX_BYTES && offset + length > this.size)
    )
  }

  async showFrame(offset: number): Promise<void> {
    await this.moveTo(offset)
    if (!this.showsFrame(offset)) await this.moveTo(offset, frameLength(this.bytes, 0))
  }

  /** The file from `offset` to its end, in pieces that share `overlap` bytes with the one before. */
  async *pieces(offset: number, overlap = 0): AsyncGenerator<Buffer> {
    for (let at = offset; at < this.size; at += WINDOW_BYTES - overlap) yield await this.moveTo(at)
  }
}
