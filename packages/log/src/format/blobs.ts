// The blobs that follow a segment's header, as docs/log-format.md specifies them.
import { fillPrefix, fillPrefixWithin, PREFIX_BYTES, readBlob } from '@millrace/blob-log/frame'

export const Kind = {
  only: 1,
  first: 2,
  middle: 3,
  last: 4,
  mark: 5,
  index: 6,
  seal: 7,
  time: 8,
  gap: 9,
} as const

export const SALT_BYTES = 8
export const ID_BYTES = 16

// Where a record's fields are in its blob.
export const TYPE_AT = 1
export const SEQ_AT = 2
export const VALUE_AT = 10

// Whole frames, prefix included.
export const RECORD_OVERHEAD = PREFIX_BYTES + VALUE_AT
export const MARK_BYTES = PREFIX_BYTES + 17
export const TIME_BYTES = PREFIX_BYTES + 9
export const GAP_BYTES = PREFIX_BYTES + 17
export const SEAL_BYTES = PREFIX_BYTES + 81
const VERSION_1_SEAL_BYTES = PREFIX_BYTES + 57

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

export const viewOf = (bytes: Buffer): DataView =>
  new DataView(bytes.buffer, bytes.byteOffset, bytes.length)

/** Encodes a record's frame in place, at `at` in `bytes`. `frames` is `viewOf(bytes)`. */
export function writeRecord(
  bytes: Buffer,
  frames: DataView,
  at: number,
  kind: number,
  type: number,
  seq: number,
  value: Uint8Array,
): void {
  const blobAt = at + PREFIX_BYTES
  bytes[blobAt] = kind
  bytes[blobAt + TYPE_AT] = type
  frames.setUint32(blobAt + SEQ_AT, Math.floor(seq / 2 ** 32))
  frames.setUint32(blobAt + SEQ_AT + 4, seq >>> 0)
  bytes.set(value, blobAt + VALUE_AT)
  fillPrefixWithin(frames, at, at + RECORD_OVERHEAD + value.length)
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

/** Whether a frame of this kind lies between records without using a sequence number. */
export const isNote = (kind: number | undefined): boolean =>
  kind === Kind.mark || kind === Kind.time

export function encodeTime(time: number): Buffer {
  const frame = Buffer.allocUnsafe(TIME_BYTES)
  writeUint64(frame, frame.writeUInt8(Kind.time, PREFIX_BYTES), time)
  return fillPrefix(frame)
}

export function decodeTime(blob: Buffer | undefined): number | undefined {
  const isTime = blob?.length === TIME_BYTES - PREFIX_BYTES && blob[0] === Kind.time
  return isTime ? readUint64(blob, 1) : undefined
}

/** Sequence numbers, `from` and `to` included, whose records were lost. */
export interface Gap {
  /** The first lost number. */
  from: number
  /** The last lost number. */
  to: number
}

export function encodeGap({ from, to }: Gap): Buffer {
  const frame = Buffer.allocUnsafe(GAP_BYTES)
  writeUint64(frame, writeUint64(frame, frame.writeUInt8(Kind.gap, PREFIX_BYTES), from), to)
  return fillPrefix(frame)
}

export function decodeGap(blob: Buffer | undefined): Gap | undefined {
  if (blob?.length !== GAP_BYTES - PREFIX_BYTES || blob[0] !== Kind.gap) return undefined
  const gap = { from: readUint64(blob, 1), to: readUint64(blob, 9) }
  return gap.from <= gap.to ? gap : undefined
}

/** An identity is stored as 16 bytes, and shown as a UUID is. */
export const encodeId = (id: string): Buffer => Buffer.from(id.replaceAll('-', ''), 'hex')
export const decodeId = (bytes: Buffer): string =>
  bytes.toString('hex', 0, ID_BYTES).replace(/(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-')

export interface Seal {
  nextSeq: number
  indexOffset: number
  /** A bit for each type of record in the segment. */
  types: Buffer
  /** The time of the last record, or 0 if there is none or it is unknown. */
  lastTime: number
  /** The log's identity. Version 1 has none. */
  id: string | undefined
}

export const sealBytes = ({ id }: Seal): number => (id ? SEAL_BYTES : VERSION_1_SEAL_BYTES)

export function encodeSeal(seal: Seal & { id: string }, offset: number): Buffer {
  const frame = Buffer.allocUnsafe(SEAL_BYTES)
  let at = frame.writeUInt8(Kind.seal, PREFIX_BYTES)
  for (const value of [offset, seal.nextSeq, seal.indexOffset]) at = writeUint64(frame, at, value)
  at += seal.types.copy(frame, at)
  encodeId(seal.id).copy(frame, writeUint64(frame, at, seal.lastTime))
  return fillPrefix(frame)
}

export function decodeSeal(blob: Buffer | undefined, offset: number): Seal | undefined {
  if (blob?.[0] !== Kind.seal) return undefined
  const isVersion1 = PREFIX_BYTES + blob.length === VERSION_1_SEAL_BYTES
  if (!isVersion1 && PREFIX_BYTES + blob.length !== SEAL_BYTES) return undefined
  if (readUint64(blob, 1) !== offset) return undefined
  return {
    nextSeq: readUint64(blob, 9),
    indexOffset: readUint64(blob, 17),
    types: Buffer.alloc(32, blob.subarray(25)), // not from the pool, which it would pin
    lastTime: isVersion1 ? 0 : readUint64(blob, 57),
    id: isVersion1 ? undefined : decodeId(blob.subarray(65)),
  }
}

/** The seal, of either version, that ends a file of `size` bytes. `end` is its last `SEAL_BYTES`. */
export function findSeal(end: Buffer, size: number): Seal | undefined {
  const sealOf = (bytes: number): Seal | undefined =>
    end.length < bytes ? undefined : decodeSeal(readBlob(end, end.length - bytes), size - bytes)
  return sealOf(SEAL_BYTES) ?? sealOf(VERSION_1_SEAL_BYTES)
}

export function typeBits(types: Iterable<number>): Buffer {
  const bits = Buffer.alloc(32)
  for (const type of types) bits[type >> 3] = (bits[type >> 3] as number) | (1 << (type & 7))
  return bits
}

export const hasType = (bits: Buffer, type: number): boolean =>
  ((bits[type >> 3] as number) & (1 << (type & 7))) !== 0
