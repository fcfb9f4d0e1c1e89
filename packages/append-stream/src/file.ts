import { constants, type Stats } from 'node:fs'
import { dirname } from 'node:path'
import type { Batch } from './batch.js'
import { busyError, codeOf, stalledError } from './errors.js'
import { joinBySize } from './join.js'
import type { Call, Settings } from './options.js'
import { pause, type Step, type Task } from './runner.js'
import { type Handle, MAX_BYTES, WriteStep } from './write-step.js'

const { O_APPEND, O_CREAT, O_EXCL, O_NONBLOCK = 0, O_TRUNC, O_WRONLY } = constants

const LONGEST_PAUSE = 100

/** How a system says that folders are not synced there, or not by this user. */
const CANNOT_SYNC = ['EACCES', 'EBADF', 'EINVAL', 'EISDIR', 'ENOENT', 'ENOTSUP', 'EPERM']

/** The system calls behind the stream: everything that it knows about files. */
export class File {
  #settings: Settings
  #handle: Handle | undefined
  /** A new file survives a power cut only once the folders that lead to it are synced. */
  #unsyncedFolders: string[] = []
  #dirty = false
  /** Once set, a wait for a pipe's reader ends with this error. */
  abandoned: Error | undefined

  constructor(settings: Settings) {
    this.#settings = settings
  }

  *open(path: string): Task {
    this.#handle = yield* this.#open(path, this.#settings.flags)
  }

  /** Never truncates: the file may not have been moved. If it cannot be opened, the old one stays. */
  *reopen(path: string): Task {
    const fresh = yield* this.#open(path, O_WRONLY | O_CREAT | O_APPEND)
    try {
      yield* this.close()
    } finally {
      this.#handle = fresh
    }
  }

  /** Writes every byte, and with `fsync` syncs it, or throws. */
  *write(batch: Batch): Task {
    const pieces = batch.seal()
    const handle = this.#handle as Handle
    this.#dirty = true
    let first = 0
    let stalledSince = 0
    while (first < pieces.length) {
      let written = 0
      let refusal: unknown
      try {
        written = (yield new WriteStep(this.#settings, handle, pieces, first)) as number
      } catch (error) {
        if (codeOf(error) !== 'EAGAIN') throw error
        refusal = error
      }
      stalledSince = written > 0 ? 0 : yield* this.#backOff(stalledSince, refusal)
      handle.size += written
      while (written > 0) {
        const piece = pieces[first] as Uint8Array
        if (written >= piece.length) first++
        else pieces[first] = piece.subarray(written)
        written -= piece.length
      }
    }
    if (this.#settings.fsync) yield* this.sync()
  }

  /** One try on this thread, with no steps. Returns how many bytes it wrote. */
  writeNow(data: Uint8Array): number {
    const handle = this.#handle as Handle
    const written = this.#settings.fs.writeSync(
      handle.fd,
      data,
      0,
      Math.min(data.length, MAX_BYTES),
    )
    this.#dirty = true
    handle.size += written
    return written
  }

  *sync(): Task {
    if (!this.#handle?.regular) return // pipes and devices have nothing to sync
    if (this.#dirty) yield this.#syncStep('fdatasync', this.#handle.fd)
    this.#dirty = false
    for (const folder of this.#unsyncedFolders) yield* this.#syncFolder(folder)
    this.#unsyncedFolders.length = 0
  }

  *close(): Task {
    const handle = this.#handle
    this.#handle = undefined
    if (handle) yield this.#closeStep(handle.fd)
  }

  *#open(path: string, flags: number): Task<Handle> {
    this.#settings = { ...this.#settings, path }
    const { mkdir } = this.#settings
    const folders = [dirname(path)]
    const made = mkdir && (yield this.#call('mkdir', dirname(path), { recursive: true }))
    for (let folder = dirname(path); typeof made === 'string' && folder.length >= made.length; ) {
      folder = dirname(folder)
      folders.push(folder)
    }

    // Truncating is a step of its own, so that `flushSync` can safely repeat a started open.
    const fd = yield* this.#openWhenReady(flags & ~O_TRUNC)
    try {
      const stats = (yield this.#call('fstat', fd)) as Stats
      const handle = { fd, regular: stats.isFile(), size: flags & O_APPEND ? stats.size : 0 }
      if (flags & O_TRUNC && handle.regular && stats.size > 0) {
        handle.size = 0
        const join = (): void => joinBySize(this.#settings, fd, stats.size, 0)
        yield { ...this.#call('ftruncate', fd, 0), join }
        this.#dirty = true
      }
      this.#unsyncedFolders = folders
      return handle
    } catch (error) {
      yield this.#closeStep(fd)
      throw error
    }
  }

  /** Without O_NONBLOCK, a FIFO with no reader would hold a thread, and the process, for ever. */
  *#openWhenReady(flags: number): Task<number> {
    const { path, mode } = this.#settings
    let fd: unknown
    for (let stalledSince = 0; fd === undefined; ) {
      try {
        fd = yield this.#openStep(path, flags | O_NONBLOCK, mode)
      } catch (error) {
        if (codeOf(error) !== 'ENXIO') throw error
        if (!((yield this.#call('stat', path)) as Stats).isFIFO()) throw error
        stalledSince = yield* this.#backOff(stalledSince, error)
      }
    }
    return fd as number
  }

  /** Pauses for longer the longer the stall has lasted. Returns when it began. */
  *#backOff(stalledSince: number, cause: unknown): Task<number> {
    const { path, stallTimeout } = this.#settings
    const since = stalledSince || performance.now()
    const waited = performance.now() - since
    if (waited >= stallTimeout) throw stalledError(path, stallTimeout, cause)
    yield pause(Math.min(1 + waited / 2, LONGEST_PAUSE))
    if (this.abandoned) throw this.abandoned
    return since
  }

  *#syncFolder(folder: string): Task {
    try {
      const fd = (yield this.#openStep(folder, constants.O_RDONLY)) as number
      try {
        yield this.#syncStep('fsync', fd)
      } finally {
        yield this.#closeStep(fd)
      }
    } catch (error) {
      if (!CANNOT_SYNC.includes(codeOf(error))) throw error
    }
  }

  #openStep(path: string, flags: number, mode?: number): Step {
    const step = this.#call('open', path, flags, mode)
    step.late = (error, spare) => {
      if (!error) this.#settings.fs.close(spare as number, () => {})
      return null
    }
    if (flags & O_EXCL) {
      step.join = () => {
        throw busyError(path) // a second try could not tell the first one's file from a stranger's
      }
    }
    return step
  }

  /** Never repeated: by then the number may belong to another file. */
  #closeStep(fd: number): Step {
    return { ...this.#call('close', fd), join: () => {} }
  }

  /** The kernel reports a failed sync once, so a repeat that succeeds does not clear the first try. */
  #syncStep(name: 'fsync' | 'fdatasync', fd: number): Step {
    const late: Step['late'] = (error) => (CANNOT_SYNC.includes(codeOf(error)) ? null : error)
    return { ...this.#call(name, fd), late }
  }

  #call(name: Call, ...args: unknown[]): Step {
    const fs = this.#settings.fs as unknown as Record<Call | `${Call}Sync`, Method>
    return {
      start: (done) => void fs[name](...args, done),
      run: () => fs[`${name}Sync`](...args),
    }
  }
}

type Method = (...args: unknown[]) => unknown
