// The reads whose length the peer announces: frames behind a prefix, and messages of any framing.
import { badLengthError, tooLongError } from '../errors.js'
import { DEFAULT_MAX_FRAME_BYTES, type FramePrefix } from '../options.js'
import { type Bytes, MAX_LENGTH } from '../platform/bytes.js'
import type { ReadBuffer } from './buffer.js'
import {
  type Answer,
  batchOf,
  DONE,
  type Extractor,
  type Loop,
  needBytes,
  truncatedIfAny,
} from './extractors.js'

interface Prefix {
  /** How many bytes the prefix at the buffer's start takes. Until all have arrived, it is more. */
  size(buffer: ReadBuffer): number
  /** The length in a prefix that has arrived. */
  length(buffer: ReadBuffer, size: number): number
}

function fixed(bytes: number, order: 'be' | 'le'): Prefix {
  return {
    size: () => bytes,
    length(buffer) {
      let length = 0
      for (let i = 0; i < bytes; i++) {
        length = length * 256 + buffer.byteAt(order === 'be' ? i : bytes - 1 - i)
      }
      return length
    },
  }
}

/** As in protobuf, whose integers have at most 64 bits. */
const LONGEST_VARINT = 10

/** Seven bits in each byte, lowest first. The top bit says that another byte follows. */
const VARINT: Prefix = {
  size(buffer) {
    let size = 1
    while (size < LONGEST_VARINT && size <= buffer.length && buffer.byteAt(size - 1) >= 128) size++
    return size
  },
  length(buffer, size) {
    if (buffer.byteAt(size - 1) >= 128) return Infinity
    let length = 0
    for (let i = size - 1; i >= 0; i--) length = length * 128 + (buffer.byteAt(i) % 128)
    return length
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

/** Gives the error for a length that is too long, before any room is made for it. */
function refuseLength(length: number, maxBytes: number): Error | undefined {
  if (length <= maxBytes && length <= MAX_LENGTH) return undefined
  const what = length === Infinity ? 'An endless length' : `A length of ${length}`
  return tooLongError(`${what} does not fit in`, Math.min(maxBytes, MAX_LENGTH))
}

export function checkPrefix(name: FramePrefix): void {
  if (PREFIXES.has(name)) return
  throw new TypeError(`prefix must be one of ${[...PREFIXES.keys()].join(', ')}`)
}

export const FRAME = {
  options: ['prefix'],
  check: checkPrefix,
  take(buffer, maxBytes, name): Answer {
    needBytes(buffer, 'A frame')
    const prefix = PREFIXES.get(name) as Prefix
    const size = prefix.size(buffer)
    if (buffer.length < size) return null
    const length = prefix.length(buffer, size)
    const refusal = refuseLength(length, maxBytes)
    if (refusal || buffer.length < size + length) return refusal ?? null
    buffer.skip(size)
    return buffer.take(length)
  },
  takeLast: truncatedIfAny,
  missing(buffer, name) {
    const prefix = PREFIXES.get(name) as Prefix
    const size = prefix.size(buffer)
    return size + (buffer.length < size ? 0 : prefix.length(buffer, size)) - buffer.length
  },
  defaultMaxBytes: DEFAULT_MAX_FRAME_BYTES,
} satisfies Extractor<FramePrefix>

export const FRAMES = batchOf<FramePrefix>(FRAME)

/** A frame as an item of `frames()`. */
export const FRAME_ITEM: Extractor<Loop & { prefix: FramePrefix }> = {
  take(buffer, maxBytes, { prefix }) {
    const value = FRAME.take(buffer, maxBytes, prefix)
    return value === null || value instanceof Error ? value : { value, done: false }
  },
  takeLast: truncatedIfAny,
  missing: (buffer, { prefix }) => FRAME.missing(buffer, prefix),
  defaultMaxBytes: DEFAULT_MAX_FRAME_BYTES,
  end: DONE,
}

/** Gives the length of the message that `bytes` starts with, or `undefined` until it can tell. */
export type Measure = (bytes: Bytes) => number | undefined

/** One call of `readMessage`. Once `measure` has given the length, it is not asked again. */
interface Measuring {
  measure: Measure
  length?: number | undefined
}

export const MESSAGE: Extractor<Measuring> = {
  check({ measure }) {
    if (typeof measure !== 'function') throw new TypeError('measure must be a function')
  },
  take(buffer, maxBytes, call): Answer {
    needBytes(buffer, 'A message')
    call.length ??= call.measure(buffer.peek()) ?? undefined
    const { length } = call
    if (length === undefined) {
      return buffer.length > maxBytes ? tooLongError('No length within', maxBytes) : null
    }
    if (!(length > 0 && (Number.isInteger(length) || length === Infinity))) {
      throw badLengthError(length)
    }
    return refuseLength(length, maxBytes) ?? (buffer.length < length ? null : buffer.take(length))
  },
  takeLast: truncatedIfAny,
  missing: (buffer, { length }) => (length === undefined ? 1 : length - buffer.length),
  defaultMaxBytes: DEFAULT_MAX_FRAME_BYTES,
}

export const MESSAGES = batchOf(MESSAGE, (buffer, maxBytes, { measure }) => {
  try {
    return MESSAGE.take(buffer, maxBytes, { measure })
  } catch {
    return null // the batch ends here, and the next read meets the same exception
  }
})
