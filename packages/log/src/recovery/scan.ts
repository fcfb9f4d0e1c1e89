import { PREFIX_BYTES, readBlob } from '@millrace/blob-log/frame'
import type { Window } from '../disk/window.js'
import { corruptError, foreignError, versionError } from '../errors.js'
import {
  decodeGap,
  decodeSeal,
  decodeTime,
  endsBatch,
  isMark,
  isRecord,
  Kind,
  MARK_BYTES,
  readUint64,
  SEQ_AT,
  type Seal,
  startsBatch,
  TYPE_AT,
} from '../format/blobs.js'
import { decodeHeader, HEADER_PEEK_BYTES, type Header, headerBytes } from '../format/header.js'
import { SegmentIndex } from '../format/segment-index.js'

/** The header of a segment that starts with `bytes`, unless it is damaged. */
function readHeader(bytes: Buffer, path: string, firstSeq: number): Header | undefined {
  const header = decodeHeader(bytes, firstSeq)
  if (header.is === 'newer') throw versionError(path, header.version)
  if (header.is === 'foreign') throw foreignError(path, 'is a blob-log, but not a segment of a log')
  return header.is === 'valid' ? header.header : undefined
}

/** A reading of one segment from its start, which can go on when the file has grown. */
export class Scan {
  readonly path: string
  readonly firstSeq: number
  /** This covers whole batches only. */
  readonly index: SegmentIndex
  header: Header | undefined
  seal: Seal | undefined
  /** The end of the last whole batch, mark or seal: what recovery keeps. */
  end = 0
  /** The file's size when it was last read. */
  size = 0
  /** The last mark: all before `offset` is on the disk. The header counts as one. */
  mark: { offset: number; end: number; nextSeq: number }
  /** The first blob that was not valid in its place. */
  stop: { offset: number; seq: number }

  constructor(path: string, firstSeq: number) {
    this.path = path
    this.firstSeq = firstSeq
    this.index = new SegmentIndex(firstSeq)
    this.mark = { offset: 0, end: 0, nextSeq: firstSeq }
    this.stop = { offset: 0, seq: firstSeq }
  }

  /** Reads on, as far as the segment is valid. */
  async advance(window: Window): Promise<void> {
    this.size = window.size
    const header = readHeader(await window.peek(0, HEADER_PEEK_BYTES), this.path, this.firstSeq)
    if (this.header && (!header?.salt.equals(this.header.salt) || window.size < this.end)) {
      throw foreignError(this.path, 'was replaced while the log was open; open it again')
    }
    this.header = header
    if (header === undefined) return
    this.end ||= headerBytes(header.version)
    this.mark.end ||= this.end

    const { index } = this
    /** The type, start and end of each record of a batch whose last record is yet to come. */
    const batch: number[] = []
    let offset = this.end
    let time = index.lastTime || header.time
    let indexed = false
    while (offset < window.size && !this.seal) {
      if (!window.showsFrame(offset)) await window.showFrame(offset)
      const blob = readBlob(window.bytes, offset - window.start)
      if (blob === undefined) break
      const end = offset + PREFIX_BYTES + blob.length

      if (indexed) {
        const seal = decodeSeal(blob, offset)
        if (seal?.nextSeq !== index.nextSeq) break
        this.seal = seal
      } else if (isRecord(blob)) {
        const inTurn = readUint64(blob, SEQ_AT) === index.nextSeq + batch.length / 3
        if (!inTurn || startsBatch(blob) !== (batch.length === 0)) break
        if (!endsBatch(blob)) batch.push(blob[TYPE_AT] as number, offset, end)
        else this.#commit(batch, blob[TYPE_AT] as number, offset, end, time)
      } else if (batch.length > 0) {
        break
      } else if (blob[0] === Kind.time) {
        const next = decodeTime(blob)
        if (next === undefined) break
        time = next
      } else if (decodeGap(blob)?.from === index.nextSeq) {
        index.addGap(readUint64(blob, 9), offset, end)
      } else if (isMark(blob, header.salt, offset)) {
        this.mark = { offset, end, nextSeq: index.nextSeq }
      } else if (blob[0] === Kind.index) {
        indexed = true
      } else {
        break
      }
      offset = end
      // A time blob is kept only together with the record that follows it.
      if (this.seal || (batch.length === 0 && !indexed && blob[0] !== Kind.time)) this.end = end
    }
    this.stop = { offset, seq: index.nextSeq + batch.length / 3 }
  }

  /** Throws unless what lies beyond the valid part may be a write that was never acknowledged. */
  async checkTail(window: Window): Promise<void> {
    const salt = this.header?.salt
    if (salt === undefined) {
      if (window.size > headerBytes()) throw this.damage() // a header is synced before any more
      return
    }
    for await (const piece of window.pieces(this.stop.offset, MARK_BYTES)) {
      for (let found = piece.indexOf(salt); found !== -1; found = piece.indexOf(salt, found + 1)) {
        const at = found - PREFIX_BYTES - 1
        if (at >= 0 && isMark(readBlob(piece, at), salt, window.start + at)) throw this.damage()
      }
    }
  }

  /** The error for a segment that should have gone on past where it stopped. */
  damage(): Error {
    const { offset, seq } = this.stop
    const what = offset >= this.size ? 'the segment is cut short' : 'damaged data'
    return corruptError(this.path, offset, seq, what)
  }

  #commit(batch: number[], type: number, start: number, end: number, time: number): void {
    if (batch.length > 0) {
      for (let i = 0; i < batch.length; i += 3) {
        this.index.add(batch[i] as number, batch[i + 1] as number, batch[i + 2] as number, time)
      }
      batch.length = 0
    }
    this.index.add(type, start, end, time)
  }
}
