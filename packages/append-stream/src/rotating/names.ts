// A finished file of `app.log` is named for its last write, in UTC: `app.log.20261221T015033.123Z`,
// or with `keepExtension`, `app.20261221T015033.123Z.log`.
import { randomBytes } from 'node:crypto'
import type { Dirent, Stats } from 'node:fs'
import { basename, dirname, extname } from 'node:path'
import { codeOf } from '../errors.js'
import { call, type Task } from '../system-call.js'

/**
 * A file that rotation made. A `partial` one is the output of a compression that has not ended, and a
 * `reservation` keeps other processes from using a name; see sharing.ts.
 */
export interface Entry {
  path: string
  time: number
  kind: 'plain' | 'gzip' | 'partial' | 'reservation'
}

type Naming = { keepExtension: boolean }

const TIME = /^(\d{4})(\d\d)(\d\dT\d\d)(\d\d)(\d\d\.\d{3}Z)/
const RESERVATION = '.00000000.tmp'
const LONGEST_NAME = 255

export function finishedPath(path: string, time: number, { keepExtension }: Naming): string {
  const [stem, extension] = split(path, keepExtension)
  return `${stem}.${new Date(time).toISOString().replace(/[-:]/g, '')}${extension}`
}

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

function entryFor(path: string, name: string, naming: Naming): Entry | undefined {
  const stem = basename(split(path, naming.keepExtension)[0])
  const [, year, month, dayAndHour, minute, second] = TIME.exec(name.slice(stem.length + 1)) ?? []
  const time = Date.parse(`${year}-${month}-${dayAndHour}:${minute}:${second}`)
  if (year === undefined || Number.isNaN(time)) return undefined
  const finished = finishedPath(path, time, naming)
  const ending = name.slice(basename(finished).length)
  const kind = name.startsWith(basename(finished)) ? kindOf(ending) : undefined
  return kind && { path: finished + ending, time, kind }
}

/** The regular files that were made for `path`, oldest first. Those from before `keepExtension` count. */
export function* listEntries(path: string, naming: Naming): Task<Entry[]> {
  const found = yield* call<Dirent[]>('readdir', [dirname(path), { withFileTypes: true }])
  return found
    .filter((file) => file.isFile())
    .flatMap(
      ({ name }) =>
        entryFor(path, name, naming) ?? entryFor(path, name, { keepExtension: false }) ?? [],
    )
    .sort((a, b) => a.time - b.time || a.path.length - b.path.length)
}

export function checkNameLength(path: string): void {
  const most = LONGEST_NAME - partialPath(finishedPath('', 0, { keepExtension: false })).length
  if (Buffer.byteLength(basename(path)) <= most) return
  throw new RangeError(`The file's name must leave room for a time: at most ${most} bytes`)
}

export function* lookUp(path: string): Task<Stats | undefined> {
  const [error, stats] = yield { name: 'lstat', args: [path] }
  if (error && codeOf(error) !== 'ENOENT') throw error
  return stats as Stats | undefined
}
