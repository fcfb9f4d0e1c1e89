import fs from 'node:fs'
import { checkTarget } from './arguments.js'
import { STREAM_HINTS } from './compat/option-names.js'
import { warnIgnored, warnOfUnknown } from './hints.js'
import type { FileSystem } from './system-call.js'

/** The options of `new AppendStream()`. */
export interface AppendStreamOptions {
  /** Open, and so create, the file only at the first write. Default: `false`. */
  lazy?: boolean | undefined
  /** As for `fs.open`. Default: `'a'`. */
  flags?: string | number | undefined
  /** With `false`, the default for `flags` is `'w'`, which empties the file. */
  append?: boolean | undefined
  /** The permissions of a new file. Default: `0o666`, less the umask. */
  mode?: number | string | undefined
  /** Create missing parent folders. Default: `false`. */
  mkdir?: boolean | undefined
  /** An open descriptor to write to, in place of the path. */
  fd?: number | undefined
  /** Close a descriptor that was given, when the stream closes. Default: `false`. */
  autoClose?: boolean | undefined
  /** Write each tick's batch on the calling thread, and what is left at exit. Default: `false`. */
  flushOnExit?: boolean | undefined
  /** Acknowledge each batch only after `fdatasync`. Default: `false`. */
  fsync?: boolean | undefined
  /** Sync a file before it is closed, reopened or rotated. Default: `true`. */
  syncOnClose?: boolean | undefined
  /** Write on the calling thread, before `write()` returns. Default: `false`. */
  sync?: boolean | undefined
  /** After a fault that may pass, such as a full disk, wait and write again. Default: `false`. */
  retry?: boolean | undefined
  /** `write()` returns `false` once this many bytes wait. Default: 1 MiB. */
  highWaterMark?: number | undefined
  /** A write that would make more than this many bytes wait fails. Default: 1 GiB. */
  maxBufferedBytes?: number | undefined
  /** How many milliseconds to wait for a pipe, a device or a lease. Default: 30,000. */
  stallTimeout?: number | undefined
  /** Destroys the stream when it aborts. */
  signal?: AbortSignal | undefined
  /** Stands in for `node:fs`. */
  fs?: FileSystem | undefined
}

export type Settings = ReturnType<typeof checkOptions>

const { O_APPEND, O_CREAT, O_EXCL, O_RDWR, O_SYNC, O_TRUNC, O_WRONLY } = fs.constants
const FLAG_BITS = { a: O_CREAT | O_APPEND, w: O_CREAT | O_TRUNC, x: O_EXCL, s: O_SYNC }

export const OPTION_NAMES = Object.keys({
  fd: true,
  lazy: true,
  flags: true,
  append: true,
  mode: true,
  mkdir: true,
  autoClose: true,
  flushOnExit: true,
  fsync: true,
  syncOnClose: true,
  sync: true,
  retry: true,
  highWaterMark: true,
  maxBufferedBytes: true,
  stallTimeout: true,
  signal: true,
  fs: true,
} satisfies Record<keyof AppendStreamOptions, true>)

export function checkOptions(path: unknown, options: AppendStreamOptions) {
  if (typeof path === 'object' && path !== null && 'fd' in path) {
    for (const [name, value] of Object.entries(options)) {
      if (value === undefined || value === Reflect.get(path, name)) continue
      warnIgnored('AppendStream', `the option ${name} after { fd }`, ' Put it beside fd.')
    }
    options = path as typeof options
  }
  if (typeof options !== 'object') throw new TypeError('options must be an object')
  const maxBufferedBytes = limit('maxBufferedBytes', options.maxBufferedBytes ?? 2 ** 30, 1)
  // Half, so that a caller who heeds `write()` is told to wait well before the limit.
  const defaultMark = Math.min(2 ** 20, Math.floor(maxBufferedBytes / 2))
  const highWaterMark = limit('highWaterMark', options.highWaterMark ?? defaultMark, 0)
  if (highWaterMark > maxBufferedBytes) {
    throw new RangeError('highWaterMark must not be above maxBufferedBytes')
  }
  const mode = options.mode ?? 0o666
  const target = checkTarget(options.fd ?? path)
  // A literal that begins with a spread gets a new shape in V8 each time, which slows every write.
  const settings = {
    path: target.path,
    fd: target.fd,
    lazy: flag('lazy', options.lazy),
    flags: openFlags(options.flags ?? (options.append === false ? 'w' : 'a')),
    mode: limit('mode', typeof mode === 'string' ? Number(`0o${mode}`) : mode, 0),
    mkdir: flag('mkdir', options.mkdir),
    autoClose: options.autoClose === true,
    flushOnExit: flag('flushOnExit', options.flushOnExit),
    fsync: flag('fsync', options.fsync),
    syncOnClose: flag('syncOnClose', options.syncOnClose ?? true),
    sync: flag('sync', options.sync),
    retry: flag('retry', options.retry),
    highWaterMark,
    maxBufferedBytes,
    stallTimeout: limit('stallTimeout', options.stallTimeout ?? 30_000, 1),
    signal: options.signal,
    fs: options.fs ?? (fs as FileSystem),
  }
  warnOfUnknown('AppendStream', options, OPTION_NAMES, STREAM_HINTS)
  warnOfIneffective(options, typeof (options.fd ?? path) === 'number', settings)
  return settings
}

/** Warns of each known option that its value, or another option, leaves with no effect. */
function warnOfIneffective(
  { append, autoClose, flags }: AppendStreamOptions,
  isDescriptor: boolean,
  settings: { fd: number | undefined; flags: number },
): void {
  const warn = (what: string, advice: string): void =>
    warnIgnored('AppendStream', `the option ${what}`, ` ${advice}`)
  for (const [name, value] of Object.entries({ append, autoClose })) {
    if (typeof (value ?? false) !== 'boolean') warn(`${name} with that value`, 'Use true or false.')
  }
  if (isDescriptor) {
    if (flags) warn('flags for a descriptor', 'Give them when you open it.')
    if (append === false) warn('append for a descriptor', "Open it with the flag 'w'.")
  } else if (flags && append === !(settings.flags & O_APPEND)) {
    warn('append where flags contradict it', 'Give only one of them.')
  }
  if (autoClose === false && settings.fd === undefined) {
    warn('autoClose for a path', 'A file that the stream opened is always closed.')
  }
}

export function flag(name: string, value: unknown = false): boolean {
  if (typeof value !== 'boolean') throw new TypeError(`${name} must be true or false`)
  return value
}

export function limit(name: string, value: unknown, least: number): number {
  if (typeof value !== 'number') throw new TypeError(`${name} must be a number`)
  if (!(value >= least && (Number.isInteger(value) || value === Infinity))) {
    throw new RangeError(`${name} must be an integer, ${least} or more; got ${value}`)
  }
  return value
}

/** Gives the flags as a number, since the file is opened with some that have no letter. */
function openFlags(flags: unknown): number {
  if (typeof flags === 'number') return limit('flags', flags, 1)
  if (typeof flags !== 'string' || !/^(a[xs]?\+?|wx?\+?|rs?\+)$/.test(flags)) {
    throw new TypeError(`flags must allow writing, as 'a', 'ax' and 'w' do; got ${String(flags)}`)
  }
  let bits = flags.includes('+') ? O_RDWR : O_WRONLY
  for (const [letter, bit] of Object.entries(FLAG_BITS)) if (flags.includes(letter)) bits |= bit
  return bits
}
