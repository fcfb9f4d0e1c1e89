import { join } from 'node:path'
import { codeOf, foreignError } from '../errors.js'
import { firstSeqOf } from '../format/blobs.js'
import { LOCK_NAME } from '../lock/index.js'
import type { Disk } from './disk.js'
import { parseTrimMarker } from './trim-marker.js'

export interface SegmentFile {
  path: string
  firstSeq: number
  /** The log's identity, if a trim on a full disk left this segment with no header. */
  id?: string
}

/** What file systems, file managers and storage servers put in folders unasked. */
export const SYSTEM_ENTRY =
  /^(lost\+found|(eh)?thumbs\.db|desktop\.ini|\$recycle\.bin|system volume information|icon\r|@eadir|#recycle|#snapshot)$/i

/** What may be in a folder that holds no log yet. */
export const isHarmless = (name: string): boolean =>
  name === LOCK_NAME || SYSTEM_ENTRY.test(name) || name.startsWith('.') || name.endsWith('.torn')

/** The segments, oldest first. It throws if the folder holds something else in place of a log. */
export async function listFolder(
  disk: Disk,
  directory: string,
): Promise<{ files: SegmentFile[]; hasLock: boolean }> {
  const names = await disk.call<string[]>('readdir', directory).catch((error) => {
    throw codeOf(error) === 'ENOTDIR' ? foreignError(directory, 'is not a folder') : error
  })
  const { files } = classifyNames(directory, names)
  const stranger = files.length === 0 && names.find((name) => !isHarmless(name))
  if (stranger) throw foreignError(directory, `holds ${JSON.stringify(stranger)}, and no log`)
  return { files, hasLock: names.includes(LOCK_NAME) }
}

/** Finishes a trim on a full disk. Its marker must stay until the last segment has a header. */
export async function removeLeftovers(
  disk: Disk,
  directory: string,
  hasHeader: boolean,
): Promise<void> {
  const names = await disk.call<string[]>('readdir', directory)
  const { files, trimmed } = classifyNames(directory, names)
  const markers = names.filter((name) => {
    const marker = parseTrimMarker(name)
    return marker && (hasHeader || marker.firstSeq !== files[0]?.firstSeq)
  })
  for (const path of [
    ...trimmed.map(({ path }) => path),
    ...markers.map((name) => join(directory, name)),
  ]) {
    await disk.call('unlink', path)
    await disk.syncFolder(directory)
  }
}

/** The segments of the log, and those that a trim marker has put out of it. */
function classifyNames(
  directory: string,
  names: string[],
): { files: SegmentFile[]; trimmed: SegmentFile[] } {
  const sorted = names.toSorted()
  const files: SegmentFile[] = sorted.flatMap((name) => {
    const firstSeq = firstSeqOf(name)
    return firstSeq ? [{ path: join(directory, name), firstSeq }] : []
  })
  for (const marker of sorted.flatMap((name) => parseTrimMarker(name) ?? []).reverse()) {
    const at = files.findIndex(({ firstSeq }) => firstSeq === marker.firstSeq)
    if (at === -1) continue
    ;(files[at] as SegmentFile).id = marker.id
    return { files: files.slice(at), trimmed: files.slice(0, at) }
  }
  return { files, trimmed: [] }
}
