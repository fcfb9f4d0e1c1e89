import { randomUUID } from 'node:crypto'
import { dirname } from 'node:path'
import { Disk } from './disk/disk.js'
import { listFolder, removeLeftovers } from './disk/folder.js'
import { KeptFiles } from './disk/kept-files.js'
import { codeOf, ignore, noLogError } from './errors.js'
import { lock } from './lock/index.js'
import type { Settings } from './options.js'
import { Catalog } from './reading/catalog.js'
import { Follower } from './reading/follower.js'
import { Lookups } from './reading/lookups.js'
import { Reader } from './reading/reader.js'
import { findIdentity } from './recovery/identity.js'
import type { Recovery } from './recovery/recovery.js'
import { Trimmer } from './writing/trimmer.js'
import { Writer } from './writing/writer.js'

/** The working parts of an open log. */
export interface Parts {
  reader: Reader
  head: Writer | Follower
  writing?: { writer: Writer; trimmer: Trimmer }
  readonly recovery: Recovery | null
  close(): Promise<void>
}

export async function openForReading(settings: Settings): Promise<Parts> {
  const disk = new Disk(settings.fs, settings)
  const catalog = new Catalog(disk, settings.allowDamage)
  const head = new Follower(settings.directory, disk, catalog)
  await head.catchUp()
  if (!settings.create && catalog.segments.length === 0) throw noLogError(settings.directory)
  const reader = new Reader(settings, disk, catalog, head, new Lookups(disk))
  return { reader, head, recovery: null, close: () => head.close() }
}

export async function openForWriting(settings: Settings): Promise<Parts> {
  const { directory } = settings
  const disk = new Disk(settings.fs, settings)
  const found = await listFolder(disk, directory).catch((error) => {
    if (codeOf(error) !== 'ENOENT') throw error
    return { files: [], hasLock: false }
  })
  if (!settings.create && found.files.length === 0) throw noLogError(directory)
  // Node's permission model may disable syncing. Find that out before anything is changed.
  if ('permission' in process) await disk.checkSyncAllowed(directory)
  if (found.files.length === 0) await makeLogFolder(disk, settings)
  // Locking would leave a file behind, in a folder that may yet be refused.
  else if (!found.hasLock) await new Catalog(disk, settings.allowDamage).survey(found.files)

  const writerLock = await lock(directory, settings.mode)
  let writer: Writer | undefined
  try {
    const catalog = new Catalog(disk, settings.allowDamage)
    const { files } = await listFolder(disk, directory)
    if (!settings.create && files.length === 0) throw noLogError(directory)
    const tail = await catalog.survey(files)
    const id = tail?.header?.id ?? (await findIdentity(disk, files)) ?? settings.id ?? randomUUID()
    const head = new Writer(settings, { disk, catalog, lock: writerLock, tail, id })
    writer = head
    await head.flush()
    await removeLeftovers(disk, directory, head.segments.allHaveHeaders)
    // Only a writer keeps files open, since it alone knows when a segment is trimmed.
    const keptFiles = new KeptFiles(disk)
    const trimmer = new Trimmer(settings, disk, head, keptFiles)
    await trimmer.start()
    const reader = new Reader(settings, disk, catalog, head, new Lookups(keptFiles))
    const close = (): Promise<void> =>
      trimmer
        .stop()
        .then(() => head.close())
        .finally(() => keptFiles.close())
        .finally(writerLock.release)
    return {
      reader,
      head,
      writing: { writer, trimmer },
      get recovery() {
        return head.store.recovery
      },
      close,
    }
  } catch (error) {
    await writer?.close().catch(ignore)
    writerLock.release()
    throw error
  }
}

async function makeLogFolder(disk: Disk, { directory, mode }: Settings): Promise<void> {
  if (mode !== undefined) {
    // The folders above the log's own keep the default mode.
    await disk.makeFolder(dirname(directory))
    await disk.createFolder(directory)
  }
  await disk.makeFolder(directory)
}
