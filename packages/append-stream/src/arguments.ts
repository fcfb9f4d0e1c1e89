import { types } from 'node:util'

export type Data = string | Uint8Array

/** Gives bytes, or a string that is to be written as UTF-8. */
export function checkData(data: Data, encoding: BufferEncoding): Data {
  if (typeof data === 'string') return encoding === 'utf8' ? data : Buffer.from(data, encoding)
  // `instanceof` is the quicker test, but misses bytes made in another realm.
  if (data instanceof Uint8Array || types.isUint8Array(data)) return data
  const got = data === null ? null : typeof data
  throw new TypeError(`data must be a string or a Uint8Array; got ${got}`)
}

export function checkCallback<T>(callback: T): T | undefined {
  if (callback === undefined || callback === null) return undefined
  if (typeof callback !== 'function') throw new TypeError('callback must be a function')
  return callback
}
