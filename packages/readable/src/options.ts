export interface ReadableOptions {
  /** Lets go of the stream when it aborts; `error` is then the signal's reason. */
  signal?: AbortSignal | undefined
  /** Lets go of the stream after this many milliseconds of waiting with nothing received. */
  stallTimeout?: number | undefined
}

/** Options that cancel one read. A cancelled read takes no bytes, and the next read goes on. */
export interface ReadOptions {
  /** Rejects the read with the signal's reason when it aborts. */
  signal?: AbortSignal | undefined
  /** Rejects the read with `READABLE_TIMEOUT` this many milliseconds after the call. */
  timeout?: number | undefined
}

export interface ReadUntilOptions extends ReadOptions {
  /** The longest result; a longer one ends the reading. Default: 64 MiB, or 16 MiB for a frame. */
  maxBytes?: number | undefined
}

export interface LinesOptions extends ReadUntilOptions {
  /** For input with no byte-order mark: `'latin1'` or a label of `TextDecoder`. Default: UTF-8. */
  encoding?: string | undefined
}

export const DEFAULT_MAX_BYTES = 64 * 1024 * 1024
export const DEFAULT_MAX_FRAME_BYTES = 16 * 1024 * 1024
const LONGEST_TIMER = 2 ** 31 - 1

export function checkOptions({ signal, stallTimeout = Infinity }: ReadableOptions): void {
  checkReadOptions({ signal })
  if (typeof stallTimeout !== 'number') throw new TypeError('stallTimeout must be a number')
  if (!(stallTimeout > 0 && fitsTimer(stallTimeout))) {
    throw new RangeError(`stallTimeout must be above 0 and at most ${LONGEST_TIMER} ms`)
  }
}

export function checkReadOptions(options: ReadOptions): void {
  if (typeof options !== 'object') throw new TypeError('options must be an object')
  if ('aborted' in options) throw new TypeError('Give the signal as an option: { signal }')
  const { signal, timeout = Infinity } = options
  if (signal !== undefined && !(signal instanceof AbortSignal)) {
    throw new TypeError('signal must be an AbortSignal')
  }
  if (typeof timeout !== 'number') throw new TypeError('timeout must be a number')
  if (!(timeout >= 0 && fitsTimer(timeout))) {
    throw new RangeError(`timeout must be from 0 to ${LONGEST_TIMER} ms`)
  }
}

export function maxBytesOf(
  options: ReadUntilOptions | undefined,
  byDefault: number,
  least = 0,
): number {
  const maxBytes = options?.maxBytes ?? byDefault
  if (typeof maxBytes !== 'number') throw new TypeError('maxBytes must be a number')
  if (!(maxBytes >= least))
    throw new RangeError(`maxBytes must be ${least} or more; got ${maxBytes}`)
  return maxBytes
}

function fitsTimer(milliseconds: number): boolean {
  return milliseconds <= LONGEST_TIMER || milliseconds === Infinity
}
