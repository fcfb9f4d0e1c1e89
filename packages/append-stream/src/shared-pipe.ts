import { fstatSync } from 'node:fs'
import { hasUnfinishedWrite } from './compat/runtime.js'

type Stdio = NodeJS.WriteStream & { fd?: number }

const batchesByInode = new Map<number, Uint8Array[][]>()

/**
 * A pipe or socket on standard output. It may take only part of a write, so `console.log` and each
 * stream take turns, and no line lands inside another.
 */
export class SharedPipe {
  /** What each stream has yet to write, oldest first. */
  readonly #batches: Uint8Array[][]
  readonly #consoles: Stdio[]

  constructor(inode: number) {
    this.#batches = batchesByInode.get(inode) ?? []
    batchesByInode.set(inode, this.#batches)
    // Node.js makes the pipe non-blocking when it creates these. With `2>&1`, both write to it.
    const isOnPipe = ({ fd }: Stdio): boolean =>
      fd !== undefined && Number(fstatSync(fd, { bigint: true }).ino) === inode
    this.#consoles = [process.stdout, process.stderr].filter(isOnPipe)
  }

  /** Starts to wait for a turn. Returns every batch that waits, of which `pieces` is the last. */
  join(pieces: Uint8Array[]): Uint8Array[][] {
    for (const stream of this.#consoles) stream.cork()
    this.#batches.push(pieces)
    return [...this.#batches]
  }

  isTurnOf(pieces: Uint8Array[]): boolean {
    return this.#batches[0] === pieces && !this.#consoles.some(hasUnfinishedWrite)
  }

  leave(pieces: Uint8Array[]): void {
    pieces.length = 0 // so that no other stream writes the rest of a failed batch
    this.#batches.splice(this.#batches.indexOf(pieces), 1)
    for (const stream of this.#consoles) stream.uncork()
  }
}
