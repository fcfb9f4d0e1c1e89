// A frame is a length, called its prefix, and then that many bytes.
import { isBytes } from './chunks.js'
import { allocate } from './platform/runtime.js'

/** How a frame's length is written: as an unsigned integer of a fixed size, or as in protobuf. */
export type FramePrefix = 'u8' | 'u16be' | 'u16le' | 'u32be' | 'u32le' | 'varint'

export interface Prefix {
  readonly name: FramePrefix
  /** In bytes, or 0 for a varint. */
  readonly size: number
  readonly bigEndian: boolean
  readonly longestFrame: number
}

const PREFIXES: Prefix[] = [
  { name: 'u8', size: 1, bigEndian: true, longestFrame: 2 ** 8 - 1 },
  { name: 'u16be', size: 2, bigEndian: true, longestFrame: 2 ** 16 - 1 },
  { name: 'u16le', size: 2, bigEndian: false, longestFrame: 2 ** 16 - 1 },
  { name: 'u32be', size: 4, bigEndian: true, longestFrame: 2 ** 32 - 1 },
  { name: 'u32le', size: 4, bigEndian: false, longestFrame: 2 ** 32 - 1 },
  { name: 'varint', size: 0, bigEndian: false, longestFrame: Number.MAX_SAFE_INTEGER },
]

export function prefixNamed(name: FramePrefix): Prefix {
  const prefix = PREFIXES.find((each) => each.name === name)
  if (prefix) return prefix
  throw new TypeError(`prefix must be one of ${PREFIXES.map((each) => each.name).join(', ')}`)
}

/** Up to this length, copying the bytes behind their prefix costs less than a second write. */
export const LONGEST_COPY = 2048

/** How many bytes the prefix of `bytes` takes. It throws unless they can be a frame. */
export function prefixSize(bytes: Uint8Array, prefix: Prefix): number {
  if (!isBytes(bytes)) throw new TypeError(`A frame must be a Uint8Array; got ${typeof bytes}`)
  const { length } = bytes
  if (length > prefix.longestFrame) {
    throw new RangeError(`A frame of ${length} bytes is too long for the prefix ${prefix.name}`)
  }
  return prefix.size || varintSize(length)
}

function varintSize(length: number): number {
  return length < 128 ? 1 : 1 + varintSize(Math.floor(length / 128))
}

/** Writes the prefix for `length` at `at`, and returns where it ends. */
function writePrefix(target: Uint8Array, at: number, length: number, prefix: Prefix): number {
  const { size, bigEndian } = prefix
  if (size === 4 && bigEndian) {
    // The default is spelled out, which is three times as fast as the loop below.
    target[at] = length >>> 24
    target[at + 1] = length >>> 16
    target[at + 2] = length >>> 8
    target[at + 3] = length
    return at + 4
  }
  for (let i = 0; i < size; i++) target[at + (bigEndian ? size - 1 - i : i)] = length >>> (8 * i)
  if (size > 0) return at + size
  // A varint has seven bits in each byte, lowest first. The top bit says that another byte follows.
  for (; length >= 128; length = Math.floor(length / 128)) target[at++] = 128 + (length % 128)
  target[at] = length
  return at + 1
}

/** Writes one frame at `at`, and returns where it ends. */
export function copyFrame(
  target: Uint8Array,
  at: number,
  bytes: Uint8Array,
  prefix: Prefix,
): number {
  const start = writePrefix(target, at, bytes.length, prefix)
  target.set(bytes, start)
  return start + bytes.length
}

/** Gives the chunks that hold `frames`. It throws unless every frame is right. */
export function encodeFrames(frames: readonly Uint8Array[], prefix: Prefix): Uint8Array[] {
  let size = 0
  for (let i = 0; i < frames.length; i++) {
    const bytes = frames[i] as Uint8Array
    size += prefixSize(bytes, prefix) + (bytes.length <= LONGEST_COPY ? bytes.length : 0)
  }

  // The prefixes and the short frames share one buffer, which is cut where a long frame goes.
  const shared = allocate(size)
  const chunks: Uint8Array[] = []
  let start = 0
  let end = 0
  for (let i = 0; i < frames.length; i++) {
    const bytes = frames[i] as Uint8Array
    if (bytes.length <= LONGEST_COPY) {
      end = copyFrame(shared, end, bytes, prefix)
    } else {
      end = writePrefix(shared, end, bytes.length, prefix)
      chunks.push(shared.subarray(start, end), bytes)
      start = end
    }
  }
  if (end > start) chunks.push(start === 0 ? shared : shared.subarray(start))
  return chunks
}
