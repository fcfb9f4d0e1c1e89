import type { Stats } from 'node:fs'
import { dirname } from 'node:path'
import type { Disk, OpenFile } from '../disk/disk.js'
import { Window } from '../disk/window.js'
import { codeOf } from '../errors.js'
import type { Scan } from './scan.js'

/** The unacknowledged end of a segment, which opening has cut. */
export interface Recovery {
  path: string
  offset: number
  bytes: number
  /** The file that now holds those bytes. */
  savedAs: string
}

/** Cuts the last segment's torn tail, if it has one, and makes sure that the rest is on the disk. */
export function recover(disk: Disk, tail: Scan): Promise<Recovery | null> {
  const { path, end, size } = tail
  // Not an append handle: Windows will not truncate one.
  return disk.withFile(path, 'r+', async (file) => {
    const { atime, mtime } = await disk.call<Stats>('stat', path)
    const savedAs = end < size ? await keepAside(disk, file, tail) : undefined
    if (savedAs) await file.truncate(end)

    // After a failed sync the kernel may show bytes that it will never write, unless given them again.
    const window = new Window(file, end)
    for await (const piece of window.pieces(tail.mark.offset)) await file.write(piece, window.start)
    await file.sync()
    // Retention goes by this time. Only a file's owner may set it.
    await disk.call('utimes', path, atime, mtime).catch(() => {})
    await disk.syncFolder(dirname(path))
    return savedAs ? { path, offset: end, bytes: size - end, savedAs } : null
  })
}

async function keepAside(disk: Disk, source: OpenFile, tail: Scan, attempt = 1): Promise<string> {
  const target = `${tail.path}.${tail.end}.${attempt}.torn`
  try {
    await disk.withFile(target, 'wx', async (file) => {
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
