// Finds the intact frames of a damaged segment, in memory that does not grow with the file.
import { crc32 } from 'node:zlib'
import { frameLength, PREFIX_BYTES, readBlob } from '@millrace/blob-log/frame'
import { WINDOW_BYTES, type Window } from '../disk/window.js'
import {
  decodeGap,
  decodeSeal,
  GAP_BYTES,
  isRecord,
  Kind,
  MARK_BYTES,
  RECORD_OVERHEAD,
  readUint64,
  SALT_BYTES,
  SEQ_AT,
  TIME_BYTES,
} from '../format/blobs.js'

/** A frame up to this length is cheap enough to check on little evidence. */
const SHORT_FRAME_BYTES = 16 * 1024

/** The blob at `offset`, if it is intact. It is valid until the window moves. */
export async function loadBlob(window: Window, offset: number): Promise<Buffer | undefined> {
  if (!window.showsFrame(offset)) {
    const start = await window.moveTo(offset)
    if (!window.showsFrame(offset)) {
      if (start.length < PREFIX_BYTES) return undefined
      // A damaged length may be gigabytes, so a long frame is checked before it is given memory.
      const length = frameLength(start, 0)
      if (!(await hasChecksum(window, offset, length, start.readUInt32BE(0)))) return undefined
      await window.moveTo(offset, length)
    }
  }
  return readBlob(window.bytes, offset - window.start)
}

async function hasChecksum(
  window: Window,
  offset: number,
  length: number,
  expected: number,
): Promise<boolean> {
  const end = offset + length
  let checksum = 0
  for (let at = offset + PREFIX_BYTES; at < end; at += WINDOW_BYTES) {
    checksum = crc32((await window.moveTo(at)).subarray(0, end - at), checksum)
  }
  return checksum === expected
}

/** The sequence numbers that a record or a gap uses. */
export function numbersOf(blob: Buffer): { from: number; to: number } | undefined {
  if (!isRecord(blob)) return decodeGap(blob)
  const seq = readUint64(blob, SEQ_AT)
  return { from: seq, to: seq }
}

/** Marks and seals store their own offset, which tells them from copies inside a value. */
export function isInPlace(blob: Buffer, offset: number): boolean {
  if (blob[0] !== Kind.mark) return decodeSeal(blob, offset) !== undefined
  return blob.length === MARK_BYTES - PREFIX_BYTES && readUint64(blob, 1 + SALT_BYTES) === offset
}

/** Intact frames that follow one another. */
interface Run {
  end: number
  firstSeq: number | undefined
  /** `own`: a mark or seal shows that it belongs here. `copy`: it lies inside a damaged value. */
  origin: 'own' | 'copy' | 'unknown'
}

/** Follows the frames from `start`, only as far as is needed to tell where they came from. */
async function follow(window: Window, start: number): Promise<Run> {
  const run: Run = { end: start, firstSeq: undefined, origin: 'unknown' }
  let nextSeq: number | undefined
  let markAt: number | undefined
  for (let blob = await loadBlob(window, start); blob; blob = await loadBlob(window, run.end)) {
    const offset = run.end
    const numbers = numbersOf(blob)
    if (numbers) {
      const inTurn = numbers.from === (nextSeq ?? numbers.from)
      if (!inTurn) return { ...run, end: markAt ?? offset, origin: 'copy' }
      run.firstSeq ??= numbers.from
      nextSeq = numbers.to + 1
    }
    run.end += PREFIX_BYTES + blob.length
    if (numbers && run.origin === 'own') break
    if (blob[0] !== Kind.mark && blob[0] !== Kind.seal) continue
    if (!isInPlace(blob, offset)) return { ...run, origin: 'copy' }
    run.origin = 'own'
    markAt ??= offset
  }
  return run
}

/** Where the valid frames end, and the numbers that may come after that. */
export interface Break {
  offset: number
  nextSeq: number
  /** No number in this segment is as high. */
  seqLimit: number
}

/** Whether the damaged bytes before `end` had room for all the records before `seq`. */
const couldHold = ({ offset, nextSeq }: Break, end: number, seq: number): boolean =>
  (seq - nextSeq) * RECORD_OVERHEAD <= end - offset

/** The offset of the first frame after the damage that is the segment's own, or else its size. */
export async function resume(window: Window, broken: Break): Promise<number> {
  const { offset, nextSeq, seqLimit } = broken
  const belongs = ({ origin, firstSeq = nextSeq, end }: Run, at: number): boolean => {
    if (end === at || origin === 'copy' || firstSeq < nextSeq) return false
    // More numbers than the damaged bytes could hold are missing only if a gap was among them.
    return firstSeq < seqLimit && (couldHold(broken, at, firstSeq) || origin === 'own')
  }

  // If the damaged frame's length still holds, nothing inside its value need be looked at.
  const next = offset + frameLength(await window.peek(offset, PREFIX_BYTES), 0)
  if (next < window.size) {
    const run = await follow(window, next)
    if ((run.firstSeq ?? Infinity) <= nextSeq + 1 && belongs(run, next)) return next
  }

  for (let at = offset + 1; at + TIME_BYTES <= window.size; at++) {
    const shown = at >= window.start && at + RECORD_OVERHEAD <= window.start + window.bytes.length
    if (!shown) await window.moveTo(at)
    if (!mayStartFrame(window, at, broken)) continue
    const run = await follow(window, at)
    if (belongs(run, at)) return at
    at = Math.max(at, run.end - 1)
  }
  return window.size
}

/** A quick test of the fields. A checksum at every byte would take quadratic time. */
function mayStartFrame(window: Window, offset: number, broken: Break): boolean {
  const { bytes } = window
  const at = offset - window.start
  const kind = bytes[at + PREFIX_BYTES] ?? 0
  if (kind < Kind.only || kind > Kind.gap || kind === Kind.index) return false
  const length = frameLength(bytes, at)
  if (offset + length > window.size) return false
  if (kind === Kind.time) return length === TIME_BYTES
  if (kind === Kind.mark) return length === MARK_BYTES
  if (kind === Kind.gap) return length === GAP_BYTES
  if (length < RECORD_OVERHEAD || at + RECORD_OVERHEAD > bytes.length) return false
  if (kind === Kind.seal) return readUint64(bytes, at + PREFIX_BYTES + 1) === offset
  const seq = readUint64(bytes, at + PREFIX_BYTES + SEQ_AT)
  if (seq < broken.nextSeq || seq >= Math.min(broken.seqLimit, 2 ** 53)) return false
  // An array of small integers looks like a long record with a high number at every step.
  return length <= SHORT_FRAME_BYTES || couldHold(broken, offset, seq)
}
