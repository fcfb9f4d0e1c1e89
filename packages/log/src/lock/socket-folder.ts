import { randomBytes } from 'node:crypto'
import fs from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { lockUnavailableError } from '../errors.js'
import { isSameFile, optional } from './files.js'

/** A socket's address holds 103 bytes on macOS, and the lock's names take up to 27 of them. */
const MAX_FOLDER_BYTES = 75
const O_PATH = 0o10000000

export interface ShortPath {
  path: string
  release(): void
}

/** A path to the folder that is short enough for the addresses of sockets in it. */
export function shortPathTo(directory: string): ShortPath {
  if (Buffer.byteLength(directory) <= MAX_FOLDER_BYTES) return { path: directory, release() {} }
  const fd = fs.openSync(directory, 'r')
  const path = `/proc/self/fd/${fd}`
  if (isSameFile(path, fs.fstatSync(fd, { bigint: true }))) {
    return { path, release: () => fs.closeSync(fd) }
  }
  fs.closeSync(fd)
  // The permission model refuses a symbolic link to a process whose file access it limits.
  if (process.permission?.has('fs.read', path) === false) {
    const advice = "run Node.js with --allow-fs-read='/proc/self/fd/*'"
    throw lockUnavailableError(directory, `its path is over ${MAX_FOLDER_BYTES} bytes; ${advice}`)
  }
  const name = `millrace-${randomBytes(6).toString('hex')}`
  const preferred = join(tmpdir(), name)
  const link = Buffer.byteLength(preferred) <= MAX_FOLDER_BYTES ? preferred : join('/tmp', name)
  fs.symlinkSync(directory, link)
  return { path: link, release: () => optional(() => fs.unlinkSync(link)) }
}

/** Node's permission model refuses paths in `/proc`, unless it was told to allow them. */
function canWriteThroughProc(): boolean {
  if (process.platform !== 'linux') return false
  if (process.permission?.has('fs.write', '/proc/self/fd/0') === false) return false
  return optional(() => fs.existsSync('/proc/self/fd')) === true
}

/** After a plain stat of a socket, Node.js cannot load linked packages (nodejs/node#51142). */
export const SOCKET_STAT = { bigint: true } as const

/** Where Linux allows, this cannot be led to another file by a link put in the socket's place. */
export function setSocketMode(path: string, mode: number): void {
  const fd = canWriteThroughProc()
    ? optional(() => fs.openSync(path, O_PATH | fs.constants.O_NOFOLLOW))
    : undefined
  try {
    const stats = fd === undefined ? fs.lstatSync(path, SOCKET_STAT) : fs.fstatSync(fd, SOCKET_STAT)
    if (!stats.isSocket()) throw new Error(`${path} is no longer the socket of the log's lock`)
    fs.chmodSync(fd === undefined ? path : `/proc/self/fd/${fd}`, mode)
  } finally {
    if (fd !== undefined) fs.closeSync(fd)
  }
}
