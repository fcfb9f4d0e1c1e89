// Which segments the retention policy drops. Nothing here changes a file.
import type { Disk } from '../disk/disk.js'
import { codeOf } from '../errors.js'
import type { Settings } from '../options.js'
import type { Segment } from '../reading/catalog.js'
import { headerOf } from '../recovery/identity.js'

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

/** The number before which `maxBytes` and `maxAge` drop everything, or 0. None from `sparedSeq` on is dropped. */
export async function planRetention(
  { maxAge, maxBytes }: Settings,
  disk: Disk,
  segments: readonly Segment[],
  nextSeq: number,
  sparedSeq: number,
): Promise<number> {
  let bytes = segments.reduce((sum, { size }) => sum + size, 0)
  let beforeSeq = 0
  for (const [i, segment] of segmentsBefore(segments, nextSeq, sparedSeq).entries()) {
    const tooLarge = bytes > maxBytes && i < segments.length - 1
    if (
      !tooLarge &&
      (maxAge === Infinity || Date.now() - (await endTime(disk, segments, i)) < maxAge)
    )
      break
    bytes -= segment.size
    beforeSeq = segments[i + 1]?.firstSeq ?? nextSeq
  }
  return beforeSeq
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
