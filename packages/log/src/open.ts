import { Disk } from './disk/disk.js'
import { listFolder } from './disk/folder.js'
import { codeOf } from './errors.js'
import { lock } from './lock/index.js'
import type { Settings } from './options.js'
import { Catalog } from './reading/catalog.js'
import { Follower } from './reading/follower.js'
import { Reader } from './reading/reader.js'
import { type Recovery, recover } from './recovery/recovery.js'
import { Trimmer } from './writing/trimmer.js'
import { Writer } from './writing/writer.js'

/** The working parts of an open log. */
export interface Parts {
  reader: Reader
  head: Writer | Follower
  writing?: { writer: Writer; trimmer: Trimmer }
  recovery: Recovery | null
  close(): Promise<void>
}

export async function openForReading(settings: Settings): Promise<Parts> {
  const disk = new Disk(settings.fs)
  const catalog = new Catalog(disk)
  const head = new Follower(settings.directory, disk, catalog)
  await head.catchUp()
  const reader = new Reader(settings, disk, catalog, head)
  return { reader, head, recovery: null, close: () => head.close() }
}

export async function openForWriting(settings: Settings): Promise<Parts> {
  const { directory } = settings
  const disk = new Disk(settings.fs)
  const found = await listFolder(disk, directory).catch((error) => {
    if (codeOf(error) !== 'ENOENT') throw error
    return { files: [], hasLock: false }
  })
  // Node's permission model may disable syncing. Find that out before anything is changed.
  if ('permission' in process) await disk.checkSyncAllowed(directory)
  if (found.files.length === 0) await disk.makeFolder(directory)
  // Locking would leave a file behind, in a folder that may yet be refused.
  else if (!found.hasLock) await new Catalog(disk).survey(found.files)

  const writerLock = await lock(directory)
  let writer: Writer | undefined
  try {
    const catalog = new Catalog(disk)
    const tail = await catalog.survey((await listFolder(disk, directory)).files)
    const recovery = tail ? await recover(disk, tail) : null
    const head = new Writer(settings, catalog, tail)
    writer = head
    await head.flush()
    const trimmer = new Trimmer(settings, disk, catalog, head)
    await trimmer.start()
    const reader = new Reader(settings, disk, catalog, head)
    const close = (): Promise<void> =>
      trimmer
        .stop()
        .then(() => head.close())
        .finally(writerLock.release)
    return { reader, head, writing: { writer, trimmer }, recovery, close }
  } catch (error) {
    await writer?.close().catch(() => {})
    writerLock.release()
    throw error
  }
}
