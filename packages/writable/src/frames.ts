import { isBytes } from './chunks.js'

const PREFIX_BYTES = 4
const LONGEST_FRAME = 2 ** 32 - 1
/** Up to this length, copying the bytes behind their prefix costs less than a second write. */
const LONGEST_COPY = 2048

/** Gives the chunk, or chunks, of one frame: a 32-bit big-endian length, and then `bytes`. */
export function frame(bytes: Uint8Array): Uint8Array | Uint8Array[] {
  if (!isBytes(bytes)) throw new TypeError(`A frame must be a Uint8Array; got ${typeof bytes}`)
  const { length } = bytes
  if (length > LONGEST_FRAME) throw new RangeError('A frame must be shorter than 4 GiB')
  const copied = length <= LONGEST_COPY
  const size = PREFIX_BYTES + (copied ? length : 0)
  const first = globalThis.Buffer?.allocUnsafe(size) ?? new Uint8Array(size)
  for (let i = 0; i < PREFIX_BYTES; i++) first[i] = length >>> (24 - 8 * i)
  if (!copied) return [first, bytes]
  first.set(bytes, PREFIX_BYTES)
  return first
}
