// Who owns the log's new files, and who may use them.
import type { Stats } from 'node:fs'
import { chmod, chown, stat } from 'node:fs/promises'
import { join } from 'node:path'
import { codeOf } from '../errors.js'
import { firstSeqOf } from '../format/blobs.js'

/** The log whose files a `Disk` makes. */
export interface Home {
  directory: string
  mode?: number | undefined
}

interface Access {
  uid: number
  gid: number
  /** `undefined` leaves it to the umask. */
  mode: number | undefined
}

interface Calls {
  call<Result = void>(
    name: 'readdir' | 'stat' | 'fstat' | 'fchmod' | 'fchown',
    ...args: unknown[]
  ): Promise<Result>
}

/** How a system says that this user may not set an owner or a mode, or that files have none. */
const CANNOT_SET = ['EPERM', 'EACCES', 'EINVAL', 'ENOSYS', 'ENOTSUP', 'ERR_ACCESS_DENIED']

const KEEP = -1
export const isRoot = (): boolean => process.geteuid?.() === 0

/**
 * Gives the owner and mode of `model`, or else of the newest segment. In a new log, root gives
 * files to the folder's owner.
 */
export async function newEntryAccess(disk: Calls, home: Home, model?: string): Promise<Access> {
  const statOf = (path: string | undefined): Promise<Stats | undefined> | undefined =>
    path === undefined ? undefined : disk.call<Stats>('stat', path).catch(unless(['ENOENT']))
  const segment = (await statOf(model)) ?? (await statOf(await newestSegment(disk, home.directory)))
  if (segment) {
    const mode = home.mode ?? (segment.mode & 0o777) | 0o600
    return { uid: isRoot() ? segment.uid : KEEP, gid: segment.gid, mode }
  }
  const folder = isRoot() ? await statOf(home.directory) : undefined
  return { uid: folder?.uid ?? KEEP, gid: folder?.gid ?? KEEP, mode: home.mode }
}

export async function setAccess(disk: Calls, fd: number, access: Access): Promise<void> {
  const { uid, gid, mode } = access
  const now = await disk.call<Stats>('fstat', fd)
  if (mode !== undefined && mode !== (now.mode & 0o777)) {
    // A folder keeps the setgid bit that it inherited.
    await disk.call('fchmod', fd, mode | (now.mode & 0o2000)).catch(unless(CANNOT_SET))
  }
  if ((uid !== KEEP && uid !== now.uid) || (gid !== KEEP && gid !== now.gid)) {
    await disk.call('fchown', fd, uid, gid).catch(unless(CANNOT_SET))
  }
}

/** Gives `folder` the owner and mode of the folder `model`, as far as this user may. */
export async function copyFolderAccess(model: string, folder: string): Promise<void> {
  const { uid, gid, mode } = await stat(model)
  await chown(folder, isRoot() ? uid : KEEP, gid).catch(unless(CANNOT_SET))
  await chmod(folder, (mode & 0o7777) | 0o700).catch(unless(CANNOT_SET))
}

async function newestSegment(disk: Calls, directory: string): Promise<string | undefined> {
  const names = await disk.call<string[]>('readdir', directory).catch(unless(['ENOENT']))
  const name = names?.filter(firstSeqOf).sort().at(-1)
  return name && join(directory, name)
}

const unless =
  (codes: string[]) =>
  (error: unknown): undefined => {
    if (!codes.includes(codeOf(error))) throw error
  }
