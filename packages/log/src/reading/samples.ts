// Lets a follower tell a log that has only grown from one that was restored or replaced.
import type { Disk } from '../disk/disk.js'
import { codeOf } from '../errors.js'
import { RECORD_OVERHEAD, TIME_BYTES } from '../format/blobs.js'
import { headerBytes } from '../format/header.js'
import type { Scan } from '../recovery/scan.js'
import { framesOf } from './block.js'

/**
 * A few bytes of the newest segment that no append changes: its header, the start of its last
 * record, which holds that record's checksum, and the blob that gives that record's time. A log
 * that went back and has grown again differs in at least one of them.
 */
export interface Samples {
  path: string
  nextSeq: number
  pieces: { offset: number; bytes: Buffer }[]
}

/** Gives `undefined` for a segment that a writer may yet replace, because it is not fully made. */
export async function readSamples(disk: Disk, tail: Scan): Promise<Samples | undefined> {
  const { path, header, index } = tail
  if (!header || (header.version === 1 && index.isEmpty)) return undefined
  const { nextSeq, lastTime } = index
  const pieces = await disk.withFile(path, 'r', async (file) => {
    const read = (offset: number, length: number): Promise<Buffer> =>
      file.read(Buffer.allocUnsafe(length), offset)
    const found = [{ offset: 0, bytes: await read(0, headerBytes(header.version)) }]
    if (index.lastOfType.size === 0) return found

    const lastSeq = Math.max(...index.lastOfType.values())
    const timeSeq = header.version === 1 ? lastSeq : index.seqBefore(lastTime)
    for (const seq of new Set([timeSeq, lastSeq])) {
      const span = index.span(seq, seq, 0)
      // A time blob that precedes a block's first record lies just before the block.
      const start = span.start - TIME_BYTES
      const bytes = await read(start, span.end - start)
      const keep = (at: number, length: number): number =>
        found.push({ offset: start + at, bytes: Buffer.from(bytes.subarray(at, at + length)) })
      if (span.time === lastTime) keep(0, TIME_BYTES)
      for (const frame of framesOf(bytes.subarray(TIME_BYTES), span)) {
        const at = TIME_BYTES + frame.at
        if (frame.seq === lastSeq) keep(at, RECORD_OVERHEAD)
        else if (frame.seq === undefined && frame.time === lastTime) keep(at, TIME_BYTES)
      }
    }
    return found
  })
  return { path, nextSeq, pieces }
}

/** Whether the segment still has those bytes. It is `'missing'` after a trim too. */
export async function compareSamples(
  disk: Disk,
  { path, pieces }: Samples,
): Promise<'same' | 'changed' | 'missing'> {
  try {
    return await disk.withFile(path, 'r', async (file) => {
      for (const { offset, bytes } of pieces) {
        const now = await file.read(Buffer.allocUnsafe(bytes.length), offset)
        if (!now.equals(bytes)) return 'changed'
      }
      return 'same'
    })
  } catch (error) {
    if (codeOf(error) !== 'ENOENT') throw error
    return 'missing'
  }
}
