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
  type ItemExtractor,
  needBytes,
  truncatedIfAny,
} from './extractors.js'

export interface Prefix {
  /** In bytes, or 0 for a varint. */
  readonly size: number
  readonly bigEndian: boolean
}

const PREFIXES = new Map<unknown, Prefix>([
  ['u8', { size: 1, bigEndian: true }],
  ['u16be', { size: 2, bigEndian: true }],
  ['u16le', { size: 2, bigEndian: false }],
  ['u32be', { size: 4, bigEndian: true }],
  ['u32le', { size: 4, bigEndian: false }],
  ['varint', { size: 0, bigEndian: false }],
])

/** Gives what `checkPrefix` refuses if there is no such prefix. */
export function prefixNamed(name: FramePrefix): Prefix {
  return PREFIXES.get(name) as Prefix
}

export function checkPrefix(prefix: Prefix | undefined): void {
  if (!prefix) throw new TypeError(`prefix must be one of ${[...PREFIXES.keys()].join(', ')}`)
}

/** As in protobuf, whose integers have at most 64 bits. */
const LONGEST_VARINT = 10

/** How many bytes the varint at the buffer's start takes. Until all have arrived, it is more. */
function varintSize(buffer: ReadBuffer): number {
  let size = 1
  while (size < LONGEST_VARINT && size <= buffer.length && buffer.byteAt(size - 1) >= 128) size++
  return size
}

/** The length in a prefix of `size` bytes that has arrived. */
function lengthIn(buffer: ReadBuffer, prefix: Prefix, size: number): number {
  if (size === 4 && prefix.bigEndian) return buffer.firstUint32()
  let length = 0
  if (prefix.size > 0) {
    for (let i = 0; i < size; i++)
      length = length * 256 + buffer.byteAt(prefix.bigEndian ? i : size - 1 - i)
    return length
  }
  // A varint has seven bits in each byte, lowest first. The top bit says that another byte follows.
  if (buffer.byteAt(size - 1) >= 128) return Infinity
  for (let i = size - 1; i >= 0; i--) length = length * 128 + (buffer.byteAt(i) % 128)
  return length
}

/** Gives the error for a length that is too long, before any room is made for it. */
function refuseLength(length: number, maxBytes: number): Error | undefined {
  if (length <= maxBytes && length <= MAX_LENGTH) return undefined
  const what = length === Infinity ? 'An endless length' : `A length of ${length}`
  return tooLongError(`${what} does not fit in`, Math.min(maxBytes, MAX_LENGTH))
}

/** Takes the next frame, if it has arrived and is not too long. */
function takeFrame(buffer: ReadBuffer, maxBytes: number, prefix: Prefix): Bytes | null {
  const size = prefix.size || varintSize(buffer)
  if (buffer.length < size || buffer.isText) return null
  const length = lengthIn(buffer, prefix, size)
  if (length > maxBytes || buffer.length - size < length) return null
  return buffer.takeBytes(size, length, size + length)
}

export const FRAME = {
  options: ['prefix'],
  check: checkPrefix,
  take(buffer, maxBytes, prefix): Answer {
    const frame = takeFrame(buffer, maxBytes, prefix)
    if (frame) return frame
    needBytes(buffer, 'A frame')
    const size = prefix.size || varintSize(buffer)
    return (buffer.length >= size && refuseLength(lengthIn(buffer, prefix, size), maxBytes)) || null
  },
  takeLast: truncatedIfAny,
  missing(buffer, prefix) {
    const size = prefix.size || varintSize(buffer)
    return size + (buffer.length < size ? 0 : lengthIn(buffer, prefix, size)) - buffer.length
  },
  defaultMaxBytes: DEFAULT_MAX_FRAME_BYTES,
} satisfies Extractor<Prefix>

export const FRAMES = batchOf<Prefix>(FRAME, takeFrame)

/** The extractor of one call of `frames()`. */
export class FrameExtractor implements ItemExtractor<Bytes> {
  readonly end = DONE
  readonly defaultMaxBytes = DEFAULT_MAX_FRAME_BYTES
  readonly takeLast = truncatedIfAny
  readonly #prefix: Prefix

  constructor(prefix: Prefix) {
    checkPrefix(prefix)
    this.#prefix = prefix
  }

  takeReady(buffer: ReadBuffer, maxBytes: number): Bytes | null {
    return takeFrame(buffer, maxBytes, this.#prefix)
  }

  take(buffer: ReadBuffer, maxBytes: number): Answer {
    const value = FRAME.take(buffer, maxBytes, this.#prefix)
    return value === null || value instanceof Error ? value : { value, done: false }
  }

  missing(buffer: ReadBuffer): number {
    return FRAME.missing(buffer, this.#prefix)
  }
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
