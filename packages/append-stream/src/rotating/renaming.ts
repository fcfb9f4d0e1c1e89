// Which name a finished file gets. The order of the names is the order in which `keep` deletes.
import { codeOf } from '../errors.js'
import type { Task } from '../system-call.js'
import {
  type Entry,
  finishedPath,
  holdsLines,
  listEntries,
  lookUp,
  modifiedAt,
  type Name,
} from './names.js'
import type { Rotation } from './options.js'
import { type Period, periodAt } from './periods.js'
import { reserveName } from './sharing.js'

/**
 * The name for a file that follows those named `older`. It sorts after them all, even within a
 * millisecond or if the clock has been set back. A date's counter also passes those in `used`.
 */
export function nameAfter(
  older: Name[],
  { lastWrite, period }: { lastWrite: number; period: Period },
  { dateFormat, every }: Rotation,
  used = older,
): Name {
  if (!dateFormat) {
    return { time: older.reduce((time, name) => Math.max(time, name.time + 1), lastWrite) }
  }
  const time = older
    .filter(({ count }) => count)
    .reduce((time, name) => Math.max(time, name.time), every ? period.start : lastWrite)
  const date = dateFormat.format(time)
  const highest = used
    .filter((name) => dateFormat.format(name.time) === date)
    .reduce((highest, { count = 0 }) => Math.max(highest, count), 0)
  return { time, count: highest + 1 }
}

/** Says whether there was a file to rename. */
export function* rename(from: string, to: string, { fs }: Rotation): Task<boolean> {
  const hasHappened = (): boolean => !!fs.lstatSync(to, { throwIfNoEntry: false })
  const [error] = yield { name: 'rename', args: [from, to], hasHappened }
  if (error && codeOf(error) !== 'ENOENT') throw error
  return !error
}

/**
 * Gives `finished`, whose name is still reserved, the name that its modification time calls for,
 * and returns its path. See rule 4 in sharing.ts.
 */
export function* correctName(path: string, finished: string, rotation: Rotation): Task<string> {
  const stats = yield* lookUp(finished)
  if (!stats || (yield* lookUp(`${finished}.gz`))) return finished
  const lastWrite = Math.floor(stats.mtimeMs)
  const others = (yield* listEntries(path, rotation)).filter(
    (entry) => holdsLines(entry) && entry.finished !== finished,
  )
  const older = [...others]
  while (older.length > 0 && (yield* modifiedAt(older.at(-1) as Entry)) > lastWrite) older.pop()
  const period = periodAt(lastWrite, rotation)
  const name = nameAfter(older, { lastWrite, period }, rotation, others)
  if (finishedPath(path, name, rotation) === finished) return finished
  const reservation = yield* reserveName(path, name, rotation)
  try {
    return (yield* rename(finished, reservation.path, rotation)) ? reservation.path : finished
  } finally {
    reservation.release()
  }
}
