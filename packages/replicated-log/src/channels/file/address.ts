// A host's address follows from the folder alone, so it is right wherever the folder is mounted.
import { randomBytes } from 'node:crypto'
import fs from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'

export const SOCKET_NAME = 'socket'

/** The HTTP headers in which a guest says which folder and which log it means. */
export const FOLDER_HEADER = 'millrace-folder'
export const LOG_HEADER = 'millrace-log'

/** A socket's address holds 103 bytes on macOS, and our sockets' names take up to 21 of them. */
const MAX_FOLDER_BYTES = 80

/** The same for every mount of a folder and different for any copy. It is '' if there is no folder. */
export function identityOf(directory: string): string {
  try {
    const { dev, ino } = fs.statSync(directory, { bigint: true })
    return `${dev}-${ino}`
  } catch {
    return ''
  }
}

export interface Address {
  /** The folder's identity. */
  folder: string
  /** The address of the socket of that name in the folder. It works until `release`. */
  of(name: string): string
  release(): void
}

export function addressIn(directory: string): Address {
  const folder = identityOf(directory)
  if (process.platform === 'win32') {
    // Windows has no socket files, so a pipe is named after the folder.
    return { folder, of: () => `\\\\.\\pipe\\millrace-host-${folder}`, release() {} }
  }
  const { path, release } = shortPathTo(directory, folder)
  return { folder, of: (name) => join(path, name), release }
}

/** A long path is reached through a descriptor on Linux, and elsewhere through a temporary link. */
function shortPathTo(directory: string, folder: string): { path: string; release(): void } {
  const isShort = (path: string): boolean => Buffer.byteLength(path) <= MAX_FOLDER_BYTES
  if (isShort(directory)) return { path: directory, release() {} }
  const fd = fs.openSync(directory, 'r')
  const path = `/proc/self/fd/${fd}`
  if (identityOf(path) === folder) return { path, release: () => fs.closeSync(fd) }
  fs.closeSync(fd)
  const name = `millrace-${randomBytes(6).toString('hex')}`
  const link = join(isShort(join(tmpdir(), name)) ? tmpdir() : '/tmp', name)
  fs.symlinkSync(directory, link)
  return { path: link, release: () => fs.rmSync(link, { force: true }) }
}
