import type { Disk } from '../disk/disk.js'
import { codeOf, ignore } from '../errors.js'
import { type Gap, RECORD_OVERHEAD } from '../format/blobs.js'
import type { Writer } from '../writing/writer.js'
import { isStray, type Source, totalBytes } from './sources.js'
import { isMediaError, type OnRead, withTolerantWindow } from './tolerant-file.js'
import { type Batch, type Ending, walk } from './walk.js'

/** Reading waits for the writer after this many bytes, which keeps memory flat. */
const MAX_UNWRITTEN_BYTES = 512 * 1024

/** The size that a lost last segment is taken to have had, unless the log has a larger one. */
const DEFAULT_SEGMENT_BYTES = 32 * 1024 * 1024

export interface Report {
  salvaged: number
  /** `to` is `null` at the end of the log, where nothing tells how many there were. */
  lost: { from: number; to: number | null }[]
  /** Always empty, since records keep their numbers. It is here for programs that read it. */
  renumbered: never[]
  unreadable: { path: string; offset: number; bytes: number }[]
  /** The number that the next record appended to the new log will get. */
  nextSeq: number
}

/** Copies every whole batch of a damaged log to a writer, with gaps in place of the rest. */
export class Salvage {
  readonly #disk: Disk
  readonly #writer: Writer
  readonly #report: Report = { salvaged: 0, lost: [], renumbered: [], unreadable: [], nextSeq: 0 }
  #unwrittenBytes = 0
  #time = 0

  constructor(disk: Disk, writer: Writer) {
    this.#disk = disk
    this.#writer = writer
  }

  /** `lastRead` is the highest number that a consumer has committed. */
  async run(
    sources: Source[],
    lastRead: number,
    onProgress: (done: number, total: number) => void,
  ): Promise<Report> {
    const writer = this.#writer
    const total = totalBytes(sources)
    let done = 0
    let known = lastRead + 1
    let ending!: Ending
    for (const [i, source] of sources.entries()) {
      const seqLimit = sources[i + 1]?.firstSeq ?? Infinity
      ending = await this.#copySegment(source, seqLimit, (at) => onProgress(done + at, total))
      known = Math.max(known, ending.nextSeq)
      done += source.size
    }

    const largest = sources.reduce((most, { size }) => Math.max(most, size), DEFAULT_SEGMENT_BYTES)
    // A consumer that is past the end shows that the log was once longer.
    const unseen = mostUnseen(known > ending.nextSeq ? undefined : ending, largest)
    this.#skipTo(known + unseen, unseen > 0)
    await writer.flush()
    return { ...this.#report, nextSeq: writer.nextSeq }
  }

  async #copySegment(source: Source, seqLimit: number, onRead: OnRead): Promise<Ending> {
    const { path, firstSeq, size } = source
    const { unreadable } = this.#report
    const wholeFileLost = (): Ending => {
      unreadable.push({ path, offset: 0, bytes: size })
      return { nextSeq: firstSeq, unreadableBytes: size, last: 'unfinished' }
    }
    if (isStray(source, this.#writer.id)) return wholeFileLost()
    let opened = false
    return withTolerantWindow(this.#disk, path, onRead, (window) => {
      opened = true
      return walk(window, source, seqLimit, {
        onBatch: (batch) => this.#copy(batch),
        onGap: (gap) => this.#copyGap(gap),
        onUnreadable: ({ offset, bytes }) => unreadable.push({ path, offset, bytes }),
      })
    }).catch((error) => {
      // Once the file is open, an error of the medium can only be the new log's.
      if (opened || !(isMediaError(error) || codeOf(error) === 'ENOENT')) throw error
      return wholeFileLost()
    })
  }

  #copy({ firstSeq, type, time, values }: Batch): Promise<void> | undefined {
    if (firstSeq < this.#writer.nextSeq) return undefined // segments overlap
    this.#skipTo(firstSeq)
    this.#time = Math.max(this.#time, time)
    const written = this.#writer.appendAt(values, type, this.#time)
    written.catch(ignore) // the flush reports it
    this.#report.salvaged += values.length
    for (const { length } of values) this.#unwrittenBytes += RECORD_OVERHEAD + length
    if (this.#unwrittenBytes < MAX_UNWRITTEN_BYTES) return undefined
    this.#unwrittenBytes = 0
    return written.then(ignore)
  }

  /** A gap that an earlier repair wrote is no new loss. */
  #copyGap({ from, to }: Gap): void {
    this.#skipTo(from)
    if (to >= this.#writer.nextSeq) this.#writer.appendGap(to).catch(ignore)
  }

  #skipTo(seq: number, openEnded = false): void {
    const from = this.#writer.nextSeq
    if (seq <= from) return
    this.#report.lost.push({ from, to: openEnded ? null : seq - 1 })
    this.#writer.appendGap(seq - 1).catch(ignore)
  }
}

/** The most records that can have followed the last one that was seen. */
function mostUnseen(ending: Ending | undefined, segmentBytes: number): number {
  // Only the bytes before a closing mark can be counted. Any other end may have been cut off.
  const isCounted = ending?.last === 'mark' || ending?.last === 'whole batch'
  return Math.floor((isCounted ? ending.unreadableBytes : segmentBytes) / RECORD_OVERHEAD)
}
