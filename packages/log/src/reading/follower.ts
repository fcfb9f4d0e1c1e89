import { type FSWatcher, watch } from 'node:fs'
import { join } from 'node:path'
import type { Disk } from '../disk/disk.js'
import { listFolder, type SegmentFile } from '../disk/folder.js'
import { codeOf, deletedError, replacedError } from '../errors.js'
import { segmentName } from '../format/blobs.js'
import type { Scan } from '../recovery/scan.js'
import type { Catalog, Segment } from './catalog.js'
import type { Head } from './head.js'
import { Notifier } from './notifier.js'
import { compareSamples, readSamples, type Samples } from './samples.js'

/** How often a live read checks the folder, since some file systems raise no events. */
const POLL_INTERVAL = 250
const MAX_ATTEMPTS = 20
/** The errors that a writer's trim or recovery can cause in the middle of a refresh. */
const TRANSIENT_CODES = ['ENOENT', 'LOG_CORRUPT', 'LOG_FOREIGN']

/** Keeps up with a log that another process may be writing. It changes nothing. */
export class Follower implements Head {
  durableSeq = 0
  tail: Scan | undefined

  readonly #directory: string
  readonly #disk: Disk
  readonly #catalog: Catalog
  readonly #changes = new Notifier()
  #running: Promise<void> = Promise.resolve()
  #queued: Promise<void> | undefined
  /** Whether a caller of the queued refresh needs the folder to be listed. */
  #mustList = false
  #watcher: FSWatcher | null | undefined
  /** Whether the folder may have changed since the last refresh began. */
  #stale = false
  #closed = false
  #foundFolder = false
  #samples: Samples | undefined
  /** The identity that the log must keep. That of a version 1 log changes with each segment. */
  #fixedId: string | undefined
  /** Once the log has been replaced, every later call fails with this. */
  #replaced: Error | undefined

  constructor(directory: string, disk: Disk, catalog: Catalog) {
    this.#directory = directory
    this.#disk = disk
    this.#catalog = catalog
  }

  get id(): string {
    return this.#fixedId ?? this.#catalog.id ?? ''
  }

  get hasFixedId(): boolean {
    return this.#fixedId !== undefined
  }

  get lastSeq(): number {
    return this.durableSeq
  }

  catchUp(): Promise<void> {
    this.#mustList = true
    return this.catchUpWithEnds()
  }

  /** A refresh that is already under way may have missed something, so callers share the next one. */
  catchUpWithEnds(): Promise<void> {
    const refresh = (): Promise<void> => {
      const mustList = this.#mustList
      this.#mustList = false
      this.#queued = undefined
      if (mustList) this.#stale = false
      this.#running = mustList ? this.#refresh() : this.#refreshEnds()
      return this.#running
    }
    this.#queued ??= this.#running.then(refresh, refresh)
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
      await this.#changes.wait(signal)
    } finally {
      clearInterval(poll)
    }
    return true
  }

  async checkNotReplaced(): Promise<void> {
    if (this.#replaced) throw this.#replaced
    const samples = this.#samples
    if (samples && (await compareSamples(this.#disk, samples)) !== 'same') {
      await this.catchUp()
    }
  }

  async close(): Promise<void> {
    this.#closed = true
    this.#watcher?.close()
    this.#changes.notify()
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
    this.#changes.notify()
  }

  /** Anything but growth of the last segment, a failure too, is left to a full refresh. */
  async #refreshEnds(): Promise<void> {
    if (this.#replaced || !(await this.#advanceTail().catch(() => false))) await this.#refresh()
  }

  /** Takes in what the last segment has gained. It gives `false` if more than that has changed. */
  async #advanceTail(): Promise<boolean> {
    const { tail } = this
    const seen = this.#samples
    const { segments } = this.#catalog
    const [first, last] = [segments[0], segments.at(-1)] as [Segment, Segment]
    if (!tail || tail.path !== seen?.path || tail.index !== last.index) return false
    await this.#catalog.scan(tail, (window) => tail.checkTail(window))
    const { nextSeq } = tail.index
    // A new segment starts where the last one ends, and a trim deletes the oldest first.
    const next = join(this.#directory, segmentName(nextSeq))
    if (next !== tail.path && (await this.#exists(next))) return false
    if (!(await this.#exists(first.path))) return false
    const samples = nextSeq === seen.nextSeq ? seen : await readSamples(this.#disk, tail)
    if ((await compareSamples(this.#disk, seen)) !== 'same') return false
    segments[segments.length - 1] = { ...last, size: tail.end, seal: tail.seal }
    this.#samples = samples ?? seen
    this.durableSeq = await this.#lastDurableSeq(tail)
    return true
  }

  async #exists(path: string): Promise<boolean> {
    try {
      await this.#disk.call('stat', path)
      return true
    } catch (error) {
      if (codeOf(error) !== 'ENOENT') throw error
      return false
    }
  }

  /** A busy writer can make a sound log look damaged, so a problem counts only if it shows twice. */
  async #refresh(attempt = 1, lastProblem = ''): Promise<void> {
    if (this.#replaced) throw this.#replaced
    let replaced: Error | undefined
    try {
      // A retry scans afresh, since a writer on a full disk may have cut a mark that was read.
      if (await this.#advance(attempt === 1 ? this.tail : undefined)) return
      replaced = replacedError(this.#directory)
      throw replaced
    } catch (error) {
      const problem = (error as Error).message
      const isFinal = problem === lastProblem || attempt === MAX_ATTEMPTS
      if (!isFinal && TRANSIENT_CODES.includes(codeOf(error))) {
        return this.#refresh(attempt + 1, problem)
      }
      this.#replaced = replaced
      throw error
    }
  }

  /** Takes in what is new. It gives `false` if the folder holds no continuation of what was seen. */
  async #advance(earlier: Scan | undefined): Promise<boolean> {
    const seen = this.#samples
    const files = await this.#listSegments()
    let tail: Scan | undefined
    let samples = seen
    try {
      tail = await this.#catalog.survey(files, earlier)
      if (tail && (tail.path !== seen?.path || tail.index.nextSeq !== seen.nextSeq)) {
        samples = (await readSamples(this.#disk, tail)) ?? seen
      }
    } catch (error) {
      if (seen && (await compareSamples(this.#disk, seen)) === 'changed') return false
      throw error
    }
    // This comes after the reads above, so that it also catches a replacement made during them.
    if (seen && !(tail && (await this.#continues(seen, tail)))) return false
    this.tail = tail
    this.#samples = samples
    const hasStoredId = tail?.header ? tail.header.version > 1 : files.at(-1)?.id !== undefined
    if (hasStoredId) this.#fixedId ??= this.#catalog.id
    if (tail) this.durableSeq = await this.#lastDurableSeq(tail)
    return true
  }

  /** A folder that never existed gives ENOENT, and one that has gone since gives LOG_FOREIGN. */
  async #listSegments(): Promise<SegmentFile[]> {
    try {
      const { files } = await listFolder(this.#disk, this.#directory)
      this.#foundFolder = true
      return files
    } catch (error) {
      const isDeleted = this.#foundFolder && codeOf(error) === 'ENOENT'
      throw isDeleted ? deletedError(this.#directory, error) : error
    }
  }

  async #continues(seen: Samples, tail: Scan): Promise<boolean> {
    if (tail.index.nextSeq < seen.nextSeq) return false
    const { id = this.#fixedId } = this.#catalog
    if (this.#fixedId !== undefined && id !== this.#fixedId) return false
    const state = await compareSamples(this.#disk, seen)
    if (state !== 'missing') return state === 'same'
    // Only a trim may remove the segment, and then the log starts after all that was in it.
    const files = await this.#listSegments()
    return (files[0]?.firstSeq ?? 0) >= seen.nextSeq
  }

  /** Records behind the last mark may be only in memory. This syncs them, if it is allowed to. */
  async #lastDurableSeq({ path, index, mark }: Scan): Promise<number> {
    const lastSeq = index.nextSeq - 1
    if (index.nextSeq === mark.nextSeq || lastSeq === this.durableSeq) return lastSeq
    // Windows syncs only what is open for writing.
    for (const flags of ['r', 'r+']) {
      try {
        await this.#disk.withFile(path, flags, (file) => file.sync())
        return lastSeq
      } catch (error) {
        if (['EROFS', 'EINVAL'].includes(codeOf(error))) return lastSeq // a read-only file system
        if (!['EPERM', 'EACCES', 'EBADF'].includes(codeOf(error))) throw error
      }
    }
    return Math.max(this.durableSeq, mark.nextSeq - 1)
  }
}
