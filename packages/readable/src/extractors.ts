import { tooLongError, truncatedError } from './errors.js'
import type { Lookahead } from './lookahead.js'
import { isBytes, MAX_LENGTH } from './platform.js'

/** A read's result, or the error that ends the reading. `null` means that there is neither. */
export type Answer = Uint8Array | string | Error | null

/**
 * Cuts the result of one kind of read from the lookahead. It takes nothing until it can take its
 * whole result.
 */
export interface Extractor {
  /** Answers from a lookahead that is not empty, if it holds enough. */
  take(ahead: Lookahead): Answer
  /** Answers once nothing more will arrive. `whole` says that the stream came to its true end. */
  takeLast(ahead: Lookahead, whole: boolean): Answer
  /** How much more it needs, where that is known. */
  missing?(ahead: Lookahead): number
}

const PREFIX_BYTES = 4

function takeRest(ahead: Lookahead): Answer {
  return ahead.length > 0 ? ahead.take(ahead.length) : null
}

export const ANY_CHUNK: Extractor = { take: takeRest, takeLast: takeRest }
/** For `read(0)`, which needs no data. */
export const EMPTY_CHUNK: Extractor = { take: () => null, takeLast: takeRest }

export function extractSize(size: number): Extractor {
  if (typeof size !== 'number') throw new TypeError(`size must be a number; got ${typeof size}`)
  if (!Number.isInteger(size) || size < 0 || size > MAX_LENGTH) {
    throw new RangeError(`size must be an integer from 0 to ${MAX_LENGTH}; got ${size}`)
  }
  if (size === 0) return EMPTY_CHUNK
  return {
    take: (ahead) => (ahead.length >= size ? ahead.take(size) : null),
    takeLast: takeRest,
    missing: (ahead) => size - ahead.length,
  }
}

export function extractUntil(delimiter: string | Uint8Array, maxBytes: number): Extractor {
  if (typeof delimiter !== 'string' && !isBytes(delimiter)) {
    throw new TypeError('delimiter must be a string or a Uint8Array')
  }
  if (delimiter.length === 0) throw new RangeError('delimiter must not be empty')
  let searched = 0
  return {
    take(ahead) {
      const end = ahead.find(delimiter, searched)
      if ((end === -1 ? ahead.length : end) > maxBytes)
        return tooLongError('No delimiter within', maxBytes)
      if (end !== -1) return ahead.take(end)
      searched = ahead.length
      return null
    },
    takeLast: takeRest,
  }
}

export function extractAll(maxBytes: number): Extractor {
  return {
    take: (ahead) => (ahead.length > maxBytes ? tooLongError('No end within', maxBytes) : null),
    takeLast: (ahead, whole) => (whole ? ahead.take(ahead.length) : null),
  }
}

export function extractFrame(maxBytes: number): Extractor {
  let length = 0
  return {
    take(ahead) {
      if (ahead.isText) throw new TypeError('readFrame() needs bytes, but the stream gives text')
      if (ahead.length < PREFIX_BYTES) return null
      length = ahead.peek(PREFIX_BYTES).reduce((sum, byte) => sum * 256 + byte, 0)
      if (length > maxBytes)
        return tooLongError(`A frame of ${length} bytes does not fit in`, maxBytes)
      if (ahead.length < PREFIX_BYTES + length) return null
      ahead.skip(PREFIX_BYTES)
      return ahead.take(length)
    },
    takeLast: (ahead) => (ahead.length > 0 ? truncatedError(ahead.length) : null),
    missing: (ahead) => PREFIX_BYTES + length - ahead.length,
  }
}
