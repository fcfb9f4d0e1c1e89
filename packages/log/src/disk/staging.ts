// Makes a new log appear in a folder whole or not at all, across a kill or a power cut too.
// The log is built and synced in `.staging`.
// - If the target NAME is missing, `.staging` lies in a locked folder `.NAME.staging` beside it, with
//   the name cut to 60 characters. One rename puts the log in place, and that folder is then deleted.
// - If the target exists, it is locked and holds `.staging`. A marker is moved in, then the log's files,
//   and then the marker is deleted, with the folder synced after each of the three steps. An attempt
//   that finds the marker deletes the segments and consumers, and starts again.
import nodeFs, { existsSync } from 'node:fs'
import { chmod, chown, rm, rmdir, stat } from 'node:fs/promises'
import { basename, dirname, join, resolve } from 'node:path'
import { fillPrefix, PREFIX_BYTES } from '@millrace/blob-log/frame'
import { codeOf, ignore, notEmptyError } from '../errors.js'
import { firstSeqOf } from '../format/blobs.js'
import { LOCK_NAME, type Lock, lock } from '../lock/index.js'
import { copyFolderAccess, isRoot, newEntryAccess } from './access.js'
import { Disk, type FileSystem } from './disk.js'
import { isHarmless, SYSTEM_ENTRY } from './folder.js'

type Fill<T> = (staging: string) => Promise<T>

/** The folder, inside a locked one, in which the new log is built. */
const STAGING_NAME = '.staging'

/**
 * This file stands in a folder while a log's files are moved in one by one. It has the name of the
 * last possible segment and is not one, so every release refuses to open the folder.
 */
export const UNFINISHED_NAME = '99999999999999999999.bloblog'

/**
 * Calls `fill` with an empty folder, and then moves what it wrote to `target`, which must be missing
 * or hold nothing of value. `fill` must sync its files. What a killed attempt left is removed.
 * A failed attempt removes all that it made; what it cannot remove is named in its error.
 * If the new log is a copy of the one in `source`, it takes that log's owner and mode.
 */
export async function fillFolder<T>(
  target: string,
  fill: Fill<T>,
  fs: FileSystem = nodeFs,
  source?: string,
): Promise<T> {
  const staging = new Staging(resolve(target), fs, source)
  const names = await staging.checkTarget()
  try {
    return await (names ? staging.fillExisting(fill, names) : staging.fillMissing(fill))
  } catch (error) {
    // With LOG_LOCKED or LOG_NOT_EMPTY, what is there belongs to another attempt.
    const isOwn = !['LOG_LOCKED', 'LOG_NOT_EMPTY'].includes(codeOf(error))
    throw isOwn ? withLeftovers(error, await staging.leftovers(names)) : error
  }
}

class Staging {
  readonly #target: string
  readonly #disk: Disk
  readonly #source: string | undefined

  constructor(target: string, fs: FileSystem, source: string | undefined) {
    this.#source = source
    this.#target = target
    this.#disk = new Disk(fs)
  }

  /** Gives the names in the target, if it exists. It throws if the target cannot take a new log. */
  async checkTarget(): Promise<string[] | undefined> {
    const names = await this.#list(this.#target).catch((error) => {
      if (codeOf(error) !== 'ENOENT') throw error
      return undefined
    })
    const taken = !names?.includes(UNFINISHED_NAME) && names?.find((name) => !isHarmless(name))
    if (taken) throw notEmptyError(this.#target, taken)
    return names
  }

  /** Builds the log beside the target, and renames it in one step. */
  async fillMissing<T>(fill: Fill<T>): Promise<T> {
    const parent = dirname(this.#target)
    const beside = this.#beside
    const missing = missingFolders(parent)
    try {
      await this.#disk.makeFolder(beside)
      return await whileLocked(beside, { removesLock: 'always' }, () =>
        this.#build(beside, fill, async (staging) => {
          await this.checkTarget()
          if (this.#source) await copyFolderAccess(this.#source, staging)
          await this.#disk.call('rename', staging, this.#target)
          await this.#disk.syncFolder(parent)
        }),
      )
    } finally {
      // Only empty folders go, so the new log's parents stay, and so does another attempt's work.
      for (const folder of [beside, ...missing]) await rmdir(folder).catch(ignore)
    }
  }

  /** An existing folder is never replaced, since it may be a mount point. */
  async fillExisting<T>(fill: Fill<T>, names: string[]): Promise<T> {
    // Root changes the owner only of an empty folder that it owns. One with hidden files may be a
    // home folder.
    const isBare = names.every((name) => SYSTEM_ENTRY.test(name))
    const { uid, gid, mode } = await stat(this.#target)
    const accessFrom = isRoot() && isBare && uid === 0 ? this.#source : undefined
    const removesLock = names.includes(LOCK_NAME) ? 'never' : 'on failure'
    try {
      if (accessFrom) await copyFolderAccess(accessFrom, this.#target)
      return await whileLocked(this.#target, { removesLock }, async () => {
        if ((await this.checkTarget())?.includes(UNFINISHED_NAME)) await this.#undoMove()
        return this.#build(this.#target, fill, (staging) => this.#moveIn(staging))
      })
    } catch (error) {
      if (accessFrom && codeOf(error) !== 'LOG_LOCKED') {
        await chown(this.#target, uid, gid).catch(ignore)
        await chmod(this.#target, mode).catch(ignore)
      }
      throw error
    }
  }

  /** What a failed attempt has left. `before` is what `checkTarget` gave at its start. */
  async leftovers(before: string[] | undefined): Promise<string[]> {
    if (!before) return [this.#beside, this.#target].filter((path) => existsSync(path))
    const names = await this.#list(this.#target).catch(() => [])
    return names.filter((name) => !before.includes(name)).map((name) => join(this.#target, name))
  }

  /** The hidden folder in which a log is built if its target is missing. */
  get #beside(): string {
    return join(dirname(this.#target), `.${basename(this.#target).slice(0, 60)}${STAGING_NAME}`)
  }

  async #build<T>(locked: string, fill: Fill<T>, publish: Fill<void>): Promise<T> {
    const staging = join(locked, STAGING_NAME)
    await rm(staging, { recursive: true, force: true })
    try {
      await this.#disk.makeFolder(staging)
      if (isRoot()) {
        // New files take their folder's owner, so a service can use a log that root made for it.
        const { uid, gid } = await newEntryAccess(this.#disk, { directory: this.#source ?? locked })
        await chown(staging, uid, gid).catch(ignore)
      }
      const result = await fill(staging)
      await this.#disk.syncFolder(staging)
      await publish(staging)
      return result
    } finally {
      await rm(staging, { recursive: true, force: true }).catch(ignore)
    }
  }

  async #moveIn(staging: string): Promise<void> {
    const [disk, target] = [this.#disk, this.#target]
    const names = (await this.#list(staging)).filter((name) => !isHarmless(name))
    await disk.withFile(join(staging, UNFINISHED_NAME), 'wx', async (file) => {
      await file.write(unfinishedBytes(), 0)
      await file.sync()
    })
    try {
      for (const name of [UNFINISHED_NAME, ...names]) {
        await this.#disk.call('rename', join(staging, name), join(target, name))
        if (name === UNFINISHED_NAME) await disk.syncFolder(target)
      }
      await disk.syncFolder(target)
    } catch (error) {
      await this.#undoMove().catch(ignore) // the folder then stays marked as unfinished
      throw error
    }
    await disk.call('unlink', join(target, UNFINISHED_NAME))
    await disk.syncFolder(target)
    await disk.syncFolder(dirname(target))
  }

  /** Removes the files of a log that was only partly moved in, and its marker last. */
  async #undoMove(): Promise<void> {
    const target = this.#target
    for (const name of await this.#list(target)) {
      const isOfLog = name !== UNFINISHED_NAME && (firstSeqOf(name) || name === 'consumers')
      if (isOfLog) await rm(join(target, name), { recursive: true })
    }
    await this.#disk.syncFolder(target)
    await rm(join(target, UNFINISHED_NAME), { force: true })
  }

  #list(folder: string): Promise<string[]> {
    return this.#disk.call<string[]>('readdir', folder)
  }
}

/** Runs `work` with the folder locked. The lock's file is never removed under another holder. */
async function whileLocked<T>(
  folder: string,
  { removesLock }: { removesLock: 'always' | 'on failure' | 'never' },
  work: () => Promise<T>,
): Promise<T> {
  const removeLockFile = (): Promise<void> =>
    rm(join(folder, LOCK_NAME), { force: true }).catch(ignore)
  let held: Lock | undefined
  try {
    held = await lock(folder)
    const result = await work()
    if (removesLock === 'always') await removeLockFile()
    return result
  } catch (error) {
    const isContended = !held && codeOf(error) === 'LOG_LOCKED'
    if (removesLock !== 'never' && !isContended) await removeLockFile()
    throw error
  } finally {
    held?.release()
  }
}

/** The folders on the way to `path` that do not exist yet, the deepest first. */
const missingFolders = (path: string): string[] =>
  existsSync(path) || dirname(path) === path ? [] : [path, ...missingFolders(dirname(path))]

/** Names in an error the paths that the failed work has left behind. */
export function withLeftovers(error: unknown, leftBehind: string[]): unknown {
  if (leftBehind.length === 0 || !(error instanceof Error)) return error
  // Plain assignment would throw for a DOMException, such as an abort's, whose message is a getter.
  const value = `${error.message}; left behind: ${leftBehind.join(', ')}`
  Reflect.defineProperty(error, 'message', { value, writable: true, configurable: true })
  Reflect.set(error, 'leftBehind', leftBehind)
  return error
}

/** A blob-log whose one blob tells a person who looks into it what happened. */
function unfinishedBytes(): Buffer {
  const text = Buffer.from('The making of this log was interrupted. Run the same command again.')
  const frame = fillPrefix(Buffer.concat([Buffer.alloc(PREFIX_BYTES), text]))
  return Buffer.concat([Buffer.of(0, 0, 0, 1), frame])
}
