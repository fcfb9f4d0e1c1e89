import type fs from 'node:fs/promises'
import type { FileHandle } from 'node:fs/promises'
import { dirname, resolve } from 'node:path'
import type { Readable } from 'node:stream'
import { fileURLToPath } from 'node:url'
import { crc32 } from './crc.js'
import { lengthError, notBytesError } from './errors.js'
import { findEnd } from './find-end.js'
import {
  encodeHeader,
  encodePrefix,
  HEADER_BYTES,
  isBytes,
  MAX_UINT32,
  PREFIX_BYTES,
} from './format.js'

export interface AppendBlobOptions {
  /** The header of a log that this call creates. Default: 1. */
  firstSequenceNumber?: number | undefined
  signal?: AbortSignal | undefined
}

export interface AppendedBlob {
  index: number
  crc: number
  length: number
}

/** The seam through which `appendBlob` reaches the disk. */
type Disk = Pick<typeof fs, 'open' | 'unlink'>

const CANNOT_SYNC_FOLDER = ['EACCES', 'EBADF', 'EINVAL', 'EISDIR', 'ENOTSUP', 'EPERM']
const codeOf = (error: unknown): string => (error as { code?: string }).code ?? ''

/** The latest call for each path: two at once would write over each other. */
const turns = new Map<string, Promise<unknown>>()

export async function appendBlobWith(
  disk: Disk,
  location: string | URL,
  source: AsyncIterable<Uint8Array>,
  { firstSequenceNumber = 1, signal }: AppendBlobOptions = {},
): Promise<AppendedBlob> {
  if (typeof source?.[Symbol.asyncIterator] !== 'function') {
    throw new TypeError('source must be a readable stream, or an async iterable of Uint8Arrays')
  }
  // A stream may fail before its turn comes. Reading it then throws the same error.
  const stream = source as Partial<Readable>
  stream.on?.('error', () => {})

  const path = location instanceof URL ? fileURLToPath(location) : resolve(location)
  const header = encodeHeader(firstSequenceNumber)
  const before = turns.get(path)
  const work = (async () => {
    await unlessAborted(before, signal)
    return append(disk, path, header, firstSequenceNumber, chunksOf(source, signal))
  })()
  const turn = Promise.allSettled([before, work]).then(() => {
    if (turns.get(path) === turn) turns.delete(path)
  })
  turns.set(path, turn)
  try {
    return await work
  } catch (error) {
    stream.destroy?.()
    throw error
  }
}

async function append(
  disk: Disk,
  path: string,
  header: Uint8Array,
  firstIndex: number,
  chunks: AsyncIterable<unknown>,
): Promise<AppendedBlob> {
  const { file, created } = await openOrCreate(disk, path)
  let undoTo: number | undefined
  try {
    const { size } = await file.stat()
    const place = size > 0 ? await findEnd(file, size) : { index: firstIndex, offset: HEADER_BYTES }
    undoTo = size
    if (size === 0) await writeAll(file, header, 0)
    const blob = await writeBlob(file, place.offset, chunks)
    if (size === 0) await syncFolder(disk, dirname(path))
    await file.close()
    return { index: place.index, ...blob }
  } catch (error) {
    // If this fails too, the zeroed prefix still marks the blob as unfinished.
    if (undoTo !== undefined) await file.truncate(undoTo).catch(() => {})
    await file.close().catch(() => {})
    if (created) await disk.unlink(path).catch(() => {})
    throw error
  }
}

async function openOrCreate(
  disk: Disk,
  path: string,
): Promise<{ file: FileHandle; created: boolean }> {
  try {
    return { file: await disk.open(path, 'r+'), created: false }
  } catch (error) {
    if (codeOf(error) !== 'ENOENT') throw error
    return { file: await disk.open(path, 'wx'), created: true }
  }
}

async function writeBlob(
  file: FileHandle,
  offset: number,
  chunks: AsyncIterable<unknown>,
): Promise<{ crc: number; length: number }> {
  let crc = 0
  let length = 0
  await writeAll(file, encodePrefix(0, 0), offset)
  for await (const chunk of chunks) {
    if (!isBytes(chunk)) throw notBytesError(chunk)
    if (length + chunk.length > MAX_UINT32) throw lengthError(length + chunk.length)
    crc = crc32(chunk, crc)
    await writeAll(file, chunk, offset + PREFIX_BYTES + length)
    length += chunk.length
  }
  if (length === 0) throw lengthError(0)
  // The bytes first, so that a power cut cannot leave a finished prefix before missing data.
  await file.datasync()
  await writeAll(file, encodePrefix(crc, length), offset)
  await file.datasync()
  return { crc, length }
}

async function writeAll(file: FileHandle, bytes: Uint8Array, position: number): Promise<void> {
  for (let done = 0; done < bytes.length; ) {
    const length = Math.min(bytes.length - done, 2 ** 30)
    done += (await file.write(bytes, done, length, position + done)).bytesWritten
  }
}

async function syncFolder(disk: Disk, path: string): Promise<void> {
  try {
    const folder = await disk.open(path, 'r')
    await folder.sync().finally(() => folder.close())
  } catch (error) {
    if (!CANNOT_SYNC_FOLDER.includes(codeOf(error))) throw error
  }
}

/** Unlike the source's own iterator, this one stops waiting when the signal aborts. */
async function* chunksOf(source: AsyncIterable<unknown>, signal?: AbortSignal): AsyncGenerator {
  const iterator = source[Symbol.asyncIterator]()
  try {
    for (;;) {
      const { done, value } = await unlessAborted(iterator.next(), signal)
      if (done) return
      yield value
    }
  } finally {
    // Not awaited: behind a `next()` that never settles, neither would this.
    Promise.resolve(iterator.return?.()).catch(() => {})
  }
}

function unlessAborted<T>(wait: Promise<T> | T, signal: AbortSignal | undefined): Promise<T> {
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal?.reason)
    signal?.addEventListener('abort', abort)
    if (signal?.aborted) abort()
    Promise.resolve(wait)
      .then(resolve, reject)
      .finally(() => signal?.removeEventListener('abort', abort))
  })
}
