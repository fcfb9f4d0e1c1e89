// When a full disk has no room for a header, an empty file's name holds what a trim must not lose.
// The writer makes the marker, then the next segment as an empty file, and then deletes the earlier
// segments, and syncs the folder after each step. Once that segment's header is synced, the next trim
// or open deletes the marker.
import { join } from 'node:path'
import { codeOf } from '../errors.js'
import type { Disk } from './disk.js'

/** Once the segment that starts at `firstSeq` exists, those before it are no part of the log. */
export interface TrimMarker {
  firstSeq: number
  id: string
}

const NAME = /^(\d{20})\.([0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12})\.trimmed$/

export function parseTrimMarker(name: string): TrimMarker | undefined {
  const match = NAME.exec(name)
  return match ? { firstSeq: Number(match[1]), id: match[2] as string } : undefined
}

export async function writeTrimMarker(
  disk: Disk,
  directory: string,
  { firstSeq, id }: TrimMarker,
): Promise<void> {
  const name = `${String(firstSeq).padStart(20, '0')}.${id}.trimmed`
  await disk.createFile(join(directory, name)).catch((error) => {
    if (codeOf(error) !== 'EEXIST') throw error
  })
  await disk.syncFolder(directory)
}
