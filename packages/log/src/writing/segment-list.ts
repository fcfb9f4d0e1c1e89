import { join } from 'node:path'
import { segmentName } from '../format/blobs.js'
import { SegmentIndex } from '../format/segment-index.js'
import { type Catalog, impliedSeal, type Segment } from '../reading/catalog.js'
import { Scan } from '../recovery/scan.js'

/** A segment whose index is in memory. */
export type IndexedSegment = Segment & { index: SegmentIndex }

/**
 * A writer's segments, and which of them have a header on the disk. Once the log is open, nothing
 * else adds a segment to the catalog or takes one from it.
 */
export class SegmentList {
  readonly #directory: string
  readonly #catalog: Catalog
  readonly #headerless = new Set<Segment>()

  /** `tail` is the scan of the catalog's last segment. */
  constructor(directory: string, catalog: Catalog, tail: Scan | undefined) {
    this.#directory = directory
    this.#catalog = catalog
    const last = catalog.segments.at(-1)
    if (!tail || !last) return
    if (!tail.header) this.#headerless.add(last)
    else if (tail.header.version === 1 && !tail.index.isEmpty) last.seal ??= impliedSeal(tail)
  }

  /** Oldest first. */
  get all(): readonly Segment[] {
    return this.#catalog.segments
  }

  get allHaveHeaders(): boolean {
    return this.#headerless.size === 0
  }

  hasHeader(segment: Segment): boolean {
    return !this.#headerless.has(segment)
  }

  /** Adds a last segment, whose header is yet to be written. It replaces an empty one of that number. */
  add(firstSeq: number, headerBytes: number): IndexedSegment {
    const { segments } = this.#catalog
    const path = join(this.#directory, segmentName(firstSeq))
    const segment = { path, firstSeq, size: headerBytes, index: new SegmentIndex(firstSeq) }
    const replaced = segments.at(-1)?.firstSeq === firstSeq ? segments.pop() : undefined
    if (replaced) this.#headerless.delete(replaced)
    // An empty segment of version 1 keeps its own header until the new one is renamed over it.
    if (!replaced?.size) this.#headerless.add(segment)
    segments.push(segment)
    return segment
  }

  noteHeaderWritten(segment: Segment): void {
    this.#headerless.delete(segment)
  }

  /** Readers stop finding the oldest segment before its file goes. It is put back if that fails. */
  async dropOldest(deleteFile: (path: string) => Promise<void>): Promise<void> {
    const { segments } = this.#catalog
    const oldest = segments.shift() as Segment
    try {
      await deleteFile(oldest.path)
    } catch (error) {
      segments.unshift(oldest)
      throw error
    }
    this.#headerless.delete(oldest)
  }

  /**
   * Appends that failed had been given numbers and segments. This ends the list where the files end,
   * with an empty segment, and gives that segment's number, or `undefined` if no file has a header.
   */
  async cutToFiles(): Promise<number | undefined> {
    const { segments } = this.#catalog
    const last = segments.findLast((segment) => this.hasHeader(segment))
    if (!last) return undefined
    const scan = new Scan(last.path, last.firstSeq)
    await this.#catalog.scan(scan)
    const { nextSeq } = scan.index
    if (nextSeq > last.firstSeq) {
      segments.length = segments.indexOf(last) + 1
      this.add(nextSeq, 0)
    }
    return nextSeq
  }
}
