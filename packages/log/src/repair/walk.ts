import { PREFIX_BYTES, readBlob } from '@millrace/blob-log/frame'
import type { SegmentFile } from '../disk/folder.js'
import type { Window } from '../disk/window.js'
import { versionError } from '../errors.js'
import {
  decodeSeal,
  decodeTime,
  endsBatch,
  type Gap,
  isRecord,
  Kind,
  startsBatch,
  TYPE_AT,
  VALUE_AT,
} from '../format/blobs.js'
import { decodeHeader, HEADER_PEEK_BYTES, type Header, headerBytes } from '../format/header.js'
import { isInPlace, loadBlob, numbersOf, resume } from './frames.js'

export interface Batch {
  firstSeq: number
  type: number
  /** The time of the batch, or 0 if it is unknown. */
  time: number
  values: Buffer[]
}

/** Bytes that hold nothing valid. `seq` is the number that was due where they start. */
export interface Unreadable {
  offset: number
  bytes: number
  seq: number
}

export interface Visitor {
  /** Gets each batch that is whole. The walk waits if it returns a promise. */
  onBatch?(batch: Batch): Promise<unknown> | undefined
  onGap?(gap: Gap): void
  onUnreadable(part: Unreadable): void
}

/** What is known of a segment's end. */
export interface Ending {
  /** The number after the last that is known to have been used. */
  nextSeq: number
  /** How many unreadable bytes follow the last number that was seen. */
  unreadableBytes: number
  last: 'seal' | 'mark' | 'whole batch' | 'unfinished'
}

export async function headerOf(
  window: Window,
  file: Omit<SegmentFile, 'id'>,
): Promise<Header | undefined> {
  const decoded = decodeHeader(await window.peek(0, HEADER_PEEK_BYTES), file.firstSeq)
  if (decoded.is === 'newer') throw versionError(file.path, decoded.version)
  return decoded.is === 'valid' ? decoded.header : undefined
}

/**
 * Reads a whole segment, of either version, and goes on after damage. A batch with a record missing
 * is lost as a whole. `seqLimit` is where the next segment starts, if that is known.
 */
export async function walk(
  window: Window,
  file: Omit<SegmentFile, 'id'>,
  seqLimit: number,
  visitor: Visitor,
): Promise<Ending> {
  const header = await headerOf(window, file)
  const ending: Ending = { nextSeq: file.firstSeq, unreadableBytes: 0, last: 'unfinished' }
  let offset = header ? headerBytes(header.version) : 0
  let time = header?.time ?? 0
  let batch: Batch | undefined
  let afterDamage = false
  if (header) ending.last = 'mark'

  while (offset < window.size) {
    const blob = window.showsFrame(offset)
      ? readBlob(window.bytes, offset - window.start)
      : await loadBlob(window, offset)
    const numbers = blob && numbersOf(blob)
    const inTurn = afterDamage || numbers?.from === ending.nextSeq
    if (!blob || !(numbers ? inTurn : isValidNote(blob, offset))) {
      const next = await resume(window, { offset, nextSeq: ending.nextSeq, seqLimit })
      visitor.onUnreadable({ offset, bytes: next - offset, seq: ending.nextSeq })
      ending.unreadableBytes += next - offset
      if (ending.last !== 'seal') ending.last = 'unfinished'
      offset = next
      batch = undefined
      afterDamage = true
      continue
    }

    const start = offset
    offset += PREFIX_BYTES + blob.length
    if (!numbers) {
      const seal = decodeSeal(blob, start)
      time = decodeTime(blob) ?? time
      ending.nextSeq = Math.max(ending.nextSeq, seal?.nextSeq ?? 0)
      ending.last = seal ? 'seal' : blob[0] === Kind.mark ? 'mark' : 'unfinished'
      continue
    }
    afterDamage = false
    ending.nextSeq = numbers.to + 1
    ending.unreadableBytes = 0
    ending.last = isRecord(blob) && !endsBatch(blob) ? 'unfinished' : 'whole batch'
    if (!isRecord(blob)) visitor.onGap?.(numbers)
    if (!isRecord(blob) || !visitor.onBatch) continue
    if (startsBatch(blob)) {
      batch = { firstSeq: numbers.from, type: blob[TYPE_AT] as number, time, values: [] }
    }
    batch?.values.push(Buffer.from(blob.subarray(VALUE_AT))) // the window's memory is used again
    if (batch && endsBatch(blob)) {
      const waiting = visitor.onBatch(batch)
      batch = undefined
      if (waiting) await waiting
    }
  }
  return ending
}

const isValidNote = (blob: Buffer, offset: number): boolean =>
  blob[0] === Kind.index || decodeTime(blob) !== undefined || isInPlace(blob, offset)
