// Which segments the retention policy drops. Nothing here changes a file.
import type { Disk } from '../disk/disk.js'
import { codeOf } from '../errors.js'
import type { Settings } from '../options.js'
import type { Segment } from '../reading/catalog.js'
import { headerOf } from '../recovery/identity.js'
import { now as uptime } from '../scheduling.js'

/** Only whole segments are dropped, so each takes no more than this share of `maxAge` or `maxBytes`. */
export const SEGMENT_SHARE = 1 / 4
/** Below this size, a segment would be mostly its header, index and seal. */
const LEAST_SHARE_BYTES = 1024

/** The size at which a segment is full. */
export const segmentLimit = ({ segmentBytes, maxBytes }: Settings): number =>
  Math.min(segmentBytes, Math.max(maxBytes * SEGMENT_SHARE, LEAST_SHARE_BYTES))

/** The segments that hold only records before `beforeSeq`. `nextSeq` is where the last one ends. */
function segmentsBefore(
  segments: readonly Segment[],
  nextSeq: number,
  beforeSeq: number,
): Segment[] {
  return segments.filter(({ firstSeq }, i) => {
    const end = segments[i + 1]?.firstSeq ?? nextSeq
    return end > firstSeq && end <= beforeSeq
  })
}

/** Applies `maxBytes` and `maxAge` to the segments of one open log. */
export class RetentionPolicy {
  readonly #settings: Settings
  readonly #disk: Disk
  /**
   * The uptime when each segment was first seen to end at `nextSeq`. Its records are at least that
   * old, even if a wrong clock has dated them in the future.
   */
  readonly #seen = new WeakMap<Segment, { nextSeq: number; at: number }>()

  constructor(settings: Settings, disk: Disk) {
    this.#settings = settings
    this.#disk = disk
  }

  /** The number before which everything is dropped at `time`, or 0. None from `sparedSeq` on is dropped. */
  async plan(
    segments: readonly Segment[],
    nextSeq: number,
    sparedSeq: number,
    time: number,
  ): Promise<number> {
    const { maxAge, maxBytes } = this.#settings
    const endOf = (i: number): number => segments[i + 1]?.firstSeq ?? nextSeq
    const unchangedFor = segments.map((segment, i) => this.#unchangedFor(segment, endOf(i)))
    const isExpired = async (i: number): Promise<boolean> =>
      maxAge !== Infinity &&
      ((unchangedFor[i] as number) >= maxAge ||
        time - (await endTime(this.#disk, segments, i)) >= maxAge)

    let bytes = segments.reduce((sum, { size }) => sum + size, 0)
    let beforeSeq = 0
    for (const [i, segment] of segmentsBefore(segments, nextSeq, sparedSeq).entries()) {
      const tooLarge = bytes > maxBytes && i < segments.length - 1
      if (!tooLarge && !(await isExpired(i))) break
      bytes -= segment.size
      beforeSeq = endOf(i)
    }
    return beforeSeq
  }

  #unchangedFor(segment: Segment, nextSeq: number): number {
    const seen = this.#seen.get(segment)
    if (seen?.nextSeq === nextSeq) return uptime() - seen.at
    this.#seen.set(segment, { nextSeq, at: uptime() })
    return 0
  }
}

const lastTimeOf = ({ index, seal }: Segment): number => index?.lastTime ?? seal?.lastTime ?? 0

/**
 * When a segment took its last record. One that is of version 1 or is damaged does not say, and counts
 * as written at the next time that the log does store.
 */
async function endTime(disk: Disk, segments: readonly Segment[], at: number): Promise<number> {
  const stored = lastTimeOf(segments[at] as Segment)
  if (stored > 0) return stored
  for (const later of segments.slice(at + 1)) {
    if (later.seal && !later.seal.id) continue
    const header = await headerOf(disk, later).catch((error) => {
      if (codeOf(error) !== 'ENOENT') throw error
    })
    const time = header?.time || lastTimeOf(later)
    if (time > 0) return time
  }
  return Infinity
}
