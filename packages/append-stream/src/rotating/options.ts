import fs from 'node:fs'
import {
  KEEP_HINTS,
  PERIOD_HINTS,
  REFUSED_ROTATION_OPTIONS,
  ROTATION_HINTS,
} from '../compat/option-names.js'
import { hint, warnIgnored, warnOfUnknown } from '../hints.js'
import { type AppendStreamOptions, flag, limit, OPTION_NAMES } from '../options.js'
import { minutesOrMonths, parseLength } from './amounts.js'
import { DateFormat } from './date-format.js'
import type { CalendarUnit, Schedule } from './periods.js'
import { checkAge, checkSize } from './units.js'

/** The options of `new RotatingStream()`: when to start a new file, and what to keep. */
export interface RotatingStreamOptions extends Omit<AppendStreamOptions, 'fd'> {
  /** Start a new file before a write would take this one past this size, such as `'20m'`. Default: no limit. */
  maxBytes?: number | string | undefined
  /**
   * Start a new file at each hour, day, week (from Monday) or month, or at each multiple of a length,
   * counted from 1970: milliseconds, or such as `'15min'` or `'6h'`. Default: never.
   */
  every?: CalendarUnit | `${number}${string}` | number | undefined
  /** Finish the file that an earlier run left, unless it is empty. Default: `false`. */
  rotateOnStart?: boolean | undefined
  /**
   * Name a finished file for its period, with a counter from 1, as in `app.log.2026-12-25.1` for
   * `'yyyy-MM-dd'`. The tokens are `yyyy`, `MM`, `dd`, `HH`, `mm` and `ss`. Default: the time of its last write.
   */
  dateFormat?: string | undefined
  /** With `false`, `every` and `dateFormat` follow local time. Default: `true`. */
  utc?: boolean | undefined
  /** The oldest finished files are deleted until every limit holds. Default: all are kept. */
  keep?:
    | {
        /** How many finished files to keep. */
        files?: number | undefined
        /** How many bytes the finished files may take together, after compression, such as `'1g'`. */
        bytes?: number | string | undefined
        /** How long after its last write a finished file is kept: milliseconds, or such as `'14d'`. */
        age?: number | string | undefined
      }
    | undefined
  /** Compress finished files in the background. Default: `false`. */
  gzip?: boolean | undefined
  /** End the names of finished files with the path's extension, such as `.log`. Default: `false`. */
  keepExtension?: boolean | undefined
}

export interface Rotation extends Schedule {
  maxBytes: number
  rotateOnStart: boolean
  dateFormat: DateFormat | undefined
  keep: { files: number; bytes: number; age: number }
  gzip: boolean
  keepExtension: boolean
  /** Whether a new file takes the permissions of the one before it. */
  inheritsMode: boolean
  fs: typeof fs
}

/** What rotation needs of a stand-in for `node:fs`, beyond what AppendStream needs. */
const TASK_CALLS = ['lstat', 'readdir', 'realpath', 'rename']
const BACKGROUND_CALLS = ['chmod', 'read', 'unlink', 'utimes']

const ROTATION_NAMES = [
  'maxBytes',
  'every',
  'rotateOnStart',
  'dateFormat',
  'utc',
  'keep',
  'gzip',
  'keepExtension',
]
const PERIODS = ['hour', 'day', 'week', 'month']
/** A hundred years, which keeps every period within what a `Date` can hold. */
const LONGEST_PERIOD = 36_525 * 86_400_000

/** Checks the options of rotation, and separates them from those that AppendStream checks. */
export function splitOptions(options: RotatingStreamOptions): [Rotation, AppendStreamOptions] {
  if (typeof options !== 'object') throw new TypeError('options must be an object')
  const {
    maxBytes = Infinity,
    every,
    rotateOnStart,
    dateFormat,
    utc = true,
    keep = {},
    gzip,
    keepExtension,
    ...rest
  } = options
  for (const [theirs, ours] of Object.entries(REFUSED_ROTATION_OPTIONS)) {
    if (Reflect.get(rest, theirs) === undefined) continue
    throw new TypeError(`RotatingStream has no option ${theirs}; use ${ours}`)
  }
  const rotation = {
    maxBytes: checkSize('maxBytes', maxBytes, 1),
    every: checkEvery(every),
    rotateOnStart: flag('rotateOnStart', rotateOnStart),
    dateFormat: dateFormat === undefined ? undefined : new DateFormat(dateFormat, utc),
    utc: flag('utc', utc),
    keep: checkKeep(keep),
    gzip: flag('gzip', gzip),
    keepExtension: flag('keepExtension', keepExtension),
    inheritsMode: rest.mode === undefined || rest.mode === null,
    fs: checkFileSystem(rest.fs ?? fs),
  }
  if (rotateOnStart && truncates(rest)) {
    throw new TypeError(
      "rotateOnStart keeps the earlier file, which append: false or a flag such as 'w' would empty; leave those out",
    )
  }
  const known = [...ROTATION_NAMES, ...OPTION_NAMES.filter((name) => name !== 'fd')]
  warnOfUnknown('RotatingStream', rest, known, ROTATION_HINTS)
  if (!utc && !every && !dateFormat)
    warnIgnored(
      'RotatingStream',
      'the option utc without every',
      ' Without dateFormat, the names of files are always in UTC.',
    )
  for (const name of OPTION_NAMES) {
    if (name in rest || Reflect.get(options, name) === undefined) continue
    warnIgnored('RotatingStream', `the inherited option ${name}`, ' Make it an own property.')
  }
  const forBaseClass = Object.entries(rest).filter(([name]) => OPTION_NAMES.includes(name))
  return [rotation, Object.fromEntries(forBaseClass)]
}

function truncates({ flags, append }: AppendStreamOptions): boolean {
  if (typeof flags === 'number') return !!(flags & fs.constants.O_TRUNC)
  return flags ? String(flags).startsWith('w') : append === false
}

function checkEvery(every: unknown): Rotation['every'] {
  if (every === undefined || PERIODS.includes(every as string)) return every as CalendarUnit
  const given = String(every)
  const length = typeof every === 'number' ? every : parseLength(given)
  if (length === undefined) {
    const fix = minutesOrMonths(given) || hint(given, PERIODS, PERIOD_HINTS)
    throw new TypeError(
      `every must be 'hour', 'day', 'week' or 'month'; got ${given}.${fix} It may also be a length, such as '15min', '6h' or a number of milliseconds.`,
    )
  }
  if (length > LONGEST_PERIOD) throw new RangeError(`every must be at most 100 years; got ${given}`)
  return limit('every', length, 1)
}

function checkKeep(keep: NonNullable<RotatingStreamOptions['keep']>): Rotation['keep'] {
  if (typeof keep !== 'object' || keep === null || Array.isArray(keep)) {
    throw new TypeError('keep must be an object, such as { files: 7 }')
  }
  const { files = Infinity, bytes = Infinity, age = Infinity, ...others } = keep
  const [unknown] = Object.keys(others)
  if (unknown) {
    const nearest = hint(unknown, ['files', 'bytes', 'age'], KEEP_HINTS)
    throw new TypeError(`keep takes files, bytes and age; got ${unknown}.${nearest}`)
  }
  if (typeof files === 'string') {
    throw new TypeError("keep.files must be a number; for an age such as '14d', use keep.age")
  }
  return {
    files: limit('keep.files', files, 0),
    bytes: checkSize('keep.bytes', bytes, 0),
    age: checkAge('keep.age', age),
  }
}

function checkFileSystem(files: object): typeof fs {
  const needed = [...TASK_CALLS, ...TASK_CALLS.map((name) => `${name}Sync`), ...BACKGROUND_CALLS]
  const missing = needed.filter(
    (name) => typeof (files as Record<string, unknown>)[name] !== 'function',
  )
  if (missing.length > 0) throw new TypeError(`To rotate, fs must also have ${missing.join(', ')}`)
  return files as typeof fs
}
