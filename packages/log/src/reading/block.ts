import { createHash } from 'node:crypto'
import { frameLength, isIntact, PREFIX_BYTES, readBlob } from '@millrace/blob-log/frame'
import { corruptError, decodeError } from '../errors.js'
import {
  decodeTime,
  isNote,
  Kind,
  RECORD_OVERHEAD,
  seqOfRecord,
  TYPE_AT,
  viewOf,
} from '../format/blobs.js'
import type { Span } from '../format/segment-index.js'
import type { Settings } from '../options.js'

/** A record, as a read gives it. */
export interface Entry<Value> {
  /** The record's sequence number. */
  seq: number
  /** The `type` that it was appended with, from 0, the default, to 255. */
  type: number
  /** The record, decoded by the log's `encoding`. */
  value: Value
}

/** What tells a record from another that had the same number before a restore. */
export interface Fingerprint {
  /** It is 0 for a record of version 1. */
  time: number
  /** The first 8 bytes of the SHA-256 of the record's type, number and value. */
  digest: Buffer
}

/** Entries in the order read. `error` is what kept the rest from being read. */
export interface Slice {
  entries: Entry<unknown>[]
  error?: unknown
}

function plainView(memory: ArrayBufferLike, offset: number, length: number): Buffer {
  return Buffer.from(memory, offset, length)
}

const species = (Buffer as unknown as Record<symbol, unknown>)[Symbol.species]

/** The class that `subarray` makes, where the runtime names one. It skips costly checks. */
const View = (species && species !== Buffer ? species : plainView) as new (
  ...args: Parameters<typeof plainView>
) => Buffer

/** A span of a segment in memory, from which records are taken in rising order. */
export class Block {
  readonly #settings: Settings
  readonly #path: string
  readonly #span: Span
  readonly bytes: Buffer
  #at = 0
  #seq: number

  constructor(settings: Settings, path: string, span: Span, bytes: Buffer) {
    this.#settings = settings
    this.#path = path
    this.#span = span
    this.bytes = bytes
    this.#seq = span.firstSeq
  }

  get lastSeq(): number {
    return this.#span.lastSeq
  }

  /** Checks and decodes those of the records from `low` to `high` that it holds. */
  take(low: number, high: number): Slice {
    const { codec, directory } = this.#settings
    const bytes = this.bytes
    const { buffer, byteOffset } = bytes
    const frames = viewOf(bytes)
    const last = Math.min(high, this.#span.lastSeq)
    const entries: Entry<unknown>[] = []
    this.#skipTo(Math.min(low, last + 1))
    let [at, seq] = [this.#at, this.#seq]
    for (; seq <= last; at += frameLength(bytes, at)) {
      const blobAt = at + PREFIX_BYTES
      const intact = isIntact(frames, at)
      if (intact && isNote(bytes[blobAt])) continue
      if (!intact || seqOfRecord(frames, at) !== seq) {
        return { entries, error: firstDamage(this.#path, this.#span, bytes, frames) }
      }
      const length = frameLength(bytes, at) - RECORD_OVERHEAD
      const view = new View(buffer, byteOffset + at + RECORD_OVERHEAD, length)
      // A lone value is copied, so that keeping it does not keep the block, which may be reused.
      const value = low === last ? Buffer.from(view) : view
      try {
        entries.push({ seq, type: bytes[blobAt + TYPE_AT] as number, value: codec.decode(value) })
      } catch (cause) {
        return { entries, error: decodeError(directory, seq, cause) }
      }
      seq++
    }
    this.#at = at
    this.#seq = seq
    return { entries }
  }

  /** The time of record `seq`, which the block must hold. */
  timeOf(seq: number): number {
    return (this.#find((frame) => frame.seq === seq) as Frame).time
  }

  fingerprintOf(seq: number): Fingerprint {
    const { at, time } = this.#find((frame) => frame.seq === seq) as Frame
    const fields = (readBlob(this.bytes, at) as Buffer).subarray(TYPE_AT)
    return { time, digest: createHash('sha256').update(fields).digest().subarray(0, 8) }
  }

  /** The block's first record at or after `time`. */
  seqAt(time: number): number | undefined {
    return this.#find((frame) => frame.time >= time)?.seq
  }

  /** Steps over frames unchecked: a wrong step shows when the next record is checked. */
  #skipTo(wanted: number): void {
    const bytes = this.bytes
    let at = this.#at
    for (; this.#seq < wanted; at += frameLength(bytes, at)) {
      if (!isNote(bytes[at + PREFIX_BYTES])) this.#seq++
    }
    this.#at = at
  }

  /** The first record that matches. It throws if damage comes first. */
  #find(matches: (frame: Frame) => boolean): Frame | undefined {
    const bytes = this.bytes
    for (const frame of framesOf(bytes, this.#span)) {
      if (frame.seq !== undefined && matches(frame)) return frame
      if (frame.seq === this.lastSeq) return undefined
    }
    throw firstDamage(this.#path, this.#span, bytes, viewOf(bytes))
  }
}

/** A record, or a time blob, which has no `seq`. `at` is its place in the span. */
interface Frame {
  seq: number | undefined
  time: number
  at: number
}

/** The records and time blobs of a span, up to the first frame that is damaged or out of place. */
export function* framesOf(bytes: Buffer, span: Span): Generator<Frame> {
  const frames = viewOf(bytes)
  let { firstSeq: seq, time } = span
  for (let at = 0; isIntact(frames, at); at += frameLength(bytes, at)) {
    const kind = bytes[at + PREFIX_BYTES]
    if (kind === Kind.time) {
      time = decodeTime(readBlob(bytes, at)) ?? time
      yield { seq: undefined, time, at }
    } else if (kind !== Kind.mark) {
      if (seqOfRecord(frames, at) !== seq) return
      yield { seq: seq++, time, at }
    }
  }
}

function firstDamage(path: string, span: Span, bytes: Buffer, frames: DataView): Error {
  let [at, seq] = [0, span.firstSeq]
  for (; isIntact(frames, at); at += frameLength(bytes, at)) {
    if (seqOfRecord(frames, at) === seq) seq++
    else if (!isNote(bytes[at + PREFIX_BYTES])) break
  }
  return corruptError(path, span.start + at, seq, 'damaged data')
}
