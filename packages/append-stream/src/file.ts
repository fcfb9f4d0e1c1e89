import { constants, type Stats } from 'node:fs'
import { dirname } from 'node:path'
import { Batch } from './batch.js'
import { codeOf, folderCannotSync, stalledError, syncDeniedError } from './errors.js'
import type { Settings, Target } from './options.js'
import { now } from './scheduling.js'
import { CONSOLE_BLOCKS, shareWithConsole, type TakeTurn } from './stdio.js'
import { type SystemCall, systemCall, type Task } from './system-call.js'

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
  takeTurn?: TakeTurn | undefined
}

/** The key of a private option, by which a subclass of the stream supplies a subclass of `File`. */
export const CREATE_FILE = Symbol('createFile')
export type CreateFile = (settings: Settings, enqueue: (task: Task) => Promise<void>) => File

/** The system calls behind the stream: everything that it knows about files. */
export class File {
  /** Once set, a wait for a pipe or a lease ends with this error. */
  abandoned: Error | undefined
  /** Whether the event loop is held up, so that `console.log` cannot finish a write. */
  blocking = false
  readonly #settings: Settings
  #handle: Handle | undefined
  /** A new file survives a power cut only once the folders that lead to it are synced. */
  #unsyncedFolders: string[] = []
  #dirty = false

  constructor(settings: Settings) {
    this.#settings = settings
  }

  protected get handle(): Handle | undefined {
    return this.#handle
  }

  createBatch(): Batch {
    return new Batch()
  }

  *open(target: Target): Task {
    this.#handle = yield* this.#open(target, this.#settings.flags)
  }

  /** Never truncates: the file may not have been moved. If it cannot be opened, the old one stays. */
  *reopen(target: Target): Task {
    if (this.#handle?.given && this.#handle.fd === target.fd) return
    const synced = this.#settings.flags & O_SYNC
    const fresh = yield* this.#open(target, O_WRONLY | O_CREAT | O_APPEND | synced)
    try {
      yield* this.close()
    } finally {
      this.#handle = fresh
    }
  }

  /** Writes every byte, and with `fsync` syncs it, or throws. */
  *write(batch: Pick<Batch, 'pieces'>): Task {
    const pieces = batch.pieces()
    const handle = this.#handle as Handle
    const turn = handle.takeTurn?.(pieces)
    this.#dirty = true
    try {
      let since = 0
      while (turn && !turn.isReady() && !this.blocking) since = yield* this.#pause(since)
      // While the event loop is held up, other streams cannot finish their lines, so this one does.
      for (const unwritten of turn?.ahead() ?? []) yield* this.#writeAll(handle, unwritten)
      yield* this.#writeAll(handle, pieces)
    } finally {
      turn?.end()
    }
    if (this.#settings.fsync) yield* this.sync()
  }

  /** A shortcut for `sync: true`: one try on this thread. Returns how many bytes it wrote. */
  writeNow(data: Uint8Array): number {
    const handle = this.#handle as Handle
    if (handle.takeTurn) return 0
    this.#dirty = true
    return this.#settings.fs.writeSync(handle.fd, data, 0, Math.min(data.length, MAX_BYTES))
  }

  *sync(): Task {
    if (!this.#handle?.regular) return // pipes and devices have nothing to sync
    try {
      if (this.#dirty) yield systemCall('fdatasync', this.#handle.fd)
      this.#dirty = false
      for (const folder of this.#unsyncedFolders.splice(0)) yield* syncFolder(folder)
    } catch (error) {
      throw codeOf(error) === 'ERR_ACCESS_DENIED' ? syncDeniedError(this.#settings, error) : error
    }
  }

  *syncBeforeClose(): Task {
    if (this.#settings.syncOnClose) yield* this.sync()
  }

  *close(): Task {
    const handle = this.#handle
    this.#handle = undefined
    if (handle && (!handle.given || this.#settings.autoClose)) yield systemCall('close', handle.fd)
  }

  /** Takes bytes off the front of `pieces` as they are written, until none are left. */
  *#writeAll(handle: Handle, pieces: Uint8Array[]): Task {
    const blocks = CONSOLE_BLOCKS && handle.takeTurn !== undefined
    for (let stalledSince = 0; pieces.length > 0; ) {
      let written = 0
      let refusal: unknown
      try {
        written = (yield writeCall(handle, pieces)) as number
      } catch (error) {
        if (codeOf(error) !== 'EAGAIN') throw error
        refusal = error
      }
      stalledSince = written > 0 ? 0 : yield* this.#pause(stalledSince, refusal, blocks)
      handle.offset += written
      let whole = 0
      while (written >= (pieces[whole]?.length ?? Infinity)) {
        written -= (pieces[whole++] as Uint8Array).length
      }
      pieces.splice(0, whole)
      if (written > 0) pieces[0] = (pieces[0] as Uint8Array).subarray(written)
    }
  }

  *#open({ path, fd: given }: Target, flags: number): Task<Handle> {
    if (given !== undefined) return yield* handleFor(given)
    const folders = this.#settings.mkdir ? yield* makeFolder(dirname(path)) : [dirname(path)]
    // Truncating is a call of its own, so that `flushSync` can safely repeat a started open.
    const fd = yield* this.#openWhenReady(path, flags & ~O_TRUNC)
    try {
      const stats = (yield systemCall('fstat', fd)) as Stats
      const [regular, truncates] = [stats.isFile(), flags & O_TRUNC && stats.size > 0]
      if (regular && truncates) {
        const hasHappened = (): boolean => this.#settings.fs.fstatSync(fd).size < stats.size
        yield { ...systemCall('ftruncate', fd, 0), hasHappened }
        this.#dirty = true
      }
      this.#unsyncedFolders = folders
      const offset = flags & O_APPEND && !truncates ? stats.size : 0
      return { fd, given: false, regular, instant: !regular && O_NONBLOCK !== 0, offset }
    } catch (error) {
      yield systemCall('close', fd)
      throw error
    }
  }

  /** Without O_NONBLOCK, a FIFO with no reader, or another process's lease, would hold a thread. */
  *#openWhenReady(path: string, flags: number): Task<number> {
    let fd: unknown
    for (let stalledSince = 0; fd === undefined; ) {
      try {
        fd = yield systemCall('open', path, flags | O_NONBLOCK, this.#settings.mode)
      } catch (error) {
        const noReader =
          codeOf(error) === 'ENXIO' && ((yield systemCall('stat', path)) as Stats).isFIFO()
        if (!noReader && codeOf(error) !== 'EAGAIN') throw error
        stalledSince = yield* this.#pause(stalledSince, error)
      }
    }
    return fd as number
  }

  /** Pauses for longer the longer the stall has lasted. Returns when the stall began. */
  *#pause(stalledSince: number, cause?: unknown, instant = false): Task<number> {
    const since = stalledSince || now()
    const waited = now() - since
    if (waited >= this.#settings.stallTimeout) throw stalledError(this.#settings, cause)
    yield { ...systemCall('pause', Math.min(1 + waited / 2, LONGEST_PAUSE)), instant }
    if (this.abandoned) throw this.abandoned
    return since
  }
}

/** Standard output and error are written on this thread, as `console.log` writes them. */
function* handleFor(fd: number): Task<Handle> {
  const instant = fd === 1 || fd === 2
  const stats = (yield { ...systemCall('fstat', fd), instant }) as Stats
  const isPipe = stats.isFIFO() || stats.isSocket()
  const takeTurn = instant && isPipe ? shareWithConsole(stats.ino) : undefined
  return { fd, given: true, regular: stats.isFile(), instant, offset: stats.size, takeTurn }
}

/** Takes as much as one call can, from the front of `all`. */
function writeCall({ fd, instant, offset, given }: Handle, all: Uint8Array[]): SystemCall {
  let [end, total] = [0, 0]
  do total += (all[end++] as Uint8Array).length
  while (end < MAX_PIECES && total + (all[end]?.length ?? Infinity) <= MAX_BYTES)
  const [pieces, length] = [all.slice(0, end), Math.min(total, MAX_BYTES)]
  const write = { pieces, length, offset, sharesOffset: given }
  return pieces.length > 1
    ? { name: 'writev', args: [fd, pieces], instant, write }
    : { name: 'write', args: [fd, pieces[0], 0, length, null], instant, write }
}

/**
 * Returns the folders that will need a sync. It looks before it makes them, since a repeated mkdir
 * does not report what the first one made.
 */
function* makeFolder(folder: string): Task<string[]> {
  const folders = [folder]
  for (let last = folder; last !== dirname(last); last = dirname(last)) {
    try {
      yield systemCall('stat', last)
      break
    } catch {
      folders.push(dirname(last))
    }
  }
  yield systemCall('mkdir', folder, { recursive: true })
  return folders
}

export function* syncFolder(folder: string): Task {
  try {
    const fd = yield systemCall('open', folder, O_RDONLY)
    try {
      yield systemCall('fsync', fd)
    } finally {
      yield systemCall('close', fd)
    }
  } catch (error) {
    if (!folderCannotSync(error)) throw error
  }
}
