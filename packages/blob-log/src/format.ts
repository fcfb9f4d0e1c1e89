// A blob-log is a header, then a prefix and the bytes of each blob. The header is the first blob's
// sequence number; a prefix is the blob's CRC-32 and length. All are unsigned 32-bit big-endian.

export const HEADER_BYTES = 4
/** The size of the prefix before each blob, which holds its CRC-32 and its length. */
export const PREFIX_BYTES = 8
export const MAX_UINT32 = 0xffff_ffff

export function readUint32(bytes: Uint8Array, at: number): number {
  const high = ((bytes[at] as number) << 24) | ((bytes[at + 1] as number) << 16)
  return (high | ((bytes[at + 2] as number) << 8) | (bytes[at + 3] as number)) >>> 0
}

function writeUint32(bytes: Uint8Array, at: number, value: number): void {
  bytes[at] = value >>> 24
  bytes[at + 1] = value >>> 16
  bytes[at + 2] = value >>> 8
  bytes[at + 3] = value
}

export function writePrefix(bytes: Uint8Array, at: number, crc: number, length: number): void {
  writeUint32(bytes, at, crc)
  writeUint32(bytes, at + 4, length)
}

export function encodePrefix(crc: number, length: number): Uint8Array {
  const prefix = new Uint8Array(PREFIX_BYTES)
  writePrefix(prefix, 0, crc, length)
  return prefix
}

export function encodeHeader(firstSequenceNumber: number): Uint8Array {
  const header = new Uint8Array(HEADER_BYTES)
  writeUint32(header, 0, checkCount('firstSequenceNumber', firstSequenceNumber, MAX_UINT32))
  return header
}

export function checkCount(name: string, value: number, most: number): number {
  if (typeof value !== 'number') throw new TypeError(`${name} must be a number`)
  if (!Number.isInteger(value) || value < 1 || value > most) {
    throw new RangeError(`${name} must be an integer from 1 to ${most}; got ${value}`)
  }
  return value
}

export function isBytes(value: unknown): value is Uint8Array {
  // `instanceof` is the quicker test, but misses bytes made in another realm.
  if (value instanceof Uint8Array) return true
  return ArrayBuffer.isView(value) && (value as Uint8Array)[Symbol.toStringTag] === 'Uint8Array'
}
