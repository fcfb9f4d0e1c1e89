import type { CodedError } from './errors.js'
import { warn } from './platform/runtime.js'

/** The options of `new Readable()`. Times are in milliseconds. */
export interface ReadableOptions {
  /** Lets go of the stream when it aborts; `error` is then the signal's reason. */
  signal?: AbortSignal | undefined
  /** Lets go of the stream after this many milliseconds of waiting with nothing received. */
  stallTimeout?: number | undefined
  /** The `timeout` of every read that does not give its own. */
  timeout?: number | undefined
  /** The `timeout` above ends the reading for good. A read's own still rejects only that read. */
  fatalTimeout?: boolean | undefined
  /** The `maxBytes` of every read that takes one and does not give its own. */
  maxBytes?: number | undefined
  /** The `maxCount` of every batch read that does not give its own. */
  maxCount?: number | undefined
  /** The `prefix` of every read of frames that does not give its own. */
  prefix?: FramePrefix | undefined
  /** A failure rejects each read, in place of giving `null`. */
  throwOnError?: boolean | undefined
}

/** Options that cancel one read. A cancelled read takes no bytes, and the next read goes on. */
export interface ReadOptions {
  /** Rejects the read with the signal's reason when it aborts. */
  signal?: AbortSignal | undefined
  /** Rejects the read with `READABLE_TIMEOUT` this many ms after the call. 0 does not lift the limit: `Infinity` does. */
  timeout?: number | undefined
}

/** The options of a read whose length the input decides. */
export interface ReadUntilOptions extends ReadOptions {
  /** The longest result; a longer one ends the reading. Default: 64 MiB, or 16 MiB for a frame. */
  maxBytes?: number | undefined
}

/** The options of `lines()`. */
export interface LinesOptions extends ReadUntilOptions {
  /** For input with no byte-order mark: `'latin1'` or a label of `TextDecoder`. Default: UTF-8. */
  encoding?: string | undefined
  /** With this, a line longer than `maxBytes` is reported here and dropped, and reading goes on. */
  onTooLong?: ((error: CodedError) => void) | undefined
}

/** The options of `readLine()` and `readLines()`. */
export interface LineOptions extends LinesOptions {
  /** `'buffer'` for bytes, `'latin1'` or a label of `TextDecoder`. Default: UTF-8. */
  encoding?: string | undefined
}

/** How a frame's length is written: as an unsigned integer of a fixed size, or as in protobuf. */
export type FramePrefix = 'u8' | 'u16be' | 'u16le' | 'u32be' | 'u32le' | 'varint'

/** The options of `readFrame()`, `readFrames()` and `frames()`. */
export interface FrameOptions extends ReadUntilOptions {
  /** How each frame's length is written. Default: the constructor's, or else `'u32be'`. */
  prefix?: FramePrefix | undefined
}

/** The options of `readFrames()`, `readLines()` and `readMessages()`. */
export interface BatchOptions extends ReadUntilOptions {
  /** The most results in one batch. The rest wait for the next read. Default: no limit. */
  maxCount?: number | undefined
}

/** The options of `stop()`. */
export interface StopOptions {
  /** The current read is completed first, if its bytes have begun to arrive. */
  finishRead?: boolean | undefined
}

/** The options of `copyTo()`. */
export interface CopyOptions extends ReadOptions {
  /** Copies exactly this many bytes, and leaves the output open. Default: all, and then the end. */
  bytes?: number | undefined
}

export const DEFAULT_MAX_BYTES = 64 * 1024 * 1024
export const DEFAULT_MAX_FRAME_BYTES = 16 * 1024 * 1024
const LONGEST_TIMER = 2 ** 31 - 1

export function checkReadableOptions(options: ReadableOptions): void {
  checkOptions(options, ['fatalTimeout', 'maxCount', 'prefix', 'stallTimeout', 'throwOnError'])
  const { fatalTimeout, maxCount = Infinity, stallTimeout = Infinity, throwOnError } = options
  checkFlag('throwOnError', throwOnError)
  checkFlag('fatalTimeout', fatalTimeout)
  checkMaxCount(maxCount)
  if (typeof stallTimeout !== 'number') throw new TypeError('stallTimeout must be a number')
  if (!(stallTimeout > 0 && fitsTimer(stallTimeout))) {
    throw new RangeError(`stallTimeout must be above 0 and at most ${LONGEST_TIMER} ms`)
  }
}

export function checkStopOptions(options: StopOptions): void {
  if (typeof options !== 'object') throw new TypeError('options must be an object')
  for (const name in options) if (name !== 'finishRead') reportUnknown(options, name)
  checkFlag('finishRead', options.finishRead)
}

export function checkMaxCount(maxCount: number): void {
  if (typeof maxCount !== 'number') throw new TypeError('maxCount must be a number')
  if (!(maxCount >= 1 && Math.floor(maxCount) === maxCount)) {
    throw new RangeError(`maxCount must be a whole number, 1 or more; got ${maxCount}`)
  }
}

function checkFlag(name: string, value: unknown = false): void {
  if (typeof value !== 'boolean') throw new TypeError(`${name} must be true or false`)
}

/**
 * Checks the three options that every call accepts, so that one object of limits serves them all.
 * `extra` names those that only this call has. It allocates nothing, since it runs for each read.
 */
export function checkOptions(options: ReadUntilOptions, extra?: readonly string[]): void {
  if (typeof options !== 'object') throw new TypeError('options must be an object')
  for (const name in options) {
    if (name !== 'maxBytes' && name !== 'timeout' && name !== 'signal' && !extra?.includes(name)) {
      reportUnknown(options, name)
    }
  }
  const { signal, timeout = 0 } = options
  const maxBytes = options.maxBytes ?? 0
  if (signal !== undefined && !(signal instanceof AbortSignal)) {
    throw new TypeError('signal must be an AbortSignal')
  }
  if (typeof timeout !== 'number') throw new TypeError('timeout must be a number')
  if (!(timeout >= 0 && fitsTimer(timeout))) {
    throw new RangeError(`timeout must be from 0 to ${LONGEST_TIMER} ms`)
  }
  if (typeof maxBytes !== 'number') throw new TypeError('maxBytes must be a number')
  if (!(maxBytes >= 0)) throw new RangeError(`maxBytes must be 0 or more; got ${maxBytes}`)
}

const reportedNames = new Set<string>()

function reportUnknown(options: object, name: string): void {
  if ('aborted' in options) throw new TypeError('Give the signal as an option: { signal }')
  warnOfIgnored(name)
}

/** Warns once for each name. */
export function warnOfIgnored(name: string): void {
  if (reportedNames.has(name)) return
  reportedNames.add(name)
  const message = `@millrace/readable ignores the option "${name}" here; check its spelling, and which call takes it`
  warn(message, 'READABLE_UNKNOWN_OPTION')
}

function fitsTimer(milliseconds: number): boolean {
  return milliseconds <= LONGEST_TIMER || milliseconds === Infinity
}
