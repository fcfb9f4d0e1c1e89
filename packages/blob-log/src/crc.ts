import CRC32 from 'crc-32'
import { nativeCrc32 } from './platform/bytes.js'

/** zlib is three times as fast, but a call into it costs as much as this many bytes. */
const NATIVE_FROM = 300

/** The unsigned CRC-32 of `bytes`. `previous` is the CRC of the bytes before them. */
export function crc32(bytes: Uint8Array, previous = 0): number {
  if (nativeCrc32 && bytes.length >= NATIVE_FROM) return nativeCrc32(bytes, previous)
  return CRC32.buf(bytes, previous) >>> 0
}

/** Row `n` has the effect of each byte that is followed by `n` more. */
const TABLE = new Int32Array(8 * 256)
const effect = (row: number, byte: number): number => TABLE[(row << 8) | (byte & 0xff)] as number
for (let at = 0; at < TABLE.length; at++) {
  let crc = at < 256 ? at : (TABLE[at - 256] as number)
  for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb8_8320 : 0)
  TABLE[at] = crc
}

/**
 * The CRC-32 of a part of `view`, for the many blobs of one buffer. It needs no array for each, and
 * loads four bytes at a time where crc-32 loads one.
 */
export function crc32Within(view: DataView, start: number, end: number): number {
  if (end - start >= NATIVE_FROM) {
    return crc32(new Uint8Array(view.buffer, view.byteOffset + start, end - start))
  }
  let crc = -1
  let at = start
  for (; at + 8 <= end; at += 8) {
    const a = crc ^ view.getInt32(at, true)
    const b = view.getInt32(at + 4, true)
    crc = effect(7, a) ^ effect(6, a >> 8) ^ effect(5, a >> 16) ^ effect(4, a >> 24)
    crc ^= effect(3, b) ^ effect(2, b >> 8) ^ effect(1, b >> 16) ^ effect(0, b >> 24)
  }
  for (; at < end; at++) crc = (crc >>> 8) ^ effect(0, crc ^ view.getUint8(at))
  return ~crc >>> 0
}

/** The CRC-32 of some bytes and then `byte`, from the CRC of those bytes. Both are signed. */
export function crcAfterByte(crc: number, byte: number): number {
  return ~((~crc >>> 8) ^ effect(0, ~crc ^ byte))
}

/** The product of two polynomials, modulo that of the CRC. The top bit is the lowest power. */
function multiply(a: number, b: number): number {
  let product = 0
  for (; a !== 0; a <<= 1) {
    product ^= b & (a >> 31)
    b = (b >>> 1) ^ (0xedb8_8320 & -(b & 1))
  }
  return product
}

/** Entry `n` is the factor that moves a CRC past 2 ** n bytes. */
const SHIFTS = [1 << 23]
while (SHIFTS.length < 32) SHIFTS.push(multiply(SHIFTS.at(-1) as number, SHIFTS.at(-1) as number))

/** Entry `16 * n + digit` moves a CRC past `digit * 16 ** n` bytes, with a row for each of its bytes. */
const shiftTables: (Int32Array | undefined)[] = Array(8 * 16).fill(undefined)

function makeShiftTable(n: number, digit: number): Int32Array {
  const factors = SHIFTS.slice(4 * n, 4 * n + 4).filter((_, bit) => digit & (1 << bit))
  const factor = factors.reduce((product, each) => multiply(product, each))
  const table = new Int32Array(4 * 256).map((_, at) =>
    multiply(factor, (at & 0xff) << (8 * (at >> 8))),
  )
  shiftTables[16 * n + digit] = table
  return table
}

/**
 * The CRC-32 of two runs of bytes end to end, from the CRC of each and the length of the second. The
 * result is signed.
 */
export function crcOfJoined(first: number, second: number, secondLength: number): number {
  let crc = first | 0
  for (let n = 0, left = secondLength; left > 0; n++, left >>>= 4) {
    if ((left & 15) === 0) continue
    const table = shiftTables[16 * n + (left & 15)] ?? makeShiftTable(n, left & 15)
    const low = (table[crc & 0xff] as number) ^ (table[256 | ((crc >> 8) & 0xff)] as number)
    crc =
      low ^ (table[512 | ((crc >> 16) & 0xff)] as number) ^ (table[768 | (crc >>> 24)] as number)
  }
  return crc ^ second
}
