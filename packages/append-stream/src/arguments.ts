import { resolve, sep } from 'node:path'
import { fileURLToPath } from 'node:url'
import { types } from 'node:util'

export type Data = string | Uint8Array
export type Path = string | URL | Buffer
/** Where to write: an absolute path, and the descriptor that stands for it, if there is one. */
export type Target = { path: string; fd: number | undefined }

const STDIO = ['/dev/stdin', '/dev/stdout', '/dev/stderr']

/** A path is resolved now, so that a lazy open or a reopen is not moved by `process.chdir()`. */
export function checkTarget(path: unknown): Target {
  if (Number.isInteger(path) && (path as number) >= 0) {
    return { path: STDIO[path as number] ?? `/dev/fd/${path}`, fd: path as number }
  }
  const text = path instanceof URL ? fileURLToPath(path) : Buffer.isBuffer(path) ? `${path}` : path
  if (typeof text !== 'string' || text === '' || text.includes('\0')) {
    throw new TypeError('path must be a descriptor, or a file name as a string, a Buffer or a URL')
  }
  if (Buffer.isBuffer(path) && !path.equals(Buffer.from(text))) {
    throw new TypeError('path must be valid UTF-8')
  }
  if (text.endsWith('/') || text.endsWith(sep)) {
    throw new TypeError(
      `path must name a file, and not a folder: write ${text}app.log, for example`,
    )
  }
  const stdio = /^\/dev\/std(?:out|err)$|^\/(?:dev|proc\/self)\/fd\/([12])$/.exec(text)
  if (stdio) return { path: text, fd: Number(stdio[1] ?? STDIO.indexOf(text)) }
  return { path: resolve(text), fd: undefined }
}

/** Gives bytes, or a string that is to be written as UTF-8. */
export function checkData(data: Data, encoding: BufferEncoding): Data {
  if (typeof data === 'string') return encoding === 'utf8' ? data : Buffer.from(data, encoding)
  // `instanceof` is the quicker test, but misses bytes made in another realm.
  if (data instanceof Uint8Array || types.isUint8Array(data)) return data
  const got = data === null ? null : typeof data
  throw new TypeError(`data must be a string or a Uint8Array; got ${got}`)
}

export function checkCallback<T>(callback: T): T {
  if (callback === undefined || callback === null || typeof callback === 'function') return callback
  throw new TypeError('callback must be a function')
}
