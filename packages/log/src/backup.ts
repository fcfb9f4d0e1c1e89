// Copies a live log, byte for byte, and checks the copy.
import { randomBytes } from 'node:crypto'
import { basename, join, relative } from 'node:path'
import { readConsumerFiles, writeConsumerFiles } from './consumers/positions.js'
import type { Disk, OpenFile } from './disk/disk.js'
import { listFolder } from './disk/folder.js'
import { isInside } from './disk/inside.js'
import { fillFolder } from './disk/staging.js'
import { Window } from './disk/window.js'
import { codeOf, corruptError, replacedError } from './errors.js'
import { encodeMark, SALT_BYTES } from './format/blobs.js'
import { encodeHeader, VERSION } from './format/header.js'
import type { Settings } from './options.js'
import type { Pending } from './pending.js'
import type { Segment } from './reading/catalog.js'
import type { Head } from './reading/head.js'
import { Snapshot } from './reading/snapshot.js'
import { Scan } from './recovery/scan.js'
import { findDamage, findDamagedConsumers } from './repair/verify.js'

/** What a backup holds. */
export interface Backup {
  /** The number of the copy's oldest record. */
  firstSeq: number
  /** The number of the copy's newest record; `firstSeq - 1` if it has none. */
  lastSeq: number
  /**
   * The consumers whose files are damaged, in the log and so in the copy, if there are any. One whose
   * name is damaged too is given by its file.
   */
  damagedConsumers?: string[]
}

/** Follows a backup's work. If `onProgress` throws, the backup stops and leaves nothing. */
export interface BackupObserver {
  onProgress(done: number, total: number): void
  onWarning(message: string): void
}

const PROCESS_WARNINGS: BackupObserver = {
  onProgress: () => {},
  onWarning: (message) => process.emitWarning(message, { code: 'LOG_CONSUMER_CORRUPT' }),
}

/** `starting` is given the first step, which opens the segments so that no trim affects the copy. */
export async function backUp(
  { directory, fs }: Settings,
  disk: Disk,
  head: Head,
  target: string,
  starting: Pending,
  observer = PROCESS_WARNINGS,
): Promise<Backup> {
  const snapshot = new Snapshot(directory, disk)
  const { follower } = snapshot
  try {
    const consumers = await starting.add(takeSnapshot(snapshot, disk, directory, head))
    if (await isInside(target, directory)) {
      throw new RangeError(`${target} is inside the log at ${directory}; give a folder outside it`)
    }
    const fill = async (staging: string): Promise<Backup> => {
      const { firstSeq } = snapshot.segments[0] as Segment
      let nextSeq = firstSeq
      // Each byte is copied and then checked, which counts as half of the work each.
      const bytes = snapshot.segments.reduce((sum, { size }) => sum + size, 0)
      let copied = 0
      await snapshot.forEach(async (segment, source) => {
        observer.onProgress(copied, 2 * bytes)
        copied += segment.size
        const path = join(staging, basename(segment.path))
        await disk.createFile(path, (follower.tail as Scan).path)
        nextSeq = await disk.withFile(path, 'r+', (copy) =>
          copySegment(segment, source, copy, segment === snapshot.segments.at(-1)),
        )
      })
      await writeConsumerFiles(disk, staging, consumers)
      await follower.checkNotReplaced()
      const damagedConsumers = await verifyCopy(disk, staging, directory, (checked) =>
        observer.onProgress(bytes + checked, 2 * bytes),
      )
      const range = { firstSeq, lastSeq: nextSeq - 1 }
      return damagedConsumers.length > 0 ? { ...range, damagedConsumers } : range
    }
    const backup = await fillFolder(target, fill, fs, directory)
    for (const name of backup.damagedConsumers ?? []) {
      observer.onWarning(
        `The backup in ${target} has every record, but does not pass verify: consumer ` +
          `${JSON.stringify(name)} is damaged in the log, and so in the copy; reset or remove it`,
      )
    }
    return backup
  } finally {
    await snapshot.close()
  }
}

/**
 * Runs the checks of the `verify` command on the copy. Damaged records throw. Damaged consumers are
 * only named, so that one of them cannot keep the records from being backed up. They stay in the
 * copy, because without them `keepUnread` would drop their records after a restore.
 */
async function verifyCopy(
  disk: Disk,
  copy: string,
  directory: string,
  onProgress: (done: number) => void,
): Promise<string[]> {
  const inLog = (path: string): string => join(directory, relative(copy, path))
  const [damage] = await findDamage(disk, (await listFolder(disk, copy)).files, onProgress)
  if (damage) throw corruptError(inLog(damage.path), damage.offset, damage.seq, damage.what)
  const damaged = await findDamagedConsumers(disk, copy)
  return damaged.map(({ consumer, path }) => consumer ?? inLog(path))
}

/** Fills the snapshot with at least what `head` has acknowledged, and gives the consumers' files. */
async function takeSnapshot(
  snapshot: Snapshot,
  disk: Disk,
  directory: string,
  head: Head,
): Promise<Map<string, Buffer>> {
  const { follower } = snapshot
  await head.catchUp()
  const { durableSeq, id } = head
  await snapshot.extend().catch((error) => {
    if (codeOf(error) === 'ENOENT') head.checkLock?.()
    throw error
  })
  const isOtherLog = head.hasFixedId !== false && follower.hasFixedId && follower.id !== id
  const lastSeq = (follower.tail as Scan).index.nextSeq - 1
  if (isOtherLog || lastSeq < durableSeq) throw replacedError(directory)
  // The positions are read between two views of the log, so each lies within the copy's records.
  const consumers = await readConsumerFiles(disk, directory)
  if (consumers.size > 0) await snapshot.extend()
  return consumers
}

/** Copies a segment, checks every frame of the copy, and gives the number that follows it. */
async function copySegment(
  { path, firstSeq, size, id }: Segment,
  source: OpenFile,
  copy: OpenFile,
  isLast: boolean,
): Promise<number> {
  const window = new Window(source, size)
  for await (const piece of window.pieces(0)) await copy.write(piece, window.start)
  const scan = new Scan(path, firstSeq)
  await scan.advance(new Window(copy, size))
  if (scan.end !== size) throw scan.damage()
  // With a closing mark, later damage to the copy's last records cannot pass for a torn tail.
  if (isLast && scan.header && !scan.seal && scan.mark.end !== size) {
    await copy.write(encodeMark(scan.header.salt, size), size)
  }
  // A trim on a full disk leaves the log's identity outside the segment. The copy has room for it.
  if (id && size === 0) {
    const header = { version: VERSION, salt: randomBytes(SALT_BYTES), id, time: Date.now() }
    await copy.write(encodeHeader(firstSeq, header), 0)
  }
  await copy.sync()
  return scan.index.nextSeq
}
