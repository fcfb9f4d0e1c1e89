import { oldestUnread } from '../consumers/unread.js'
import type { Disk } from '../disk/disk.js'
import { removeLeftovers } from '../disk/folder.js'
import type { KeptFiles } from '../disk/kept-files.js'
import { codeOf, failedError, ignore, isDiskFull, unlessMissing } from '../errors.js'
import type { Settings } from '../options.js'
import { RetentionPolicy, SEGMENT_SHARE } from './retention.js'
import type { Writer } from './writer.js'

const LONGEST_INTERVAL = 60_000

/** Drops old segments, when asked and by the retention policy. It needs no free byte. */
export class Trimmer {
  readonly #settings: Settings
  readonly #disk: Disk
  readonly #policy: RetentionPolicy
  readonly #writer: Writer
  readonly #keptFiles: KeptFiles
  #turn: Promise<unknown> = Promise.resolve()
  #timer: NodeJS.Timeout | undefined
  #retention: 'idle' | 'queued' | 'off' = 'off'

  constructor(settings: Settings, disk: Disk, writer: Writer, keptFiles: KeptFiles) {
    this.#settings = settings
    this.#disk = disk
    this.#policy = new RetentionPolicy(settings, disk)
    this.#writer = writer
    this.#keptFiles = keptFiles
  }

  /** Applies the retention policy now, after each full segment, and on a timer. */
  async start(): Promise<void> {
    const { maxAge, maxBytes, keepUnread } = this.#settings
    if (maxAge === Infinity && maxBytes === Infinity) return
    // Records of version 1 have no times, and count as written at the upgrade.
    const holdsRecords = this.#writer.segments.all[0]?.firstSeq !== this.#writer.nextSeq
    if (maxAge !== Infinity && holdsRecords) this.#writer.layout.prepare(Date.now())
    await this.#retain()
    this.#retention = 'idle'
    this.#writer.onRoll(this.#retainSoon)
    if (maxAge === Infinity && !keepUnread) return
    const interval = Math.min(maxAge * SEGMENT_SHARE, LONGEST_INTERVAL)
    this.#timer = setInterval(this.#retainSoon, interval).unref()
  }

  trim(beforeSeq: number): Promise<void> {
    // Fixed now, so that a record appended while this waits its turn is never dropped.
    const limit = Math.min(beforeSeq, this.#writer.nextSeq)
    this.#rollIfAllGo(limit)
    return this.#inTurn(() => this.#drop(limit))
  }

  /** Call it once no more will be appended. */
  async stop(): Promise<void> {
    clearInterval(this.#timer)
    if (this.#retention !== 'off') await this.#writer.flush().then(this.#retainSoon, ignore)
    this.#retention = 'off'
    await this.#turn
  }

  readonly #retainSoon = (): void => {
    if (this.#retention !== 'idle') return
    this.#retention = 'queued'
    this.#inTurn(() => {
      if (this.#retention === 'queued') this.#retention = 'idle'
      return this.#retain()
    }).catch(warn)
  }

  async #retain(): Promise<void> {
    const writer = this.#writer
    const { keepUnread, directory } = this.#settings
    const unread = keepUnread ? await oldestUnread(this.#disk, directory, writer.id) : Infinity
    const spared = Math.min(unread, writer.lastSeq + 1)
    const segments = [...writer.segments.all]
    const limit = await this.#policy.plan(segments, writer.nextSeq, spared, writer.clock.now())
    if (limit > 0) await this.#drop(limit)
    if (!writer.failure && writer.layout.isDueToRoll()) writer.layout.roll(Date.now())
    await this.#settle()
  }

  #rollIfAllGo(beforeSeq: number): void {
    const { nextSeq, failure, layout } = this.#writer
    if (beforeSeq === nextSeq && !failure) layout.roll(Date.now())
  }

  async #drop(beforeSeq: number): Promise<void> {
    const { store, layout, segments, id } = this.#writer
    this.#rollIfAllGo(beforeSeq)
    await this.#settle()
    const passesFailure = this.#writer.failure && beforeSeq > this.#writer.lastSeq
    const limit = passesFailure ? await this.#writer.findEndAfterFailure() : beforeSeq
    const { all } = segments
    while (all[1] && all[1].firstSeq <= limit) {
      // The segment that stays carries on the numbering and the identity, so it must be on the disk.
      if (!segments.hasHeader(all[1])) {
        if (!this.#writer.failure) layout.prepare(Date.now())
        await this.#settle() // the segments dropped so far may have made room
        await store.startWithoutHeader(all[1], id)
      }
      await store.checkLock()
      await segments.dropOldest(this.#deleteFile)
      await this.#keptFiles.releaseAll() // an open file would hold its space
      // The folder is synced after each deletion, or a power cut could keep an older segment and
      // leave a gap.
      await this.#disk.syncFolder(this.#settings.directory)
    }
    await this.#settle()
    await removeLeftovers(this.#disk, this.#settings.directory, segments.allHaveHeaders)
  }

  /** Waits for earlier writes. Of all failures, only a full disk lets a trim go on. */
  async #settle(): Promise<void> {
    await this.#writer.store.settle().catch((error) => {
      if (!isDiskFull(error)) throw failedError(this.#settings.directory, error)
    })
  }

  readonly #deleteFile = (path: string): Promise<void> =>
    this.#disk.call('unlink', path).catch(unlessMissing)

  #inTurn(work: () => Promise<void>): Promise<void> {
    const done = this.#turn.then(work)
    this.#turn = done.catch(ignore)
    return done
  }
}

/** Nobody waits for retention, and nothing is lost when it fails: it is tried again. */
function warn(error: Error): void {
  if (codeOf(error) !== 'LOG_FAILED') process.emitWarning(`Log retention failed: ${error.message}`)
}
