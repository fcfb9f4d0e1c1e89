import fs from 'node:fs'
import { join } from 'node:path'
import { codeOf, lockedError } from '../errors.js'
import type { Addon } from './addon.js'
import { isSameFile, type Lock, optional } from './files.js'

export const LOCK_NAME = 'LOCK'

/** How the systems say that another process has locked a file. Windows says EBUSY. */
const CONTENDED = ['EAGAIN', 'EBUSY']
const NO_FILE_LOCKS = ['ENOLCK', 'ENOSYS', 'ENOTSUP', 'EOPNOTSUPP']

export interface LockFile extends Lock {
  /** Whether the kernel refuses every other writer that has the addon. */
  exclusive: boolean
}

/**
 * Opens LOCK, and with the addon takes the kernel's lock on it, which is the only lock that a
 * writer of format 1 knows. The file is never deleted: two processes could then each lock a file of
 * that name.
 */
export function lockFile(directory: string, addon: Addon | undefined, mode?: number): LockFile {
  const path = join(directory, LOCK_NAME)
  const { fd, writable } = openOrCreate(path, fs.statSync(directory), mode)
  try {
    const identity = fs.fstatSync(fd, { bigint: true })
    // A file open for reading can only take a shared lock, which still refuses a format 1 writer.
    const locked = addon !== undefined && tryLock(addon, fd, !writable, directory)
    return {
      exclusive: locked && writable,
      isHeld: () => isSameFile(path, identity),
      release: () => fs.closeSync(fd),
    }
  } catch (error) {
    fs.closeSync(fd)
    throw error
  }
}

/** Returns false if the file system has no locks, and throws if another writer has this one. */
function tryLock(addon: Addon, fd: number, shared: boolean, directory: string): boolean {
  try {
    if (addon.tryLock(fd, { shared })) return true
  } catch (error) {
    if (NO_FILE_LOCKS.includes(codeOf(error))) return false
    if (!CONTENDED.includes(codeOf(error))) throw error
  }
  throw lockedError(directory)
}

function openOrCreate(
  path: string,
  folder: fs.Stats,
  mode: number | undefined,
): { fd: number; writable: boolean } {
  try {
    const fd = fs.openSync(path, 'ax+')
    // Whoever may write to the folder may lock it later. Only root can change a file's owner.
    optional(() => fs.fchmodSync(fd, mode ?? folder.mode & 0o666))
    optional(() => fs.fchownSync(fd, process.geteuid?.() === 0 ? folder.uid : -1, folder.gid))
    return { fd, writable: true }
  } catch (error) {
    if (codeOf(error) !== 'EEXIST') throw error
  }
  try {
    return { fd: fs.openSync(path, 'a+'), writable: true }
  } catch (error) {
    if (codeOf(error) !== 'EACCES') throw error
    return { fd: fs.openSync(path, 'r'), writable: false }
  }
}
