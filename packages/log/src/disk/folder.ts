import { join } from 'node:path'
import { codeOf, foreignError } from '../errors.js'
import { firstSeqOf } from '../format/blobs.js'
import { LOCK_NAME } from '../lock/index.js'
import type { Disk } from './disk.js'

export interface SegmentFile {
  path: string
  firstSeq: number
}

/** What file systems, file managers and storage servers put in folders unasked. */
const SYSTEM_ENTRY =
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
  const files = names.toSorted().flatMap((name) => {
    const firstSeq = firstSeqOf(name)
    return firstSeq ? [{ path: join(directory, name), firstSeq }] : []
  })
  const stranger = files.length === 0 && names.find((name) => !isHarmless(name))
  if (stranger) throw foreignError(directory, `holds ${JSON.stringify(stranger)}, and no log`)
  return { files, hasLock: names.includes(LOCK_NAME) }
}
