// The one layer through which `BlobLogFile` reaches the disk, and what it shares with `appendBlob`.
import type fs from 'node:fs'
import { dirname } from 'node:path'
import { conflictError, foreignError, syncDeniedError } from '../errors.js'
import { inodeOf } from './file-identity.js'
import type { Settings } from './options.js'

/** An `OpenFile`, or a `FileHandle` of `node:fs/promises`. */
export interface Handle {
  read(
    bytes: Uint8Array,
    at: number,
    length: number,
    position: number,
  ): Promise<{ bytesRead: number }>
  write(
    bytes: Uint8Array,
    at: number,
    length: number,
    position: number,
  ): Promise<{ bytesWritten: number }>
  stat(): fs.Stats | Promise<fs.Stats>
  truncate(size: number): Promise<void>
  datasync(): Promise<void>
  close(): Promise<void>
}

const FLAGS = { read: 'r', append: 'r+', create: 'wx' }
const LONGEST_WRITE = 2 ** 30

function call<Result>(
  files: typeof fs,
  name: keyof typeof fs,
  ...args: unknown[]
): Promise<Result> {
  return new Promise((resolve, reject) => {
    const done = (error: unknown, result: Result): void => (error ? reject(error) : resolve(result))
    Reflect.apply(files[name] as () => void, files, [...args, done])
  })
}

/**
 * A file that is open through `node:fs` or a stand-in for it. What the kernel does in memory is done
 * on this thread, since a trip to the thread pool would only cost time.
 */
export class OpenFile implements Handle {
  readonly identity: fs.BigIntStats
  /** The first write, cut or sync that failed. */
  failure: unknown
  readonly #fs: typeof fs
  readonly #fd: number
  /** A descriptor that appends cannot write at a position, or on Windows cut the file. */
  readonly #appendFd: number | undefined

  /** For `append`, the file is created if it is missing, and its name is synced. */
  static async open(settings: Settings, use: keyof typeof FLAGS): Promise<OpenFile> {
    const { fs: files, path, mode } = settings
    const opened: number[] = []
    async function open(flags: string): Promise<fs.BigIntStats> {
      opened.unshift(await call<number>(files, 'open', path, flags, mode))
      const stats = files.fstatSync(opened[0] as number, { bigint: true })
      if (!stats.isFile()) throw foreignError(path)
      return stats
    }
    try {
      const makesFolders = use === 'append' && settings.mkdir
      const firstMade =
        makesFolders && (await call<string>(files, 'mkdir', dirname(path), { recursive: true }))
      const appended = use === 'append' && (await open('a+'))
      const stats = await open(FLAGS[use])
      if (appended && inodeOf(appended) !== inodeOf(stats)) throw conflictError(path)
      if (use !== 'read' && settings.fsync) await syncFolders(files, path, firstMade || path)
      return new OpenFile(files, stats, opened[0] as number, opened[1])
    } catch (error) {
      await Promise.allSettled(opened.map((fd) => call(files, 'close', fd)))
      throw error
    }
  }

  private constructor(files: typeof fs, identity: fs.BigIntStats, fd: number, appendFd?: number) {
    this.identity = identity
    this.#fs = files
    this.#fd = fd
    this.#appendFd = appendFd
  }

  async read(...args: Parameters<Handle['read']>): Promise<{ bytesRead: number }> {
    return { bytesRead: await call(this.#fs, 'read', this.#fd, ...args) }
  }

  async write(...args: Parameters<Handle['write']>): Promise<{ bytesWritten: number }> {
    return {
      bytesWritten: await call<number>(this.#fs, 'write', this.#fd, ...args).catch(this.#fail),
    }
  }

  /** Adds `bytes` at the file's end, wherever that is. */
  append(bytes: Uint8Array): void {
    try {
      for (let done = 0; done < bytes.length; ) {
        const length = Math.min(bytes.length - done, LONGEST_WRITE)
        done += this.#fs.writeSync(this.#appendFd as number, bytes, done, length)
      }
    } catch (error) {
      this.#fail(error)
    }
  }

  stat(): fs.Stats {
    return this.#fs.fstatSync(this.#fd)
  }

  truncate(size: number): Promise<void> {
    return call<void>(this.#fs, 'ftruncate', this.#fd, size).catch(this.#fail)
  }

  datasync(): Promise<void> {
    return call<void>(this.#fs, 'fdatasync', this.#fd).catch(explainSyncFailure).catch(this.#fail)
  }

  async close(): Promise<void> {
    const descriptors = [this.#fd, this.#appendFd].filter((fd) => fd !== undefined)
    await Promise.all(descriptors.map((fd) => call(this.#fs, 'close', fd)))
  }

  readonly #fail = (error: unknown): never => {
    this.failure ??= error
    throw error
  }
}

/** Syncs the name of the file at `path`, and those of its folders from `firstMade` down. */
async function syncFolders(files: typeof fs, path: string, firstMade: string): Promise<void> {
  for (let name = path; name.length >= firstMade.length; name = dirname(name)) {
    await syncFolder(async () => {
      const fd = await call<number>(files, 'open', dirname(name), 'r')
      return { sync: () => call(files, 'fsync', fd), close: () => call(files, 'close', fd) }
    })
  }
}

const CANNOT_SYNC_FOLDER = ['EACCES', 'EBADF', 'EINVAL', 'EISDIR', 'ENOTSUP', 'EPERM']

/** Syncs the folder that `open` opens, unless the system has no way to. */
export async function syncFolder(
  open: () => Promise<{ sync(): Promise<void>; close(): Promise<void> }>,
): Promise<void> {
  try {
    const folder = await open()
    await folder
      .sync()
      .catch(explainSyncFailure)
      .finally(() => folder.close())
  } catch (error) {
    if (!CANNOT_SYNC_FOLDER.includes(codeOf(error))) throw error
  }
}

const CHUNK_BYTES = 1024 * 1024

/** Gives the bytes from `start` to `end`, or to the file's end if that comes first. */
export async function* readRange(file: Handle, start: number, end: number): AsyncGenerator<Buffer> {
  for (let at = start; at < end; ) {
    const chunk = Buffer.allocUnsafe(Math.min(end - at, CHUNK_BYTES))
    const { bytesRead } = await file.read(chunk, 0, chunk.length, at)
    if (bytesRead === 0) return
    at += bytesRead
    yield chunk.subarray(0, bytesRead)
  }
}

export async function readBytes(file: Handle, start: number, end: number): Promise<Buffer> {
  const chunks: Buffer[] = []
  for await (const chunk of readRange(file, start, end)) chunks.push(chunk)
  return chunks.length === 1 ? (chunks[0] as Buffer) : Buffer.concat(chunks)
}

export async function writeAll(file: Handle, bytes: Uint8Array, position: number): Promise<void> {
  for (let done = 0; done < bytes.length; ) {
    const length = Math.min(bytes.length - done, LONGEST_WRITE)
    done += (await file.write(bytes, done, length, position + done)).bytesWritten
  }
}

export const codeOf = (error: unknown): string => (error as { code?: string } | null)?.code ?? ''

export function explainSyncFailure(error: unknown): never {
  throw codeOf(error) === 'ERR_ACCESS_DENIED' ? syncDeniedError(error) : error
}
