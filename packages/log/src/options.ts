import fs from 'node:fs'
import { resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import type { FileSystem } from './disk/disk.js'
import { type ByteCodec, codecFor, type Encoding } from './encodings.js'

export interface Retention {
  /** Old segments are dropped while the log is larger than this. */
  maxBytes?: number | undefined
  /** A segment is dropped this many milliseconds after its last write. */
  maxAge?: number | undefined
}

export interface LogOptions<Value = unknown> {
  /** Default: `'binary'`. */
  encoding?: Encoding<Value> | undefined
  /** When an append resolves: once it is synced (the default), or once the system has it. */
  durability?: 'sync' | 'os' | undefined
  /** Default: 32 MiB. */
  segmentBytes?: number | undefined
  /** Default: 16 MiB. */
  maxRecordBytes?: number | undefined
  /** An append that would make more than this wait in memory is refused. Default: 256 MiB. */
  maxBufferedBytes?: number | undefined
  retention?: Retention | undefined
  readOnly?: boolean | undefined
  /** The first sequence number, if the log is new. Default: 1. */
  firstSeq?: number | undefined
  /** Stands in for `node:fs`. */
  fs?: FileSystem | undefined
}

export interface ReadOptions {
  /** The first record to give. Default: the oldest, or with `reverse` the newest. */
  from?: number | undefined
  /** The last record to give. */
  to?: number | undefined
  reverse?: boolean | undefined
  /** At the end, wait for more. */
  live?: boolean | undefined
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
  readOnly: boolean
  firstSeq: number
  fs: FileSystem
}

const MiB = 1024 * 1024

export function checkOptions(directory: string | URL, options: LogOptions): Settings {
  const path = directory instanceof URL ? fileURLToPath(directory) : directory
  if (typeof path !== 'string' || path === '') throw new TypeError('directory must be a path')
  const { durability = 'sync', retention = {}, readOnly = false } = object('options', options)
  if (durability !== 'sync' && durability !== 'os') {
    throw new TypeError("durability must be 'sync' or 'os'")
  }
  const { maxBytes = Infinity, maxAge = Infinity } = object('retention', retention)
  return {
    directory: resolve(path),
    codec: codecFor(options.encoding ?? 'binary'),
    durability,
    segmentBytes: integer('segmentBytes', options.segmentBytes ?? 32 * MiB, 1),
    maxRecordBytes: integer('maxRecordBytes', options.maxRecordBytes ?? 16 * MiB, 0, 1024 * MiB),
    maxBufferedBytes: integer('maxBufferedBytes', options.maxBufferedBytes ?? 256 * MiB, 1),
    maxBytes: integer('retention.maxBytes', maxBytes, 1),
    maxAge: integer('retention.maxAge', maxAge, 1),
    readOnly: flag('readOnly', readOnly),
    firstSeq: integer('firstSeq', options.firstSeq ?? 1, 1, 2 ** 52),
    fs: options.fs ?? fs,
  }
}

export function checkReadOptions(options: ReadOptions): void {
  const { from, to, reverse = false, live = false, signal } = object('options', options)
  if (from !== undefined) integer('from', from, reverse ? 0 : 1)
  if (to !== undefined) integer('to', to, reverse ? 1 : 0)
  if (signal !== undefined && !(signal instanceof AbortSignal)) {
    throw new TypeError('signal must be an AbortSignal')
  }
  flag('live', live)
  if (!flag('reverse', reverse)) return
  if (live) throw new TypeError('A read cannot be both live and reverse')
  if (from !== undefined && to !== undefined && from < to - 1) {
    throw new RangeError('With reverse, a read goes down: from is the higher number')
  }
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

function flag(name: string, value: unknown): boolean {
  if (typeof value !== 'boolean') throw new TypeError(`${name} must be true or false`)
  return value
}

function object<T>(name: string, value: T): T {
  if (typeof value !== 'object' || value === null) throw new TypeError(`${name} must be an object`)
  return value
}
