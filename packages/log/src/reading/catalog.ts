import { readBlob } from '@millrace/blob-log/frame'
import type { Disk } from '../disk/disk.js'
import type { SegmentFile } from '../disk/folder.js'
import { Window } from '../disk/window.js'
import { foreignSegmentError } from '../errors.js'
import { hasType, Kind, type Seal, sealBytes } from '../format/blobs.js'
import { lastWhere, SegmentIndex } from '../format/segment-index.js'
import { findIdentity } from '../recovery/identity.js'
import { Scan } from '../recovery/scan.js'
import { checkSequence, commonId, readSeal, type Segment, scanWhole } from './seals.js'

export { impliedSeal, type Segment } from './seals.js'

const MAX_CACHED_INDEXES = 256

/** Which segments there are, and where in them the records lie. */
export class Catalog {
  /** Oldest first. All but the last are sealed or damaged. */
  segments: Segment[] = []
  /** The log's identity as of the last survey, if any segment has one. */
  id: string | undefined
  readonly #disk: Disk
  readonly #allowDamage: boolean
  readonly #indexes = new Map<Segment, Promise<SegmentIndex>>()
  /** What the last survey read of each segment before the last, by path. */
  #segmentsByPath = new Map<string, Segment>()

  constructor(disk: Disk, allowDamage = false) {
    this.#disk = disk
    this.#allowDamage = allowDamage
  }

  /**
   * Brings the catalog in line with `files`, and gives the scan of the last. Of the others it reads
   * only the seals, so the cost of opening hardly depends on the size of the log.
   */
  async survey(files: SegmentFile[], earlier?: Scan): Promise<Scan | undefined> {
    const last = files.at(-1)
    if (last === undefined) return undefined
    // An empty segment is scanned afresh, because an upgrade replaces an empty one of version 1.
    const continues = earlier?.path === last.path && !earlier.index.isEmpty
    const tail = continues ? earlier : new Scan(last.path, last.firstSeq)
    await this.scan(tail, (window) => tail.checkTail(window))

    const reads = files
      .slice(0, -1)
      .map((file) => this.#segmentsByPath.get(file.path) ?? readSeal(this.#disk, file))
    await Promise.allSettled(reads) // so that no file stays open after a failure
    const found = await Promise.all(reads)
    const id = commonId(found, tail)
    if (tail.header && tail.header.id !== id) throw foreignSegmentError(tail.path)
    const sealed = checkSequence(found, last, id)
    const damaged = sealed.find(({ damage }) => damage)
    if (damaged && !this.#allowDamage) throw damaged.damage

    this.id = id ?? (await findIdentity(this.#disk, files))
    this.#segmentsByPath = new Map(found.map((segment) => [segment.path, segment]))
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
    const segment = this.segments.findLast(
      ({ index, seal, damage }) =>
        damage ?? (index ? index.lastOfType.has(type) : hasType((seal as Seal).types, type)),
    )
    return segment && (await this.indexOf(segment)).lastOfType.get(type)
  }

  /** The damage, if any, that hides the newest of the records before `seq`. */
  damageBefore(seq: number): Error | undefined {
    return this.segments.findLast(({ firstSeq, damage, index, seal }) => {
      const hasRecords = index ? index.lastOfType.size > 0 : seal?.types.some(Boolean)
      return firstSeq < seq && (damage ?? hasRecords)
    })?.damage
  }

  indexOf(segment: Segment): Promise<SegmentIndex> {
    if (segment.damage) return Promise.reject(segment.damage)
    if (segment.index) return Promise.resolve(segment.index)
    const cache = this.#indexes
    const index =
      cache.get(segment) ??
      this.#readIndex(segment).catch((error) => {
        cache.delete(segment)
        throw error
      })
    cache.delete(segment)
    cache.set(segment, index) // a Map keeps its order, so the first is the least recently used
    if (cache.size > MAX_CACHED_INDEXES) cache.delete(cache.keys().next().value as Segment)
    return index
  }

  async #readIndex(segment: Segment): Promise<SegmentIndex> {
    const seal = segment.seal as Seal
    const { indexOffset, nextSeq } = seal
    const length = Math.max(0, segment.size - sealBytes(seal) - indexOffset)
    const blob = readBlob(await this.#disk.read(segment.path, indexOffset, length), 0)
    if (blob?.[0] === Kind.index) return SegmentIndex.decode(blob, seal)
    const scan = await scanWhole(this.#disk, segment)
    if (scan.index.nextSeq !== nextSeq) throw scan.damage()
    return scan.index
  }
}
