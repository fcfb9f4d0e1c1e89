import { randomBytes } from 'node:crypto'
import { open, realpath, rename, rm, stat, writeFile } from 'node:fs/promises'
import { dirname } from 'node:path'

async function syncFolder(folder: string): Promise<void> {
  if (process.platform === 'win32') return // Windows cannot sync a folder.
  const handle = await open(folder, 'r')
  await handle.sync().finally(() => handle.close())
}

/** Puts `bytes` at `path`, for the owner alone. An older file stays until the new one is whole on disk. */
export async function writePrivateFile(
  path: string,
  bytes: Buffer,
  signal: AbortSignal,
): Promise<void> {
  const existing = await stat(path).catch(() => undefined)
  // A pipe or a device must be written to, and not replaced.
  if (existing && !existing.isFile()) return writeFile(path, bytes, { signal })

  const target = existing ? await realpath(path) : path
  const partial = `${target}.${randomBytes(4).toString('hex')}.partial`
  try {
    await writeFile(partial, bytes, { flag: 'wx', mode: 0o600, flush: true, signal })
    await rename(partial, target)
  } catch (error) {
    await rm(partial, { force: true })
    throw error
  }
  await syncFolder(dirname(target))
}
