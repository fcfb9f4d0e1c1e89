import { shortWriteError } from './errors.js'
import { joinBySize } from './join.js'
import type { Settings } from './options.js'
import type { Step } from './runner.js'

// What one system call can take: more pieces than IOV_MAX, or 2 GiB, it cannot.
const MAX_PIECES = 1024
export const MAX_BYTES = 2 ** 30

export interface Handle {
  fd: number
  regular: boolean
  /** The file's size, as long as nobody else writes to it. */
  size: number
}

/** One `write` or `writev`. A class, since closures for each would show in a series of appends. */
export class WriteStep implements Step {
  readonly blocks: Step['blocks']
  readonly #settings: Settings
  readonly #fd: number
  readonly #sizeBefore: number
  readonly #part: Uint8Array[]
  readonly #length: number

  /** It takes as much as one call can, from `pieces[first]` on. */
  constructor(settings: Settings, handle: Handle, pieces: Uint8Array[], first: number) {
    let end = first
    let length = 0
    do length += (pieces[end++] as Uint8Array).length
    while (end - first < MAX_PIECES && length + (pieces[end]?.length ?? Infinity) <= MAX_BYTES)

    this.#settings = settings
    this.#fd = handle.fd
    this.#sizeBefore = handle.size
    this.#part = pieces.slice(first, end)
    this.#length = Math.min(length, MAX_BYTES)
    // A pipe that was opened with O_NONBLOCK answers at once, so it needs no thread.
    this.blocks = handle.regular || process.platform === 'win32' ? undefined : 'never'
  }

  start(done: (error: Error | null, written: number) => void): void {
    const { fs } = this.#settings
    if (this.#part.length > 1) fs.writev(this.#fd, this.#part, done)
    else fs.write(this.#fd, this.#part[0] as Uint8Array, 0, this.#length, null, done)
  }

  run(): number {
    const { fs } = this.#settings
    if (this.#part.length > 1) return fs.writevSync(this.#fd, this.#part)
    return fs.writeSync(this.#fd, this.#part[0] as Uint8Array, 0, this.#length)
  }

  join(): number {
    joinBySize(this.#settings, this.#fd, this.#sizeBefore, this.#sizeBefore + this.#length)
    return this.#length
  }

  late(error: Error | null, written: unknown): Error | null {
    return error ?? (written === this.#length ? null : shortWriteError(this.#settings.path))
  }
}
