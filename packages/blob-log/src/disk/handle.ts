// The open file through which a blob-log is checked, cut, and given a blob of unknown length.
import type fs from 'node:fs'
import { promisify } from 'node:util'
import { syncDeniedError } from '../errors.js'

/** The part of a `FileHandle` of `node:fs/promises` that is used. */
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
  stat(): Promise<fs.Stats>
  truncate(size: number): Promise<void>
  datasync(): Promise<void>
  close(): Promise<void>
}

/** Opens a file for reading and writing, through `node:fs` or a stand-in for it. */
export async function openHandle(files: typeof fs, path: string): Promise<Handle> {
  const call = <Result>(method: (...args: never[]) => void, ...args: unknown[]): Promise<Result> =>
    Reflect.apply(
      promisify((...all: never[]) => method.apply(files, all)),
      undefined,
      args,
    )
  const fd = await call<number>(files.open, path, 'r+')
  return {
    read: async (...args) => ({ bytesRead: await call(files.read, fd, ...args) }),
    write: async (...args) => ({ bytesWritten: await call(files.write, fd, ...args) }),
    // The kernel answers these two from memory, so a trip to the thread pool would only cost time.
    stat: async () => files.fstatSync(fd),
    truncate: async (size) => files.ftruncateSync(fd, size),
    datasync: () => call(files.fdatasync, fd),
    close: () => call(files.close, fd),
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
  return Buffer.concat(chunks)
}

export async function writeAll(file: Handle, bytes: Uint8Array, position: number): Promise<void> {
  for (let done = 0; done < bytes.length; ) {
    const length = Math.min(bytes.length - done, 2 ** 30)
    done += (await file.write(bytes, done, length, position + done)).bytesWritten
  }
}

export const codeOf = (error: unknown): string => (error as { code?: string } | null)?.code ?? ''

export function explainSyncFailure(error: unknown): never {
  const isDenied = ['ERR_ACCESS_DENIED', 'APPEND_STREAM_SYNC_DENIED'].includes(codeOf(error))
  throw isDenied ? syncDeniedError(error) : error
}
