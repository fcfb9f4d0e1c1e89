// The locks that Windows and the BSD family, macOS included, offer without native code.
import fs from 'node:fs'
import { codeOf, lockedError } from '../errors.js'
import { isSameFile, type Lock } from './files.js'
import { listen } from './sockets.js'

const O_EXLOCK = 0x20

/** Windows has no socket files, but lets only one process make a pipe of a given name. */
export async function lockWithPipe(directory: string): Promise<Lock> {
  const folder = fs.statSync(directory, { bigint: true })
  try {
    const server = await listen(directory, `\\\\.\\pipe\\millrace-log-${folder.dev}-${folder.ino}`)
    return { isHeld: () => isSameFile(directory, folder), release: () => void server.close() }
  } catch (error) {
    throw ['EADDRINUSE', 'EACCES'].includes(codeOf(error)) ? lockedError(directory) : error
  }
}

/** On BSD a socket with a full backlog refuses like a dead one, so the folder is locked as well. */
export function lockFolder(directory: string): Lock | undefined {
  try {
    const fd = fs.openSync(directory, fs.constants.O_NONBLOCK | O_EXLOCK)
    const folder = fs.fstatSync(fd, { bigint: true })
    return { isHeld: () => isSameFile(directory, folder), release: () => fs.closeSync(fd) }
  } catch (error) {
    if (codeOf(error) === 'ENOTSUP') return undefined
    throw codeOf(error) === 'EAGAIN' ? lockedError(directory) : error
  }
}
