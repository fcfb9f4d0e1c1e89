import { scheduler } from 'node:timers/promises'
import type { Disk } from '../disk/disk.js'
import {
  codeOf,
  conflictError,
  failedError,
  ignore,
  lockLostError,
  overflowError,
} from '../errors.js'
import { GAP_BYTES, RECORD_OVERHEAD } from '../format/blobs.js'
import type { Lock } from '../lock/index.js'
import type { Settings } from '../options.js'
import type { Catalog } from '../reading/catalog.js'
import type { Head } from '../reading/head.js'
import { Notifier } from '../reading/notifier.js'
import type { Scan } from '../recovery/scan.js'
import { Clock } from './clock.js'
import type { Group } from './group.js'
import { Layout, type Numbers, type Values } from './layout.js'
import { SegmentList } from './segment-list.js'
import { SegmentStore } from './segment-store.js'

/** Failures that put acknowledged records in doubt. */
const FILES_LOST = ['LOG_LOCK_LOST', 'LOG_SEGMENT_LOST']

/** The lock and the state of the files, as opening found them. */
export interface Opened {
  disk: Disk
  catalog: Catalog
  lock: Lock
  tail: Scan | undefined
  id: string
}

/** Accepts or refuses appends, and knows how far the log is written and how far it is durable. */
export class Writer implements Head {
  readonly id: string
  readonly layout: Layout
  readonly store: SegmentStore
  readonly segments: SegmentList
  readonly clock: Clock

  readonly #settings: Settings
  readonly #lock: Lock
  readonly #changes = new Notifier()
  /** The bytes of records that are accepted and not yet acknowledged. */
  #buffered = 0
  #lastSeq: number
  #durableSeq: number
  #onRoll = ignore
  #closed = false

  /** It queues the recovery of `tail`. `flush()` waits for that. */
  constructor(settings: Settings, { disk, catalog, lock, tail, id }: Opened) {
    this.#settings = settings
    this.#lock = lock
    this.id = id
    this.clock = new Clock(settings)
    this.segments = new SegmentList(settings.directory, catalog, tail)
    this.store = new SegmentStore(settings, disk, lock, this.segments, {
      onCommit: (group, synced) => this.#onCommit(group, synced),
      onSegmentStart: () => this.#onRoll(),
      onFailure: () => this.#changes.notify(),
    })
    this.layout = new Layout(settings, this.segments, this.store, this.clock, id)
    if (tail) this.layout.resume(tail)
    else this.layout.startLog()
    this.#lastSeq = this.nextSeq - 1
    this.#durableSeq = this.#lastSeq
  }

  get lastSeq(): number {
    return this.#lastSeq
  }

  get durableSeq(): number {
    return this.#durableSeq
  }

  get nextSeq(): number {
    return this.layout.index.nextSeq
  }

  /** Until the upgrade, an older release may yet add a segment, which changes the identity. */
  get hasFixedId(): boolean {
    return this.layout.takesRecords
  }

  get failure(): Error | undefined {
    return this.store.queue.failure
  }

  /** Copies the values at once, and resolves to their numbers. If it throws, nothing has changed. */
  append<Given extends Values>(
    values: Given,
    type: number,
    expectedSeq?: number,
  ): Promise<Numbers<Given>> {
    this.throwIfFailed()
    if (expectedSeq !== undefined && expectedSeq !== this.nextSeq) {
      return this.#reportConflict(expectedSeq)
    }
    return this.#add(values, type, undefined) as Promise<Numbers<Given>>
  }

  /** Appends records that were first appended at `time`, which is 0 if that is unknown. */
  appendAt(values: Values, type: number, time: number): Promise<Numbers<Values>> {
    this.throwIfFailed()
    return this.#add(values, type, time)
  }

  /** Stores that the numbers from `nextSeq` to `lastSeq` were lost. */
  appendGap(lastSeq: number): Promise<number> {
    this.throwIfFailed()
    if (!Number.isSafeInteger(lastSeq) || lastSeq < this.nextSeq) {
      throw new RangeError(`A gap must end at ${this.nextSeq} or later; got ${lastSeq}`)
    }
    this.#makeRoom(GAP_BYTES, 0)
    return this.layout.addGap(lastSeq)
  }

  /** `listener` is called whenever a segment has been filled, and its successor is on the disk. */
  onRoll(listener: () => void): void {
    this.#onRoll = listener
  }

  /** After a failure, takes the log's end from its files. Gives the number after it, or 0 if unknown. */
  async findEndAfterFailure(): Promise<number> {
    const nextSeq = await this.segments.cutToFiles()
    if (nextSeq === undefined) return 0
    this.#lastSeq = nextSeq - 1
    this.#durableSeq = nextSeq - 1
    return nextSeq
  }

  async flush(): Promise<void> {
    this.throwIfFailed()
    this.layout.syncAndMark()
    await this.store.settle()
  }

  async catchUp(): Promise<void> {
    if (this.#durableSeq < this.#lastSeq && !this.failure) await this.flush()
  }

  checkLock(): void {
    if (!this.#lock.isHeld()) throw lockLostError(this.#settings.directory)
  }

  async more(seq: number, signal: AbortSignal | undefined): Promise<boolean> {
    this.throwIfFailed()
    if (this.#lastSeq > seq) return true
    if (this.#closed) return false
    await this.#changes.wait(signal)
    return true
  }

  /** It rejects for a failure of its own, or for an earlier one that undoes an acknowledgement. */
  async close(): Promise<void> {
    const { failure } = this
    const alreadyReported =
      failure && this.#durableSeq === this.#lastSeq && !FILES_LOST.includes(codeOf(failure))
    try {
      await this.flush()
      this.layout.finish()
      await this.store.queue.settled()
      await this.store.close()
    } catch (error) {
      await this.store.close().catch(ignore)
      if (!alreadyReported) throw error
    } finally {
      this.#closed = true
      this.#changes.notify()
    }
  }

  throwIfFailed(): void {
    if (this.failure) throw failedError(this.#settings.directory, this.failure)
  }

  /**
   * Rejects once the earlier appends have settled, so that a retry sees them in `lastSeq`. With none
   * to wait for, it gives the event loop a turn, so that no loop of retries can block the process.
   */
  async #reportConflict(expectedSeq: number): Promise<never> {
    const { nextSeq } = this
    if (this.#lastSeq < nextSeq - 1) await this.store.queue.settled().catch(ignore)
    else await scheduler.yield()
    this.throwIfFailed()
    throw conflictError(this.#settings.directory, expectedSeq, nextSeq)
  }

  #add(values: Values, type: number, time: number | undefined): Promise<Numbers<Values>> {
    const { directory, maxBufferedBytes } = this.#settings
    const bytes = framedBytes(values)
    if (bytes === 0) return Promise.resolve([])
    if (this.#buffered > 0 && this.#buffered + bytes > maxBufferedBytes) {
      throw overflowError(directory, maxBufferedBytes)
    }
    this.#makeRoom(bytes, time)
    this.#buffered += bytes
    try {
      return this.layout.addRecords(values, type, time)
    } catch (error) {
      // Memory ran out within a batch, and nothing may follow the part that was laid out.
      this.store.queue.fail(error as Error)
      throw error
    }
  }

  #makeRoom(bytes: number, time: number | undefined): void {
    const { layout } = this
    if (!layout.takesRecords) layout.prepare(time ?? Date.now())
    else if (!layout.hasRoomFor(bytes)) layout.roll(time ?? Date.now())
    else if (time === undefined && layout.startsGroup && layout.isDueToRoll())
      layout.roll(Date.now())
  }

  #onCommit(group: Group, synced: boolean): void {
    this.#buffered -= group.recordBytes
    this.#lastSeq = group.lastSeq
    if (synced) this.#durableSeq = group.lastSeq
    this.#changes.notify()
  }
}

function framedBytes(values: Values): number {
  if (!Array.isArray(values)) return RECORD_OVERHEAD + values.length
  let bytes = 0
  for (const value of values) bytes += RECORD_OVERHEAD + value.length
  return bytes
}
