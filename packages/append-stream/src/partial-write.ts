// A write that the system takes in several parts is not atomic: it may fail between two of them, or
// another process may append there. Either way the torn bytes are taken back, and written again whole.
import nodeFs, { type Stats } from 'node:fs'
import type { Settings } from './options.js'
import { offsetOf, readBack, withSecondDescriptor } from './read-back.js'
import { attempt, type Task } from './system-call.js'

/** How many of the last of `written` bytes belong to a write that is not whole by then. */
export type TornOf = (written: number) => number

/** Bytes that lie together in the file. `end` is unknown where the system does not say. */
interface Extent {
  length: number
  end: number | undefined
}

/** Whether a file of `size` bytes ends inside a line that no write in progress is about to finish. */
export function* endsInsideLine(settings: Settings, fd: number, size: number): Task<boolean> {
  const last = size > 0 ? readBack(settings, fd, size - 1, 1) : undefined
  if (!last || `${last}` === '\n') return false
  // Linux shows a write's first pages before its last. This call changes no owner, but waits for it.
  yield { name: 'fchown', args: [fd, -1, -1] }
  const [, stats] = yield { name: 'fstat', args: [fd] }
  return (stats as Stats | undefined)?.size === size
}

/** Where the parts of one write have landed, in a file that is open for appending. */
export class PartialWrite {
  /** How many bytes have gone out. */
  written = 0
  readonly #extents: Extent[] = []
  readonly #settings: Settings
  readonly #fd: number

  constructor(settings: Settings, fd: number) {
    this.#settings = settings
    this.#fd = fd
  }

  /** Notes a part that has just been written. */
  add(length: number): void {
    const [last, end] = [this.#extents.at(-1), offsetOf(this.#fd)]
    this.written += length
    if (last && (end === undefined || last.end === end - length)) {
      Object.assign(last, { length: last.length + length, end })
    } else {
      this.#extents.push({ length, end })
    }
  }

  /** How many bytes come before the first write that another process has split, if it has split one. */
  lengthBeforeSplit(tornOf: TornOf): number | undefined {
    let length = 0
    for (const extent of this.#extents.slice(0, -1)) {
      length += extent.length
      if (tornOf(length) > 0) return length - tornOf(length)
    }
    return undefined
  }

  /**
   * Takes back all but the first `keep` of `bytes`, which are those that went out. It returns `false`
   * if they stay as the file's end, so that the rest can follow them. `ownEnd` is the file's size if
   * nobody else has used it.
   */
  takeBack(bytes: Buffer, keep: number, ownEnd: number): boolean {
    let end = this.written
    for (const extent of this.#extents.toReversed()) {
      const part = bytes.subarray(Math.max(keep, end - extent.length), Math.max(keep, end))
      // These calls follow each other with no wait, so that no other writer is likely to come between.
      const [error, removed] = attempt(
        () => part.length === 0 || this.#remove(part, extent.end, ownEnd),
      )
      if ((error || !removed) && this.#extents.length === 1) return false
      end -= extent.length
    }
    return true
  }

  #remove(part: Buffer, end: number | undefined, ownEnd: number): boolean {
    const settings = this.#settings
    const { size } = settings.fs.fstatSync(this.#fd)
    const isAlone = size === ownEnd && this.#extents.length === 1
    if (!isAlone && end === undefined) return false
    const start = (isAlone ? size : (end as number)) - part.length
    if (!isAlone && !readBack(settings, this.#fd, start, part.length)?.equals(part)) return true
    if (start + part.length === size) {
      settings.fs.ftruncateSync(this.#fd, start)
    } else {
      // Another writer's line follows. Line breaks need no room, and leave that line standing alone.
      const breaks = Buffer.alloc(part.length, '\n')
      withSecondDescriptor(settings, this.#fd, nodeFs.constants.O_WRONLY, (files, fd) =>
        files.writeSync(fd, breaks, 0, breaks.length, start),
      )
    }
    return true
  }
}
