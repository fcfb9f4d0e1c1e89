import { tooLongError } from '../errors.js'
import type { LineOptions } from '../options.js'
import { matchesAt } from '../platform/bytes.js'
import type { ReadBuffer } from './buffer.js'
import { type Encoding, encodingNamed, marksFor, TEXT, UTF8 } from './encodings.js'
import {
  type Answer,
  batchOf,
  DONE,
  type Extractor,
  type ItemExtractor,
  needBytes,
  truncatedIfAny,
} from './extractors.js'

type Line = IteratorResult<string, undefined>

const LF = 0x0a
const CR = 0x0d
const LONGEST_BATCH = 16 * 1024

/** Takes a line of a protocol: there is no byte-order mark, and the line must have its ending. */
function takeLine(buffer: ReadBuffer, maxBytes: number, options: LineOptions): Answer {
  const asBytes = options.encoding === 'buffer'
  if (asBytes) needBytes(buffer, "encoding: 'buffer'")
  const encoding = lineEncoding(buffer, options)
  if (asBytes || encoding === UTF8) return takeByteLine(buffer, maxBytes, asBytes)
  const unit = encoding.lf.length
  const bytes = buffer.peek()
  const lfAt = buffer.indexOf(encoding.lf, unit)
  let end = lfAt === -1 ? bytes.length - (bytes.length % unit) : lfAt
  if (end > 0 && matchesAt(bytes, encoding.cr, end - unit)) end -= unit
  if (end > maxBytes * buffer.unit) return tooLongError('No line ending within', maxBytes)
  if (lfAt === -1) return null
  buffer.skip((lfAt + unit) / buffer.unit)
  return encoding.decode(bytes.subarray(0, end))
}

/** The same for bytes and for UTF-8. It makes no view but its result, which halves its cost. */
function takeByteLine(buffer: ReadBuffer, maxBytes: number, asBytes: boolean): Answer {
  const lfAt = buffer.indexOf(UTF8.lf, 1)
  let end = lfAt === -1 ? buffer.length : lfAt
  if (end > 0 && buffer.byteAt(end - 1) === CR) end--
  if (end > maxBytes) return tooLongError('No line ending within', maxBytes)
  if (lfAt === -1) return null
  if (asBytes) return buffer.takeBytes(0, end, lfAt + 1)
  const line = buffer.peekUtf8(end)
  buffer.skip(lfAt + 1)
  return line
}

function lineEncoding(buffer: ReadBuffer, { encoding = 'buffer' }: LineOptions): Encoding {
  if (buffer.isText) return TEXT
  return encoding === 'buffer' ? UTF8 : encodingNamed(encoding)
}

export const LINE: Extractor<LineOptions> = {
  options: ['encoding', 'onTooLong'],
  check({ encoding = 'buffer', onTooLong }) {
    if (encoding !== 'buffer') encodingNamed(encoding)
    checkOnTooLong(onTooLong)
  },
  take(buffer, maxBytes, options) {
    let answer = takeLine(buffer, maxBytes, options)
    while (options.onTooLong && answer instanceof Error) {
      buffer.dropLine(lineEncoding(buffer, options).lf)
      options.onTooLong(answer)
      answer = takeLine(buffer, maxBytes, options)
    }
    return answer
  },
  takeLast: truncatedIfAny,
}

/** A batch ends before a line that is too long, so `onTooLong` is called in that line's turn. */
export const LINES = batchOf(LINE, takeLine)

function checkOnTooLong(onTooLong: unknown): void {
  if (onTooLong === undefined || typeof onTooLong === 'function') return
  throw new TypeError('onTooLong must be a function')
}

/**
 * The extractor of one call of `lines()`. Decoding each line alone is slow, so UTF-8 is decoded a
 * batch ahead. The bytes of a batch stay in the buffer until their line is given, so another read
 * can go on from the very next byte.
 */
export class LineExtractor implements ItemExtractor<string> {
  readonly end = DONE
  readonly #onMark: (encoding: Encoding) => void
  readonly #onTooLong: LineOptions['onTooLong']
  #encoding: Encoding
  #atFirstLine = true
  /** Where the buffer was left. If another read moves it, the fields below are out of date. */
  #position = -1
  /** Whether the next line has been found to be incomplete. It is then taken alone. */
  #inLongLine = false
  /** Whole lines, of which those from `#batchAt` on are still to be given. */
  #batch = ''
  #batchAt = 0
  #batchHasOneByteCharacters = false
  /** The size of a batch grows while lines are read in a row, so that little is decoded in vain. */
  #batchBytes = 0

  constructor(
    encoding: Encoding,
    onMark: (encoding: Encoding) => void,
    onTooLong: LineOptions['onTooLong'],
  ) {
    checkOnTooLong(onTooLong)
    this.#onTooLong = onTooLong
    this.#encoding = encoding
    this.#onMark = onMark
  }

  take(buffer: ReadBuffer, maxBytes: number): Line | Error | null {
    let answer = this.#takeNext(buffer, maxBytes)
    while (answer instanceof Error && this.#stepOver(buffer, answer)) {
      answer = buffer.length > 0 ? this.#takeNext(buffer, maxBytes) : null
    }
    return answer
  }

  takeLast(buffer: ReadBuffer, whole: boolean, maxBytes: number): Line | Error | null {
    const answer = whole && buffer.length > 0 ? this.#takeAlone(buffer, maxBytes, true) : null
    return answer instanceof Error && this.#stepOver(buffer, answer) ? null : answer
  }

  /** The next line of the batch, if there is one. */
  takeReady(buffer: ReadBuffer): string | null {
    const batch = this.#batch
    const start = this.#batchAt
    if (start >= batch.length || buffer.position !== this.#position) return null
    const lfAt = batch.indexOf('\n', start)
    const bytes = this.#batchHasOneByteCharacters ? lfAt + 1 - start : buffer.find('\n')
    // The source may have taken the last LF back since it was decoded; see `Source.postponeEnd`.
    if (bytes === -1 || bytes > buffer.length) return null
    buffer.skip(bytes)
    this.#position = buffer.position
    this.#batchAt = lfAt + 1
    const end = lfAt > start && batch.charCodeAt(lfAt - 1) === CR ? lfAt - 1 : lfAt
    return batch.slice(start, end)
  }

  /** Drops a line that is too long, if the caller asked for that, and says whether it did. */
  #stepOver(buffer: ReadBuffer, error: Error): boolean {
    if (!this.#onTooLong) return false
    buffer.dropLine((buffer.isText ? TEXT : this.#encoding).lf)
    this.#onTooLong(error)
    return true
  }

  #takeNext(buffer: ReadBuffer, maxBytes: number): Line | Error | null {
    if (buffer.position !== this.#position) {
      this.#position = buffer.position
      this.#batch = ''
      this.#inLongLine = false
      this.#batchBytes = 0
    }
    if (this.#batchAt >= this.#batch.length && !this.#decodeBatch(buffer, maxBytes)) {
      return this.#takeAlone(buffer, maxBytes, false)
    }
    const value = this.takeReady(buffer)
    return value === null ? null : { value, done: false }
  }

  /** Says whether there is a new batch. It fits in `maxBytes`, so its lines need no check. */
  #decodeBatch(buffer: ReadBuffer, maxBytes: number): boolean {
    if (this.#atFirstLine || this.#inLongLine || this.#encoding !== UTF8 || buffer.isText) {
      return false
    }
    let length = Math.min(buffer.length, this.#batchBytes, Math.floor(maxBytes))
    while (length > 0 && buffer.byteAt(length - 1) !== LF) length--
    this.#batch = buffer.peekUtf8(length)
    this.#batchAt = 0
    this.#batchHasOneByteCharacters = this.#batch.length === length
    this.#batchBytes = Math.min(2 * this.#batchBytes + 128, LONGEST_BATCH)
    return length > 0
  }

  /** Takes a line in any encoding. With `isLast`, the line needs no ending. */
  #takeAlone(buffer: ReadBuffer, maxBytes: number, isLast: boolean): Line | Error | null {
    const bytes = buffer.peek()
    let encoding = buffer.isText ? TEXT : this.#encoding
    let start = 0
    for (const [mark, marked] of this.#atFirstLine ? marksFor(encoding) : []) {
      if (matchesAt(bytes, mark, 0)) [start, encoding] = [mark.length, marked]
      else if (!isLast && matchesAt(mark, bytes, 0)) return null // the rest of a mark may follow
    }

    const { lf, cr } = encoding
    const unit = lf.length
    const lfAt = buffer.indexOf(lf, unit)
    const ended = lfAt !== -1
    let end = ended ? lfAt : bytes.length
    this.#inLongLine = !ended && !isLast
    if (this.#inLongLine) end -= end % unit
    if (!isLast && end > start && matchesAt(bytes, cr, end - unit)) end -= unit
    const isTooLong = end - start > maxBytes * buffer.unit
    if (!ended && !isLast && !isTooLong) return null

    if (start > 0 && !buffer.isText) {
      this.#encoding = encoding
      this.#onMark(encoding)
    }
    this.#atFirstLine = false
    if (isTooLong) return tooLongError('No line ending within', maxBytes)
    const value = encoding.decode(bytes.subarray(start, end))
    buffer.skip((ended ? lfAt + unit : end) / buffer.unit)
    this.#position = buffer.position
    return ended || end > start ? { value, done: false } : null
  }
}
