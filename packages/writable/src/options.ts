import { type FramePrefix, prefixNamed } from './frames.js'
import { warnOnce } from './platform.js'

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

export interface FrameOptions {
  /** How each frame's length is written. Default: the constructor's, or else `'u32be'`. */
  prefix?: FramePrefix | undefined
}

const FRAME_NAMES = ['prefix']
const NAMES = ['signal', 'stallTimeout', 'keepStrings', 'join', 'prefix']
const LONGEST_TIMER = 2 ** 31 - 1

export function checkOptions(options: WritableOptions): void {
  const { join = false, prefix = 'u32be', signal, stallTimeout = Infinity } = options
  prefixNamed(prefix)
  if (typeof join !== 'boolean') throw new TypeError('join must be true or false')
  if (join && options.keepStrings) throw new TypeError('join makes bytes, so it cannot keepStrings')
  if (signal !== undefined && !(signal instanceof AbortSignal)) {
    throw new TypeError('signal must be an AbortSignal')
  }
  if (typeof stallTimeout !== 'number') throw new TypeError('stallTimeout must be a number')
  if (!(stallTimeout > 0 && (stallTimeout <= LONGEST_TIMER || stallTimeout === Infinity))) {
    throw new RangeError(`stallTimeout must be above 0 and at most ${LONGEST_TIMER} ms`)
  }
  warnOfUnknownOptions('Writable', options, NAMES)
}

export function checkFrameOptions(options: FrameOptions): void {
  if (typeof options === 'string') throw new TypeError('Give the prefix as an option: { prefix }')
  warnOfUnknownOptions('writeFrame', options, FRAME_NAMES)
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
