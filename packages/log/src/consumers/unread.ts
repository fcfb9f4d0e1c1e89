// What retention must spare for `keepUnread`.
import type { Disk } from '../disk/disk.js'
import { listFolder } from '../disk/folder.js'
import { readSeal } from '../reading/seals.js'
import { belongsTo, type Slot } from './position-file.js'
import { listPositions } from './positions.js'

/**
 * The first number that a consumer of this log has yet to commit. It is 0 if a position cannot be
 * read, or if the log has no consumer yet, since that consumer or the first one may need any record.
 */
export async function oldestUnread(disk: Disk, directory: string, id: string): Promise<number> {
  let oldest = Infinity
  for (const { slot, damage } of await listPositions(disk, directory)) {
    if (!slot) {
      warnOnce(damage as Error)
      oldest = 0
    } else if (belongsTo(slot, id)) {
      const keepsLast = await endsSegmentWithOtherRecord(disk, directory, slot)
      oldest = Math.min(oldest, slot.position + (keepsLast ? 0 : 1))
    }
  }
  return oldest === Infinity ? 0 : oldest
}

/**
 * After a restore, the record at a consumer's position is the only proof that the log went back. If
 * it is the last of its segment, retention would drop it, and the consumer would never be told.
 */
async function endsSegmentWithOtherRecord(
  disk: Disk,
  directory: string,
  { position, fingerprint }: Slot,
): Promise<boolean> {
  if (!fingerprint?.time) return false
  const { files } = await listFolder(disk, directory)
  const file = files[files.findIndex(({ firstSeq }) => firstSeq === position + 1) - 1]
  const seal = file && (await readSeal(disk, file)).seal
  return seal !== undefined && seal.lastTime !== fingerprint.time
}

const warned = new Set<string>()

function warnOnce({ message }: Error): void {
  if (warned.has(message)) return
  warned.add(message)
  process.emitWarning(`Log retention keeps every record for now: ${message}`)
}
