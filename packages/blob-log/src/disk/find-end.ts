// Where the next blob of a file goes. A blob that is added behind a bad one could never be read, so
// both functions throw the decoder's error unless the blobs that they check are good.
import { headerError, type Place, truncatedError, unfinishedError } from '../errors.js'
import { HEADER_BYTES, PREFIX_BYTES, readUint32 } from '../format.js'
import { type BlobHandler, Parser } from '../parser.js'
import { type Handle, readRange } from './handle.js'

const WINDOW_BYTES = 64 * 1024
const DISCARD: BlobHandler = { whole: () => true, begin() {}, piece() {} }

/** Decodes the file, from its header or from the blob at `from`, and gives the place after it. */
export async function decodeToEnd(file: Handle, size: number, from?: Place): Promise<Place> {
  const parser = new Parser(DISCARD, Infinity, from?.index, from?.offset)
  for await (const chunk of readRange(file, from?.offset ?? 0, size)) {
    for (let at = 0; at < chunk.length; ) at = parser.parse(chunk, at)
  }
  parser.end()
  return parser.place
}

/** The same, but it steps from prefix to prefix and decodes only the last blob. */
export async function stepToEnd(file: Handle, size: number): Promise<Place> {
  const window = new Uint8Array(WINDOW_BYTES)
  let start = 0
  let end = (await file.read(window, 0, WINDOW_BYTES, 0)).bytesRead
  if (end < HEADER_BYTES) throw headerError('short')
  const place = { index: readUint32(window, 0), offset: HEADER_BYTES }
  if (place.index === 0) throw headerError('zero')

  while (place.offset < size) {
    if (place.offset + PREFIX_BYTES > end) {
      start = place.offset
      end = start + (await file.read(window, 0, WINDOW_BYTES, start)).bytesRead
      if (start + PREFIX_BYTES > end) throw truncatedError(place)
    }
    const length = readUint32(window, place.offset - start + 4)
    if (length === 0) throw unfinishedError(place)
    if (place.offset + PREFIX_BYTES + length > size) throw truncatedError(place)
    if (place.offset + PREFIX_BYTES + length === size) break
    place.offset += PREFIX_BYTES + length
    place.index++
  }
  return decodeToEnd(file, size, place)
}
