import { fstatSync } from 'node:fs'
import type fs from 'node:fs/promises'
import type { FileHandle } from 'node:fs/promises'
import { dirname } from 'node:path'
import { removedError } from '../errors.js'
import { encodeHeader, HEADER_BYTES } from '../format.js'
import { warnOfUnknown } from '../unknown-options.js'
import { realPath, statOf } from './file-identity.js'
import { stepToEnd } from './find-end.js'
import { codeOf, syncFolder, writeAll } from './handle.js'
import { WriteLock } from './lock.js'
import { type AppendOptions, absolutePathOf, blobLimitOf } from './options.js'
import { type BlobSource, unlessAborted, withSource } from './source.js'
import { writeStreamedBlob } from './streamed-blob.js'
import { queueCall, type Turn } from './turns.js'

/** The options of `appendBlob`. */
export interface AppendBlobOptions extends AppendOptions {
  /** The header of a log that this call creates. Default: 1. */
  firstSequenceNumber?: number | undefined
}

/** What `appendBlob` stored. */
export interface AppendedBlob {
  /** The blob's sequence number. */
  index: number
  /** The CRC-32 of the blob's bytes, as an unsigned number. */
  crc: number
  /** The blob's size in bytes, without its prefix. */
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

export async function appendBlobWith(
  disk: Disk,
  location: string | URL,
  source: BlobSource,
  options: AppendBlobOptions = {},
): Promise<AppendedBlob> {
  const { firstSequenceNumber = 1, signal } = options
  warnOfUnknown('appendBlob', options, ['firstSequenceNumber', 'signal', 'maxBytes'])
  const path = absolutePathOf(location)
  const header = encodeHeader(firstSequenceNumber)
  return withSource(source, { maxBytes: blobLimitOf(options), signal }, async (chunks) => {
    const turn = queueCall(path)
    try {
      await unlessAborted(turn.ready, signal)
      const log = await openExclusively(disk, path, signal)
      return await append(disk, log, header, firstSequenceNumber, chunks).finally(log.unlock)
    } finally {
      turn.end()
    }
  })
}

async function append(
  disk: Disk,
  { file, path, size, created }: LockedFile,
  header: Uint8Array,
  firstIndex: number,
  chunks: AsyncIterable<Uint8Array>,
): Promise<AppendedBlob> {
  const isNew = size === 0
  try {
    const { index, offset } = isNew
      ? { index: firstIndex, offset: HEADER_BYTES }
      : await stepToEnd(file, size)
    if (isNew) await writeAll(file, header, 0)
    const append = (bytes: Uint8Array, at: number): Promise<void> => writeAll(file, bytes, at)
    const blob = await writeStreamedBlob(file, { path, offset, sync: true, append }, chunks)
    if (isNew) await syncFolder(() => disk.open(dirname(path), 'r'))
    await file.close()
    return { index, ...blob }
  } catch (error) {
    const takesBackHeader = isNew && codeOf(error) !== 'BLOB_LOG_CONFLICT'
    if (takesBackHeader) await file.truncate(0).catch(() => {})
    await file.close().catch(() => {})
    if (created && takesBackHeader) await disk.unlink(path).catch(() => {})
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
    turn = (await WriteLock.acquire(path, fstatSync(file.fd, { bigint: true }))).queueUpload()
    // A file that this call created must reach `append`, which removes it after an abort.
    await unlessAborted(turn.ready, created ? undefined : signal)
    const { size, nlink } = await file.stat()
    if (nlink === 0 && !statOf(path)) throw removedError(path)
    return { file, path, size, created, unlock: turn.end }
  } catch (error) {
    turn?.end()
    await file.close().catch(() => {})
    const isOursAlone = created && !turn && codeOf(error) !== 'BLOB_LOG_LOCKED'
    if (isOursAlone) await disk.unlink(path).catch(() => {})
    throw error
  }
}

async function openOrCreate(disk: Disk, name: string): Promise<OpenFile> {
  try {
    return { file: await disk.open(name, 'r+'), path: name, created: false }
  } catch (error) {
    if (codeOf(error) !== 'ENOENT') throw error
    const path = realPath(name) // 'wx' refuses a link, even one whose target is yet to be made
    return { file: await disk.open(path, 'wx+'), path, created: true }
  }
}
