import fs from 'node:fs'
import { resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import { notAge, notSize, parseLength, parseSize } from './amounts.js'
import type { FileSystem } from './disk/disk.js'
import { withoutSyncs } from './disk/without-syncs.js'
import { type ByteCodec, codecFor, type Encoding } from './encodings.js'
import type { Gap } from './format/blobs.js'
import { warnOfUnknown } from './unknown-options.js'

/** Limits on what a log keeps. Only whole segments are dropped. */
export interface Retention {
  /** Old segments are dropped while the log is larger than this: bytes, or a size such as `'500m'`. */
  maxBytes?: number | string | undefined
  /** A segment is dropped this long after its last append: milliseconds, or an age such as `'14d'`. */
  maxAge?: number | string | undefined
  /** Spares every record that a consumer has yet to commit, and all records while there is no consumer. */
  keepUnread?: boolean | undefined
}

/** The options of `Log.open()` and `Log.create()`. */
export interface LogOptions<Value = unknown> {
  /** Default: `'binary'`. */
  encoding?: Encoding<Value> | undefined
  /**
   * An append resolves once it is synced (`'sync'`, the default), or once the system has it (`'os'`).
   * `'none'` is like `'os'`, but nothing is ever synced.
   */
  durability?: 'sync' | 'os' | 'none' | undefined
  /** Default: 32 MiB. It is lowered to a quarter of `retention.maxBytes`. */
  segmentBytes?: number | string | undefined
  /** Default: 16 MiB. */
  maxRecordBytes?: number | string | undefined
  /** An append that would make more than this wait is refused, unless none waits. Default: 256 MiB. */
  maxBufferedBytes?: number | string | undefined
  /** When old segments are dropped. Default: never. */
  retention?: Retention | undefined
  /** Takes no lock and changes no record, so it works beside a writer. Default: `false`. */
  readOnly?: boolean | undefined
  /** With `false`, a folder that is missing or holds no log is refused with ENOENT. Default: `true`. */
  create?: boolean | undefined
  /** The first sequence number, if the log is new. Default: 1. */
  firstSeq?: number | undefined
  /** The permissions of new files. Default: those of the log's newest segment. */
  mode?: number | undefined
  /** Opens a log that has a damaged or missing old segment. Only what needs that segment fails. */
  allowDamage?: boolean | undefined
  /** Stands in for `node:fs`. */
  fs?: FileSystem | undefined
}

/** The options of `append()` and `appendBatch()`. */
export interface AppendOptions {
  /** From 0, the default, to 255. */
  type?: number | undefined
  /** The number that the first record must get. Otherwise the append fails with LOG_CONFLICT. */
  expectedSeq?: number | undefined
}

/** The options of `read()` and `readBatches()`. */
export interface ReadOptions {
  /** The first record to give. Default: the oldest, or with `reverse` the newest. */
  from?: number | undefined
  /** The last record to give. */
  to?: number | undefined
  /** Gives the newest record first. Default: `false`. */
  reverse?: boolean | undefined
  /** At the end, wait for more. */
  live?: boolean | undefined
  /** Makes the read throw when it aborts, also while a live read waits. */
  signal?: AbortSignal | undefined
  /** Called for each run of numbers whose records were lost, as the read steps over it. */
  onGap?: ((gap: Gap) => void) | undefined
}

export interface FlushOptions {
  /** Ends the wait, with the signal's reason. The sync itself goes on. */
  signal?: AbortSignal | undefined
}

export interface Settings {
  directory: string
  codec: ByteCodec<unknown>
  durability: 'sync' | 'os'
  segmentBytes: number
  maxRecordBytes: number
  maxBufferedBytes: number
  maxBytes: number
  maxAge: number
  keepUnread: boolean
  readOnly: boolean
  create: boolean
  allowDamage: boolean
  mode: number | undefined
  /** The identity of a new log that is a copy of another, and so takes its times from `appendAt`. */
  id?: string | undefined
  firstSeq: number
  fs: FileSystem
}

const MiB = 1024 * 1024

const LOG_OPTIONS: (keyof LogOptions)[] = [
  'encoding',
  'durability',
  'segmentBytes',
  'maxRecordBytes',
  'maxBufferedBytes',
  'retention',
  'readOnly',
  'create',
  'firstSeq',
  'mode',
  'allowDamage',
  'fs',
]
const RETENTION_OPTIONS: (keyof Retention)[] = ['maxBytes', 'maxAge', 'keepUnread']
const APPEND_OPTIONS: (keyof AppendOptions)[] = ['type', 'expectedSeq']
const READ_OPTIONS: (keyof ReadOptions)[] = ['from', 'to', 'reverse', 'live', 'signal', 'onGap']

export function checkOptions(directory: string | URL, options: LogOptions): Settings {
  const path = directory instanceof URL ? fileURLToPath(directory) : directory
  if (typeof path !== 'string' || path === '') throw new TypeError('directory must be a path')
  const { durability = 'sync', retention = {}, readOnly = false } = object('options', options)
  if (durability !== 'sync' && durability !== 'os' && durability !== 'none') {
    throw new TypeError("durability must be 'sync', 'os' or 'none'")
  }
  const { maxBytes = Infinity, maxAge = Infinity } = object('retention', retention)
  warnOfUnknown(options, LOG_OPTIONS)
  warnOfUnknown(retention, RETENTION_OPTIONS, 'retention.')
  return {
    directory: resolve(path),
    codec: codecFor(options.encoding ?? 'binary'),
    durability: durability === 'sync' ? 'sync' : 'os',
    segmentBytes: size('segmentBytes', options.segmentBytes ?? 32 * MiB, 1),
    maxRecordBytes: size('maxRecordBytes', options.maxRecordBytes ?? 16 * MiB, 0, 1024 * MiB),
    maxBufferedBytes: size('maxBufferedBytes', options.maxBufferedBytes ?? 256 * MiB, 1),
    maxBytes: size('retention.maxBytes', maxBytes, 1),
    maxAge: age('retention.maxAge', maxAge),
    keepUnread: flag('retention.keepUnread', retention.keepUnread ?? false),
    readOnly: flag('readOnly', readOnly),
    create: flag('create', options.create ?? true),
    allowDamage: flag('allowDamage', options.allowDamage ?? false),
    mode: options.mode === undefined ? undefined : checkMode(options.mode),
    firstSeq: integer('firstSeq', options.firstSeq ?? 1, 1, 2 ** 52),
    fs: durability === 'none' ? withoutSyncs(options.fs ?? fs) : (options.fs ?? fs),
  }
}

export function checkReadOptions(options: ReadOptions): void {
  const { from, to, reverse = false, live = false, signal } = object('options', options)
  warnOfUnknown(options, READ_OPTIONS)
  if (options.onGap !== undefined && typeof options.onGap !== 'function') {
    throw new TypeError('onGap must be a function')
  }
  if (from !== undefined) integer('from', from, reverse ? 0 : 1)
  if (to !== undefined) integer('to', to, reverse ? 1 : 0)
  checkSignal(signal)
  flag('live', live)
  if (!flag('reverse', reverse)) return
  if (live) throw new TypeError('A read cannot be both live and reverse')
  if (from !== undefined && to !== undefined && from < to - 1) {
    throw new RangeError('With reverse, a read goes down: from is the higher number')
  }
}

export function checkAppendOptions(options: AppendOptions | undefined): void {
  // `values.map(log.append, log)` passes a number here, which has always been ignored.
  if (typeof options !== 'object' || options === null) return
  warnOfUnknown(options, APPEND_OPTIONS)
  checkType(options.type ?? 0)
  if (options.expectedSeq !== undefined) integer('expectedSeq', options.expectedSeq, 0)
}

/** Gives the signal, if there is one. */
export function checkFlushOptions(options: FlushOptions | undefined): AbortSignal | undefined {
  // `log.append(value).then(flush)` passes a number here.
  if (typeof options !== 'object' || options === null) return undefined
  if (options instanceof AbortSignal) return options
  warnOfUnknown(options, ['signal'])
  return checkSignal(options.signal)
}

function checkMode(mode: unknown): number {
  const bits = integer('mode', mode, 0)
  if (bits <= 0o777 && (bits & 0o600) === 0o600) return bits
  throw new RangeError(
    `mode must be from 0o600 to 0o777, so that the owner can read and write; got 0o${bits.toString(8)}`,
  )
}

export const checkType = (type: unknown): number => integer('type', type, 0, 255)

export function integer(name: string, value: unknown, least: number, most = Infinity): number {
  if (typeof value !== 'number') throw new TypeError(`${name} must be a number`)
  if (value >= least && value <= most && (Number.isInteger(value) || value === Infinity)) {
    return value
  }
  const range = most === Infinity ? `${least} or more` : `from ${least} to ${most}`
  throw new RangeError(`${name} must be an integer, ${range}; got ${value}`)
}

function size(name: string, value: unknown, least: number, most?: number): number {
  if (typeof value !== 'string') return integer(name, value, least, most)
  const bytes = parseSize(value)
  if (bytes === undefined) throw new TypeError(notSize(name, value))
  return integer(name, bytes, least, most)
}

function age(name: string, value: unknown): number {
  if (typeof value !== 'string') return integer(name, value, 1)
  const milliseconds = parseLength(value)
  if (milliseconds === undefined) throw new TypeError(notAge(name, value))
  return integer(name, milliseconds, 1)
}

function checkSignal(signal: unknown): AbortSignal | undefined {
  if (signal === undefined || signal instanceof AbortSignal) return signal
  throw new TypeError('signal must be an AbortSignal')
}

function flag(name: string, value: unknown): boolean {
  if (typeof value !== 'boolean') throw new TypeError(`${name} must be true or false`)
  return value
}

function object<T>(name: string, value: T): T {
  if (typeof value !== 'object' || value === null) throw new TypeError(`${name} must be an object`)
  return value
}
