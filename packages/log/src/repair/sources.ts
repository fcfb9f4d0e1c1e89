import type { Stats } from 'node:fs'
import type { Disk } from '../disk/disk.js'
import type { SegmentFile } from '../disk/folder.js'
import { codeOf, ignore } from '../errors.js'
import { findSeal, SEAL_BYTES } from '../format/blobs.js'
import { unlessMediaError, withTolerantWindow } from './tolerant-file.js'
import { headerOf } from './walk.js'

/** A segment, with what can be read from its start and its end, however damaged the rest is. */
export interface Source extends Omit<SegmentFile, 'id'> {
  size: number
  /** The identity that it stores. Version 1 stores none. */
  id?: string | undefined
  /** The identity of a log of version 1 that ends with this segment. */
  derivedId?: string | undefined
}

/** Describes each file. One that a writer has trimmed meanwhile is left out. */
export async function describeSources(disk: Disk, files: SegmentFile[]): Promise<Source[]> {
  const sources: Source[] = []
  for (const file of files) {
    const source: Source = { ...file, size: 0 }
    try {
      source.size = (await disk.call<Stats>('stat', file.path)).size
      await withTolerantWindow(disk, file.path, ignore, async (window) => {
        const header = await headerOf(window, file)
        const end = await window.peek(Math.max(0, window.size - SEAL_BYTES), SEAL_BYTES)
        if (header?.version === 1) source.derivedId = header.id
        else source.id = header?.id ?? findSeal(end, window.size)?.id ?? source.id
      })
    } catch (error) {
      if (codeOf(error) === 'ENOENT' && sources.length === 0 && file !== files.at(-1)) continue
      if (codeOf(error) !== 'ENOENT') unlessMediaError(error)
    }
    sources.push(source)
  }
  return sources
}

/** The identity that most segments have, so that one stray file does not decide. */
export function identityOf(sources: Source[]): string | undefined {
  const counts = new Map<string, number>()
  let [best, most] = [sources.at(-1)?.derivedId, 0]
  for (const { id } of sources) {
    if (id === undefined) continue
    const count = (counts.get(id) ?? 0) + 1
    counts.set(id, count)
    if (count >= most) [best, most] = [id, count]
  }
  return best
}

export const isStray = ({ id }: Source, logId: string | undefined): boolean =>
  id !== undefined && id !== logId

export const totalBytes = (sources: Source[]): number =>
  sources.reduce((sum, { size }) => sum + size, 0)
