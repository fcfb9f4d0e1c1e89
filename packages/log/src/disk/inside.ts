import { realpath } from 'node:fs/promises'
import { basename, dirname, join, sep } from 'node:path'

/** The real path of something that may not exist yet. `path` must be absolute. */
export async function realPathOf(path: string): Promise<string> {
  try {
    return await realpath(path)
  } catch {
    return dirname(path) === path ? path : join(await realPathOf(dirname(path)), basename(path))
  }
}

/** Whether `path` lies somewhere below `folder`, once symbolic links are followed. */
export async function isInside(path: string, folder: string): Promise<boolean> {
  return (await realPathOf(path)).startsWith(join(await realPathOf(folder), sep))
}
