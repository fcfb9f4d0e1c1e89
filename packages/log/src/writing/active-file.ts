import { type Stats, statSync } from 'node:fs'
import type { Disk, FileSystem } from '../disk/disk.js'
import { codeOf, ignore, isDiskFull, lockLostError, segmentLostError } from '../errors.js'
import type { Lock } from '../lock/index.js'
import type { Settings } from '../options.js'
import { writeAgain } from '../recovery/recovery.js'
import { now } from '../scheduling.js'
import type { Group } from './group.js'
import type { NoRoom } from './write-queue.js'

/** Up to this size, a copy to the page cache takes less time than a trip to the thread pool. */
const QUICK_WRITE_BYTES = 64 * 1024

interface OpenSegment {
  path: string
  fd: number
  identity: Stats
  /** Offsets in the file. */
  written: number
  synced: number
}

/** The segment file that groups are written to, and the checks that it is still this writer's. */
export class ActiveFile {
  readonly #settings: Settings
  readonly #fs: FileSystem
  readonly #disk: Disk
  readonly #lock: Lock
  /** A stand-in for the file system that lacks `writeSync` gets every write through `write`. */
  readonly #writesQuickly: boolean
  #file: OpenSegment | undefined
  #checkedAt = 0

  constructor(settings: Settings, disk: Disk, lock: Lock) {
    this.#settings = settings
    this.#fs = settings.fs
    this.#disk = disk
    this.#lock = lock
    this.#writesQuickly = settings.durability === 'sync' && settings.fs.writeSync !== undefined
  }

  /** Moves on to a segment of `size` bytes, all of them synced. */
  async open(path: string, size: number): Promise<void> {
    await this.close()
    // In append mode, even a writer that has lost its lock cannot overwrite another's records.
    const fd = await this.#disk.call<number>('open', path, 'a')
    try {
      const identity = await this.#disk.call<Stats>('fstat', fd)
      this.#file = { path, fd, identity, written: size, synced: size }
    } catch (error) {
      await this.#disk.call('close', fd).catch(ignore)
      throw error
    }
  }

  async close(): Promise<void> {
    const file = this.#file
    this.#file = undefined
    if (file) await this.#disk.call('close', file.fd)
  }

  /** Writes a group, and syncs it if it asks for that. */
  async commit(group: Group): Promise<NoRoom | undefined> {
    const file = this.#file as OpenSegment
    const start = file.written
    let noRoom: NoRoom | undefined
    this.#checkOncePerMillisecond()
    try {
      for (const piece of group.pieces()) {
        for (let at = 0; at < piece.length; ) {
          const length = piece.length - at
          const written =
            this.#writesQuickly && length <= QUICK_WRITE_BYTES
              ? this.#fs.writeSync(file.fd, piece, at, length, null)
              : await this.#disk.call<number>('write', file.fd, piece, at, length, null)
          if (written === 0) throw new Error(`${file.path} took no bytes of a write`)
          at += written
          file.written += written
        }
      }
    } catch (error) {
      // Whole records of a failed write stay, since a reader may have synced and seen them.
      if (group.hasAppends || !isDiskFull(error)) throw error
      await this.#cut(file, start)
      noRoom = error as NoRoom
    }
    if ((group.sync || noRoom) && file.synced < file.written) await this.#syncAndCheck(file, start)
    else this.#checkOncePerMillisecond()
    return noRoom
  }

  checkLock(): void {
    if (!this.#lock.isHeld()) throw lockLostError(this.#settings.directory)
  }

  /** Throws unless the lock is held and the segment's path names our file, as we left it. */
  check(): void {
    this.#checkedAt = now()
    this.checkLock()
    if (!this.#file) return
    const { path, identity, written } = this.#file
    const found = this.#stat(path)
    if (found?.ino !== identity.ino || found.dev !== identity.dev || found.size !== written) {
      throw segmentLostError(path)
    }
  }

  /** A check costs three `stat` calls, and no other writer can take over in less time than this. */
  #checkOncePerMillisecond(): void {
    if (now() - this.#checkedAt >= 1) this.check()
  }

  /**
   * If the lock is held after the write, any later writer will find these bytes. The check is made
   * while the pool syncs, so that the two overlap.
   */
  async #syncAndCheck(file: OpenSegment, start: number): Promise<void> {
    const syncing = this.#disk.call('fdatasync', file.fd)
    try {
      this.check()
    } catch (error) {
      await syncing.catch(ignore)
      throw error
    }
    try {
      await syncing
    } catch (error) {
      await this.#hideUnsynced(file, start).catch(ignore)
      throw error
    }
    file.synced = file.written
  }

  /**
   * Linux reports a failed sync once and gives up on its pages, so a reader's own sync would succeed.
   * What was not acknowledged is cut. What remains is written again, so that the next sync covers it.
   */
  async #hideUnsynced(file: OpenSegment, acknowledged: number): Promise<void> {
    await this.#cut(file, acknowledged).catch(ignore)
    if (file.synced === file.written) return
    this.check()
    await this.#disk.withFile(file.path, 'r+', (opened) =>
      writeAgain(opened, file.synced, file.written),
    )
  }

  async #cut(file: OpenSegment, size: number): Promise<void> {
    if (file.written === size) return
    this.check()
    // Windows will not truncate an append handle.
    await this.#disk.withFile(file.path, 'r+', (opened) => opened.truncate(size))
    file.written = size
  }

  #stat(path: string): Stats | undefined {
    try {
      return this.#fs.statSync ? this.#fs.statSync(path) : statSync(path)
    } catch (error) {
      if (codeOf(error) === 'ENOENT') return undefined
      throw error
    }
  }
}
