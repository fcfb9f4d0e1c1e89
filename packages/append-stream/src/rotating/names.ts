// The two kinds of name that a finished file of `app.log` can have:
//
//                                      by default                     with `keepExtension`
//   stamped with its last write, UTC   app.log.20261221T015033.123Z   app.20261221T015033.123Z.log
//   dated, with `dateFormat`           app.log.2026-12-21.1           app.2026-12-21.1.log
import { randomBytes } from 'node:crypto'
import type { Dirent, Stats } from 'node:fs'
import { basename, dirname, extname } from 'node:path'
import { codeOf } from '../errors.js'
import { call, type Task } from '../system-call.js'
import type { DateFormat, DateSpan } from './date-format.js'
import type { Rotation } from './options.js'
import { periodAt } from './periods.js'

/** What a name says. Only a dated name has a `count`, and its `time` is one within its date. */
export type Name = { time: number; count?: number }

/**
 * A file that rotation made. A `partial` one is the output of a compression that has not ended, and a
 * `reservation` keeps other processes from using a name; see sharing.ts.
 */
export interface Entry extends Name {
  path: string
  /** The path of the plain file, which all the entries for one finished file have in common. */
  finished: string
  kind: 'plain' | 'gzip' | 'partial' | 'reservation'
  span?: DateSpan
}

type Naming = Pick<Rotation, 'keepExtension' | 'dateFormat'>

const STAMP = /^(\d{4})(\d\d)(\d\dT\d\d)(\d\d)(\d\d\.\d{3}Z)/
const COUNT = /^\.([1-9]\d{0,14})/
const RESERVATION = '.00000000.tmp'
const LONGEST_NAME = 255
/** A modification time comes from a coarser clock than a stamp does, and may be this far behind. */
const CLOCK_LAG = 1000

export function finishedPath(path: string, { time, count }: Name, naming: Naming): string {
  const [stem, extension] = split(path, naming.keepExtension)
  const label = count
    ? `${naming.dateFormat?.format(time)}.${count}`
    : new Date(time).toISOString().replace(/[-:]/g, '')
  return `${stem}.${label}${extension}`
}

/** The name to try if this one is taken. */
export const nextName = ({ time, count }: Name): Name =>
  count ? { time, count: count + 1 } : { time: time + 1 }

function split(path: string, keepExtension: boolean): [stem: string, extension: string] {
  const extension = keepExtension ? extname(path) : ''
  return [path.slice(0, path.length - extension.length), extension]
}

/** It is random, so that a stream that is still stopping cannot write into its successor's file. */
export const partialPath = (finished: string): string =>
  `${finished}.${randomBytes(4).toString('hex')}.tmp`

export const reservationPath = (finished: string): string => finished + RESERVATION

function kindOf(ending: string): Entry['kind'] | undefined {
  if (ending === '') return 'plain'
  if (ending === '.gz') return 'gzip'
  if (ending === RESERVATION) return 'reservation'
  return /^\.[0-9a-f]{8}\.tmp$/.test(ending) ? 'partial' : undefined
}

export const holdsLines = ({ kind }: Entry): boolean => kind === 'plain' || kind === 'gzip'

function parseStamp(text: string): Name | undefined {
  const [, year, month, dayAndHour, minute, second] = STAMP.exec(text) ?? []
  const time = Date.parse(`${year}-${month}-${dayAndHour}:${minute}:${second}`)
  return year === undefined || Number.isNaN(time) ? undefined : { time }
}

function parseDated(text: string, format: DateFormat): (Name & { span: DateSpan }) | undefined {
  const count = COUNT.exec(text.slice(format.length))?.[1]
  const span = count && format.parse(text.slice(0, format.length))
  return span ? { time: span.start, count: Number(count), span } : undefined
}

function entryFor(path: string, fileName: string, naming: Naming): Entry | undefined {
  const text = fileName.slice(basename(split(path, naming.keepExtension)[0]).length + 1)
  const name = parseStamp(text) ?? (naming.dateFormat && parseDated(text, naming.dateFormat))
  if (!name) return undefined
  const finished = finishedPath(path, name, naming)
  const ending = fileName.slice(basename(finished).length)
  const kind = fileName.startsWith(basename(finished)) ? kindOf(ending) : undefined
  return kind && { ...name, path: finished + ending, finished, kind }
}

/**
 * The regular files that were made for `path`, oldest first. Those from before `keepExtension` or
 * `dateFormat` was set count too.
 */
export function* listEntries(path: string, rotation: Rotation): Task<Entry[]> {
  const found = yield* call<Dirent[]>('readdir', [dirname(path), { withFileTypes: true }])
  const { dateFormat } = rotation
  const keepExtension = rotation.keepExtension || !!dateFormat
  const entries = found
    .filter((file) => file.isFile())
    .flatMap(
      ({ name }) =>
        entryFor(path, name, { dateFormat, keepExtension }) ??
        entryFor(path, name, { dateFormat, keepExtension: false }) ??
        [],
    )
  for (const entry of entries) {
    const second = entry.span?.secondStart
    if (second !== undefined && (yield* modifiedAt(entry)) >= second) entry.time = second
  }
  entries.sort(
    (a, b) => a.time - b.time || (a.count ?? 0) - (b.count ?? 0) || a.path.length - b.path.length,
  )
  return yield* interleave(entries, rotation)
}

/**
 * Each kind of name keeps its own order. A date does not say whether its file is older than one
 * with a stamp from within that date, so the modification time decides.
 */
function* interleave(entries: Entry[], rotation: Rotation): Task<Entry[]> {
  const stamped = entries.filter(({ span }) => !span)
  const result: Entry[] = []
  let next = 0
  for (const entry of entries.filter(({ span }) => span)) {
    if (next < stamped.length) {
      const end = Math.max(
        (entry.span as DateSpan).end,
        rotation.every ? periodAt(entry.time, rotation).end : 0,
      )
      // A copy of a file has a new modification time, so the name sets the bounds.
      const modified = (yield* modifiedAt(entry)) + CLOCK_LAG
      const lastWrite = Math.min(Math.max(modified, entry.time), end - 1)
      while ((stamped[next]?.time ?? Infinity) <= lastWrite) result.push(stamped[next++] as Entry)
    }
    result.push(entry)
  }
  return result.concat(stamped.slice(next))
}

/** In whole milliseconds. A file that has gone counts as old. */
export function* modifiedAt({ path }: { path: string }): Task<number> {
  return Math.floor((yield* lookUp(path))?.mtimeMs ?? 0)
}

export function checkNameLength(path: string, naming: Naming): void {
  const longest = naming.dateFormat ? { time: 0, count: 99_999_999 } : { time: 0 }
  const most = LONGEST_NAME - partialPath(finishedPath('', longest, naming)).length
  if (Buffer.byteLength(basename(path)) <= most) return
  throw new RangeError(`The file's name must leave room for a time: at most ${most} bytes`)
}

export function* lookUp(path: string): Task<Stats | undefined> {
  const [error, stats] = yield { name: 'lstat', args: [path] }
  if (error && codeOf(error) !== 'ENOENT') throw error
  return stats as Stats | undefined
}
