// What opening does with a file that does not end where a good blob does.
import { randomBytes } from 'node:crypto'
import type fs from 'node:fs'
import { AppendStream } from '@millrace/append-stream'
import { conflictError, damagedError, foreignError, type Place } from '../errors.js'
import { HEADER_BYTES, PREFIX_BYTES } from '../format.js'
import { frameLength } from '../frame.js'
import { type Handle, readBytes, readRange } from './handle.js'
import { holdsGoodBlob, LONGEST_CANDIDATE } from './search.js'

/** The torn tail that opening cut off. */
export interface Recovery {
  /** Where the file was cut. */
  offset: number
  /** How many bytes were cut off. */
  bytes: number
  /** The file that now holds them. */
  keptAt: string
}

export interface Log {
  path: string
  /** The header that a new file gets. */
  header: Uint8Array
  fsync: boolean
  fs: typeof fs
}

/** Cuts the file at `damage` if that starts a torn tail. Otherwise it throws, and changes nothing. */
export async function cutTornTail(
  file: Handle,
  { size, mode }: fs.Stats,
  damage: Error & Place,
  log: Log,
): Promise<Recovery> {
  const { offset } = damage
  const readPrefix = (): Promise<Buffer> => readBytes(file, offset, offset + PREFIX_BYTES)
  const prefix = await readPrefix()
  // With no good blob to go by, any file would pass for a blob-log whose first blob is torn.
  const isPlausible = frameLength(prefix, 0) <= PREFIX_BYTES + LONGEST_CANDIDATE
  if (offset <= HEADER_BYTES && !(isPlausible && (await startsAsNewLog(file, size, log.header)))) {
    throw foreignError(log.path, damage)
  }
  if (await holdsGoodBlob(file, offset, size)) throw damagedError(log.path, damage)

  const keptAt = `${log.path}.torn-${offset}-${randomBytes(4).toString('hex')}`
  const options = { flags: 'wx', mode: mode & 0o777, syncOnClose: log.fsync, fs: log.fs }
  const copy = new AppendStream(keptAt, options).on('error', () => {}) // the calls below report it
  try {
    for await (const chunk of readRange(file, offset, size)) await copy.append(chunk)
    await copy.close()
    // A tail that is still changing is not torn: another process is writing it.
    const changed = !prefix.equals(await readPrefix()) || (await file.stat()).size !== size
    if (changed) throw conflictError(log.path)
    await file.truncate(offset)
  } catch (error) {
    await copy.close().catch(() => {})
    await new Promise((resolve) => log.fs.unlink(keptAt, resolve))
    throw error
  }
  return { offset, bytes: size - offset, keptAt }
}

/** Whether the file starts with as much of `header` as it has room for, or holds only zeros. */
async function startsAsNewLog(file: Handle, size: number, header: Uint8Array): Promise<boolean> {
  const start = await readBytes(file, 0, HEADER_BYTES)
  if (start.equals(header.subarray(0, start.length))) return true
  for await (const chunk of readRange(file, 0, size)) if (chunk.some(Boolean)) return false
  return true
}
