import fs from 'node:fs'
import { dirname } from 'node:path'
import { codeOf, syncDeniedError } from '../errors.js'
import { type Home, newEntryAccess, setAccess } from './access.js'

/** The methods that a file system has in both forms: with a callback, and ending in `Sync`. */
type PairedMethod =
  | 'open'
  | 'close'
  | 'stat'
  | 'fstat'
  | 'mkdir'
  | 'ftruncate'
  | 'write'
  | 'writev'
  | 'fdatasync'
  | 'fsync'

/** The part of `node:fs` through which the log reaches the disk. */
export type FileSystem = Pick<
  typeof fs,
  `${PairedMethod}${'' | 'Sync'}` | 'read' | 'readdir' | 'unlink' | 'utimes'
>

/** These are taken from `node:fs` if the given file system lacks them. */
type OptionalMethod = 'link' | 'fchmod' | 'fchown' | 'lstat' | 'rename' | 'rm' | 'rmdir'

export interface OpenFile {
  /** Fills `into`, and gives the part that was filled: less only at the end of the file. */
  read(into: Buffer, position: number): Promise<Buffer>
  write(bytes: Buffer, position: number): Promise<void>
  size(): Promise<number>
  truncate(size: number): Promise<void>
  sync(): Promise<void>
}

/** However many reads wait, no more files than this are open for them. */
const MAX_OPEN_FILES = 16
const MAX_CALL_BYTES = 2 ** 30

/** How a system says that folders are not synced there, or not by this user. */
const CANNOT_SYNC_FOLDER = ['EACCES', 'EBADF', 'EINVAL', 'EISDIR', 'ENOTSUP', 'EPERM']
/** How Node's permission model refuses to open a folder. A sync that it refuses has our own code. */
const MAY_NOT_OPEN = 'ERR_ACCESS_DENIED'

/** The log's file operations, as promises. */
export class Disk {
  readonly #fs: FileSystem
  #slots = MAX_OPEN_FILES
  readonly #waiting = new Set<() => void>()

  readonly #home: Home | undefined

  /** New files get the owner and mode of the log in `home`, or else of the one in their folder. */
  constructor(files: FileSystem, home?: Home) {
    this.#fs = files
    this.#home = home
  }

  call<Result = void>(
    name: keyof FileSystem | OptionalMethod,
    ...args: unknown[]
  ): Promise<Result> {
    const method = ((this.#fs as typeof fs)[name] ?? fs[name]) as (...args: unknown[]) => void
    const called = new Promise<Result>((resolve, reject) => {
      method(...args, (error: Error | null, result: Result) =>
        error ? reject(error) : resolve(result),
      )
    })
    if (name !== 'fsync' && name !== 'fdatasync') return called
    return called.catch((error) => {
      throw codeOf(error) === 'ERR_ACCESS_DENIED' ? syncDeniedError(error) : error
    })
  }

  /** Throws if syncing is denied. A folder that is yet to be made is synced when it is made. */
  async checkSyncAllowed(folder: string): Promise<void> {
    await this.syncFolder(folder).catch((error) => {
      if (codeOf(error) !== 'ENOENT') throw error
    })
  }

  async withFile<T>(path: string, flags: string, use: (file: OpenFile) => Promise<T>): Promise<T> {
    if (--this.#slots < 0) await new Promise<void>((resolve) => this.#waiting.add(resolve))
    try {
      const fd = await this.call<number>('open', path, flags)
      try {
        return await use(this.fileOf(fd))
      } finally {
        await this.call('close', fd)
      }
    } finally {
      this.#slots++
      const [next] = this.#waiting
      if (next && this.#waiting.delete(next)) next()
    }
  }

  read(path: string, position: number, length: number): Promise<Buffer> {
    return this.withFile(path, 'r', (file) => file.read(Buffer.allocUnsafe(length), position))
  }

  readInto(path: string, into: Buffer, position: number): Promise<Buffer> {
    return this.withFile(path, 'r', (file) => file.read(into, position))
  }

  async syncFolder(path: string): Promise<void> {
    try {
      const fd = await this.call<number>('open', path, 'r')
      await this.call('fsync', fd).finally(() => this.call('close', fd))
    } catch (error) {
      if (![...CANNOT_SYNC_FOLDER, MAY_NOT_OPEN].includes(codeOf(error))) throw error
    }
  }

  /**
   * Makes an empty file with the owner and mode of the log's own, or throws EEXIST. It syncs nothing.
   * `model` is a segment to take them from, which saves listing the folder.
   */
  async createFile(path: string, model?: string): Promise<void> {
    const access = await newEntryAccess(this, this.#home ?? { directory: dirname(path) }, model)
    const fd = await this.call<number>('open', path, 'wx', access.mode ?? 0o666)
    await setAccess(this, fd, access).finally(() => this.call('close', fd))
  }

  /** Makes a folder that the users of the log's files can use, unless it exists. It syncs nothing. */
  async createFolder(path: string): Promise<void> {
    const access = await newEntryAccess(this, this.#home ?? { directory: dirname(path) })
    const mode = access.mode === undefined ? undefined : access.mode | ((access.mode & 0o444) >> 2)
    try {
      await this.call('mkdir', path, { mode: mode ?? 0o777 })
    } catch (error) {
      if (codeOf(error) === 'EEXIST') return
      throw error
    }
    if (process.platform === 'win32') return
    const fd = await this.call<number>('open', path, fs.constants.O_NOFOLLOW)
    await setAccess(this, fd, { ...access, mode }).finally(() => this.call('close', fd))
  }

  /** Makes the folder if need be, and syncs its parent and any other folder that gained an entry. */
  async makeFolder(path: string): Promise<void> {
    const top = (await this.call<string | undefined>('mkdir', path, { recursive: true })) ?? path
    for (
      let made = path;
      made.length >= top.length && made !== dirname(made);
      made = dirname(made)
    ) {
      await this.syncFolder(dirname(made))
    }
  }

  /** The operations on a descriptor that the caller has opened, and will close. */
  fileOf(fd: number): OpenFile {
    const move = (
      name: 'read' | 'write',
      bytes: Buffer,
      at: number,
      position: number,
    ): Promise<number> =>
      this.call(name, fd, bytes, at, Math.min(bytes.length - at, MAX_CALL_BYTES), position + at)
    return {
      read: async (into, position) => {
        let filled = 0
        for (let got = 1; got > 0 && filled < into.length; filled += got) {
          got = await move('read', into, filled, position)
        }
        return into.subarray(0, filled)
      },
      write: async (bytes, position) => {
        for (let at = 0; at < bytes.length; ) at += await move('write', bytes, at, position)
      },
      size: async () => (await this.call<fs.Stats>('fstat', fd)).size,
      truncate: (size) => this.call('ftruncate', fd, size),
      sync: () => this.call('fdatasync', fd),
    }
  }
}
