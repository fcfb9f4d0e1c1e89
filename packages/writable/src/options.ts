import { type FramePrefix, prefixNamed } from './frames.js'
import { warnOnce } from './platform/runtime.js'

/** The options of `new Writable()`. */
export interface WritableOptions {
  /** Lets go of the stream when it aborts; `error` is then the signal's reason. */
  signal?: AbortSignal | undefined
  /** Lets go of the stream after this many milliseconds of waiting with no progress. */
  stallTimeout?: number | undefined
  /** Gives strings to a Web stream as they are, and not as UTF-8 bytes. */
  keepStrings?: boolean | undefined
  /** Joins the small writes of one tick into one chunk. Nothing else may write to the stream. */
  join?: boolean | undefined
  /** The `prefix` of every `writeFrame` that does not give its own. */
  prefix?: FramePrefix | undefined
}

/** The options of `writeFrame()`. */
export interface FrameOptions {
  /** How each frame's length is written. Default: the constructor's, or else `'u32be'`. */
  prefix?: FramePrefix | undefined
}

/** Options that cancel one flush. The writes go on, and the wrapper stays usable. */
export interface FlushOptions {
  /** Rejects the flush with the signal's reason when it aborts. */
  signal?: AbortSignal | undefined
  /** Rejects the flush with `WRITABLE_TIMEOUT` this many ms after the call. 0 does not lift the limit. */
  timeout?: number | undefined
}

const FRAME_NAMES = ['prefix']
const NAMES = ['signal', 'stallTimeout', 'keepStrings', 'join', 'prefix']
const LONGEST_TIMER = 2 ** 31 - 1

export function checkOptions(options: WritableOptions): void {
  const { join = false, prefix = 'u32be', signal, stallTimeout = Infinity } = options
  prefixNamed(prefix)
  if (typeof join !== 'boolean') throw new TypeError('join must be true or false')
  if (typeof (options.keepStrings ?? false) !== 'boolean')
    warnOnce('keepStrings should be true or false')
  if (join && options.keepStrings) throw new TypeError('join makes bytes, so it cannot keepStrings')
  checkSignal(signal)
  checkTime('stallTimeout', stallTimeout, stallTimeout > 0, 'above 0')
  warnOfUnknownOptions('Writable', options, NAMES)
}

export function checkFrameOptions(options: FrameOptions): void {
  if (typeof options === 'string') throw new TypeError('Give the prefix as an option: { prefix }')
  warnOfUnknownOptions('writeFrame', options, FRAME_NAMES)
}

export function checkFlushOptions(options: FlushOptions | undefined): FlushOptions {
  warnOfUnknownOptions('flush', options ?? {}, ['timeout', 'signal'])
  const { signal, timeout = Infinity } = options ?? {}
  checkSignal(signal)
  checkTime('timeout', timeout, timeout >= 0, '0 or more')
  return { signal, timeout }
}

function checkSignal(signal: unknown): void {
  if (signal === undefined || signal instanceof AbortSignal) return
  throw new TypeError('signal must be an AbortSignal')
}

function checkTime(name: string, time: number, isLongEnough: boolean, least: string): void {
  if (typeof time !== 'number') throw new TypeError(`${name} must be a number`)
  if (isLongEnough && (time <= LONGEST_TIMER || time === Infinity)) return
  throw new RangeError(`${name} must be ${least} and at most ${LONGEST_TIMER} ms`)
}

function warnOfUnknownOptions(owner: string, options: object, known: string[]): void {
  if (typeof options !== 'object' || options instanceof AbortSignal) {
    warnOnce(`${owner} ignores options that are not in an object, such as { ${known[0]} }`)
    return
  }
  for (const name of Object.keys(options)) {
    if (known.includes(name)) continue
    warnOnce(`${owner} ignores the option "${name}". Its options are: ${known.join(', ')}`)
  }
}
