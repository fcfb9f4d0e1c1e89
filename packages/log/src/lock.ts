import { statSync } from 'node:fs'
import { open } from 'node:fs/promises'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { lockedError } from './errors.js'

export const LOCK_NAME = 'LOCK'

export type Unlock = () => Promise<void>

/**
 * Takes the writer's lock. It belongs to the open file, so the kernel releases it when the process
 * dies, and a second open in the same process is refused too. The file is never deleted: two
 * processes could then each lock a file of that name.
 */
export async function lock(directory: string): Promise<Unlock> {
  // Node.js stops resolving symbolic links if its latest `stat` was of a pipe, as in a shell pipeline.
  statSync(directory)
  // Loaded here, so that reading needs no native code.
  const { tryLock } = createRequire(import.meta.url)('fs-native-extensions') as {
    tryLock(fd: number): boolean
  }
  const file = await open(join(directory, LOCK_NAME), 'a+')
  try {
    if (!tryLock(file.fd)) throw lockedError(directory)
  } catch (error) {
    await file.close()
    throw error
  }
  return () => file.close()
}
