// The thread pool reports only through the event loop, which cannot run during `flushSync()`.
// So a call that is already on the pool is made again, or its effect is looked for in the file.
import fs from 'node:fs'
import { coded, folderCannotSync } from './errors.js'
import type { Settings } from './options.js'
import { now, sleepSync } from './scheduling.js'
import { type Call, type Outcome, runHere, type Write } from './system-call.js'

/** How many of a write's last bytes are kept, to tell it from the next write. */
const TAIL_BYTES = 256
/** How much may follow a write, through a shared descriptor, before it is no longer looked for. */
const SEARCH_BYTES = 1024 * 1024

const infoText = Buffer.alloc(32)
/** The `/proc` file of the descriptor last asked about. Opening it costs far more than reading it. */
let info: { of: number; fd: number } | undefined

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
    if (name === 'close') closeInfo()
    if (!write || this.#settings.sync || this.#settings.flushOnExit) return
    const last = this.#lastTail
    const tail = Buffer.from(write.pieces.at(-1)?.subarray(-TAIL_BYTES) ?? []).toString('latin1')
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
    // The name in `/proc` finds the file even if it has been moved.
    const path = info?.of === fd ? `/proc/self/fd/${fd}` : this.#settings.path
    let reader: number | undefined
    try {
      reader = files.openSync(path, fs.constants.O_RDONLY | fs.constants.O_NONBLOCK)
      if (files.fstatSync(reader).ino !== files.fstatSync(fd).ino) return undefined
      return files.readSync(reader, bytes, 0, length, start) === length ? bytes : undefined
    } catch {
      return undefined
    } finally {
      if (reader !== undefined) files.closeSync(reader)
    }
  }
}

/** The offset of a descriptor, on Linux. The kernel answers from memory, so this waits for no disk. */
function offsetOf(fd: number): number | undefined {
  if (process.platform !== 'linux') return undefined
  try {
    if (info?.of !== fd) closeInfo()
    info ??= { of: fd, fd: fs.openSync(`/proc/self/fdinfo/${fd}`, 'r') }
    const line = infoText.toString('latin1', 0, fs.readSync(info.fd, infoText, { position: 0 }))
    return line.startsWith('pos:') ? Number.parseInt(line.slice(4), 10) : undefined
  } catch {
    return undefined
  }
}

function closeInfo(): void {
  if (info) fs.closeSync(info.fd)
  info = undefined
}
