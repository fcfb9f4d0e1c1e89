import { scheduler } from 'node:timers/promises'
import type { Disk } from '../disk/disk.js'
import { codeOf, ignore, trimmedError } from '../errors.js'
import type { ReadOptions, Settings } from '../options.js'
import { Block, type Entry, type Slice } from './block.js'
import type { Catalog } from './catalog.js'
import type { Head } from './head.js'

const READ_BYTES = 1024 * 1024
/** Few enough that a batch is garbage before the collector would have to move it. */
const BATCH_RECORDS = 512

type Batches = AsyncGenerator<Entry<unknown>[]>

/** Reads records by their numbers. It holds no file open between reads, so a trim never waits. */
export class Reader {
  readonly #settings: Settings
  readonly #disk: Disk
  readonly #catalog: Catalog
  readonly #head: Head

  constructor(settings: Settings, disk: Disk, catalog: Catalog, head: Head) {
    this.#settings = settings
    this.#disk = disk
    this.#catalog = catalog
    this.#head = head
  }

  get firstSeq(): number {
    return this.#catalog.segments[0]?.firstSeq ?? 1
  }

  async get(seq: number): Promise<Entry<unknown> | undefined> {
    if (seq > this.#head.durableSeq) await this.#head.catchUp()
    if (seq > this.#head.durableSeq || seq < this.firstSeq) return undefined
    const block = await this.#load(seq, seq).catch((error) => {
      if (codeOf(error) !== 'LOG_TRIMMED') throw error
    })
    const slice = block?.take(seq, seq)
    if (slice?.error) throw slice.error
    return slice?.entries[0]
  }

  async lastOfType(type: number): Promise<Entry<unknown> | undefined> {
    await this.#head.catchUp()
    const { firstSeq } = this
    const seq = await this.#catalog.lastOfType(type).catch(async (error) => {
      if (codeOf(await this.#explain(error, firstSeq)) !== 'LOG_TRIMMED') throw error
    })
    if (seq === undefined) return undefined
    if (seq > this.#head.durableSeq) await this.#head.flush()
    return this.get(seq)
  }

  async *batches({ from, to, reverse, live, signal }: ReadOptions): Batches {
    const head = this.#head
    signal?.throwIfAborted()
    await head.catchUp()
    if (reverse) {
      const start = Math.min(from ?? Infinity, head.durableSeq)
      const trimmed = from !== undefined && from > 0 && from < this.firstSeq
      yield* this.#downward(start, to ?? (trimmed ? from : this.firstSeq), signal)
      return
    }
    let next = from ?? this.firstSeq
    const last = to ?? Infinity
    for (;;) {
      const end = Math.min(last, head.durableSeq)
      yield* this.#upward(next, end, signal)
      next = Math.max(next, end + 1)
      if (!live || next > last || !(await head.more(next - 1, signal))) break
      signal?.throwIfAborted()
      await head.catchUp()
    }
  }

  async *#upward(from: number, to: number, signal: AbortSignal | undefined): Batches {
    let block: Block | undefined
    let ahead: Promise<Block> | undefined
    try {
      for (let next = from; next <= to; ) {
        if (!block || next > block.lastSeq) {
          block = await (ahead ?? this.#load(next, to))
          // A reader that wants a second block is likely to want a third: load it meanwhile.
          ahead = next > from && block.lastSeq < to ? this.#load(block.lastSeq + 1, to) : undefined
          ahead?.catch(ignore)
        } else if (ahead) {
          await scheduler.yield() // or that load could not go from one of its steps to the next
        }
        const { entries, error } = block.take(next, Math.min(to, next + BATCH_RECORDS - 1))
        signal?.throwIfAborted()
        next += entries.length
        if (entries.length > 0) yield entries
        if (error) throw error
      }
    } finally {
      await ahead?.catch(ignore) // so that no file is open once the read is over
    }
  }

  async *#downward(from: number, to: number, signal: AbortSignal | undefined): Batches {
    for (let next = from; next >= to; ) {
      const { entries, error } = await this.#downFrom(next, Math.max(to, next - BATCH_RECORDS + 1))
      signal?.throwIfAborted()
      next -= entries.length
      if (entries.length > 0) yield entries
      if (error) throw error
    }
  }

  async #downFrom(from: number, to: number): Promise<Slice> {
    const { entries, error } = (await this.#load(from, to)).take(to, from)
    if (!error) return { entries: entries.reverse() }
    // The records before the damage are behind it. One at a time finds where it is.
    return (await this.#load(from, from)).take(from, from)
  }

  /** Reads from `from` toward `to`, as far as one read of one segment goes. */
  async #load(from: number, to: number): Promise<Block> {
    const segment = this.#catalog.find(from)
    if (!segment) throw this.#trimmed(from)
    try {
      const span = (await this.#catalog.indexOf(segment)).span(from, to, READ_BYTES)
      const bytes = await this.#disk.read(segment.path, span.start, span.end - span.start)
      return new Block(this.#settings, segment.path, span, bytes)
    } catch (error) {
      throw await this.#explain(error, from)
    }
  }

  /** A file that has gone was most likely trimmed, perhaps by another process. */
  async #explain(error: unknown, seq: number): Promise<unknown> {
    if (codeOf(error) !== 'ENOENT') return error
    await this.#head.catchUp()
    return seq < this.firstSeq ? this.#trimmed(seq) : error
  }

  #trimmed(seq: number): Error {
    return trimmedError(this.#settings.directory, seq, this.firstSeq)
  }
}
