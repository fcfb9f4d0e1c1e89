import type { Stats } from 'node:fs'
import type { Disk } from '../disk/disk.js'
import { codeOf } from '../errors.js'
import type { Settings } from '../options.js'
import type { Catalog, Segment } from '../reading/catalog.js'
import type { Writer } from './writer.js'

const LONGEST_INTERVAL = 60_000

/** Drops old segments, when asked and by the retention policy. */
export class Trimmer {
  readonly #settings: Settings
  readonly #disk: Disk
  readonly #catalog: Catalog
  readonly #writer: Writer
  #turn: Promise<unknown> = Promise.resolve()
  #timer: NodeJS.Timeout | undefined
  #retention: 'idle' | 'queued' | 'off' = 'off'

  constructor(settings: Settings, disk: Disk, catalog: Catalog, writer: Writer) {
    this.#settings = settings
    this.#disk = disk
    this.#catalog = catalog
    this.#writer = writer
  }

  /** Applies the retention policy now, after each full segment and, for age, on a timer. */
  async start(): Promise<void> {
    const { maxAge, maxBytes } = this.#settings
    if (maxAge === Infinity && maxBytes === Infinity) return
    await this.#retain()
    this.#retention = 'idle'
    this.#writer.onRoll = this.#retainSoon
    if (maxAge === Infinity) return
    this.#timer = setInterval(this.#retainSoon, Math.min(maxAge / 2, LONGEST_INTERVAL)).unref()
  }

  trim(beforeSeq: number): Promise<void> {
    // Fixed now, so that a record appended while this waits its turn is never dropped.
    const limit = Math.min(beforeSeq, this.#writer.nextSeq)
    if (limit === this.#writer.nextSeq) this.#writer.roll()
    return this.#inTurn(() => this.#drop(limit))
  }

  /** Call it once no more will be appended. */
  async stop(): Promise<void> {
    clearInterval(this.#timer)
    if (this.#retention !== 'off') await this.#writer.flush().then(this.#retainSoon, () => {})
    this.#retention = 'off'
    await this.#turn
  }

  readonly #retainSoon = (): void => {
    if (this.#retention !== 'idle') return
    this.#retention = 'queued'
    this.#inTurn(() => {
      if (this.#retention === 'queued') this.#retention = 'idle'
      return this.#retain()
    }).catch((error) => {
      // Nobody waits for this, and nothing is lost by it: it is tried again.
      if (codeOf(error) !== 'LOG_FAILED') {
        process.emitWarning(`Log retention failed: ${error.message}`)
      }
    })
  }

  async #retain(): Promise<void> {
    const { maxAge, maxBytes } = this.#settings
    const { nextSeq, lastSeq } = this.#writer
    const segments = [...this.#catalog.segments]
    let bytes = segments.reduce((sum, { size }) => sum + size, 0)
    let beforeSeq = 0
    for (const [i, segment] of segments.entries()) {
      const end = segments[i + 1]?.firstSeq ?? nextSeq
      if (end === segment.firstSeq || end > lastSeq + 1) break // empty, or still being written
      const tooLarge = bytes > maxBytes && i < segments.length - 1
      if (!tooLarge && (maxAge === Infinity || (await this.#ageOf(segment)) < maxAge)) break
      bytes -= segment.size
      beforeSeq = end
    }
    if (beforeSeq > 0) await this.#drop(beforeSeq)
  }

  async #ageOf({ path }: Segment): Promise<number> {
    return Date.now() - (await this.#disk.call<Stats>('stat', path)).mtimeMs
  }

  async #drop(beforeSeq: number): Promise<void> {
    if (beforeSeq === this.#writer.nextSeq) this.#writer.roll()
    // The name of the segment that stays carries the numbering on, so it must be on the disk first.
    await this.#writer.flush()
    const { segments } = this.#catalog
    while (segments[1] && segments[1].firstSeq <= beforeSeq) {
      const oldest = segments.shift() as Segment
      await this.#disk.call('unlink', oldest.path).catch((error) => {
        if (codeOf(error) === 'ENOENT') return
        segments.unshift(oldest)
        throw error
      })
      // After each, or a power cut could keep an older one and leave a gap.
      await this.#disk.syncFolder(this.#settings.directory)
    }
  }

  #inTurn(work: () => Promise<void>): Promise<void> {
    const done = this.#turn.then(work)
    this.#turn = done.catch(() => {})
    return done
  }
}
