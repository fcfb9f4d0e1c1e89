import { fstatSync } from 'node:fs'
import type fs from 'node:fs/promises'
import type { FileHandle } from 'node:fs/promises'
import { dirname, resolve } from 'node:path'
import type { Readable } from 'node:stream'
import { fileURLToPath } from 'node:url'
import { crc32 } from './crc.js'
import { lengthError, notBytesError, removedError, syncDeniedError } from './errors.js'
import { realPath, statOf } from './file-identity.js'
import { findEnd } from './find-end.js'
import {
  encodeHeader,
  encodePrefix,
  HEADER_BYTES,
  isBytes,
  MAX_UINT32,
  PREFIX_BYTES,
} from './format.js'
import { onAbort } from './on-abort.js'
import { type BlobSource, type HeldSource, holdSource } from './source.js'
import { queueCall, queueWriter, type Turn } from './turns.js'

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

/** The file system calls through which `appendBlob` reaches the disk. */
type Disk = Pick<typeof fs, 'open' | 'unlink'>

interface OpenFile {
  file: FileHandle
  path: string
  created: boolean
}

/** A file that no other call writes to until `unlock` is called. */
interface LockedFile extends OpenFile {
  size: number
  unlock(): void
}

const CANNOT_SYNC_FOLDER = ['EACCES', 'EBADF', 'EINVAL', 'EISDIR', 'ENOTSUP', 'EPERM']
const codeOf = (error: unknown): string => (error as { code?: string }).code ?? ''

export async function appendBlobWith(
  disk: Disk,
  location: string | URL,
  source: BlobSource,
  { firstSequenceNumber = 1, signal }: AppendBlobOptions = {},
): Promise<AppendedBlob> {
  const path = location instanceof URL ? fileURLToPath(location) : resolve(location)
  const header = encodeHeader(firstSequenceNumber)
  const held = holdSource(source)
  const turn = queueCall(path)
  try {
    await unlessAborted(turn.ready, signal)
    const log = await openExclusively(disk, path, signal)
    const chunks = chunksOf(held, signal)
    return await append(disk, log, header, firstSequenceNumber, chunks).finally(log.unlock)
  } catch (error) {
    const stream = source as Partial<Readable>
    stream.destroy?.()
    throw error
  } finally {
    turn.end()
    held.release()
  }
}

async function append(
  disk: Disk,
  { file, path, size, created }: LockedFile,
  header: Uint8Array,
  firstIndex: number,
  chunks: AsyncIterable<unknown>,
): Promise<AppendedBlob> {
  let undoTo: number | undefined
  try {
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
    if (created && size === 0) await disk.unlink(path).catch(() => {})
    throw error
  }
}

async function openExclusively(
  disk: Disk,
  name: string,
  signal: AbortSignal | undefined,
): Promise<LockedFile> {
  const { file, path, created } = await openOrCreate(disk, name)
  let turn: Turn | undefined
  try {
    turn = queueWriter(fstatSync(file.fd, { bigint: true }))
    // A file that this call created must reach `append`, which removes it after an abort.
    await unlessAborted(turn.ready, created ? undefined : signal)
    const { size, nlink } = await file.stat()
    if (nlink === 0 && !statOf(path)) throw removedError(path)
    return { file, path, size, created, unlock: turn.end }
  } catch (error) {
    turn?.end()
    await file.close().catch(() => {})
    if (created && !turn) await disk.unlink(path).catch(() => {})
    throw error
  }
}

async function openOrCreate(disk: Disk, name: string): Promise<OpenFile> {
  try {
    return { file: await disk.open(name, 'r+'), path: name, created: false }
  } catch (error) {
    if (codeOf(error) !== 'ENOENT') throw error
    const path = realPath(name) // 'wx' refuses a link, even one whose target is yet to be made
    return { file: await disk.open(path, 'wx'), path, created: true }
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
  // The bytes are synced first, so that a power cut cannot leave a finished prefix before missing
  // data.
  await file.datasync().catch(explainSyncFailure)
  await writeAll(file, encodePrefix(crc, length), offset)
  await file.datasync().catch(explainSyncFailure)
  return { crc, length }
}

async function writeAll(file: FileHandle, bytes: Uint8Array, position: number): Promise<void> {
  for (let done = 0; done < bytes.length; ) {
    const length = Math.min(bytes.length - done, 2 ** 30)
    done += (await file.write(bytes, done, length, position + done)).bytesWritten
  }
}

function explainSyncFailure(error: unknown): never {
  throw codeOf(error) === 'ERR_ACCESS_DENIED' ? syncDeniedError(error) : error
}

async function syncFolder(disk: Disk, path: string): Promise<void> {
  try {
    const folder = await disk.open(path, 'r')
    await folder
      .sync()
      .catch(explainSyncFailure)
      .finally(() => folder.close())
  } catch (error) {
    if (!CANNOT_SYNC_FOLDER.includes(codeOf(error))) throw error
  }
}

/** Unlike the source's own iterator, this one stops waiting when the signal aborts. */
async function* chunksOf(source: HeldSource, signal?: AbortSignal): AsyncGenerator {
  for (;;) {
    const { done, value } = await unlessAborted(source.next(), signal)
    if (done) return
    yield value
  }
}

function unlessAborted<T>(wait: Promise<T>, signal: AbortSignal | undefined): Promise<T> {
  if (!signal) return wait
  return new Promise((resolve, reject) => {
    const stopListening = onAbort(signal, () => abort())
    const abort = (): void => {
      stopListening()
      reject(signal.reason)
    }
    if (signal.aborted) abort()
    Promise.resolve(wait).finally(stopListening).then(resolve, reject)
  })
}
