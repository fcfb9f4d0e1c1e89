// The thread pool reports only through the event loop, which cannot run during `flushSync()`.
// So a call that is already on the pool is made again, or its effect is looked for in the file.
import fs from 'node:fs'
import { now } from './compat/scheduling.js'
import { coded, folderCannotSync } from './errors.js'
import type { Settings } from './options.js'
import { forgetOffset, offsetOf, readBack } from './read-back.js'
import { type Call, type Outcome, runHere, sleepSync, type Write } from './system-call.js'

/** How many of a write's last bytes are kept, to tell it from the next write. */
const TAIL_BYTES = 256
/** How much may follow a write, through a shared descriptor, before it is no longer looked for. */
const SEARCH_BYTES = 1024 * 1024

export class Takeover {
  /** How many calls were taken over, and have yet to report from the pool. */
  unreported = 0
  readonly #settings: Settings
  #lastTail = ''
  /** The descriptor's offset before the started write. */
  #offsetBefore: number | undefined
  /** Whether the bytes of the started write could be mistaken for those of another. */
  #isAmbiguous = false

  constructor(settings: Settings) {
    this.#settings = settings
  }

  /** Sees each call just before it is made, and keeps what `finish` would need to know. */
  note({ name, args, write }: Call, inBackground: boolean): void {
    if (name === 'open') this.#lastTail = ''
    if (name === 'close') forgetOffset()
    if (!write || this.#settings.sync || this.#settings.flushOnExit) return
    const last = this.#lastTail
    const { buffer, byteOffset, length } = write.pieces.at(-1) as Uint8Array
    const tail = Buffer.from(buffer, byteOffset, length).toString('latin1', length - TAIL_BYTES)
    this.#isAmbiguous = write.sharesOffset || last.endsWith(tail) || (!!last && tail.endsWith(last))
    this.#offsetBefore = inBackground ? offsetOf(args[0] as number) : undefined
    this.#lastTail = tail
  }

  /** Gives the outcome of a started call, unless that is still unknown at `deadline`. */
  finish(call: Call, deadline: number): Outcome | undefined {
    const { name, args, write } = call
    // A second exclusive open could not tell the first one's file from another program's.
    if (name === 'open' && (args[1] as number) & fs.constants.O_EXCL) return undefined
    const hasHappened = write ? () => this.#hasLanded(args[0] as number, write) : call.hasHappened
    while (hasHappened && !hasHappened()) {
      if (now() >= deadline) return undefined
      sleepSync(1)
    }
    this.unreported++
    // A close is never repeated, because its descriptor may belong to another file by then.
    if (hasHappened || name === 'close') return [null, write?.length]
    return runHere(this.#settings.fs, call)
  }

  /** Takes the report of a call that was taken over. Returns the error that fails the stream, if any. */
  onReport({ name, write, hasHappened }: Call, [error, result]: Outcome): Error | null {
    this.unreported--
    if (name === 'open' && !error) this.#settings.fs.close(result as number, () => {})
    if (write && (error || result === write.length)) return error
    if (write) return coded('APPEND_STREAM_SHORT_WRITE', this.#settings)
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
      return holdsWrite(readBack(this.#settings, fd, offset, length)) ?? false
    }
    const moved = end < before || !this.#isAmbiguous ? length : end - before
    if (moved < length || end < length) return false
    const span = sharesOffset ? Math.min(moved, length + SEARCH_BYTES) : length
    // If the file is unreadable, or has been truncated since, the offset is all that is left.
    const offsetShowsIt = sharesOffset
      ? end === offset + length
      : end < before || end >= before + length
    return holdsWrite(readBack(this.#settings, fd, end - span, span)) ?? offsetShowsIt
  }
}
