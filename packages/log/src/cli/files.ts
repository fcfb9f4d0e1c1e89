// Reads a single file: one segment of a log, or a plain blob-log.
import fs, { createReadStream } from 'node:fs'
import { stat } from 'node:fs/promises'
import { basename } from 'node:path'
import { pipeline } from 'node:stream'
import { BlobLogDecoder } from '@millrace/blob-log'
import { PREFIX_BYTES } from '@millrace/blob-log/frame'
import { Disk } from '../disk/disk.js'
import type { SegmentFile } from '../disk/folder.js'
import { corruptError, ignore } from '../errors.js'
import { firstSeqOf, readUint64 } from '../format/blobs.js'
import { decodeHeader, headerBytes } from '../format/header.js'
import { withTolerantWindow } from '../repair/tolerant-file.js'
import { type Ending, type Unreadable, type Visitor, walk } from '../repair/walk.js'
import type { Printed } from './output.js'

/** Where a segment's file has its first sequence number, in every version. */
const FIRST_SEQ_OFFSET = 26

/** The segment that `path` is, by its header or else by its name. A plain blob-log is none. */
export async function segmentIn(path: string): Promise<SegmentFile | undefined> {
  if (!(await stat(path)).isFile()) return undefined // a pipe can be read only once
  const start = await new Disk(fs).read(path, 0, 4096)
  const stored = start.length >= headerBytes(1) ? readUint64(start, FIRST_SEQ_OFFSET) : 0
  const { is } = decodeHeader(start, stored)
  if (is === 'foreign') return undefined
  const firstSeq = is === 'invalid' ? firstSeqOf(basename(path)) : stored
  return firstSeq === undefined ? undefined : { path, firstSeq }
}

/** Visits all that is intact in a segment, and then throws if any of it was not. */
export async function walkSegment(
  file: SegmentFile,
  visitor: Omit<Visitor, 'onUnreadable'>,
): Promise<Ending> {
  let first: Unreadable | undefined
  const onUnreadable = (part: Unreadable): void => {
    first ??= part
  }
  const ending = await withTolerantWindow(new Disk(fs), file.path, ignore, (window) =>
    walk(window, file, Infinity, { ...visitor, onUnreadable }),
  )
  if (first) throw corruptError(file.path, first.offset, first.seq, 'damaged or unfinished data')
  return ending
}

/** The blobs of a plain blob-log, many at a time. Damage is thrown after all those before it. */
export async function* blobsOf(path: string): AsyncGenerator<Printed[]> {
  const maxBlobBytes = Math.max((await stat(path)).size, 64 * 1024 * 1024)
  const decoder = new BlobLogDecoder({ maxBlobBytes })
  pipeline(createReadStream(path), decoder, () => {}) // the loop throws the same error
  let batch: Printed[] = []
  let bytes = 0
  try {
    for await (const { index, data } of decoder) {
      batch.push({ seq: index, value: data })
      bytes += PREFIX_BYTES + data.length
      if (bytes < 64 * 1024) continue
      yield batch
      batch = []
      bytes = 0
    }
  } catch (error) {
    yield batch
    ;(error as Error).message = `${path}: ${(error as Error).message}`
    throw error
  }
  yield batch
}
