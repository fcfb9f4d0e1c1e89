// The file that holds one consumer's position, as docs/log-format.md specifies it.
import { createHash } from 'node:crypto'
import { fillPrefix, PREFIX_BYTES, readBlob } from '@millrace/blob-log/frame'
import { decodeId, encodeId, ID_BYTES, readUint64, writeUint64 } from '../format/blobs.js'
import type { Fingerprint } from '../reading/block.js'

/** Each slot has a page to itself, so that a torn write can harm only one. */
const PAGE_BYTES = 4096
const NAME_AT = 2 * PAGE_BYTES
const LAYOUT = 1

// Where the fields are in a slot's blob.
const GENERATION_AT = 1
const POSITION_AT = 9
const TIME_AT = 17
const DIGEST_AT = 25
const ID_AT = 33
const SLOT_BLOB_BYTES = ID_AT + ID_BYTES

export interface Slot {
  /** The generation starts at a random number, and rises with each commit. */
  generation: number
  position: number
  /** The log's identity. It is missing if the log was of version 1, whose identity can change. */
  id: string | undefined
  /** The fingerprint of the record at `position`, if there was one. */
  fingerprint: Fingerprint | undefined
}

/** Whether the slot is one of the log `id`. A slot with no identity passes for any log's. */
export const belongsTo = (slot: Slot, id: string | undefined): boolean => (slot.id ?? id) === id

export interface PositionFile {
  /** It is `undefined` if it is damaged. */
  name: string | undefined
  /** The newest intact slot, if there is one, and where it lies. */
  newest: { slot: Slot; offset: number } | undefined
  slotsAgree: boolean
}

/** JSON keeps apart the strings that UTF-8 cannot: those with half of a surrogate pair. */
const nameBytes = (name: string): Buffer => Buffer.from(JSON.stringify(name))

export const fileNameFor = (name: string): string =>
  `${createHash('sha256').update(nameBytes(name)).digest('hex').slice(0, 32)}.position`

export const isPositionFileName = (fileName: string): boolean =>
  /^[0-9a-f]{32}\.position$/.test(fileName)

/** Where a slot of this generation is written first. The next generation's place is the other. */
export const slotOffset = (generation: number): number => (generation % 2) * PAGE_BYTES

export function encodeSlot({ generation, position, id, fingerprint }: Slot): Buffer {
  const frame = Buffer.alloc(PREFIX_BYTES + SLOT_BLOB_BYTES)
  const blob = frame.subarray(PREFIX_BYTES)
  blob[0] = LAYOUT
  writeUint64(blob, GENERATION_AT, generation)
  writeUint64(blob, POSITION_AT, position)
  writeUint64(blob, TIME_AT, fingerprint?.time ?? 0)
  fingerprint?.digest.copy(blob, DIGEST_AT)
  if (id) encodeId(id).copy(blob, ID_AT)
  return fillPrefix(frame)
}

function decodeSlot(blob: Buffer | undefined): Slot | undefined {
  if (blob?.length !== SLOT_BLOB_BYTES || blob[0] !== LAYOUT) return undefined
  const [digest, id] = [blob.subarray(DIGEST_AT, ID_AT), blob.subarray(ID_AT)]
  return {
    generation: readUint64(blob, GENERATION_AT),
    position: readUint64(blob, POSITION_AT),
    id: id.some(Boolean) ? decodeId(id) : undefined,
    fingerprint: digest.some(Boolean) ? { time: readUint64(blob, TIME_AT), digest } : undefined,
  }
}

export function encodePositionFile(name: string, slot: Slot): Buffer {
  const bytes = Buffer.concat([Buffer.alloc(NAME_AT + PREFIX_BYTES), nameBytes(name)])
  fillPrefix(bytes.subarray(NAME_AT))
  for (const offset of [0, PAGE_BYTES]) encodeSlot(slot).copy(bytes, offset)
  return bytes
}

export function decodePositionFile(bytes: Buffer): PositionFile {
  const blobAt = (offset: number): Buffer | undefined =>
    offset < bytes.length ? readBlob(bytes, offset) : undefined
  const slots = [0, PAGE_BYTES].flatMap((offset) => {
    const slot = decodeSlot(blobAt(offset))
    return slot ? [{ slot, offset }] : []
  })
  const [newest, other] = slots.sort(
    (a, b) => b.slot.generation - a.slot.generation || b.slot.position - a.slot.position,
  )
  const name = blobAt(NAME_AT)
  return {
    name: name?.length ? JSON.parse(name.toString()) : undefined,
    newest,
    slotsAgree: other !== undefined && other.slot.generation === newest?.slot.generation,
  }
}
