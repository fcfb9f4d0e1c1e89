// A finished file of `app.log` is named for its last write, in UTC: `app.log.20261221T015033.123Z`.
import { randomBytes } from 'node:crypto'
import type { Stats } from 'node:fs'
import { basename } from 'node:path'
import { codeOf } from '../errors.js'
import type { Task } from '../system-call.js'

/** A file that rotation made. A `partial` one is the output of a compression that has not ended. */
export type Entry = { path: string; time: number; kind: 'plain' | 'gzip' | 'partial' }

const SUFFIX = /^\.(\d{4})(\d\d)(\d\dT\d\d)(\d\d)(\d\d\.\d{3}Z)(\.gz|\.[0-9a-f]{8}\.tmp)?$/
const LONGEST_NAME = 255

export const finishedPath = (path: string, time: number): string =>
  `${path}.${new Date(time).toISOString().replace(/[-:]/g, '')}`

/** It is random, so that a stream that is still stopping cannot write into its successor's file. */
export const partialPath = (finished: string): string =>
  `${finished}.${randomBytes(4).toString('hex')}.tmp`

/** Picks, from the names in the folder of `path`, the files that were made for it, oldest first. */
export function ownEntries(path: string, names: string[]): Entry[] {
  const base = basename(path)
  return names.toSorted().flatMap((name) => {
    const match = name.startsWith(base) && SUFFIX.exec(name.slice(base.length))
    if (!match) return []
    const [suffix, year, month, dayAndHour, minute, second, ending] = match
    const time = Date.parse(`${year}-${month}-${dayAndHour}:${minute}:${second}`)
    if (Number.isNaN(time) || !suffix.startsWith(finishedPath('', time))) return []
    const kind = ending === undefined ? 'plain' : ending === '.gz' ? 'gzip' : 'partial'
    return { path: path + suffix, time, kind }
  })
}

export function checkNameLength(path: string): void {
  const most = LONGEST_NAME - partialPath(finishedPath('', 0)).length
  if (Buffer.byteLength(basename(path)) <= most) return
  throw new RangeError(`The file's name must leave room for a time: at most ${most} bytes`)
}

/** Gives the first time, from `earliest` on, that no finished file of `path` has in its name. */
export function* unusedTime(path: string, earliest: number): Task<number> {
  const name = finishedPath(path, earliest)
  const isTaken = (yield* lookUp(name)) || (yield* lookUp(`${name}.gz`))
  return isTaken ? yield* unusedTime(path, earliest + 1) : earliest
}

export function* lookUp(path: string): Task<Stats | undefined> {
  const [error, stats] = yield { name: 'lstat', args: [path] }
  if (error && codeOf(error) !== 'ENOENT') throw error
  return stats as Stats | undefined
}
