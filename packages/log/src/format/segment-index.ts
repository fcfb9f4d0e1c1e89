import { fillPrefix, PREFIX_BYTES } from '@millrace/blob-log/frame'
import { type Gap, Kind, readUint64, type Seal, writeUint64 } from './blobs.js'

/** A `get` reads about this much. */
const BLOCK_BYTES = 16 * 1024
const TYPE_ENTRY_BYTES = 9
const BLOCK_ENTRY_BYTES = 25
const VERSION_1_ENTRY_BYTES = 16

/** A run of whole frames, holding every record from `firstSeq` to `lastSeq`. */
export interface Span {
  firstSeq: number
  lastSeq: number
  start: number
  end: number
  /** The time of its first record, or 0 if that is unknown. */
  time: number
}

/** Where a run of records, or one gap, starts. It ends where the next starts. */
interface BlockStart {
  seq: number
  offset: number
  time: number
  isGap: boolean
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

/** Where one segment's blocks of records start, its gaps, and its last record of each type. */
export class SegmentIndex {
  readonly lastOfType = new Map<number, number>()
  nextSeq: number
  /** The time of the last record, or 0 if there is none or it is unknown. */
  lastTime = 0
  /** No record reaches past this offset. */
  end = 0
  readonly #blocks: BlockStart[] = []

  constructor(firstSeq: number) {
    this.nextSeq = firstSeq
  }

  static decode(blob: Buffer, seal: Seal): SegmentIndex {
    const index = new SegmentIndex(seal.nextSeq)
    index.end = seal.indexOffset
    index.lastTime = seal.lastTime
    let at = 3
    for (let types = blob.readUInt16BE(1); types > 0; types--, at += TYPE_ENTRY_BYTES) {
      index.lastOfType.set(blob[at] as number, readUint64(blob, at + 1))
    }
    const isVersion1 = seal.id === undefined
    for (; at < blob.length; at += isVersion1 ? VERSION_1_ENTRY_BYTES : BLOCK_ENTRY_BYTES) {
      index.#blocks.push({
        seq: readUint64(blob, at),
        offset: readUint64(blob, at + 8),
        time: isVersion1 ? 0 : readUint64(blob, at + 16),
        isGap: !isVersion1 && blob[at + 24] === 1,
      })
    }
    return index
  }

  /** Whether the segment has used no sequence number. */
  get isEmpty(): boolean {
    return this.#blocks.length === 0
  }

  /** The time of the first record, or 0 if there is none or it is unknown. */
  get firstTime(): number {
    return this.#blocks.find(({ isGap }) => !isGap)?.time ?? 0
  }

  /**
   * The most bytes that the index's frame can take once `moreBytes` of records, of one type, are
   * added.
   */
  encodedBytes(moreBytes: number): number {
    const types = this.lastOfType.size + Math.sign(moreBytes)
    const blocks = this.#blocks.length + Math.ceil(moreBytes / BLOCK_BYTES)
    return PREFIX_BYTES + 3 + TYPE_ENTRY_BYTES * types + BLOCK_ENTRY_BYTES * blocks
  }

  /** Notes the next record, whose frame lies from `start` to `end`. */
  add(type: number, start: number, end: number, time: number): void {
    const last = this.#blocks[this.#blocks.length - 1]
    if (last === undefined || last.isGap || start - last.offset >= BLOCK_BYTES) {
      this.#blocks.push({ seq: this.nextSeq, offset: start, time, isGap: false })
    }
    this.lastOfType.set(type, this.nextSeq++)
    this.lastTime = time
    this.end = end
  }

  /** Notes that the numbers up to `lastSeq` were lost. The gap's frame lies from `start` to `end`. */
  addGap(lastSeq: number, start: number, end: number): void {
    this.#blocks.push({ seq: this.nextSeq, offset: start, time: this.lastTime, isGap: true })
    this.nextSeq = lastSeq + 1
    this.end = end
  }

  gaps(): Gap[] {
    return this.#blocks.flatMap(({ isGap }, block) => (isGap ? [this.#numbersOf(block)] : []))
  }

  /** The gap that `seq` falls in, if it does. */
  gapAt(seq: number): Gap | undefined {
    const block = this.#blockOf(seq)
    return this.#blocks[block]?.isGap ? this.#numbersOf(block) : undefined
  }

  /** The first record of the last block that starts before `time`. No earlier record is as late as `time`. */
  seqBefore(time: number): number {
    const blocks = this.#blocks
    return this.#seqAt(lastWhere(blocks.length, (i) => (blocks[i] as BlockStart).time < time))
  }

  /**
   * The block that holds `from`, and as many more in the direction of `to` as `maxBytes` allows. It
   * stops at a gap, and `from` must not be in one.
   */
  span(from: number, to: number, maxBytes: number): Span {
    const blocks = this.#blocks
    const offsetAt = (block: number): number => blocks[block]?.offset ?? this.end
    let low = this.#blockOf(from)
    let high = low + 1
    const mayAdd = (block: number): boolean =>
      blocks[block]?.isGap === false && offsetAt(high) - offsetAt(low) < maxBytes
    while (this.#seqAt(high) <= to && mayAdd(high)) high++
    while (this.#seqAt(low) > to && mayAdd(low - 1)) low--
    return {
      firstSeq: this.#seqAt(low),
      lastSeq: this.#seqAt(high) - 1,
      start: offsetAt(low),
      end: offsetAt(high),
      time: blocks[low]?.time ?? 0,
    }
  }

  encode(): Buffer {
    const frame = Buffer.allocUnsafe(this.encodedBytes(0))
    let at = frame.writeUInt16BE(this.lastOfType.size, frame.writeUInt8(Kind.index, PREFIX_BYTES))
    for (const [type, seq] of this.lastOfType) {
      at = writeUint64(frame, frame.writeUInt8(type, at), seq)
    }
    for (const { seq, offset, time, isGap } of this.#blocks) {
      for (const value of [seq, offset, time]) at = writeUint64(frame, at, value)
      at = frame.writeUInt8(Number(isGap), at)
    }
    return fillPrefix(frame)
  }

  #blockOf(seq: number): number {
    return lastWhere(this.#blocks.length, (block) => this.#seqAt(block) <= seq)
  }

  #seqAt(block: number): number {
    return this.#blocks[block]?.seq ?? this.nextSeq
  }

  #numbersOf(block: number): Gap {
    return { from: this.#seqAt(block), to: this.#seqAt(block + 1) - 1 }
  }
}
