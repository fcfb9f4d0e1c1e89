import { constants } from 'node:fs'
import { dirname } from 'node:path'
import type { Target } from './arguments.js'
import { Batch } from './batch.js'
import { coded, codeOf, folderCannotSync } from './errors.js'
import type { Settings } from './options.js'
import { now } from './scheduling.js'
import { CONSOLE_BLOCKS, SharedPipe } from './shared-pipe.js'
import { attempt, type Call, call, type Outcome, stat, type Task } from './system-call.js'

const { O_APPEND, O_CREAT, O_NONBLOCK = 0, O_RDONLY, O_SYNC = 0, O_TRUNC, O_WRONLY } = constants

// One system call cannot take more pieces than IOV_MAX, or 2 GiB.
const MAX_PIECES = 1024
const MAX_BYTES = 2 ** 30
const LONGEST_PAUSE = 100

interface Handle {
  fd: number
  /** Whether the caller gave us the descriptor, and so may also write to it. */
  given: boolean
  regular: boolean
  /** Whether a write needs no thread. */
  instant: boolean
  /** Where the next write goes, as long as nobody else uses the file. */
  offset: number
  pipe?: SharedPipe | undefined
}

/** The system calls behind the stream: everything that it knows about files. */
export class File {
  /** Once set, a wait for a pipe or a lease ends with this error. */
  abandoned: Error | undefined
  /** While `flushSync` holds up the event loop: since when, and for how long a stall may go on. */
  blocking: { since: number; limit: number } | undefined
  protected handle: Handle | undefined
  protected readonly settings: Settings
  /** A new file survives a power cut only once the folders that lead to it are synced. */
  #unsyncedFolders: string[] = []
  #dirty = false

  constructor(settings: Settings) {
    this.settings = settings
  }

  createBatch(): Batch {
    return new Batch()
  }

  /** Replaces the open file, if there is one. If `target` cannot be opened, the old file stays. */
  *open({ path, fd }: Target): Task {
    if (this.handle?.given && this.handle.fd === fd) return
    // Only the first open may truncate: later, the path may still name the same file.
    const first = this.settings.flags
    const flags = this.handle ? O_WRONLY | O_CREAT | O_APPEND | (first & O_SYNC) : first
    const fresh = yield* fd === undefined ? this.#openPath(path, flags) : handleFor(fd)
    try {
      if (this.handle) yield* this.close()
    } finally {
      this.handle = fresh
    }
  }

  /** Writes every byte, and with `fsync` syncs it, or throws. */
  *write(batch: Pick<Batch, 'pieces'>): Task {
    const pieces = batch.pieces()
    const { pipe } = this.handle as Handle
    this.#dirty = true
    yield* pipe ? this.#writeInTurn(pipe, pieces) : this.#writeAll(pieces)
    if (this.settings.fsync) yield* this.sync()
  }

  /** A shortcut for `sync: true`: one try on this thread. Its result is the bytes written. */
  writeNow(data: Uint8Array): Outcome {
    const { fd, pipe } = this.handle as Handle
    this.#dirty = true
    const length = Math.min(data.length, MAX_BYTES)
    return pipe ? [null, 0] : attempt(() => this.settings.fs.writeSync(fd, data, 0, length))
  }

  *sync(): Task {
    if (!this.handle?.regular) return // pipes and devices have nothing to sync
    try {
      if (this.#dirty) yield* call('fdatasync', [this.handle.fd])
      this.#dirty = false
      for (const folder of this.#unsyncedFolders.splice(0)) yield* syncFolder(folder)
    } catch (cause) {
      if (codeOf(cause) !== 'ERR_ACCESS_DENIED') throw cause
      throw coded('APPEND_STREAM_SYNC_DENIED', this.settings, { cause })
    }
  }

  *close({ sync = false } = {}): Task {
    if (sync) yield* this.sync()
    const { handle } = this
    this.handle = undefined
    if (handle && (!handle.given || this.settings.autoClose)) yield* call('close', [handle.fd])
  }

  *#writeInTurn(pipe: SharedPipe, pieces: Uint8Array[]): Task {
    const batches = pipe.join(pieces)
    try {
      let since = 0
      while (!pipe.isTurnOf(pieces) && !this.blocking) since = yield* this.#pause(since)
      // While the event loop is held up, other streams cannot finish their lines, so this one does.
      for (const unwritten of batches) yield* this.#writeAll(unwritten, CONSOLE_BLOCKS)
    } finally {
      pipe.leave(pieces)
    }
  }

  /** Takes bytes off the front of `pieces` as they are written, until none are left. */
  *#writeAll(pieces: Uint8Array[], blocks = false): Task {
    const handle = this.handle as Handle
    for (let stalledSince = 0; pieces.length > 0; ) {
      const [error, result] = yield writeCall(handle, pieces)
      if (error && codeOf(error) !== 'EAGAIN') throw error
      let written = error ? 0 : (result as number)
      stalledSince = written > 0 ? 0 : yield* this.#pause(stalledSince, error, blocks)
      handle.offset += written
      let whole = 0
      for (let piece = pieces[0]; piece && written >= piece.length; piece = pieces[++whole]) {
        written -= piece.length
      }
      pieces.splice(0, whole)
      if (written > 0) pieces[0] = (pieces[0] as Uint8Array).subarray(written)
    }
  }

  *#openPath(path: string, flags: number): Task<Handle> {
    const folders = this.settings.mkdir ? yield* makeFolder(dirname(path)) : [dirname(path)]
    // Truncating is a call of its own, so that `flushSync` can safely repeat a started open.
    const fd = yield* this.#openWhenReady(path, flags & ~O_TRUNC)
    try {
      const stats = yield* stat('fstat', fd)
      const [regular, truncates] = [stats.isFile(), flags & O_TRUNC && stats.size > 0]
      if (regular && truncates) {
        const hasHappened = (): boolean => this.settings.fs.fstatSync(fd).size < stats.size
        yield* call('ftruncate', [fd, 0], { hasHappened })
        this.#dirty = true
      }
      this.#unsyncedFolders = folders
      const offset = flags & O_APPEND && !truncates ? stats.size : 0
      return { fd, given: false, regular, instant: !regular && O_NONBLOCK !== 0, offset }
    } catch (error) {
      yield { name: 'close', args: [fd] }
      throw error
    }
  }

  /** Without O_NONBLOCK, a FIFO with no reader, or another process's lease, would hold a thread. */
  *#openWhenReady(path: string, flags: number): Task<number> {
    const open: Call = { name: 'open', args: [path, flags | O_NONBLOCK, this.settings.mode] }
    let [error, fd] = yield open
    for (let stalledSince = 0; error; [error, fd] = yield open) {
      const noReader = codeOf(error) === 'ENXIO' && (yield* stat('stat', path)).isFIFO()
      if (!noReader && codeOf(error) !== 'EAGAIN') throw error
      stalledSince = yield* this.#pause(stalledSince, error)
    }
    return fd as number
  }

  /** Pauses for longer the longer the stall has lasted. Returns when the stall began. */
  *#pause(stalledSince: number, cause?: unknown, blocks = false): Task<number> {
    const since = stalledSince || now()
    const { blocking, settings } = this
    const [waited, fields] = [now() - since, { stallTimeout: settings.stallTimeout, cause }]
    if (waited >= settings.stallTimeout) throw coded('APPEND_STREAM_STALLED', settings, fields)
    // A pause is a timer even with `sync: true`, since the pipe's reader may be this very process.
    const instant = blocking ? Math.min(waited, now() - blocking.since) < blocking.limit : blocks
    yield { name: 'pause', args: [Math.min(1 + waited / 2, LONGEST_PAUSE)], instant }
    if (this.abandoned) throw this.abandoned
    return since
  }
}

/** Standard output and error are written on this thread, as `console.log` writes them. */
function* handleFor(fd: number): Task<Handle> {
  const instant = fd === 1 || fd === 2
  const stats = yield* stat('fstat', fd, instant)
  const isPipe = stats.isFIFO() || stats.isSocket()
  const pipe = instant && isPipe ? new SharedPipe(stats.ino) : undefined
  return { fd, given: true, regular: stats.isFile(), instant, offset: stats.size, pipe }
}

/** Takes as much as one call can, from the front of `all`. */
function writeCall({ fd, instant, offset, given }: Handle, all: Uint8Array[]): Call {
  let [end, total] = [0, 0]
  do total += (all[end++] as Uint8Array).length
  while (end < MAX_PIECES && total + (all[end]?.length ?? Infinity) <= MAX_BYTES)
  const [pieces, length] = [all.slice(0, end), Math.min(total, MAX_BYTES)]
  const write = { pieces, length, offset, sharesOffset: given }
  return pieces.length > 1
    ? { name: 'writev', args: [fd, pieces], instant, write }
    : { name: 'write', args: [fd, pieces[0], 0, length, null], instant, write }
}

/** Returns the folders to sync. It looks first, as a repeated mkdir does not say what was made. */
function* makeFolder(folder: string): Task<string[]> {
  const folders = [folder]
  for (let last = folder; last !== dirname(last); last = dirname(last)) {
    const [missing] = yield { name: 'stat', args: [last] }
    if (!missing) break
    folders.push(dirname(last))
  }
  yield* call('mkdir', [folder, { recursive: true }])
  return folders
}

export function* syncFolder(folder: string): Task {
  const [openError, fd] = yield { name: 'open', args: [folder, O_RDONLY] }
  const [error] = openError ? [openError] : yield { name: 'fsync', args: [fd] }
  if (!openError) yield { name: 'close', args: [fd] }
  if (error && !folderCannotSync(error)) throw error
}
