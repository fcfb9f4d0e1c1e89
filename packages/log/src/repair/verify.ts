import { listPositions } from '../consumers/positions.js'
import type { Disk } from '../disk/disk.js'
import type { SegmentFile } from '../disk/folder.js'
import type { Window } from '../disk/window.js'
import { codeOf } from '../errors.js'
import { Scan } from '../recovery/scan.js'
import { describeSources, identityOf, isStray, type Source, totalBytes } from './sources.js'
import { unlessMediaError, withTolerantWindow } from './tolerant-file.js'
import { walk } from './walk.js'

export interface Damage {
  path: string
  offset: number
  /** The number that was due at that place. */
  seq: number
  what: string
  bytes?: number
  /** The name in a consumer's damaged file, if that can still be read. */
  consumer?: string | undefined
}

/** Checks every byte of a log's segments, and gives all the damage, oldest first. */
export async function findDamage(
  disk: Disk,
  files: SegmentFile[],
  onProgress: (done: number, total: number) => void,
): Promise<Damage[]> {
  const sources = await describeSources(disk, files)
  const [id, total] = [identityOf(sources), totalBytes(sources)]
  const found: Damage[][] = []
  let done = 0
  for (const [i, source] of sources.entries()) {
    const whole = (what: string): Damage[] => [
      { path: source.path, offset: 0, seq: source.firstSeq, what },
    ]
    const onRead = (offset: number): void => onProgress(done + offset, total)
    const damage = isStray(source, id)
      ? whole('the segment belongs to another log')
      : await withTolerantWindow(disk, source.path, onRead, (window) =>
          checkSegment(window, source, sources[i + 1]),
        ).catch((error) => {
          if (codeOf(error) === 'ENOENT') return [] // a writer has trimmed it meanwhile
          return unlessMediaError(error) ?? whole(`the file cannot be opened (${codeOf(error)})`)
        })
    found.push(damage)
    done += source.size
  }
  return found.flat()
}

/** Gives the damaged position files of the log in `directory`. */
export async function findDamagedConsumers(disk: Disk, directory: string): Promise<Damage[]> {
  const found: Damage[] = []
  for (const { path, name, damage } of await listPositions(disk, directory)) {
    if (!damage) continue
    if ('syscall' in damage) unlessMediaError(damage)
    found.push({
      path,
      offset: 0,
      seq: 0,
      what: "a consumer's position is damaged",
      consumer: name,
    })
  }
  return found
}

async function checkSegment(window: Window, source: Source, next?: Source): Promise<Damage[]> {
  const { path } = source
  const damage: Damage[] = []
  const scan = new Scan(path, source.firstSeq)
  let nextSeq: number | undefined
  if (await isSound(window, scan, next === undefined)) {
    nextSeq = scan.index.nextSeq
  } else {
    const ending = await walk(window, source, next?.firstSeq ?? Infinity, {
      onUnreadable: (part) => damage.push({ path, ...part, what: 'damaged data' }),
    })
    if (damage.length === 0) {
      const what = scan.stop.offset < window.size ? 'damaged data' : 'the segment is cut short'
      damage.push({ path, ...scan.stop, what })
    }
    if (ending.last === 'seal') nextSeq = ending.nextSeq
  }
  if (next && nextSeq !== undefined && nextSeq !== next.firstSeq) {
    const what = nextSeq < next.firstSeq ? 'the segment before this is missing' : 'segments overlap'
    damage.push({ path: next.path, offset: 0, seq: nextSeq, what })
  }
  return damage
}

/** Applies the rules by which a log is opened. Only the last segment may have a torn tail. */
async function isSound(window: Window, scan: Scan, isLast: boolean): Promise<boolean> {
  await scan.advance(window)
  if (!isLast) {
    return scan.end === scan.size && (scan.seal !== undefined || scan.header?.version === 1)
  }
  try {
    await scan.checkTail(window)
    return true
  } catch (error) {
    if (codeOf(error) !== 'LOG_CORRUPT') throw error
    return false
  }
}
