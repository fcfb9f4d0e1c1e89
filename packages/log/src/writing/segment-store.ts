import { dirname, join } from 'node:path'
import type { Disk } from '../disk/disk.js'
import { writeTrimMarker } from '../disk/trim-marker.js'
import { codeOf, ignore, isDiskFull } from '../errors.js'
import type { Lock } from '../lock/index.js'
import type { Settings } from '../options.js'
import type { Segment } from '../reading/catalog.js'
import { type Recovery, recover } from '../recovery/recovery.js'
import type { Scan } from '../recovery/scan.js'
import { ActiveFile } from './active-file.js'
import type { Group } from './group.js'
import type { SegmentList } from './segment-list.js'
import { type NoRoom, WriteQueue } from './write-queue.js'

const UPGRADE_NAME = '.upgrade'

export interface StoreEvents {
  /** The group is written. If `synced`, all up to it is on the disk. */
  onCommit(group: Group, synced: boolean): void
  /** A new segment's header is on the disk. */
  onSegmentStart(): void
  onFailure(): void
}

/** Writes to the disk, in order, the groups and segments that `Layout` has queued. */
export class SegmentStore {
  /** What was cut from the end of the log. On a full disk, that waits until there is room. */
  recovery: Recovery | null = null
  readonly queue: WriteQueue

  readonly #disk: Disk
  readonly #file: ActiveFile
  readonly #segments: SegmentList
  readonly #events: StoreEvents

  constructor(
    settings: Settings,
    disk: Disk,
    lock: Lock,
    segments: SegmentList,
    events: StoreEvents,
  ) {
    this.#segments = segments
    this.#events = events
    this.#disk = disk
    this.#file = new ActiveFile(settings, disk, lock)
    this.queue = new WriteQueue(async (group) => {
      group.isOpen = false
      const noRoom = await this.#file.commit(group)
      events.onCommit(group, group.sync || noRoom !== undefined)
      if (!noRoom) group.recycle()
      return noRoom
    }, events.onFailure)
  }

  /** Queues the recovery of the last segment, which then takes the groups. */
  resume(tail: Scan, takesGroups: boolean): void {
    this.#addTask(tail.firstSeq, async () => {
      await recover(this.#disk, tail, (recovery) => {
        this.recovery = recovery
      })
      if (takesGroups) await this.#file.open(tail.path, tail.end)
    })
  }

  /** Queues the making of a segment. `previous` is the last one so far, which may have the same path. */
  start(segment: Segment, header: Buffer, previous: Segment | undefined): void {
    const { path } = segment
    // An empty segment of version 1 holds the identity, so it must stay whole until it is replaced.
    const replaces = previous?.path === path && previous.size > 0
    this.#addTask(segment.firstSeq, async () => {
      await this.#file.close()
      const draft = replaces ? join(dirname(path), UPGRADE_NAME) : path
      await this.#createUnlessThere(draft, previous?.path)
      await this.#disk.withFile(draft, 'r+', async (file) => {
        await file.write(header, 0).catch(async (error) => {
          await file.truncate(0).catch(ignore)
          throw error
        })
        await file.sync()
      })
      if (replaces) await this.#disk.call('rename', draft, path)
      await this.#disk.syncFolder(dirname(path))
      await this.#file.open(path, header.length)
      this.#segments.noteHeaderWritten(segment)
      if (previous?.seal) previous.index = undefined
      this.#events.onSegmentStart()
    })
  }

  /**
   * Makes it safe to delete all before `segment`, though there is no room for its header. Two empty
   * files carry on the numbering and the identity.
   */
  startWithoutHeader(segment: Segment, id: string): Promise<void> {
    return this.queue.interrupt(async () => {
      if (this.#segments.hasHeader(segment)) return
      this.#file.checkLock()
      await writeTrimMarker(this.#disk, dirname(segment.path), { firstSeq: segment.firstSeq, id })
      await this.#createUnlessThere(segment.path)
      // From here on the earlier segments are no part of the log, and an open one would hold its space.
      this.queue.discardBefore(segment.firstSeq)
      await this.#file.close()
      await this.#disk.syncFolder(dirname(segment.path))
    })
  }

  /** Resolves once earlier work is done or waits for room, if the files are still this writer's. */
  async settle(): Promise<void> {
    await this.queue.settled()
    await this.#failUnless(() => this.#file.check())
  }

  checkLock(): Promise<void> {
    return this.#failUnless(() => this.#file.checkLock())
  }

  /** Work that still waits for room is left for the next open to redo. */
  close(): Promise<void> {
    return this.queue.interrupt(() => {
      this.queue.discardBefore(Infinity)
      return this.#file.close()
    })
  }

  /** Checks while no write is under way. If the check throws, the writer has failed for good. */
  #failUnless(check: () => void): Promise<void> {
    return this.queue.interrupt(async () => {
      try {
        check()
      } catch (error) {
        this.queue.fail(error as Error)
        throw error
      }
    })
  }

  /** `work` must be safe to run again after it has found the disk full. */
  #addTask(segmentSeq: number, work: () => Promise<void>): void {
    const run = async (): Promise<NoRoom | undefined> => {
      this.#file.check()
      try {
        await work()
        return undefined
      } catch (error) {
        if (isDiskFull(error)) return error as NoRoom
        throw error
      }
    }
    this.queue.add({ segmentSeq, run })
  }

  async #createUnlessThere(path: string, model?: string): Promise<void> {
    await this.#disk.createFile(path, model).catch((error) => {
      if (codeOf(error) !== 'EEXIST') throw error
    })
  }
}
