import { type FSWatcher, watch } from 'node:fs'
import type { Disk } from '../disk/disk.js'
import { listFolder } from '../disk/folder.js'
import { codeOf } from '../errors.js'
import type { Scan } from '../recovery/scan.js'
import type { Catalog } from './catalog.js'
import { Bell, type Head } from './head.js'

/** For file systems that raise no events. */
const POLL_INTERVAL = 250
const MAX_ATTEMPTS = 20

/** Keeps up with a log that another process may be writing. It changes nothing. */
export class Follower implements Head {
  durableSeq = 0
  tail: Scan | undefined

  readonly #directory: string
  readonly #disk: Disk
  readonly #catalog: Catalog
  readonly #bell = new Bell()
  #running: Promise<void> = Promise.resolve()
  #queued: Promise<void> | undefined
  #watcher: FSWatcher | null | undefined
  /** Whether the folder may have changed since the last look began. */
  #stale = false
  #closed = false

  constructor(directory: string, disk: Disk, catalog: Catalog) {
    this.#directory = directory
    this.#disk = disk
    this.#catalog = catalog
  }

  get lastSeq(): number {
    return this.durableSeq
  }

  /** A look that is already under way may have missed something, so callers share the next one. */
  catchUp(): Promise<void> {
    const look = (): Promise<void> => {
      this.#queued = undefined
      this.#stale = false
      this.#running = this.#look()
      return this.#running
    }
    this.#queued ??= this.#running.then(look, look)
    return this.#queued
  }

  flush(): Promise<void> {
    return this.catchUp()
  }

  async more(seq: number, signal: AbortSignal | undefined): Promise<boolean> {
    if (this.#closed) return false
    if (this.#watcher === undefined) this.#watch()
    if (this.#stale || this.durableSeq > seq) return true
    const poll = setInterval(this.#onChange, POLL_INTERVAL)
    try {
      await this.#bell.wait(signal)
    } finally {
      clearInterval(poll)
    }
    return true
  }

  async close(): Promise<void> {
    this.#closed = true
    this.#watcher?.close()
    this.#bell.ring()
    await Promise.allSettled([this.#queued, this.#running])
  }

  #watch(): void {
    this.#stale = true
    this.#watcher = null
    try {
      this.#watcher = watch(this.#directory, { persistent: false }, this.#onChange)
      this.#watcher.on('error', this.#onChange)
    } catch {
      // Out of watches, or a file system without them: polling is enough.
    }
  }

  readonly #onChange = (): void => {
    this.#stale = true
    this.#bell.ring()
  }

  /** A writer that trims or recovers meanwhile can make a sound log look damaged, but not twice alike. */
  async #look(attempt = 1, lastProblem = ''): Promise<void> {
    const { files } = await listFolder(this.#disk, this.#directory)
    try {
      this.tail = await this.#catalog.survey(files, this.tail)
      if (this.tail) this.durableSeq = await this.#secure(this.tail)
    } catch (error) {
      const problem = (error as Error).message
      if (problem === lastProblem || attempt === MAX_ATTEMPTS) throw error
      if (codeOf(error) !== 'ENOENT' && codeOf(error) !== 'LOG_CORRUPT') throw error
      await this.#look(attempt + 1, problem)
    }
  }

  /** Records behind the last mark may be only in memory. Syncing them is the one way to be sure. */
  async #secure({ path, index, mark }: Scan): Promise<number> {
    const lastSeq = index.nextSeq - 1
    if (index.nextSeq === mark.nextSeq || lastSeq === this.durableSeq) return lastSeq
    // Windows syncs only what is open for writing.
    for (const flags of ['r', 'r+']) {
      try {
        await this.#disk.withFile(path, flags, (file) => file.sync())
        return lastSeq
      } catch (error) {
        if (['EROFS', 'EINVAL'].includes(codeOf(error))) return lastSeq // nothing writes here
        if (!['EPERM', 'EACCES', 'EBADF'].includes(codeOf(error))) throw error
      }
    }
    return Math.max(this.durableSeq, mark.nextSeq - 1)
  }
}
