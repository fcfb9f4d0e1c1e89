// The thread pool reports only through the event loop, which cannot run during `flushSync()`.
// So a call that is already on the pool is made again, or its effect is looked for in the file.
import fs from 'node:fs'
import { busyError, folderCannotSync, shortWriteError } from './errors.js'
import { forgetDescriptor, offsetOf } from './offset.js'
import type { Settings } from './options.js'
import { now } from './scheduling.js'
import { type Outcome, runHere, type SystemCall, sleepSync } from './system-call.js'

/** How many of a write's last bytes are kept, to tell it from the next write. */
const TAIL_BYTES = 256
/** How much may follow a write, through a shared descriptor, before it is no longer looked for. */
const SEARCH_BYTES = 1024 * 1024

type Write = NonNullable<SystemCall['write']>

export class Takeover {
  /** How many calls were taken over, and have yet to report from the pool. */
  unreported = 0
  readonly #settings: Settings
  #lastTail: Buffer | undefined
  /** The descriptor's offset before the started write. */
  #offsetBefore: number | undefined
  /** Whether the bytes of the started write could be mistaken for those of another. */
  #isAmbiguous = false

  constructor(settings: Settings) {
    this.#settings = settings
  }

  /** Sees each call just before it is made, and keeps what `finish` would need to know. */
  note({ name, args, write }: SystemCall, inBackground: boolean): void {
    if (name === 'open') this.#lastTail = undefined
    if (name === 'close') forgetDescriptor()
    if (!write || this.#settings.sync || this.#settings.flushOnExit) return
    const tail = (write.pieces.at(-1) as Buffer).subarray(-TAIL_BYTES)
    this.#isAmbiguous = write.sharesOffset || (!!this.#lastTail && endAlike(this.#lastTail, tail))
    this.#offsetBefore = inBackground ? offsetOf(args[0] as number) : undefined
    this.#lastTail = Buffer.from(tail)
  }

  /** Gives the outcome of a started call. It throws, with nothing changed, if that is not known. */
  finish(call: SystemCall, deadline: number): Outcome {
    const { name, args, write } = call
    // A second exclusive open could not tell the first one's file from another program's.
    if (name === 'open' && (args[1] as number) & fs.constants.O_EXCL)
      throw busyError(this.#settings)
    const hasHappened = write ? () => this.#hasLanded(args[0] as number, write) : call.hasHappened
    while (hasHappened && !hasHappened()) {
      if (now() >= deadline) throw busyError(this.#settings)
      sleepSync(1)
    }
    this.unreported++
    // A close is never repeated, because its descriptor may belong to another file by then.
    return hasHappened || name === 'close'
      ? [null, write?.length]
      : runHere(this.#settings.fs, call)
  }

  /** Takes the report of a call that was taken over. Returns the error that fails the stream, if any. */
  onReport({ name, write, hasHappened }: SystemCall, [error, result]: Outcome): Error | null {
    this.unreported--
    if (name === 'open' && !error) this.#settings.fs.close(result as number, () => {})
    if (write) return error ?? (result === write.length ? null : shortWriteError(this.#settings))
    // The kernel reports a failed sync once, so a repeat that succeeded does not clear the first try.
    // A first try that only ran after its descriptor was closed says nothing about the disk.
    const failedSync = name.endsWith('sync') && !folderCannotSync(error)
    return failedSync || hasHappened ? error : null
  }

  /** A write has landed once its bytes lie just before the descriptor's offset, which only it moves. */
  #hasLanded(fd: number, { pieces, length, offset, sharesOffset }: Write): boolean {
    const [before, end] = [this.#offsetBefore, offsetOf(fd)]
    const holdsWrite = (found?: Buffer) => found?.includes(Buffer.concat(pieces, length))
    // With no offset to go by, the bytes count only where they were expected.
    if (before === undefined || end === undefined) {
      return holdsWrite(this.#readBack(fd, offset, length)) ?? false
    }
    const moved = end < before || !this.#isAmbiguous ? length : end - before
    if (moved < length || end < length) return false
    const span = sharesOffset ? Math.min(moved, length + SEARCH_BYTES) : length
    // If the file is unreadable, or has been truncated since, the offset is all that is left.
    const offsetShowsIt = sharesOffset
      ? end === offset + length
      : end < before || end >= before + length
    return holdsWrite(this.#readBack(fd, end - span, span)) ?? offsetShowsIt
  }

  #readBack(fd: number, start: number, length: number): Buffer | undefined {
    const files = { ...fs, ...this.#settings.fs }
    const bytes = Buffer.allocUnsafe(length)
    // The first name finds the file even if it has been moved. Only Linux has it.
    for (const path of [`/proc/self/fd/${fd}`, this.#settings.path]) {
      let reader: number | undefined
      try {
        reader = files.openSync(path, fs.constants.O_RDONLY | fs.constants.O_NONBLOCK)
        if (files.fstatSync(reader).ino !== files.fstatSync(fd).ino) continue
        return files.readSync(reader, bytes, 0, length, start) === length ? bytes : undefined
      } catch {
        // The other name may work.
      } finally {
        if (reader !== undefined) files.closeSync(reader)
      }
    }
    return undefined
  }
}

function endAlike(a: Uint8Array, b: Uint8Array): boolean {
  let [i, j] = [a.length, b.length]
  while (i > 0 && j > 0) if (a[--i] !== b[--j]) return false
  return true
}
