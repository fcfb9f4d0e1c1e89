// A frame is a length, called its prefix, and then that many bytes.
import { isBytes } from './chunks.js'
import { allocate } from './platform/runtime.js'

/** How a frame's length is written: as an unsigned integer of a fixed size, or as in protobuf. */
export type FramePrefix = 'u8' | 'u16be' | 'u16le' | 'u32be' | 'u32le' | 'varint'

interface Prefix {
  readonly longestFrame: number
  size(length: number): number
  /** Writes the prefix at `at`, and returns where it ends. */
  write(target: Uint8Array, at: number, length: number): number
}

function fixed(size: number, order: 'be' | 'le'): Prefix {
  return {
    longestFrame: 256 ** size - 1,
    size: () => size,
    write(target, at, length) {
      for (let i = 0; i < size; i++) {
        target[at + (order === 'le' ? i : size - 1 - i)] = length >>> (8 * i)
      }
      return at + size
    },
  }
}

/** Seven bits in each byte, lowest first. The top bit says that another byte follows. */
const VARINT: Prefix = {
  longestFrame: Number.MAX_SAFE_INTEGER,
  size: (length) => (length < 128 ? 1 : 1 + VARINT.size(Math.floor(length / 128))),
  write(target, at, length) {
    for (; length >= 128; length = Math.floor(length / 128)) target[at++] = 128 + (length % 128)
    target[at] = length
    return at + 1
  },
}

const PREFIXES = new Map<unknown, Prefix>([
  ['u8', fixed(1, 'be')],
  ['u16be', fixed(2, 'be')],
  ['u16le', fixed(2, 'le')],
  ['u32be', fixed(4, 'be')],
  ['u32le', fixed(4, 'le')],
  ['varint', VARINT],
])

export function prefixNamed(name: FramePrefix): Prefix {
  const prefix = PREFIXES.get(name)
  if (!prefix) throw new TypeError(`prefix must be one of ${[...PREFIXES.keys()].join(', ')}`)
  return prefix
}

/** Up to this length, copying the bytes behind their prefix costs less than a second write. */
const LONGEST_COPY = 2048

/** Gives the chunks that hold `frames`. It throws unless every frame is right. */
export function encodeFrames(frames: readonly Uint8Array[], name: FramePrefix): Uint8Array[] {
  const prefix = prefixNamed(name)
  let size = 0
  for (const bytes of frames) {
    if (!isBytes(bytes)) throw new TypeError(`A frame must be a Uint8Array; got ${typeof bytes}`)
    const { length } = bytes
    if (length > prefix.longestFrame) {
      throw new RangeError(`A frame of ${length} bytes is too long for the prefix ${name}`)
    }
    size += prefix.size(length) + (length <= LONGEST_COPY ? length : 0)
  }

  // The prefixes and the short frames share one buffer, which is cut where a long frame goes.
  const shared = allocate(size)
  const chunks: Uint8Array[] = []
  let start = 0
  let end = 0
  for (const bytes of frames) {
    end = prefix.write(shared, end, bytes.length)
    if (bytes.length <= LONGEST_COPY) {
      shared.set(bytes, end)
      end += bytes.length
    } else {
      chunks.push(shared.subarray(start, end), bytes)
      start = end
    }
  }
  if (end > start) chunks.push(start === 0 ? shared : shared.subarray(start))
  return chunks
}
