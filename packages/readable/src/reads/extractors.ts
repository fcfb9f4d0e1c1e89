import { tooLongError, truncatedError } from '../errors.js'
import { checkMaxCount, warnOfIgnored } from '../options.js'
import { isBytes, MAX_LENGTH } from '../platform/bytes.js'
import type { ReadBuffer } from './buffer.js'

/** A read's result, or the `Error` that ends the reading. `null` means that there is neither. */
export type Answer = object | string | null

/**
 * One kind of read, as a function of the bytes in hand and of the call's argument. It does no I/O,
 * and takes nothing until it can take its whole result, which is why a cancelled read loses no byte.
 * What it throws rejects that read alone.
 */
export interface Extractor<Argument = undefined> {
  /** The options that its call takes, beside those that every read takes. */
  readonly options?: readonly string[]
  /** For a batch: whether it is to see all that has arrived, beyond what its first result needs. */
  wantsAll?(buffer: ReadBuffer, argument: Argument): boolean
  /** Throws if the call is wrong. `maxBytes` is the call's own option. */
  check?(argument: Argument, maxBytes: number | undefined): void
  /** Answers from a buffer that is not empty, if it holds enough. */
  take(buffer: ReadBuffer, maxBytes: number, argument: Argument): Answer
  /** Answers once nothing more will arrive. `whole` says that the stream came to its true end. */
  takeLast(buffer: ReadBuffer, whole: boolean, maxBytes: number): Answer
  /** How much more it needs, where that is known. */
  missing?(buffer: ReadBuffer, argument: Argument): number
  /** Its limit where no option gives one, if that is not `DEFAULT_MAX_BYTES`. */
  readonly defaultMaxBytes?: number | undefined
  /** What the read gives after the end, if that is not `null`. */
  readonly end?: object
}

function takeRest(buffer: ReadBuffer): Answer {
  return buffer.length > 0 ? buffer.take(buffer.length) : null
}

/** For a read that gives its whole result or nothing. An end before its first byte is clean. */
export function truncatedIfAny(buffer: ReadBuffer): Answer {
  return buffer.length > 0 || buffer.isDropping ? truncatedError(buffer.length) : null
}

export function needBytes(buffer: ReadBuffer, subject: string): void {
  if (buffer.isText) throw new TypeError(`${subject} needs bytes, but the stream gives text`)
}

/** While the buffer is empty, the reader passes the source's chunks on as they are. */
export const CHUNK: Extractor<unknown> = {
  check: (_argument, maxBytes) => maxBytes === undefined || warnOfIgnored('maxBytes'),
  take: takeRest,
  takeLast: takeRest,
  missing: () => Infinity,
}

export const SIZE: Extractor<number> = {
  check(size, maxBytes) {
    if (typeof size !== 'number') throw new TypeError(`size must be a number; got ${typeof size}`)
    if (!Number.isInteger(size) || size < 0 || size > MAX_LENGTH) {
      throw new RangeError(`size must be an integer from 0 to ${MAX_LENGTH}; got ${size}`)
    }
    if (size > (maxBytes ?? Infinity)) warnOfIgnored('maxBytes')
  },
  take: (buffer, _maxBytes, size) => (buffer.length >= size ? buffer.take(size) : null),
  takeLast: takeRest,
  missing: (buffer, size) => size - buffer.length,
}

export const EXACTLY: Extractor<number> = { ...SIZE, takeLast: truncatedIfAny }

export const PEEK: Extractor<number> = {
  ...SIZE,
  take: (buffer, _maxBytes, size) => (buffer.length >= size ? buffer.peekData(size) : null),
  takeLast: (buffer) => (buffer.length > 0 ? buffer.peekData(buffer.length) : null),
}

/** Whatever has arrived, up to a number of bytes. */
export const UP_TO: Extractor<number> = {
  take(buffer, _maxBytes, most) {
    needBytes(buffer, 'A count of bytes')
    return buffer.take(Math.min(buffer.length, most))
  },
  takeLast: takeRest,
  missing: (_buffer, most) => most,
}

export const UNTIL: Extractor<string | Uint8Array> = {
  check(delimiter, maxBytes) {
    if (typeof delimiter !== 'string' && !isBytes(delimiter)) {
      throw new TypeError('delimiter must be a string or a Uint8Array')
    }
    if (delimiter.length === 0) throw new RangeError('delimiter must not be empty')
    if ((maxBytes ?? 1) < 1) throw new RangeError(`maxBytes must be 1 or more; got ${maxBytes}`)
  },
  take(buffer, maxBytes, delimiter) {
    const end = buffer.find(delimiter)
    if ((end === -1 ? buffer.length : end) > maxBytes) {
      return tooLongError('No delimiter within', maxBytes)
    }
    return end === -1 ? null : buffer.take(end)
  },
  takeLast: takeRest,
}

export const ALL: Extractor = {
  take: (buffer, maxBytes) =>
    buffer.length > maxBytes ? tooLongError('No end within', maxBytes) : null,
  takeLast: (buffer, whole) => (whole ? buffer.take(buffer.length) : null),
}

/** One call of a batch read. `each` is the argument for each of its results. */
export interface Batch<Argument> {
  each: Argument
  maxCount: number
}

/** A batch with a limit takes no more from the stream while this much is in hand. */
const ENOUGH_FOR_A_BATCH = 64 * 1024

/**
 * Gives an array of the results of `one` that have arrived. It stops short of an error, which takes
 * no bytes, so that the next read meets it. `next` takes each result after the first.
 */
export function batchOf<Argument>(
  one: Extractor<Argument>,
  next = one.take,
): Extractor<Batch<Argument>> {
  return {
    options: [...(one.options ?? []), 'maxCount'],
    defaultMaxBytes: one.defaultMaxBytes,
    wantsAll: (buffer, { maxCount }) => maxCount === Infinity || buffer.length < ENOUGH_FOR_A_BATCH,
    check({ each, maxCount }, maxBytes) {
      one.check?.(each, maxBytes)
      checkMaxCount(maxCount)
    },
    take(buffer, maxBytes, { each, maxCount }) {
      const first = one.take(buffer, maxBytes, each)
      if (first === null || first instanceof Error) return first
      const results = [first]
      while (buffer.length > 0 && results.length < maxCount) {
        const answer = next(buffer, maxBytes, each)
        if (answer === null || answer instanceof Error) break
        results.push(answer)
      }
      return results
    },
    takeLast: one.takeLast,
    missing: (buffer, { each }) => one.missing?.(buffer, each) ?? 1,
  }
}

/** The extractor of an iterator. `take` gives each item as an iterator's result. */
export interface ItemExtractor<Item> extends Extractor<unknown> {
  /** Takes the next item alone, if that needs no further thought. */
  takeReady(buffer: ReadBuffer, maxBytes: number): Item | null
}

/** What an iterator gives after the end. */
export const DONE: IteratorReturnResult<undefined> = { value: undefined, done: true }
