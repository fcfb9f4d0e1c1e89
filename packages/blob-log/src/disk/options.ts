import fs from 'node:fs'
import { resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import { checkCount, encodeHeader, MAX_UINT32 } from '../format.js'
import { warnOfUnknown } from '../unknown-options.js'

/** The options of `BlobLogFile.open()`. */
export interface BlobLogFileOptions {
  /** Changes nothing, and takes no lock. The file must exist, and may be damaged. Default: `false`. */
  readOnly?: boolean | undefined
  /** With `false`, nothing is synced, and a blob is acknowledged once it is in the file. */
  fsync?: boolean | undefined
  /** The first index of a file that is created. Default: 1. */
  firstSequenceNumber?: number | undefined
  /** An append that would make more bytes than this wait is refused. Default: 256 MiB. */
  maxBufferedBytes?: number | undefined
  /** Create missing parent folders. Default: `false`. */
  mkdir?: boolean | undefined
  /** The permissions of a new file. Default: `0o666`, less the umask. */
  mode?: number | undefined
  /** Stands in for `node:fs`. */
  fs?: typeof fs | undefined
}

export interface AppendOptions {
  /** Cancels the append of a stream. Bytes are refused only if it has already aborted. */
  signal?: AbortSignal | undefined
  /** A longer blob is refused with `BLOB_LOG_TOO_LARGE`. Default: 4 GiB - 1, the format's limit. */
  maxBytes?: number | undefined
}

/** A file's path and options, checked and with their defaults. */
export interface Settings {
  path: string
  /** The header that a new file gets. */
  header: Uint8Array
  readOnly: boolean
  fsync: boolean
  maxBufferedBytes: number
  mkdir: boolean
  mode: number | string
  fs: typeof fs
}

const NAMES = 'readOnly fsync firstSequenceNumber maxBufferedBytes mkdir mode fs'.split(' ')

export function settingsOf(location: string | URL, options: BlobLogFileOptions): Settings {
  warnOfUnknown('BlobLogFile', options, NAMES)
  const { fsync = true, readOnly = false, maxBufferedBytes = 256 * 1024 * 1024 } = options
  const mkdir = options.mkdir ?? false
  for (const [name, value] of Object.entries({ readOnly, mkdir })) {
    if (typeof value !== 'boolean') throw new TypeError(`${name} must be true or false`)
  }
  return {
    path: absolutePathOf(location),
    header: encodeHeader(options.firstSequenceNumber ?? 1),
    readOnly,
    fsync: !!fsync,
    maxBufferedBytes: checkLimit('maxBufferedBytes', maxBufferedBytes),
    mkdir,
    mode: options.mode ?? 0o666,
    fs: options.fs ?? fs,
  }
}

export function absolutePathOf(location: string | URL): string {
  const path =
    location instanceof URL
      ? fileURLToPath(location)
      : Buffer.isBuffer(location)
        ? `${location}`
        : location
  if (`${path}`.endsWith('/'))
    throw new TypeError(`path must name a file, and not a folder: ${path}`)
  return resolve(path)
}

/** The most bytes that a call's blob may have. */
export function blobLimitOf(options: AppendOptions | undefined): number {
  return Math.min(checkLimit('maxBytes', options?.maxBytes ?? Infinity), MAX_UINT32)
}

function checkLimit(name: string, value: number): number {
  return value === Infinity ? value : checkCount(name, value, Number.MAX_SAFE_INTEGER)
}
