import { join } from 'node:path'
import { codeOf, foreignError } from '../errors.js'
import { firstSeqOf } from '../format/blobs.js'
import { LOCK_NAME } from '../lock/index.js'
import type { Disk } from './disk.js'

export interface SegmentFile {
  path: string
  firstSeq: number
}

/** What may be in a folder that holds no log yet. */
const isHarmless = (name: string): boolean =>
  name === LOCK_NAME || name === 'lost+found' || name.startsWith('.') || name.endsWith('.torn')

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
