import { fillPrefix, PREFIX_BYTES } from '@millrace/blob-log/frame'
import { HEADER_BYTES, Kind, readUint64, writeUint64 } from './format.js'

/** A `get` reads about this much. */
const BLOCK_BYTES = 16 * 1024

/** A run of whole frames, holding the records from `firstSeq` to `lastSeq`. */
export interface Span {
  firstSeq: number
  lastSeq: number
  start: number
  end: number
}

/** The last position in `0..count` for which `atOrBefore` holds; it must hold for 0. */
export function lastWhere(count: number, atOrBefore: (position: number) => boolean): number {
  let low = 0
  for (let high = count - 1; low < high; ) {
    const middle = (low + high + 1) >> 1
    if (atOrBefore(middle)) low = middle
    else high = middle - 1
  }
  return low
}

/** Where one segment's blocks of records start, and its last record of each type. */
export class SegmentIndex {
  readonly lastOfType = new Map<number, number>()
  nextSeq: number
  /** No record reaches past this offset. */
  end = HEADER_BYTES
  readonly #seqs: number[] = []
  readonly #offsets: number[] = []

  constructor(firstSeq: number) {
    this.nextSeq = firstSeq
  }

  static decode(blob: Buffer, nextSeq: number, end: number): SegmentIndex {
    const index = new SegmentIndex(nextSeq)
    index.end = end
    let at = 3
    for (let types = blob.readUInt16BE(1); types > 0; types--, at += 9) {
      index.lastOfType.set(blob[at] as number, readUint64(blob, at + 1))
    }
    for (; at < blob.length; at += 16) {
      index.#seqs.push(readUint64(blob, at))
      index.#offsets.push(readUint64(blob, at + 8))
    }
    return index
  }

  get isEmpty(): boolean {
    return this.#seqs.length === 0
  }

  /** The most that its frame can take once `moreBytes` of records, of one type, are added. */
  encodedBytes(moreBytes: number): number {
    const blocks = this.#seqs.length + Math.ceil(moreBytes / BLOCK_BYTES)
    return PREFIX_BYTES + 3 + 9 * (this.lastOfType.size + Math.sign(moreBytes)) + 16 * blocks
  }

  /** Notes the next record, whose frame lies from `start` to `end`. */
  add(type: number, start: number, end: number): void {
    const offsets = this.#offsets
    if (offsets.length === 0 || start - (offsets[offsets.length - 1] as number) >= BLOCK_BYTES) {
      this.#seqs.push(this.nextSeq)
      offsets.push(start)
    }
    this.lastOfType.set(type, this.nextSeq++)
    this.end = end
  }

  /** The block that holds `from`, and as many more in the direction of `to` as `maxBytes` allows. */
  span(from: number, to: number, maxBytes: number): Span {
    const [seqs, offsets] = [this.#seqs, this.#offsets]
    const seqAt = (block: number): number => seqs[block] ?? this.nextSeq
    const offsetAt = (block: number): number => offsets[block] ?? this.end
    let low = lastWhere(seqs.length, (block) => seqAt(block) <= from)
    let high = low + 1
    const room = (): boolean => offsetAt(high) - offsetAt(low) < maxBytes
    while (high < seqs.length && seqAt(high) <= to && room()) high++
    while (low > 0 && seqAt(low) > to && room()) low--
    return {
      firstSeq: seqAt(low),
      lastSeq: seqAt(high) - 1,
      start: offsetAt(low),
      end: offsetAt(high),
    }
  }

  encode(): Buffer {
    const frame = Buffer.allocUnsafe(this.encodedBytes(0))
    let at = frame.writeUInt16BE(this.lastOfType.size, frame.writeUInt8(Kind.index, PREFIX_BYTES))
    for (const [type, seq] of this.lastOfType) {
      at = writeUint64(frame, frame.writeUInt8(type, at), seq)
    }
    for (const [block, seq] of this.#seqs.entries()) {
      at = writeUint64(frame, writeUint64(frame, at, seq), this.#offsets[block] as number)
    }
    return fillPrefix(frame)
  }
}
