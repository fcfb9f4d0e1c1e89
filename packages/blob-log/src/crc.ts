import CRC32 from 'crc-32'
import { nativeCrc32 } from './platform.js'

/** zlib is three times as fast, but a call into it costs as much as this many bytes. */
const NATIVE_FROM = 300

/** The CRC-32 of `bytes`, unsigned. `previous` is that of the bytes before them. */
export function crc32(bytes: Uint8Array, previous = 0): number {
  if (nativeCrc32 && bytes.length >= NATIVE_FROM) return nativeCrc32(bytes, previous)
  return CRC32.buf(bytes, previous) >>> 0
}
