import type { Disk } from '../disk/disk.js'
import type { SegmentFile } from '../disk/folder.js'
import { decodeHeader, type Header, headerBytes } from '../format/header.js'

/** `undefined` if the segment has no valid header. */
export async function headerOf(
  disk: Disk,
  { path, firstSeq }: SegmentFile,
): Promise<Header | undefined> {
  const decoded = decodeHeader(await disk.read(path, 0, headerBytes()), firstSeq)
  return decoded.is === 'valid' ? decoded.header : undefined
}

/** The identity in the newest header, or else in a trim marker. A log that was never made has none. */
export async function findIdentity(disk: Disk, files: SegmentFile[]): Promise<string | undefined> {
  for (const file of files.toReversed()) {
    const id = (await headerOf(disk, file))?.id ?? file.id
    if (id) return id
  }
  return undefined
}
