import type { FileHandle } from 'node:fs/promises'
import { headerError, type Place, truncatedError, unfinishedError } from './errors.js'
import { HEADER_BYTES, PREFIX_BYTES, readUint32 } from './format.js'

const WINDOW_BYTES = 64 * 1024

/**
 * Steps from prefix to prefix, and gives the place of the next blob. It throws if the file does
 * not end where a blob does: a blob added behind a torn one could never be read.
 */
export async function findEnd(file: FileHandle, size: number): Promise<Place> {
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
    place.offset += PREFIX_BYTES + length
    place.index++
  }
  return place
}
