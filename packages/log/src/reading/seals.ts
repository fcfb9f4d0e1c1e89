// Checks the segments before the last by their seals alone, so that opening reads little.
import { dirname, join } from 'node:path'
import type { Disk } from '../disk/disk.js'
import type { SegmentFile } from '../disk/folder.js'
import { Window } from '../disk/window.js'
import { codeOf, corruptError, foreignSegmentError } from '../errors.js'
import { findSeal, SEAL_BYTES, type Seal, segmentName, typeBits } from '../format/blobs.js'
import type { SegmentIndex } from '../format/segment-index.js'
import { Scan } from '../recovery/scan.js'

export interface Segment extends SegmentFile {
  size: number
  seal?: Seal | undefined
  /** The index is held here until the seal is known to be on the disk. */
  index?: SegmentIndex | undefined
  /** Why the segment cannot be read. Only a log opened with `allowDamage` has such segments. */
  damage?: Error | undefined
}

/** The errors that are about one file, and say nothing of the others. */
const DAMAGE_CODES = ['LOG_CORRUPT', 'LOG_FOREIGN', 'EIO', 'EISDIR']

/** Works out the seal's fields for a segment of version 1 that has no seal. */
export function impliedSeal({ index, end }: Scan): Seal {
  const types = typeBits(index.lastOfType.keys())
  return { nextSeq: index.nextSeq, indexOffset: end, types, lastTime: 0, id: undefined }
}

export async function scanWhole(disk: Disk, { path, firstSeq }: SegmentFile): Promise<Scan> {
  const scan = new Scan(path, firstSeq)
  await disk.withFile(path, 'r', async (file) => scan.advance(new Window(file, await file.size())))
  return scan
}

/** Gives the segment with its seal, or else with the damage that hides the seal. */
export async function readSeal(disk: Disk, file: SegmentFile): Promise<Segment> {
  let size = 0
  try {
    const seal = await disk.withFile(file.path, 'r', async (opened) => {
      size = await opened.size()
      const offset = Math.max(0, size - SEAL_BYTES)
      return findSeal(await opened.read(Buffer.allocUnsafe(SEAL_BYTES), offset), size)
    })
    if (seal) return { ...file, size, seal }
    // An upgrade leaves the last segment of version 1 as it was, with no index and no seal.
    const scan = await scanWhole(disk, file)
    if (scan.header?.version !== 1 || scan.end !== scan.size) throw scan.damage()
    return { ...file, size, seal: impliedSeal(scan) }
  } catch (error) {
    if (!DAMAGE_CODES.includes(codeOf(error))) throw error
    return { ...file, size, damage: error as Error }
  }
}

/** The identity that most segments have. In a tie, the newest segment decides. */
export function commonId(sealed: Segment[], tail: Scan): string | undefined {
  const counts = new Map<string | undefined, number>()
  let common: string | undefined
  for (const id of [...sealed.map(({ seal }) => seal?.id), tail.header?.id]) {
    if (id === undefined) continue
    const count = (counts.get(id) ?? 0) + 1
    counts.set(id, count)
    if (count >= (counts.get(common) ?? 0)) common = id
  }
  return common
}

/**
 * Marks as damaged each segment that belongs to another log or overlaps the next, and adds a
 * damaged segment of no bytes for each run of numbers whose files are missing.
 */
export function checkSequence(sealed: Segment[], last: SegmentFile, id?: string): Segment[] {
  let upgraded = false
  return sealed.flatMap((segment, i) => {
    const { seal, path } = segment
    if (!seal) return [segment]
    const damaged = (damage: Error): Segment[] => [{ ...segment, seal: undefined, damage }]
    // A log never goes back from version 2 to version 1, which has no identity.
    if (seal.id ? seal.id !== id : upgraded) return damaged(foreignSegmentError(path))
    upgraded = seal.id !== undefined
    const next = sealed[i + 1] ?? last
    const { nextSeq } = seal
    if (nextSeq === next.firstSeq) return [segment]
    if (nextSeq > next.firstSeq) {
      return damaged(corruptError(next.path, 0, nextSeq, 'segments overlap'))
    }
    const damage = corruptError(next.path, 0, nextSeq, 'the segment before this is missing')
    const missing = join(dirname(path), segmentName(nextSeq))
    return [segment, { path: missing, firstSeq: nextSeq, size: 0, damage }]
  })
}
