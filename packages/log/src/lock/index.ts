import { statSync } from 'node:fs'
import { codeOf, lockUnavailableError } from '../errors.js'
import { loadAddon } from './addon.js'
import { type Lock, optional } from './files.js'
import { lockFile } from './lock-file.js'
import { lockWithSocket } from './socket-lock.js'
import { lockFolder, lockWithPipe } from './system-lock.js'

export type { Lock } from './files.js'
export { LOCK_NAME } from './lock-file.js'

/** How a file system says that it has no socket files. */
const NO_SOCKET_FILES = ['ENOSYS', 'ENOTSUP', 'EOPNOTSUPP', 'EPERM']

/**
 * Takes the writer's lock, or throws LOG_LOCKED. The kernel releases each part of it when the
 * process dies. `isHeld()` is synchronous, and costs one `stat` for each part.
 */
export async function lock(directory: string, mode?: number): Promise<Lock> {
  // Node.js stops resolving symbolic links if its latest `stat` was of a pipe, as in a shell pipeline.
  statSync(directory)
  // The file comes first: its lock alone reaches other machines, whose sockets would look dead.
  const file = lockFile(directory, loadAddon(), mode)
  const parts: Lock[] = [file]
  const release = (): void => {
    for (const part of parts.splice(0).reverse()) optional(part.release)
  }
  try {
    const folderLock = /darwin|bsd/.test(process.platform) && lockFolder(directory)
    if (folderLock) parts.push(folderLock)
    parts.push(await (process.platform === 'win32' ? lockWithPipe : lockWithSocket)(directory))
  } catch (error) {
    const unsupported = NO_SOCKET_FILES.includes(codeOf(error))
    if (!unsupported || !file.exclusive) {
      release()
      if (!unsupported) throw error
      throw lockUnavailableError(directory, `it cannot hold a socket file (${codeOf(error)})`)
    }
  }
  return { isHeld: () => parts.length > 0 && parts.every((part) => part.isHeld()), release }
}
