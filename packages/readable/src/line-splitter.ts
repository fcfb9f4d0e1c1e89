import { type Bytes, matchesAt, search } from './bytes.js'
import { type Encoding, marksFor, TEXT, UTF8 } from './encodings.js'
import { tooLongError } from './errors.js'
import type { Answer, Extractor } from './extractors.js'
import type { Lookahead } from './lookahead.js'

const LF = 0x0a
const CR = 0x0d
const LONGEST_BATCH = 16 * 1024

/**
 * Takes one line at a time from the lookahead, for one call of `lines()`. Decoding each line alone
 * is slow, so UTF-8 is decoded a batch ahead. The bytes of a batch stay in the lookahead until their
 * line is given, so another read can go on from the very next byte.
 */
export class LineSplitter implements Extractor {
  readonly #maxBytes: number
  readonly #onMark: (encoding: Encoding) => void
  #encoding: Encoding
  #atFirstLine = true
  /** Where the lookahead was left. If another read moves it, the fields below are out of date. */
  #position = -1
  /** How many bytes are known to hold no line ending. */
  #searched = 0
  /** Whole lines, of which those from `#batchAt` on are still to be given. */
  #batch = ''
  #batchAt = 0
  #batchHasOneByteCharacters = false
  /** The size of a batch grows while lines are read in a row, so that little is decoded in vain. */
  #batchBytes = 0

  constructor(maxBytes: number, encoding: Encoding, onMark: (encoding: Encoding) => void) {
    this.#maxBytes = maxBytes
    this.#encoding = encoding
    this.#onMark = onMark
  }

  take(ahead: Lookahead): Answer {
    if (ahead.position !== this.#position) {
      this.#position = ahead.position
      this.#batch = ''
      this.#searched = this.#batchBytes = 0
    }
    return this.takeDecoded(ahead) ?? this.#takeOne(ahead, false)
  }

  takeLast(ahead: Lookahead, whole: boolean): Answer {
    return whole && ahead.length > 0 ? this.#takeOne(ahead, true) : null
  }

  /** The next line of the batch, if there is one. */
  takeDecoded(ahead: Lookahead): string | null {
    const batch = this.#batch
    const start = this.#batchAt
    if (start >= batch.length || ahead.position !== this.#position) return null
    const end = batch.indexOf('\n', start)
    this.#batchAt = end + 1
    ahead.skip(this.#batchHasOneByteCharacters ? end + 1 - start : ahead.find('\n', end - start))
    this.#position = ahead.position
    if (this.#batchAt === batch.length) this.#decodeBatch(ahead.peek())
    return batch.slice(start, end > start && batch.charCodeAt(end - 1) === CR ? end - 1 : end)
  }

  #takeOne(ahead: Lookahead, isLast: boolean): Answer {
    const bytes = ahead.peek()
    let encoding = ahead.isText ? TEXT : this.#encoding
    let start = 0
    for (const [mark, marked] of this.#atFirstLine ? marksFor(encoding) : []) {
      if (matchesAt(bytes, mark, 0)) [start, encoding] = [mark.length, marked]
      else if (!isLast && matchesAt(mark, bytes, 0)) return null // the rest of a mark may follow
    }

    const { lf, cr } = encoding
    const unit = lf.length
    const lfAt = search(bytes, lf, Math.max(start, this.#searched), unit)
    const ended = lfAt !== -1
    let end = ended ? lfAt : bytes.length
    if (!ended && !isLast) this.#searched = end -= end % unit
    if (!isLast && end > start && matchesAt(bytes, cr, end - unit)) end -= unit
    if (end - start > this.#maxBytes * ahead.unit)
      return tooLongError('No line ending within', this.#maxBytes)
    if (!ended && !isLast) return null

    const line = encoding.decode(bytes.subarray(start, end))
    ahead.skip((ended ? lfAt + unit : end) / ahead.unit)
    if (start > 0 && !ahead.isText) {
      this.#encoding = encoding
      this.#onMark(encoding)
    }
    this.#atFirstLine = false
    this.#position = ahead.position
    this.#searched = 0
    if (encoding === UTF8) this.#decodeBatch(ahead.peek())
    return ended || end > start ? line : null
  }

  /** A batch is no longer than `maxBytes`, so that its lines need no check. */
  #decodeBatch(bytes: Bytes): void {
    const room = bytes.subarray(0, Math.min(this.#batchBytes, this.#maxBytes))
    const lines = room.subarray(0, room.lastIndexOf(LF) + 1)
    this.#batch = UTF8.decode(lines)
    this.#batchAt = 0
    this.#batchHasOneByteCharacters = this.#batch.length === lines.length
    this.#batchBytes = Math.min(2 * this.#batchBytes + 128, LONGEST_BATCH)
  }
}
