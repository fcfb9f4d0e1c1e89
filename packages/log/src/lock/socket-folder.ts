import { randomBytes } from 'node:crypto'
import fs from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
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
  const name = `millrace-${randomBytes(6).toString('hex')}`
  const preferred = join(tmpdir(), name)
  const link = Buffer.byteLength(preferred) <= MAX_FOLDER_BYTES ? preferred : join('/tmp', name)
  fs.symlinkSync(directory, link)
  return { path: link, release: () => optional(() => fs.unlinkSync(link)) }
}

/** Where Linux allows, this cannot be led to another file by a link put in the socket's place. */
export function setSocketMode(path: string, mode: number): void {
  const canPin = process.platform === 'linux' && optional(() => fs.existsSync('/proc/self/fd'))
  const fd = canPin
    ? optional(() => fs.openSync(path, O_PATH | fs.constants.O_NOFOLLOW))
    : undefined
  try {
    const stats = fd === undefined ? fs.lstatSync(path) : fs.fstatSync(fd)
    if (!stats.isSocket()) throw new Error(`${path} is no longer the socket of the log's lock`)
    fs.chmodSync(fd === undefined ? path : `/proc/self/fd/${fd}`, mode)
  } finally {
    if (fd !== undefined) fs.closeSync(fd)
  }
}
