import type { Disk } from '../disk/disk.js'
import type { KeptFiles } from '../disk/kept-files.js'

/** Room for a block of small records. */
const SPARE_BYTES = 32 * 1024

/** Reads the blocks for single records. Reusing one buffer is quicker than making one for each. */
export class Lookups {
  readonly #files: Disk | KeptFiles
  #spare: ArrayBufferLike | undefined

  constructor(files: Disk | KeptFiles) {
    this.#files = files
  }

  read(path: string, position: number, length: number): Promise<Buffer> {
    return this.#files.readInto(path, this.#allocate(length), position)
  }

  /** Takes back what `read` gave. Nothing may use those bytes afterwards. */
  recycle({ buffer }: Buffer): void {
    if (buffer.byteLength === SPARE_BYTES) this.#spare = buffer
  }

  #allocate(length: number): Buffer {
    if (length > SPARE_BYTES) return Buffer.allocUnsafeSlow(length)
    const memory = this.#spare ?? Buffer.allocUnsafeSlow(SPARE_BYTES).buffer
    this.#spare = undefined
    return Buffer.from(memory, 0, length)
  }
}
