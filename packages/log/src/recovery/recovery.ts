import type { Stats } from 'node:fs'
import { dirname } from 'node:path'
import type { Disk, OpenFile } from '../disk/disk.js'
import { Window } from '../disk/window.js'
import { codeOf } from '../errors.js'
import type { Scan } from './scan.js'

/** The unacknowledged end of a segment, which opening has cut. */
export interface Recovery {
  /** The segment that was cut. */
  path: string
  /** Where it was cut, in bytes from its start. */
  offset: number
  /** How many bytes were cut. */
  bytes: number
  /** The file that now holds those bytes. */
  savedAs: string
}

/**
 * Cuts the last segment's torn tail, if it has one, and makes sure that the rest is on the disk. If
 * the disk is full it throws, and can be called again.
 */
export function recover(disk: Disk, tail: Scan, onCut: (cut: Recovery) => void): Promise<void> {
  const { path, end, size } = tail
  // Not an append handle: Windows will not truncate one.
  return disk.withFile(path, 'r+', async (file) => {
    const { atime, mtime } = await disk.call<Stats>('stat', path)
    // Readers are given these records even if there is no room for the next step.
    await writeAgain(file, tail.mark.offset, end).finally(() => file.sync())
    if (end < size) {
      const savedAs = await keepAside(disk, file, tail)
      await file.truncate(end)
      tail.size = end
      onCut({ path, offset: end, bytes: size - end, savedAs })
      await file.sync()
    }
    // Backup tools, and a format 1 writer's retention, go by this time. Only the owner may set it.
    await disk.call('utimes', path, atime, mtime).catch(() => {})
    await disk.syncFolder(dirname(path))
  })
}

/** After a failed sync the kernel may show bytes that it will never write, unless given them again. */
export async function writeAgain(file: OpenFile, start: number, end: number): Promise<void> {
  const window = new Window(file, end)
  for await (const piece of window.pieces(start)) await file.write(piece, window.start)
}

async function keepAside(disk: Disk, source: OpenFile, tail: Scan, attempt = 1): Promise<string> {
  const target = `${tail.path}.${tail.end}.${attempt}.torn`
  try {
    await disk.createFile(target, tail.path)
    await disk.withFile(target, 'r+', async (file) => {
      const window = new Window(source, tail.size)
      for await (const piece of window.pieces(tail.end)) {
        await file.write(piece, window.start - tail.end)
      }
      await file.sync()
    })
  } catch (error) {
    if (codeOf(error) === 'EEXIST') return keepAside(disk, source, tail, attempt + 1)
    await disk.call('unlink', target).catch(() => {})
    throw error
  }
  await disk.syncFolder(dirname(target))
  return target
}
