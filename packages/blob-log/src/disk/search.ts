// Looks behind damage for a good blob, which may start at any byte.
//
// Checking each candidate's bytes would take quadratic time. So one running CRC covers all the bytes,
// and each candidate's prefix says what that CRC must be at the candidate's end, if it is a blob.
import { crcAfterByte, crcOfJoined } from '../crc.js'
import { PREFIX_BYTES } from '../format.js'
import { type Handle, readRange } from './handle.js'

/** The decoder's default limit. With no limit, most bytes of a large tail would start a candidate. */
export const LONGEST_CANDIDATE = 64 * 1024 * 1024
const BLOCK_BYTES = 64 * 1024

/** Whether a good blob lies from `start` to `size`: one of up to 64 MiB, or one that ends the file. */
export async function holdsGoodBlob(file: Handle, start: number, size: number): Promise<boolean> {
  /** The running CRC after each byte of the current block. */
  const crcs = new Uint32Array(BLOCK_BYTES)
  /** For each block, pairs of a byte in it and the running CRC there that would prove a blob. */
  const expectedByBlock = new Map<number, number[]>()
  const total = size - start
  // The last eight bytes that were seen, read as a prefix, and the CRC of all that were seen.
  let [claimedCrc, length, crc, seen] = [0, 0, 0, 0]

  for await (const chunk of readRange(file, start, size)) {
    for (const byte of chunk) {
      claimedCrc = ((claimedCrc << 8) | (length >>> 24)) >>> 0
      length = ((length << 8) | byte) >>> 0
      crc = crcs[seen % BLOCK_BYTES] = crcAfterByte(crc, byte)
      seen++

      const fits = length === total - seen || length <= Math.min(total - seen, LONGEST_CANDIDATE)
      if (fits && length > 0 && seen >= PREFIX_BYTES) {
        const last = seen + length - 1
        const block = Math.floor(last / BLOCK_BYTES)
        if (!expectedByBlock.has(block)) expectedByBlock.set(block, [])
        expectedByBlock.get(block)?.push(last % BLOCK_BYTES, crcOfJoined(crc, claimedCrc, length))
      }

      if (seen % BLOCK_BYTES !== 0 && seen !== total) continue
      const block = Math.floor((seen - 1) / BLOCK_BYTES)
      const expected = expectedByBlock.get(block) ?? []
      expectedByBlock.delete(block)
      for (let i = 0; i < expected.length; i += 2) {
        if (crcs[expected[i] as number] === expected[i + 1]) return true
      }
    }
  }
  return false
}
