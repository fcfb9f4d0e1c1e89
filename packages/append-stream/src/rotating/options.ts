import fs from 'node:fs'
import { type AppendStreamOptions, flag, limit } from '../options.js'

export interface RotatingStreamOptions extends Omit<AppendStreamOptions, 'fd'> {
  /** Start a new file before a write would take this one past this size. Default: no limit. */
  maxBytes?: number | undefined
  /** Start a new file at each hour or day. Default: never. */
  every?: 'hour' | 'day' | undefined
  /** With `false`, hours and days are those of local time. Default: `true`. */
  utc?: boolean | undefined
  /** The oldest finished files are deleted until every limit holds. Default: all are kept. */
  keep?:
    | {
        /** How many finished files to keep. */
        files?: number | undefined
        /** How many bytes the finished files may take together, after compression. */
        bytes?: number | undefined
        /** For how many milliseconds after its last write a finished file is kept. */
        age?: number | undefined
      }
    | undefined
  /** Compress finished files in the background. Default: `false`. */
  gzip?: boolean | undefined
}

export interface Rotation {
  maxBytes: number
  every: 'hour' | 'day' | undefined
  utc: boolean
  keep: { files: number; bytes: number; age: number }
  gzip: boolean
  fs: typeof fs
}

/** What rotation needs of a stand-in for `node:fs`, beyond what AppendStream needs. */
const TASK_CALLS = ['lstat', 'readdir', 'realpath', 'rename']
const BACKGROUND_CALLS = ['chmod', 'read', 'unlink', 'utimes']

/** Options of pino-roll and rotating-file-stream. To ignore one would let a log fill the disk. */
const OURS_FOR = {
  size: 'maxBytes',
  frequency: 'every',
  interval: 'every',
  compress: 'gzip',
  limit: 'keep',
  maxFiles: 'keep.files',
  maxSize: 'keep.bytes',
}

/** Checks the options of rotation, and separates them from those that AppendStream checks. */
export function splitOptions(options: RotatingStreamOptions): [Rotation, AppendStreamOptions] {
  if (typeof options !== 'object') throw new TypeError('options must be an object')
  const { maxBytes = Infinity, every, utc = true, keep = {}, gzip, ...rest } = options
  for (const [theirs, ours] of Object.entries(OURS_FOR)) {
    if (Reflect.get(rest, theirs) === undefined) continue
    throw new TypeError(`RotatingStream has no option ${theirs}; use ${ours}`)
  }
  if (every !== undefined && every !== 'hour' && every !== 'day') {
    throw new TypeError(`every must be 'hour' or 'day'; got ${String(every)}`)
  }
  const rotation = {
    maxBytes: limit('maxBytes', maxBytes, 1),
    every,
    utc: flag('utc', utc),
    gzip: flag('gzip', gzip),
  }
  return [{ ...rotation, keep: checkKeep(keep), fs: checkFileSystem(rest.fs ?? fs) }, rest]
}

function checkKeep(keep: NonNullable<RotatingStreamOptions['keep']>): Rotation['keep'] {
  if (typeof keep !== 'object' || keep === null || Array.isArray(keep)) {
    throw new TypeError('keep must be an object, such as { files: 7 }')
  }
  const { files = Infinity, bytes = Infinity, age = Infinity, ...others } = keep
  const [unknown] = Object.keys(others)
  if (unknown) throw new TypeError(`keep takes files, bytes and age; got ${unknown}`)
  return {
    files: limit('keep.files', files, 0),
    bytes: limit('keep.bytes', bytes, 0),
    age: limit('keep.age', age, 0),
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
