// Looks behind damage for a good blob, which may start at any byte.
//
// Checking each candidate's bytes would take quadratic time. So one running CRC covers all the bytes,
// and a candidate's prefix says what that CRC must be at the candidate's end, if it is a blob. Each
// candidate then takes a fixed time, and only the bytes that one can reach are held in memory.
import { crc32, crcAfterByte, crcOfJoined } from '../crc.js'
import { PREFIX_BYTES } from '../format.js'
import { nextTurn } from '../platform/runtime.js'
import { type Handle, readBytes, readRange } from './handle.js'

/** The decoder's default limit. With no limit, the search would have to hold a tail of any size. */
export const LONGEST_CANDIDATE = 64 * 1024 * 1024
const BLOCK_BYTES = 256 * 1024
const BYTES_PER_MARK = 16

interface Block {
  bytes: Uint8Array
  /** The running CRC before every sixteenth byte, and after the block. It is made when first needed. */
  marks: Int32Array | undefined
  /** The running CRC before the block. */
  crc: number
}

/**
 * Gives the offset of the first good blob from `start` to `size`, if there is one. It finds blobs of
 * up to 64 MiB, and one of any size that ends the file.
 */
export async function findGoodBlob(
  file: Handle,
  start: number,
  size: number,
): Promise<number | undefined> {
  const total = size - start
  let totalCrc = 0
  if (total > LONGEST_CANDIDATE) {
    for await (const chunk of readRange(file, start, size)) totalCrc = crc32(chunk, totalCrc)
  }

  /** The block that is being searched, and those after it that a candidate can reach. */
  const blocks: Block[] = []
  const search: Search = { claimedCrc: 0, length: 0, totalCrc }
  let [loaded, loadedCrc] = [0, 0]
  for (let seen = 0; seen < total; seen += BLOCK_BYTES) {
    for (
      ;
      loaded < Math.min(total, seen + BLOCK_BYTES + LONGEST_CANDIDATE);
      loaded += BLOCK_BYTES
    ) {
      const bytes = await readBytes(
        file,
        start + loaded,
        Math.min(start + loaded + BLOCK_BYTES, size),
      )
      blocks.push({ bytes, marks: undefined, crc: loadedCrc })
      loadedCrc = crc32(bytes, loadedCrc)
    }
    const found = searchBlock(blocks, seen, total, search)
    if (found !== undefined) return start + found
    blocks.shift()
    await nextTurn()
  }
  return undefined
}

interface Search {
  // The last eight bytes that were seen, read as a prefix
  claimedCrc: number
  length: number
  readonly totalCrc: number
}

/** Tries each candidate whose prefix ends in the first block, which starts `before` bytes into the tail. */
function searchBlock(
  blocks: Block[],
  before: number,
  total: number,
  search: Search,
): number | undefined {
  const { bytes, crc: firstCrc } = blocks[0] as Block
  let { claimedCrc, length } = search
  let crc = firstCrc | 0
  for (let at = 0; at < bytes.length; ) {
    const byte = bytes[at++] as number
    claimedCrc = (claimedCrc << 8) | (length >>> 24)
    length = (length << 8) | byte
    crc = crcAfterByte(crc, byte)

    const size = length >>> 0
    const left = total - before - at
    if (size === 0 || size > left || before + at < PREFIX_BYTES) continue
    if (size > LONGEST_CANDIDATE && size !== left) continue
    const actual = size > LONGEST_CANDIDATE ? search.totalCrc | 0 : crcAt(blocks, at + size)
    if (crcOfJoined(crc, claimedCrc, size) === actual) return before + at - PREFIX_BYTES
  }
  Object.assign(search, { claimedCrc, length })
  return undefined
}

/** The running CRC after `end` bytes of `blocks`. */
function crcAt(blocks: Block[], end: number): number {
  const index = ((end - 1) / BLOCK_BYTES) | 0
  const block = blocks[index] as Block
  const within = end - index * BLOCK_BYTES
  const mark = (within / BYTES_PER_MARK) | 0
  block.marks ??= marksOf(block)
  let crc = block.marks[mark] as number
  for (let at = mark * BYTES_PER_MARK; at < within; at++)
    crc = crcAfterByte(crc, block.bytes[at] as number)
  return crc
}

function marksOf({ bytes, crc: firstCrc }: Block): Int32Array {
  const marks = new Int32Array(BLOCK_BYTES / BYTES_PER_MARK + 1)
  let crc = firstCrc | 0
  for (let at = 0; at <= bytes.length; at++) {
    if (at % BYTES_PER_MARK === 0) marks[at / BYTES_PER_MARK] = crc
    if (at < bytes.length) crc = crcAfterByte(crc, bytes[at] as number)
  }
  return marks
}
