/// <reference types="node" preserve="true" />
// The framing alone, for formats that build on blob-log. A frame is a prefix and its blob.
import { crc32, crc32Within } from './crc.js'
import { lengthError } from './errors.js'
import { MAX_UINT32, PREFIX_BYTES, readUint32 } from './format.js'

export { PREFIX_BYTES }

/** Writes the prefix for the blob that fills the rest of `frame`. */
export function fillPrefix<Frame extends Uint8Array>(frame: Frame): Frame {
  fillPrefixWithin(new DataView(frame.buffer, frame.byteOffset, frame.length), 0, frame.length)
  return frame
}

/** `fillPrefix` for the frame from `at` to `end`. It makes no object, which counts in a run of small frames. */
export function fillPrefixWithin(view: DataView, at: number, end: number): void {
  const start = at + PREFIX_BYTES
  if (end <= start || end - start > MAX_UINT32) throw lengthError(Math.max(0, end - start))
  view.setUint32(at, crc32Within(view, start, end))
  view.setUint32(at + 4, end - start)
}

/** How many bytes from `at` on are needed to read the frame there, as far as `bytes` tells. */
export function frameLength(bytes: Uint8Array, at: number): number {
  return PREFIX_BYTES + (at + PREFIX_BYTES > bytes.length ? 0 : readUint32(bytes, at + 4))
}

/** The blob in the frame at `at`, unless it is cut short, empty or damaged. */
export function readBlob(bytes: Buffer, at: number): Buffer | undefined {
  const end = at + frameLength(bytes, at)
  if (end === at + PREFIX_BYTES || end > bytes.length) return undefined
  const blob = bytes.subarray(at + PREFIX_BYTES, end)
  return crc32(blob) === readUint32(bytes, at) ? blob : undefined
}

/** Whether `readBlob` would give a blob. It makes no object, which counts in a run of small frames. */
export function isIntact(view: DataView, at: number): boolean {
  const start = at + PREFIX_BYTES
  if (start >= view.byteLength) return false
  const end = start + view.getUint32(at + 4)
  return (
    end > start && end <= view.byteLength && crc32Within(view, start, end) === view.getUint32(at)
  )
}
