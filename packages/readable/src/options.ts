export interface ReadableOptions {
  /** Lets go of the stream when it aborts; `error` is then the signal's reason. */
  signal?: AbortSignal | undefined
  /** Lets go of the stream after this many milliseconds of waiting with nothing received. */
  stallTimeout?: number | undefined
}

export interface ReadUntilOptions {
  /** The longest result, delimiter included; a longer one ends the reading. Default: 64 MiB. */
  maxBytes?: number | undefined
}

export const DEFAULT_MAX_BYTES = 64 * 1024 * 1024
const LONGEST_TIMER = 2 ** 31 - 1

export function checkOptions({ signal, stallTimeout = Infinity }: ReadableOptions): void {
  if (signal !== undefined && !(signal instanceof AbortSignal)) {
    throw new TypeError('signal must be an AbortSignal')
  }
  if (typeof stallTimeout !== 'number') throw new TypeError('stallTimeout must be a number')
  if (!(stallTimeout > 0 && (stallTimeout <= LONGEST_TIMER || stallTimeout === Infinity))) {
    throw new RangeError(`stallTimeout must be above 0 and at most ${LONGEST_TIMER} ms`)
  }
}
