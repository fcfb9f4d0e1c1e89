import fs from 'node:fs'
import { resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import type { CodedError } from './errors.js'

export type Call =
  | 'open'
  | 'close'
  | 'stat'
  | 'fstat'
  | 'mkdir'
  | 'ftruncate'
  | 'write'
  | 'writev'
  | 'fdatasync'
  | 'fsync'

/** The part of `node:fs` through which every byte reaches the disk. */
export type FileSystem = Pick<typeof fs, Call | `${Call}Sync`>

export interface AppendStreamOptions {
  /** Open, and so create, the file only at the first write. Default: `false`. */
  lazy?: boolean | undefined
  /** As for `fs.open`. Default: `'a'`. */
  flags?: string | number | undefined
  /** The permissions of a new file. Default: `0o666`, less the umask. */
  mode?: number | string | undefined
  /** Create missing parent folders. Default: `false`. */
  mkdir?: boolean | undefined
  /** Acknowledge each batch only after `fdatasync`. Default: `false`. */
  fsync?: boolean | undefined
  /** Write on the calling thread. Default: `false`. */
  sync?: boolean | undefined
  /** `write()` returns `false` once this many bytes wait. Default: 1 MiB. */
  highWaterMark?: number | undefined
  /** A write that would make more than this many bytes wait fails. Default: 1 GiB. */
  maxBufferedBytes?: number | undefined
  /** How many milliseconds a pipe or device may take nothing. Default: 30,000. */
  stallTimeout?: number | undefined
  /** Destroys the stream when it aborts. */
  signal?: AbortSignal | undefined
  /** Stands in for `node:fs`. */
  fs?: FileSystem | undefined
}

export type OpenCallback<Stream> = (error: CodedError | null, stream: Stream) => void

export interface Settings {
  path: string
  lazy: boolean
  flags: number
  mode: number
  mkdir: boolean
  fsync: boolean
  sync: boolean
  highWaterMark: number
  maxBufferedBytes: number
  stallTimeout: number
  fs: FileSystem
}

const { O_APPEND, O_CREAT, O_EXCL, O_RDWR, O_SYNC, O_TRUNC, O_WRONLY } = fs.constants

export function checkOptions(path: unknown, options: AppendStreamOptions): Settings {
  if (typeof options !== 'object') throw new TypeError('options must be an object')
  const maxBufferedBytes = limit('maxBufferedBytes', options.maxBufferedBytes ?? 2 ** 30, 1)
  // Half, so that a caller who heeds `write()` is told to wait well before the limit.
  const defaultMark = Math.min(2 ** 20, Math.floor(maxBufferedBytes / 2))
  const highWaterMark = limit('highWaterMark', options.highWaterMark ?? defaultMark, 0)
  if (highWaterMark > maxBufferedBytes) {
    throw new RangeError('highWaterMark must not be above maxBufferedBytes')
  }
  return {
    path: absolutePath(path),
    lazy: flag('lazy', options.lazy),
    flags: openFlags(options.flags ?? 'a'),
    mode: permissions(options.mode ?? 0o666),
    mkdir: flag('mkdir', options.mkdir),
    fsync: flag('fsync', options.fsync),
    sync: flag('sync', options.sync),
    highWaterMark,
    maxBufferedBytes,
    stallTimeout: limit('stallTimeout', options.stallTimeout ?? 30_000, 1),
    fs: options.fs ?? fs,
  }
}

/** Resolved now, so that a lazy open or a reopen is not moved by `process.chdir()`. */
export function absolutePath(path: unknown): string {
  const text = path instanceof URL ? fileURLToPath(path) : Buffer.isBuffer(path) ? `${path}` : path
  if (typeof text !== 'string' || text === '' || text.includes('\0')) {
    throw new TypeError('path must be a file name, as a string, a Buffer or a file: URL')
  }
  if (Buffer.isBuffer(path) && !path.equals(Buffer.from(text))) {
    throw new TypeError('path must be valid UTF-8')
  }
  return resolve(text)
}

function flag(name: string, value: unknown = false): boolean {
  if (typeof value !== 'boolean') throw new TypeError(`${name} must be true or false`)
  return value
}

function limit(name: string, value: unknown, least: number): number {
  if (typeof value !== 'number') throw new TypeError(`${name} must be a number`)
  if (!(value >= least && (Number.isInteger(value) || value === Infinity))) {
    throw new RangeError(`${name} must be an integer, ${least} or more; got ${value}`)
  }
  return value
}

function permissions(mode: unknown): number {
  return limit('mode', typeof mode === 'string' ? Number(`0o${mode}`) : mode, 0)
}

/** As a number, since the file is opened with flags that have no letter. */
function openFlags(flags: unknown): number {
  if (typeof flags === 'number') return limit('flags', flags, 1)
  if (typeof flags !== 'string' || !/^(a[xs]?\+?|wx?\+?|rs?\+)$/.test(flags)) {
    throw new TypeError(`flags must allow writing, as 'a', 'ax' and 'w' do; got ${String(flags)}`)
  }
  return (
    (flags.includes('+') ? O_RDWR : O_WRONLY) |
    (flags.includes('a') ? O_CREAT | O_APPEND : 0) |
    (flags.includes('w') ? O_CREAT | O_TRUNC : 0) |
    (flags.includes('x') ? O_EXCL : 0) |
    (flags.includes('s') ? O_SYNC : 0)
  )
}
