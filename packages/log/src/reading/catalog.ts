import { readBlob } from '@millrace/blob-log/frame'
import type { Disk } from '../disk/disk.js'
import type { SegmentFile } from '../disk/folder.js'
import { Window } from '../disk/window.js'
import { corruptError } from '../errors.js'
import {
  findSeal,
  hasType,
  Kind,
  SEAL_BYTES,
  type Seal,
  sealBytes,
  typeBits,
} from '../format/blobs.js'
import { lastWhere, SegmentIndex } from '../format/segment-index.js'
import { Scan } from '../recovery/scan.js'

export interface Segment extends SegmentFile {
  size: number
  seal?: Seal | undefined
  /** Held here until the seal is known to be on the disk. */
  index?: SegmentIndex | undefined
}

const MAX_CACHED_INDEXES = 256

/** What a seal would say of a segment of version 1 that has none. */
export function impliedSeal({ index, end }: Scan): Seal {
  const types = typeBits(index.lastOfType.keys())
  return { nextSeq: index.nextSeq, indexOffset: end, types, lastTime: 0, id: undefined }
}

/** Which segments there are, and where in them the records lie. */
export class Catalog {
  /** Oldest first. All but the last are sealed. */
  segments: Segment[] = []
  readonly #disk: Disk
  readonly #indexes = new Map<Segment, Promise<SegmentIndex>>()

  constructor(disk: Disk) {
    this.#disk = disk
  }

  /**
   * Brings the catalog in line with `files`, and gives the scan of the last. Of the others it reads
   * only the seals, so the cost of opening hardly depends on the size of the log.
   */
  async survey(files: SegmentFile[], earlier?: Scan): Promise<Scan | undefined> {
    const last = files.at(-1)
    if (last === undefined) return undefined
    const tail = earlier?.path === last.path ? earlier : new Scan(last.path, last.firstSeq)
    await this.scan(tail, (window) => tail.checkTail(window))

    const known = new Map(this.segments.map((segment) => [segment.path, segment]))
    const checks = files.slice(0, -1).map(async (file, i) => {
      const old = known.get(file.path)
      const segment = old?.seal && !old.index ? old : await this.#readSeal(file)
      const { nextSeq } = segment.seal as Seal
      const next = files[i + 1] as SegmentFile
      if (nextSeq === next.firstSeq) return segment
      const what =
        nextSeq < next.firstSeq ? 'the segment before this is missing' : 'segments overlap'
      throw corruptError(next.path, 0, nextSeq, what)
    })
    await Promise.allSettled(checks) // so that the error is the oldest one, and no file stays open
    const sealed = await Promise.all(checks)
    this.segments = [...sealed, { ...last, size: tail.end, seal: tail.seal, index: tail.index }]
    return tail
  }

  scan(scan: Scan, then?: (window: Window) => Promise<void>): Promise<void> {
    return this.#disk.withFile(scan.path, 'r', async (file) => {
      const window = new Window(file, await file.size())
      await scan.advance(window)
      await then?.(window)
    })
  }

  /** The segment that holds `seq`, unless that has been trimmed. */
  find(seq: number): Segment | undefined {
    const startsBy = (i: number): boolean => (this.segments[i] as Segment).firstSeq <= seq
    const segment = this.segments[lastWhere(this.segments.length, startsBy)]
    return segment && segment.firstSeq <= seq ? segment : undefined
  }

  async lastOfType(type: number): Promise<number | undefined> {
    const segment = this.segments.findLast(({ index, seal }) =>
      index ? index.lastOfType.has(type) : hasType((seal as Seal).types, type),
    )
    return segment && (await this.indexOf(segment)).lastOfType.get(type)
  }

  async indexOf(segment: Segment): Promise<SegmentIndex> {
    if (segment.index) return segment.index
    const cache = this.#indexes
    const index = cache.get(segment) ?? this.#readIndex(segment)
    cache.delete(segment)
    cache.set(segment, index) // a Map keeps its order, so the first is the least recently used
    if (cache.size > MAX_CACHED_INDEXES) cache.delete(cache.keys().next().value as Segment)
    return index.catch((error) => {
      cache.delete(segment)
      throw error
    })
  }

  async #readSeal(file: SegmentFile): Promise<Segment> {
    const segment = await this.#disk.withFile(file.path, 'r', async (opened) => {
      const size = await opened.size()
      const offset = Math.max(0, size - SEAL_BYTES)
      const bytes = await opened.read(Buffer.allocUnsafe(SEAL_BYTES), offset)
      return { ...file, size, seal: findSeal(bytes, size) }
    })
    if (segment.seal) return segment
    // An upgrade leaves the last segment of version 1 as it was, with no index and no seal.
    const scan = await this.#scanWhole(file)
    if (scan.header?.version !== 1 || scan.end !== scan.size) throw scan.damage()
    return { ...segment, seal: impliedSeal(scan) }
  }

  async #readIndex(segment: Segment): Promise<SegmentIndex> {
    const seal = segment.seal as Seal
    const { indexOffset, nextSeq } = seal
    const length = Math.max(0, segment.size - sealBytes(seal) - indexOffset)
    const blob = readBlob(await this.#disk.read(segment.path, indexOffset, length), 0)
    if (blob?.[0] === Kind.index) return SegmentIndex.decode(blob, seal)
    const scan = await this.#scanWhole(segment)
    if (scan.index.nextSeq !== nextSeq) throw scan.damage()
    return scan.index
  }

  async #scanWhole({ path, firstSeq }: SegmentFile): Promise<Scan> {
    const scan = new Scan(path, firstSeq)
    await this.scan(scan)
    return scan
  }
}
