import { oldestUnread } from '../consumers/unread.js'
import type { Disk } from '../disk/disk.js'
import { removeLeftovers } from '../disk/folder.js'
import type { KeptFiles } from '../disk/kept-files.js'
import { codeOf, failedError, ignore, isDiskFull } from '../errors.js'
import type { Settings } from '../options.js'
import type { Catalog, Segment } from '../reading/catalog.js'
import { Scan } from '../recovery/scan.js'
import { emptySegment } from './layout.js'
import { planRetention } from './retention.js'
import { ROLL_SHARE, type Writer } from './writer.js'

const LONGEST_INTERVAL = 60_000

/** Drops old segments, when asked and by the retention policy. It needs no free byte. */
export class Trimmer {
  readonly #settings: Settings
  readonly #disk: Disk
  readonly #catalog: Catalog
  readonly #writer: Writer
  readonly #keptFiles: KeptFiles
  #turn: Promise<unknown> = Promise.resolve()
  #timer: NodeJS.Timeout | undefined
  #retention: 'idle' | 'queued' | 'off' = 'off'

  constructor(
    settings: Settings,
    disk: Disk,
    catalog: Catalog,
    writer: Writer,
    keptFiles: KeptFiles,
  ) {
    this.#settings = settings
    this.#disk = disk
    this.#catalog = catalog
    this.#writer = writer
    this.#keptFiles = keptFiles
  }

  /** Applies the retention policy now, after each full segment, and on a timer. */
  async start(): Promise<void> {
    const { maxAge, maxBytes, keepUnread } = this.#settings
    if (maxAge === Infinity && maxBytes === Infinity) return
    // Records of version 1 have no times, and count as written at the upgrade.
    const holdsRecords = this.#catalog.segments[0]?.firstSeq !== this.#writer.nextSeq
    if (maxAge !== Infinity && holdsRecords) this.#writer.layout.prepare(Date.now())
    await this.#retain()
    this.#retention = 'idle'
    this.#writer.layout.onRoll = this.#retainSoon
    if (maxAge === Infinity && !keepUnread) return
    const interval = Math.min(maxAge * ROLL_SHARE, LONGEST_INTERVAL)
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
    const segments = [...this.#catalog.segments]
    const limit = await planRetention(this.#settings, this.#disk, segments, writer.nextSeq, spared)
    if (limit > 0) await this.#drop(limit)
    if (!writer.failure && writer.isDueToRoll()) writer.layout.roll(Date.now())
    await this.#settle()
  }

  #rollIfAllGo(beforeSeq: number): void {
    const { nextSeq, failure, layout } = this.#writer
    if (beforeSeq === nextSeq && !failure) layout.roll(Date.now())
  }

  async #drop(beforeSeq: number): Promise<void> {
    const { store, layout, id } = this.#writer
    const { segments } = this.#catalog
    this.#rollIfAllGo(beforeSeq)
    await this.#settle()
    const limit = this.#writer.failure ? await this.#limitAfterFailure(beforeSeq) : beforeSeq
    while (segments[1] && segments[1].firstSeq <= limit) {
      // The segment that stays carries on the numbering and the identity, so it must be on the disk.
      if (store.unstarted.has(segments[1])) {
        if (!this.#writer.failure) layout.prepare(Date.now())
        await this.#settle() // the segments dropped so far may have made room
        await store.startWithoutHeader(segments[1], id)
      }
      await store.checkLock()
      const oldest = segments.shift() as Segment
      await this.#disk.call('unlink', oldest.path).catch((error) => {
        if (codeOf(error) === 'ENOENT') return
        segments.unshift(oldest)
        throw error
      })
      store.unstarted.delete(oldest)
      await this.#keptFiles.releaseAll() // an open file would hold its space
      // The folder is synced after each deletion, or a power cut could keep an older segment and
      // leave a gap.
      await this.#disk.syncFolder(this.#settings.directory)
    }
    await this.#settle()
    await removeLeftovers(this.#disk, this.#settings.directory, store.unstarted.size === 0)
  }

  /** Waits for earlier writes. Of all failures, only a full disk lets a trim go on. */
  async #settle(): Promise<void> {
    await this.#writer.store.settle().catch((error) => {
      if (!isDiskFull(error)) throw failedError(this.#settings.directory, error)
    })
  }

  /** Appends that failed had been given numbers and segments. The files say which of those were used. */
  async #limitAfterFailure(beforeSeq: number): Promise<number> {
    const writer = this.#writer
    const { segments } = this.#catalog
    const { unstarted } = writer.store
    if (beforeSeq <= writer.lastSeq) return beforeSeq
    const last = segments.findLast((segment) => !unstarted.has(segment))
    if (!last) return 0
    const scan = new Scan(last.path, last.firstSeq)
    await this.#catalog.scan(scan)
    const { nextSeq } = scan.index
    if (nextSeq === last.firstSeq) return nextSeq
    const next = emptySegment(this.#settings.directory, nextSeq, 0)
    segments.splice(segments.indexOf(last) + 1, Infinity, next)
    unstarted.add(next)
    writer.lastSeq = nextSeq - 1
    writer.durableSeq = nextSeq - 1
    return nextSeq
  }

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
