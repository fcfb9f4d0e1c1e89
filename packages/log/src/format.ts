// The blobs of a segment, as docs/log-format.md specifies them.
import { fillPrefix, PREFIX_BYTES, readBlob } from '@millrace/blob-log/frame'

export const VERSION = 1
export const Kind = { only: 1, first: 2, middle: 3, last: 4, mark: 5, index: 6, seal: 7 } as const

const MAGIC = Buffer.from('millrace-log')
const BLOB_LOG_HEADER = Buffer.of(0, 0, 0, 1)
export const SALT_BYTES = 8

// Where a record's fields are in its blob.
export const TYPE_AT = 1
export const SEQ_AT = 2
export const VALUE_AT = 10

// Whole frames, prefix included.
export const HEADER_BYTES = BLOB_LOG_HEADER.length + PREFIX_BYTES + 30
export const RECORD_OVERHEAD = PREFIX_BYTES + VALUE_AT
export const MARK_BYTES = PREFIX_BYTES + 17
export const SEAL_BYTES = PREFIX_BYTES + 57

export const segmentName = (firstSeq: number): string =>
  `${String(firstSeq).padStart(20, '0')}.bloblog`

export const firstSeqOf = (name: string): number | undefined =>
  /^\d{20}\.bloblog$/.test(name) ? Number.parseInt(name, 10) : undefined

export function readUint64(bytes: Buffer, at: number): number {
  return bytes.readUInt32BE(at) * 2 ** 32 + bytes.readUInt32BE(at + 4)
}

/** Returns the position after it. */
export function writeUint64(bytes: Buffer, at: number, value: number): number {
  bytes.writeUInt32BE(Math.floor(value / 2 ** 32), at)
  return bytes.writeUInt32BE(value >>> 0, at + 4)
}

export function encodeHeader(firstSeq: number, salt: Buffer): Buffer {
  const frame = Buffer.alloc(HEADER_BYTES - BLOB_LOG_HEADER.length)
  const at = frame.writeUInt16BE(VERSION, PREFIX_BYTES + MAGIC.copy(frame, PREFIX_BYTES))
  salt.copy(frame, writeUint64(frame, at, firstSeq))
  return Buffer.concat([BLOB_LOG_HEADER, fillPrefix(frame)])
}

export type Header =
  { is: 'valid'; salt: Buffer } | { is: 'newer'; version: number } | { is: 'foreign' | 'invalid' }

/** `bytes` is the start of a file. */
export function decodeHeader(bytes: Buffer, firstSeq: number): Header {
  const blob = readBlob(bytes, BLOB_LOG_HEADER.length)
  if (blob === undefined) return { is: 'invalid' }
  if (blob.length < MAGIC.length + 2 || !MAGIC.equals(blob.subarray(0, MAGIC.length))) {
    return { is: 'foreign' }
  }
  const version = blob.readUInt16BE(MAGIC.length)
  if (version > VERSION) return { is: 'newer', version }
  const salt = Buffer.from(blob.subarray(-SALT_BYTES))
  const valid = encodeHeader(firstSeq, salt).equals(bytes.subarray(0, HEADER_BYTES))
  return valid ? { is: 'valid', salt } : { is: 'invalid' }
}

export const isRecord = (blob: Buffer): boolean =>
  blob.length >= VALUE_AT && (blob[0] as number) >= Kind.only && (blob[0] as number) <= Kind.last
export const startsBatch = (blob: Buffer): boolean =>
  blob[0] === Kind.only || blob[0] === Kind.first
export const endsBatch = (blob: Buffer): boolean => blob[0] === Kind.only || blob[0] === Kind.last

/** `isRecord` and its number, for the intact frame at `at`, with no view made of it. */
export function seqOfRecord(frames: DataView, at: number): number | undefined {
  const kind = frames.getUint8(at + PREFIX_BYTES)
  if (frames.getUint32(at + 4) < VALUE_AT || kind < Kind.only || kind > Kind.last) return undefined
  const seqAt = at + PREFIX_BYTES + SEQ_AT
  return frames.getUint32(seqAt) * 2 ** 32 + frames.getUint32(seqAt + 4)
}

export function kindInBatch(position: number, count: number): number {
  if (position === 0) return count === 1 ? Kind.only : Kind.first
  return position === count - 1 ? Kind.last : Kind.middle
}

export function encodeRecord(kind: number, type: number, seq: number, value: Uint8Array): Buffer {
  const frame = Buffer.allocUnsafe(RECORD_OVERHEAD + value.length)
  frame[PREFIX_BYTES] = kind
  frame[PREFIX_BYTES + TYPE_AT] = type
  frame.set(value, writeUint64(frame, PREFIX_BYTES + SEQ_AT, seq))
  return fillPrefix(frame)
}

export function encodeMark(salt: Buffer, offset: number): Buffer {
  const frame = Buffer.allocUnsafe(MARK_BYTES)
  frame[PREFIX_BYTES] = Kind.mark
  frame.set(salt, PREFIX_BYTES + 1)
  writeUint64(frame, PREFIX_BYTES + 1 + SALT_BYTES, offset)
  return fillPrefix(frame)
}

export function isMark(blob: Buffer | undefined, salt: Buffer, offset: number): boolean {
  if (blob?.length !== MARK_BYTES - PREFIX_BYTES || blob[0] !== Kind.mark) return false
  return readUint64(blob, 1 + SALT_BYTES) === offset && salt.compare(blob, 1, 1 + SALT_BYTES) === 0
}

export interface Seal {
  nextSeq: number
  indexOffset: number
  /** A bit for each type of record in the segment. */
  types: Buffer
}

export function encodeSeal({ nextSeq, indexOffset, types }: Seal, offset: number): Buffer {
  const frame = Buffer.allocUnsafe(SEAL_BYTES)
  let at = frame.writeUInt8(Kind.seal, PREFIX_BYTES)
  for (const value of [offset, nextSeq, indexOffset]) at = writeUint64(frame, at, value)
  types.copy(frame, at)
  return fillPrefix(frame)
}

export function decodeSeal(blob: Buffer | undefined, offset: number): Seal | undefined {
  if (blob?.length !== SEAL_BYTES - PREFIX_BYTES || blob[0] !== Kind.seal) return undefined
  if (readUint64(blob, 1) !== offset) return undefined
  const types = Buffer.alloc(32, blob.subarray(25)) // not from the pool, which it would pin
  return { nextSeq: readUint64(blob, 9), indexOffset: readUint64(blob, 17), types }
}

export function typeBits(types: Iterable<number>): Buffer {
  const bits = Buffer.alloc(32)
  for (const type of types) bits[type >> 3] = (bits[type >> 3] as number) | (1 << (type & 7))
  return bits
}

export const hasType = (bits: Buffer, type: number): boolean =>
  ((bits[type >> 3] as number) & (1 << (type & 7))) !== 0
