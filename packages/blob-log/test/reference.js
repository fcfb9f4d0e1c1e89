// The format, written the plainest way, for the tests to compare with.
import { crc32 } from 'node:zlib'

export function uint32(value) {
  const bytes = Buffer.alloc(4)
  bytes.writeUInt32BE(value)
  return bytes
}

export function logOf(blobs, first = 1) {
  const frames = blobs
    .map((blob) => Buffer.from(blob))
    .flatMap((blob) => [uint32(crc32(blob)), uint32(blob.length), blob])
  return Buffer.concat(first === null ? frames : [uint32(first), ...frames])
}
