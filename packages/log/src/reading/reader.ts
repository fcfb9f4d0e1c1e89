import { scheduler } from 'node:timers/promises'
import type { Disk } from '../disk/disk.js'
import { codeOf, ignore, trimmedError } from '../errors.js'
import type { Gap } from '../format/blobs.js'
import type { ReadOptions, Settings } from '../options.js'
import { Block, type Entry, type Fingerprint, type Slice } from './block.js'
import type { Catalog } from './catalog.js'
import { findByTime } from './find-by-time.js'
import type { Head } from './head.js'
import type { Lookups } from './lookups.js'
import { throughShortage, unlessShortage } from './shortage.js'

/** Larger reads are slower, because each then gets new pages of memory from the system. */
const READ_BYTES = 256 * 1024
/** Batches are kept small, so that each is freed before the garbage collector has to move it. */
const BATCH_RECORDS = 512

type Batches = AsyncGenerator<Entry<unknown>[]>

/** Reads records by their numbers. A read that is paused holds no file open, so a trim never waits. */
export class Reader {
  readonly #settings: Settings
  readonly #disk: Disk
  readonly #catalog: Catalog
  readonly #head: Head
  readonly #lookups: Lookups

  constructor(settings: Settings, disk: Disk, catalog: Catalog, head: Head, lookups: Lookups) {
    this.#settings = settings
    this.#disk = disk
    this.#catalog = catalog
    this.#head = head
    this.#lookups = lookups
  }

  get firstSeq(): number {
    return this.#catalog.segments[0]?.firstSeq ?? 1
  }

  get hasSegments(): boolean {
    return this.#catalog.segments.length > 0
  }

  async get(seq: number): Promise<Entry<unknown> | undefined> {
    const slice = await this.#lookUp(seq, (block) => block.take(seq, seq))
    if (slice?.error) throw slice.error
    return slice?.entries[0]
  }

  /** Gives 0 if there is no such record, or it has no time. */
  async timeOf(seq: number): Promise<number> {
    return (await this.#lookUp(seq, (block) => block.timeOf(seq))) ?? 0
  }

  fingerprintOf(seq: number): Promise<Fingerprint | undefined> {
    return this.#lookUp(seq, (block) => block.fingerprintOf(seq))
  }

  /** The first record at or after `time`, or else the number after the last. */
  async seqAt(time: number): Promise<number> {
    await (this.#head.catchUpWithEnds?.() ?? this.#head.catchUp())
    for (;;) {
      const { firstSeq } = this
      try {
        return await this.#search(Math.max(0, time))
      } catch (error) {
        if (codeOf(await this.#explain(error, firstSeq)) !== 'LOG_TRIMMED') throw error
      }
    }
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

  async *batches(options: ReadOptions): Batches {
    const { from, to, reverse, live, signal } = options
    const head = this.#head
    signal?.throwIfAborted()
    await head.catchUp()
    if (reverse) {
      const start = Math.min(from ?? Infinity, head.durableSeq)
      const trimmed = from !== undefined && from > 0 && from < this.firstSeq
      yield* this.#downward(start, to ?? (trimmed ? from : this.firstSeq), options)
      return
    }
    let next = from
    const last = to ?? Infinity
    for (;;) {
      const end = Math.min(last, head.durableSeq)
      // Until the log has a segment, its first number is unknown.
      if (this.hasSegments) {
        next ??= this.firstSeq
        yield* this.#upward(next, end, options)
        next = Math.max(next, end + 1)
      }
      const readUpTo = (next ?? 1) - 1
      if (!live || readUpTo >= last || !(await head.more(readUpTo, signal))) break
      signal?.throwIfAborted()
      await head.catchUp().catch(unlessShortage)
    }
  }

  async *#upward(from: number, to: number, { live, signal, onGap }: ReadOptions): Batches {
    const load = (seq: number): Promise<Block | Gap> =>
      live ? throughShortage(() => this.#load(seq, to), signal) : this.#load(seq, to)
    let block: Block | undefined
    let ahead: Promise<Block | Gap> | undefined
    try {
      for (let next = from; next <= to; ) {
        if (!block || next > block.lastSeq) {
          const loaded = await (ahead ?? load(next))
          if (next > from) await this.#head.checkNotReplaced?.()
          if (!(loaded instanceof Block)) {
            ahead = undefined
            signal?.throwIfAborted()
            await onGap?.({ from: next, to: Math.min(to, loaded.to) })
            next = loaded.to + 1
            continue
          }
          block = loaded
          // A reader that wants a second block is likely to want a third: load it meanwhile.
          ahead = next > from && block.lastSeq < to ? load(block.lastSeq + 1) : undefined
          ahead?.catch(ignore)
        } else if (ahead) {
          await scheduler.yield() // lets the load of the next block make progress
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

  async *#downward(from: number, to: number, { signal, onGap }: ReadOptions): Batches {
    for (let next = from; next >= to; ) {
      const low = Math.max(to, next - BATCH_RECORDS + 1)
      const loaded = await this.#load(next, low)
      if (next < from) await this.#head.checkNotReplaced?.()
      signal?.throwIfAborted()
      if (!(loaded instanceof Block)) {
        await onGap?.({ from: Math.max(to, loaded.from), to: next })
        next = loaded.from - 1
        continue
      }
      const { entries, error } = await this.#takeDownward(loaded, next, low)
      next -= entries.length
      if (entries.length > 0) yield entries
      if (error) throw error
    }
  }

  async #takeDownward(block: Block, from: number, to: number): Promise<Slice> {
    const { entries, error } = block.take(to, from)
    if (!error) return { entries: entries.reverse() }
    // The records above the damage come first in this order, so they are taken one at a time.
    return ((await this.#load(from, from)) as Block).take(from, from)
  }

  /** Times never go back, so the seals give the segment, and its index gives the block. */
  async #search(time: number): Promise<number> {
    const end = this.#head.durableSeq + 1
    const segment = findByTime(this.#catalog.segments, time)
    const start = segment ? (await this.#catalog.indexOf(segment)).seqBefore(time) : end
    let found: number | undefined
    let passedRecord = false
    for (let next = start; found === undefined && next < end; ) {
      const loaded = await this.#load(next, next)
      if (loaded instanceof Block) {
        found = loaded.seqAt(time)
        passedRecord ||= found !== next
      }
      next = (loaded instanceof Block ? loaded.lastSeq : loaded.to) + 1
    }
    // Unless an earlier record was seen, the answer may lie in a damaged segment just before.
    const damage = passedRecord ? undefined : this.#catalog.damageBefore(segment?.firstSeq ?? end)
    if (damage) throw damage
    return Math.min(found ?? end, end)
  }

  /**
   * Calls `use` with the block that holds record `seq`, unless that is in a gap, trimmed or yet to
   * come. The block's memory is then reused, so `use` must copy what it keeps.
   */
  async #lookUp<T>(seq: number, use: (block: Block) => T): Promise<T | undefined> {
    if (seq > this.#head.durableSeq) await this.#head.catchUp()
    if (seq > this.#head.durableSeq) return undefined
    const loaded = await this.#load(seq, seq, this.#lookups).catch((error) => {
      if (codeOf(error) !== 'LOG_TRIMMED') throw error
    })
    await this.#head.checkNotReplaced?.()
    if (!(loaded instanceof Block)) return undefined
    const result = use(loaded)
    this.#lookups.recycle(loaded.bytes)
    return result
  }

  /** Reads from `from` toward `to`, as far as one read goes, or gives the gap that `from` is in. */
  async #load(from: number, to: number, files: Disk | Lookups = this.#disk): Promise<Block | Gap> {
    const segment = this.#catalog.find(from)
    if (!segment) throw this.#trimmed(from)
    try {
      const index = await this.#catalog.indexOf(segment)
      const gap = index.gapAt(from)
      if (gap) return gap
      const span = index.span(from, to, READ_BYTES)
      const bytes = await files.read(segment.path, span.start, span.end - span.start)
      return new Block(this.#settings, segment.path, span, bytes)
    } catch (error) {
      throw await this.#explain(error, from)
    }
  }

  /** A file that has gone was most likely trimmed, perhaps by another process. */
  async #explain(error: unknown, seq: number): Promise<unknown> {
    await this.#head.checkNotReplaced?.()
    if (codeOf(error) !== 'ENOENT') return error
    await this.#head.catchUp()
    if (seq < this.firstSeq) return this.#trimmed(seq)
    this.#head.checkLock?.()
    return error
  }

  #trimmed(seq: number): Error {
    return trimmedError(this.#settings.directory, seq, this.firstSeq)
  }
}
