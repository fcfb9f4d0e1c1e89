// What opening makes of a file's end, and what it does with one that is not where a good blob ends.
import { randomBytes } from 'node:crypto'
import {
  conflictError,
  damagedError,
  foreignError,
  isDamage,
  noRoomError,
  type Place,
} from '../errors.js'
import { HEADER_BYTES, PREFIX_BYTES, readUint32 } from '../format.js'
import { frameLength } from '../frame.js'
import { decodeToEnd } from './find-end.js'
import { codeOf, type Handle, OpenFile, readBytes, readRange, writeAll } from './handle.js'
import type { Settings } from './options.js'
import { findGoodBlob, LONGEST_CANDIDATE } from './search.js'

/** The torn tail that opening cut off. */
export interface Recovery {
  /** Where the file was cut. */
  offset: number
  /** How many bytes were cut off. */
  bytes: number
  /** The file that now holds them, if `kept` is true. */
  keptAt: string
  /** It is false for an upload that was never finished, if the disk had no room for a copy. */
  kept: boolean
}

const NO_ROOM = ['ENOSPC', 'EDQUOT', 'EFBIG']

/** Checks every blob, and gives the place after the last good one, with the damage there, if any. */
async function check(
  file: OpenFile,
  size: number,
  { path, header }: Settings,
): Promise<[Place, (Error & Place)?]> {
  // A header has no checksum, so a tiny text file, such as one that holds a PID, would pass for one.
  const alone = size === HEADER_BYTES ? await readBytes(file, 0, HEADER_BYTES) : undefined
  if (alone && !alone.equals(header) && /^[\s!-~]+$/.test(`${alone}`)) throw foreignError(path)
  const withHeader = ({ index, offset }: Place): Place => ({
    index: offset > 0 ? index : readUint32(header, 0),
    offset,
  })
  try {
    return [withHeader(await decodeToEnd(file, size))]
  } catch (error) {
    if (!isDamage(error)) throw error
    return [withHeader(error), error]
  }
}

/** With no good blob to go by, any file would pass for a blob-log whose first blob is torn. */
async function isForeign(
  file: Handle,
  size: number,
  { offset }: Place,
  header: Uint8Array,
): Promise<boolean> {
  if (offset > HEADER_BYTES) return false
  const prefix = await readBytes(file, offset, offset + PREFIX_BYTES)
  const isPlausible = frameLength(prefix, 0) <= PREFIX_BYTES + LONGEST_CANDIDATE
  return !(isPlausible && (await startsAsNewLog(file, size, header)))
}

/** Gives the place after the last blob before any damage, and changes nothing. */
export async function findGoodEnd(file: OpenFile, settings: Settings): Promise<Place> {
  const { size } = file.stat()
  const [end, damage] = await check(file, size, settings)
  if (damage && (await isForeign(file, size, end, settings.header))) {
    // A file whose start is damaged may still have blobs to give.
    if ((await findGoodBlob(file, end.offset, size)) === undefined)
      throw foreignError(settings.path, damage)
  }
  return end
}

/** Gives the place for the next blob, once a torn tail is cut off and the file has its header. */
export async function recover(
  file: OpenFile,
  settings: Settings,
): Promise<[Place, Recovery | null]> {
  const { path, header, fsync } = settings
  const { size } = file.stat()
  const [end, damage] = await check(file, size, settings)
  let recovery: Recovery | null = null
  if (damage) {
    if (await isForeign(file, size, end, header)) throw foreignError(path, damage)
    const nextOffset = await findGoodBlob(file, end.offset, size)
    if (nextOffset !== undefined) throw damagedError(path, damage, nextOffset)
    recovery = await cutTornTail(file, size, damage, settings)
  }
  // Written in place and not appended, so that two writers with no lock leave one header.
  if (end.offset === 0) await writeAll(file, header, 0)
  if (fsync) await file.datasync()
  return [{ index: end.index, offset: end.offset || HEADER_BYTES }, recovery]
}

/** Moves the bytes from `damage` on to a file of their own. If it throws, nothing has changed. */
async function cutTornTail(
  file: OpenFile,
  size: number,
  damage: Error & Place,
  settings: Settings,
): Promise<Recovery> {
  const { offset } = damage
  const readPrefix = (): Promise<Buffer> => readBytes(file, offset, offset + PREFIX_BYTES)
  const prefix = await readPrefix()
  const keptAt = `${settings.path}.torn-${offset}-${randomBytes(4).toString('hex')}`
  const removeCopy = (): Promise<unknown> =>
    new Promise((resolve) => settings.fs.unlink(keptAt, resolve))
  let kept = true
  try {
    await copyTail(file, offset, size, {
      ...settings,
      path: keptAt,
      mode: file.stat().mode & 0o777,
    })
  } catch (error) {
    await removeCopy()
    if (!NO_ROOM.includes(codeOf(error))) throw error
    // Any other tail may be a blob that was acknowledged, and damaged since.
    if (codeOf(damage) !== 'BLOB_LOG_UNFINISHED')
      throw noRoomError(settings.path, offset, size - offset, error)
    kept = false
  }
  try {
    // A tail that is still changing is not torn: a writer that the lock cannot see is at work.
    const changed = !prefix.equals(await readPrefix()) || file.stat().size !== size
    if (changed) throw conflictError(settings.path)
    await file.truncate(offset)
  } catch (error) {
    await removeCopy()
    throw error
  }
  return { offset, bytes: size - offset, keptAt, kept }
}

async function copyTail(file: Handle, start: number, end: number, target: Settings): Promise<void> {
  const copy = await OpenFile.open(target, 'create')
  try {
    let at = 0
    for await (const chunk of readRange(file, start, end)) {
      await writeAll(copy, chunk, at)
      at += chunk.length
    }
    if (target.fsync) await copy.datasync()
  } finally {
    await copy.close()
  }
}

/** Whether the file starts with as much of `header` as it has room for, or holds only zeros. */
async function startsAsNewLog(file: Handle, size: number, header: Uint8Array): Promise<boolean> {
  const start = await readBytes(file, 0, HEADER_BYTES)
  if (start.equals(header.subarray(0, start.length))) return true
  for await (const chunk of readRange(file, 0, size))
    if (!chunk.equals(Buffer.alloc(chunk.length))) return false
  return true
}
