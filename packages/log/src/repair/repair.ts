import fs from 'node:fs'
import { readFile, stat } from 'node:fs/promises'
import { basename } from 'node:path'
import { belongsTo } from '../consumers/position-file.js'
import { listPositions, type StoredConsumer, writeConsumerFiles } from '../consumers/positions.js'
import { Disk } from '../disk/disk.js'
import type { SegmentFile } from '../disk/folder.js'
import { fillFolder } from '../disk/staging.js'
import { openForWriting, type Parts } from '../open.js'
import { checkOptions } from '../options.js'
import { type Report, Salvage } from './salvage.js'
import { describeSources, identityOf } from './sources.js'
import { isMediaError } from './tolerant-file.js'

export interface RepairReport extends Report {
  /** The consumers that were left out as damaged. One whose name is damaged too is given by its file. */
  lostConsumers: string[]
  /** Whether the new log has every record and every consumer of the old one. */
  complete: boolean
}

/**
 * Salvages the log in `source`, whose segments are `files`, into `target`. The new log has the same
 * identity, consumers, numbers, times, owner and mode.
 */
export async function repairLog(
  source: string,
  files: SegmentFile[],
  target: string,
  onProgress: (done: number, total: number) => void,
): Promise<RepairReport> {
  const disk = new Disk(fs)
  const sources = await describeSources(disk, files)
  const id = identityOf(sources)
  const fill = async (staging: string): Promise<RepairReport> => {
    const settings = checkOptions(staging, {
      firstSeq: sources[0]?.firstSeq,
      durability: 'os', // closing syncs it
      maxBufferedBytes: Infinity,
      mode: await modeOf(files),
    })
    const parts = await openForWriting({ ...settings, id })
    try {
      const { writer } = parts.writing as NonNullable<Parts['writing']>
      const consumers = await listPositions(disk, source)
      const unreadable = await salvageConsumers(staging, consumers)
      const lastRead = consumers.reduce(
        (most, { slot }) => (slot && belongsTo(slot, id) ? Math.max(most, slot.position) : most),
        0,
      )
      const report = await new Salvage(disk, writer).run(sources, lastRead, onProgress)
      const lostConsumers = consumers.flatMap(({ slot, name, path }) =>
        slot ? [] : (name ?? path),
      )
      return {
        ...report,
        unreadable: [...report.unreadable, ...unreadable],
        lostConsumers,
        complete: report.lost.length === 0 && lostConsumers.length === 0,
      }
    } finally {
      await parts.close()
    }
  }
  return fillFolder(target, fill, fs, source)
}

/** Copies each consumer whose position can be read, and gives the files of the others. */
async function salvageConsumers(
  staging: string,
  consumers: StoredConsumer[],
): Promise<Report['unreadable']> {
  const files = new Map<string, Buffer>()
  const unreadable: Report['unreadable'] = []
  for (const { path, slot, damage } of consumers) {
    if (slot) files.set(basename(path), await readFile(path))
    else if (damage && 'syscall' in damage && !isMediaError(damage)) throw damage
    else unreadable.push({ path, offset: 0, bytes: (await stat(path)).size })
  }
  await writeConsumerFiles(new Disk(fs, { directory: staging }), staging, files)
  return unreadable
}

/** The last segment's permissions, so that a private log stays private. */
async function modeOf(files: SegmentFile[]): Promise<number> {
  const stats = await stat((files.at(-1) as SegmentFile).path).catch(() => ({ mode: 0 }))
  return (stats.mode & 0o777) | 0o600
}
