import { constants } from 'node:fs'
import { dirname } from 'node:path'
import type { Target } from './arguments.js'
import { Batch, dropBytes } from './batch.js'
import { CONSOLE_BLOCKS } from './compat/runtime.js'
import { now } from './compat/scheduling.js'
import { coded, codeOf, folderCannotSync, isShortage } from './errors.js'
import type { Settings } from './options.js'
import { PartialWrite, type TornOf } from './partial-write.js'
import { SharedPipe } from './shared-pipe.js'
import { attempt, type Call, call, type Outcome, stat, type Task } from './system-call.js'

const { O_APPEND, O_CREAT, O_NONBLOCK = 0, O_RDONLY, O_SYNC = 0, O_TRUNC, O_WRONLY } = constants

// One system call cannot take more pieces than IOV_MAX, or 2 GiB.
const MAX_PIECES = 1024
const MAX_BYTES = 2 ** 30
const LONGEST_PAUSE = 100
/** How often a write is made again after another process has split it. */
const MOST_SPLITS = 10

interface Handle {
  fd: number
  /** Whether the caller gave us the descriptor, and so may also write to it. */
  given: boolean
  regular: boolean
  /** Whether the stream opened it for appending, and so may cut its own bytes off the end. */
  appends?: boolean
  /** Whether a write needs no thread. */
  instant: boolean
  /** Where the next write goes, as long as nobody else uses the file. */
  offset: number
  pipe?: SharedPipe | undefined
}

/** A run of tries that got nowhere. It is overdue if its latest pause began after `stallTimeout`. */
type Stall = { since: number; isOverdue: boolean }

/** The system calls behind the stream: everything that it knows about files. */
export class File {
  /** Once set, a wait for a pipe or a lease ends with this error. */
  abandoned: Error | undefined
  /** While `flushSync` holds up the event loop: since when, and for how long a stall may go on. */
  blocking: { since: number; limit: number } | undefined
  protected handle: Handle | undefined
  protected readonly settings: Settings
  /** A new file survives a power cut only once the folders that lead to it are synced. */
  readonly #unsyncedFolders = new Set<string>()
  /** The path that was opened last, until the folder that it leads to has been looked up. */
  #unresolvedPath: string | undefined
  #dirty = false
  /** The start of a write that `writeNow` left unfinished. Its rest is the next batch. */
  #begun: Uint8Array | undefined
  /** Set from when the system takes only a part of a write, until that write is over. */
  #partial: PartialWrite | undefined
  /** An error after which bytes may be missing, so that no later success could be trusted. */
  #lostBytes: unknown

  constructor(settings: Settings) {
    this.settings = settings
  }

  createBatch(): Batch {
    return new Batch()
  }

  /** Whether `error` ends the stream, whatever the work in which it arose. It is never retried. */
  isFatal(error: unknown): boolean {
    return !!error && (error === this.abandoned || error === this.#lostBytes)
  }

  /** Replaces the open file, if there is one. If `target` cannot be opened, the old file stays. */
  *open({ path, fd }: Target, mode = this.settings.mode): Task {
    if (this.handle?.given && this.handle.fd === fd) return
    // Only the first open may truncate: later, the path may still name the same file.
    const first = this.settings.flags
    const flags = this.handle ? O_WRONLY | O_CREAT | O_APPEND | (first & O_SYNC) : first
    const fresh = yield* fd === undefined ? this.#openPath(path, flags, mode) : handleFor(fd)
    try {
      if (this.handle) yield* this.close()
    } finally {
      this.handle = fresh
    }
  }

  /** Writes every byte, and with `fsync` syncs it. If it throws, the batch holds what is not written. */
  *write(batch: Batch): Task {
    yield* this.writePieces(batch.pieces())
    if (this.settings.fsync) yield* this.sync()
  }

  /** A shortcut for `sync: true`: one try on this thread. Its result is the bytes written. */
  writeNow(data: Uint8Array): Outcome {
    const handle = this.handle as Handle
    if (handle.pipe) return [null, 0]
    this.#dirty = true
    const length = Math.min(data.length, MAX_BYTES)
    const outcome = attempt(() => this.settings.fs.writeSync(handle.fd, data, 0, length))
    const written = (outcome[1] ?? 0) as number
    handle.offset += written
    if (written > 0 && written < data.length) {
      this.#begun = Buffer.from(data.subarray(0, written))
      this.#notePart(handle, written)
    }
    return outcome
  }

  *sync({ evenIfClean = false } = {}): Task {
    if (!this.handle?.regular) return // pipes and devices have nothing to sync
    if (this.#dirty || evenIfClean) {
      this.#checkSync((yield { name: 'fdatasync', args: [this.handle.fd] })[0])
    }
    this.#dirty = false
    if (this.#unresolvedPath) {
      // Behind a symbolic link, the file's name is in the target's folder.
      const [error, real] = yield { name: 'realpath', args: [this.#unresolvedPath] }
      if (!error) this.#unsyncedFolders.add(dirname(real as string))
      this.#unresolvedPath = undefined
    }
    for (const folder of this.#unsyncedFolders) {
      this.#checkSync(yield* syncFolder(folder))
      this.#unsyncedFolders.delete(folder)
    }
  }

  *close({ sync = false } = {}): Task {
    if (sync) yield* this.sync()
    const { handle } = this
    this.handle = undefined
    if (!handle || (handle.given && !this.settings.autoClose)) return
    const [error] = yield { name: 'close', args: [handle.fd] }
    // A network file system may report a failed write only now.
    if (error && this.#dirty) this.#lostBytes = error
    if (error) throw error
  }

  /**
   * Takes bytes off the front of `pieces` as they are written. What a failure or another process has
   * torn is taken out of the file and put back: `tornOf` says how much, and by default it is all.
   */
  protected *writePieces(pieces: Uint8Array[], tornOf: TornOf = (written) => written): Task {
    const handle = this.handle as Handle
    const all = this.#begun ? [this.#begun, ...pieces] : [...pieces]
    this.#begun = undefined
    this.#dirty = true
    for (let splits = 0, kept = 0; ; splits++) {
      let failure: unknown
      try {
        yield* handle.pipe ? this.#writeInTurn(handle.pipe, pieces) : this.#writeAll(pieces)
      } catch (error) {
        if (handle.pipe) this.#lostBytes = error
        failure = error
      }
      const keep =
        this.#partial &&
        this.#takeBackTorn(all, !!failure, (length) => Math.min(length, tornOf(kept + length)))
      if (keep !== undefined) {
        dropBytes(all, keep)
        kept += keep
        pieces.length = 0
        for (const piece of all) pieces.push(piece)
      }
      if (failure) throw failure
      if (keep === undefined) return
      if (splits === MOST_SPLITS) throw coded('APPEND_STREAM_SPLIT', this.settings)
    }
  }

  #notePart(handle: Handle, length: number): void {
    if (!handle.appends) return
    this.#partial ??= new PartialWrite(this.settings, handle.fd)
    this.#partial.add(length)
  }

  /** Gives how many bytes of `pieces` stay in the file, if it has taken back the others. */
  #takeBackTorn(pieces: Uint8Array[], failed: boolean, tornOf: TornOf): number | undefined {
    const [handle, partial] = [this.handle as Handle, this.#partial as PartialWrite]
    const { written } = partial
    this.#partial = undefined
    const keep = partial.lengthBeforeSplit(tornOf) ?? (failed ? written - tornOf(written) : written)
    if (keep === written || !partial.takeBack(Buffer.concat(pieces, written), keep, handle.offset))
      return undefined
    handle.offset -= written - keep
    return keep
  }

  /** The kernel reports a failed sync once, so a second try would succeed with the bytes still lost. */
  #checkSync(cause: Error | null): void {
    if (!cause) return
    const isDenied = codeOf(cause) === 'ERR_ACCESS_DENIED'
    this.#lostBytes = isDenied
      ? coded('APPEND_STREAM_SYNC_DENIED', this.settings, { cause })
      : cause
    throw this.#lostBytes
  }

  *#writeInTurn(pipe: SharedPipe, pieces: Uint8Array[]): Task {
    const batches = pipe.join(pieces)
    try {
      let stall: Stall | undefined
      while (!pipe.isTurnOf(pieces) && !this.blocking) stall = yield* this.#pause(stall)
      // While the event loop is held up, other streams cannot finish their lines, so this one does.
      for (const unwritten of batches) yield* this.#writeAll(unwritten, CONSOLE_BLOCKS)
    } finally {
      pipe.leave(pieces)
    }
  }

  /** Takes bytes off the front of `pieces` as they are written, until none are left. */
  *#writeAll(pieces: Uint8Array[], blocks = false): Task {
    const handle = this.handle as Handle
    for (let stall: Stall | undefined; pieces.length > 0; ) {
      const [error, result] = yield writeCall(handle, pieces)
      if (error && codeOf(error) !== 'EAGAIN') throw error
      const written = error ? 0 : (result as number)
      stall = written > 0 ? undefined : yield* this.#pause(stall, error, blocks)
      handle.offset += written
      dropBytes(pieces, written)
      if (written > 0 && (pieces.length > 0 || this.#partial)) this.#notePart(handle, written)
    }
  }

  *#openPath(path: string, flags: number, mode: number): Task<Handle> {
    const folders = this.settings.mkdir ? yield* makeFolder(dirname(path)) : [dirname(path)]
    // Truncating is a call of its own, so that `flushSync` can safely repeat a started open.
    const fd = yield* this.#openWhenReady(path, flags & ~O_TRUNC, mode)
    try {
      const stats = yield* stat('fstat', fd)
      const [regular, truncates] = [stats.isFile(), flags & O_TRUNC && stats.size > 0]
      if (regular && truncates) {
        const hasHappened = (): boolean => this.settings.fs.fstatSync(fd).size < stats.size
        yield* call('ftruncate', [fd, 0], { hasHappened })
        this.#dirty = true
      }
      for (const folder of folders) this.#unsyncedFolders.add(folder)
      this.#unresolvedPath = path
      const offset = flags & O_APPEND && !truncates ? stats.size : 0
      const appends = regular && !!(flags & O_APPEND)
      return { fd, given: false, regular, appends, instant: !regular && O_NONBLOCK !== 0, offset }
    } catch (error) {
      yield { name: 'close', args: [fd] }
      throw error
    }
  }

  /** Without O_NONBLOCK, a FIFO with no reader, or another process's lease, would hold a thread. */
  *#openWhenReady(path: string, flags: number, mode: number): Task<number> {
    const open: Call = { name: 'open', args: [path, flags | O_NONBLOCK, mode] }
    let [error, fd] = yield open
    for (let stall: Stall | undefined; error; [error, fd] = yield open) {
      const noReader = codeOf(error) === 'ENXIO' && (yield* stat('stat', path)).isFIFO()
      if (!noReader && codeOf(error) !== 'EAGAIN') throw error
      stall = yield* this.#pause(stall, error)
    }
    return fd as number
  }

  /** Pauses for longer the longer the stall has lasted. Call it after each try that got nowhere. */
  *#pause(stall: Stall | undefined, cause?: unknown, blocks = false): Task<Stall> {
    const since = stall?.since ?? now()
    const { blocking, settings } = this
    const [waited, fields] = [now() - since, { stallTimeout: settings.stallTimeout, cause }]
    const isOverdue = waited >= settings.stallTimeout
    // This process may have been the busy one, so I/O gets a turn and one more try follows. Inside
    // `flushSync` there is no turn to give.
    if (stall?.isOverdue || (isOverdue && blocking))
      throw coded('APPEND_STREAM_STALLED', settings, fields)
    // A pause is a timer even with `sync: true`, since the pipe's reader may be this very process.
    const instant = blocking ? Math.min(waited, now() - blocking.since) < blocking.limit : blocks
    yield { name: 'pause', args: [Math.min(1 + waited / 2, LONGEST_PAUSE)], instant }
    if (this.abandoned) throw this.abandoned
    return { since, isOverdue }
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

/** Returns the error of a sync that failed. A shortage that keeps it from starting is thrown. */
export function* syncFolder(folder: string): Task<Error | null> {
  const [openError, fd] = yield { name: 'open', args: [folder, O_RDONLY] }
  if (openError && isShortage(openError)) throw openError
  const [error] = openError ? [openError] : yield { name: 'fsync', args: [fd] }
  if (!openError) yield { name: 'close', args: [fd] }
  return folderCannotSync(error) ? null : error
}
