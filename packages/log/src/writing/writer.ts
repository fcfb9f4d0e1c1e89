import { randomBytes, randomUUID } from 'node:crypto'
import { join } from 'node:path'
import { AppendStream } from '@millrace/append-stream'
import { withQuickWrites } from '../disk/disk.js'
import { failedError, ignore, overflowError } from '../errors.js'
import {
  encodeMark,
  encodeRecord,
  encodeSeal,
  encodeTime,
  kindInBatch,
  MARK_BYTES,
  RECORD_OVERHEAD,
  SALT_BYTES,
  SEAL_BYTES,
  segmentName,
  TIME_BYTES,
  typeBits,
} from '../format/blobs.js'
import { encodeHeader, VERSION } from '../format/header.js'
import { SegmentIndex } from '../format/segment-index.js'
import type { Settings } from '../options.js'
import { type Catalog, impliedSeal, type Segment } from '../reading/catalog.js'
import { Bell, type Head } from '../reading/head.js'
import type { Scan } from '../recovery/scan.js'

/** The appends that share one write, and one sync. */
interface Group {
  written: Promise<void>
  acknowledged: Promise<void>
  seqBefore: number
  lastSeq: number
}

type Active = Segment & { index: SegmentIndex }

const NOTHING = Buffer.alloc(0)

/**
 * Lays out records, marks and segments at once, in call order. One AppendStream carries them to
 * the disk in that order, from file to file, and writes nothing more after a failure.
 */
export class Writer implements Head {
  lastSeq: number
  durableSeq: number
  /** Called when a segment has been filled, and its successor is on the disk. */
  onRoll = ignore

  readonly #settings: Settings
  readonly #catalog: Catalog
  readonly #stream: AppendStream
  readonly #bell = new Bell()
  readonly #id: string
  /** The time of the records that are being laid out. It never goes back. */
  #time: number
  #active!: Active
  #salt!: Buffer
  /** What is known of the bytes before the next write. */
  #behind: 'unsynced' | 'synced' | 'marked' = 'marked'
  #group: Group | undefined
  #sync: { lastSeq: number; done: Promise<void> } | undefined
  #failure: Error | undefined
  #closed = false

  /** `tail` has been through recovery. Call `flush()` before the first append. */
  constructor(settings: Settings, catalog: Catalog, tail: Scan | undefined) {
    this.#settings = settings
    this.#catalog = catalog
    const nextSeq = tail?.index.nextSeq ?? settings.firstSeq
    this.lastSeq = nextSeq - 1
    this.durableSeq = nextSeq - 1
    const sealed = catalog.segments.at(-2)?.seal
    this.#id = tail?.header?.id ?? sealed?.id ?? randomUUID()
    this.#time = tail?.index.lastTime || tail?.header?.time || sealed?.lastTime || 0
    if (tail?.header?.version === 1 && !tail.seal && !tail.index.isEmpty) {
      tail.seal = impliedSeal(tail)
      ;(catalog.segments.at(-1) as Segment).seal = tail.seal
    }
    const continues = tail?.header?.version === VERSION && !tail.seal
    this.#stream = new AppendStream(continues ? tail.path : this.#pathFor(nextSeq), {
      fs: settings.durability === 'sync' ? withQuickWrites(settings.fs) : settings.fs,
      fsync: settings.durability === 'sync',
      flags: continues ? 'a' : 'w',
      maxBufferedBytes: Infinity,
    }).on('error', this.#onFailure)

    if (continues && tail.header) {
      this.#active = catalog.segments.at(-1) as Active
      this.#salt = tail.header.salt
      this.#behind = tail.mark.end === tail.end ? 'marked' : 'synced'
      this.#stream.flush({ sync: true }).catch(ignore)
    } else {
      if (tail && !tail.seal) catalog.segments.pop() // it was made, but never got its header
      this.#startSegment(nextSeq)
    }
  }

  get nextSeq(): number {
    return this.#active.index.nextSeq
  }

  /** Queues one batch, numbered from `nextSeq`. If it throws, nothing has changed. */
  append(values: Uint8Array[], type: number): Promise<void> {
    const { directory, maxBufferedBytes, segmentBytes } = this.#settings
    if (this.#failure) throw failedError(directory, this.#failure)
    let bytes = 0
    for (const value of values) bytes += RECORD_OVERHEAD + value.length
    const buffered = this.#stream.writableLength
    if (buffered > 0 && buffered + bytes > maxBufferedBytes) {
      throw overflowError(directory, maxBufferedBytes)
    }
    const ending = 2 * MARK_BYTES + TIME_BYTES + this.#active.index.encodedBytes(bytes) + SEAL_BYTES
    if (this.#active.size + bytes + ending > segmentBytes) this.roll()

    const group = this.#joinGroup()
    const active = this.#active
    if (group.lastSeq === group.seqBefore && Date.now() > this.#time) {
      this.#time = Date.now()
      this.#write(encodeTime(this.#time))
    }
    for (let i = 0; i < values.length; i++) {
      const start = active.size
      const kind = kindInBatch(i, values.length)
      this.#write(encodeRecord(kind, type, active.index.nextSeq, values[i] as Uint8Array))
      active.index.add(type, start, active.size, this.#time)
    }
    group.lastSeq = active.index.nextSeq - 1
    return group.acknowledged
  }

  /** Seals the active segment, unless it is empty, and starts the next. */
  roll(): void {
    const full: Segment = this.#active
    const { index } = this.#active
    if (index.isEmpty) return
    this.#joinGroup()
    const { nextSeq } = index
    const types = typeBits(index.lastOfType.keys())
    const seal = { nextSeq, indexOffset: full.size, types, lastTime: index.lastTime, id: this.#id }
    full.seal = seal
    this.#write(index.encode())
    this.#write(encodeSeal(seal, full.size))
    this.#stream.reopen(this.#pathFor(nextSeq)).catch(ignore)
    this.#startSegment(nextSeq).then(() => {
      full.index = undefined
      this.onRoll()
    }, ignore)
  }

  async flush(): Promise<void> {
    if (this.#failure) throw failedError(this.#settings.directory, this.#failure)
    const synced =
      this.#settings.durability === 'os' ? this.#syncAndMark() : this.#group?.acknowledged
    await Promise.all([this.#stream.flush(), synced])
  }

  async catchUp(): Promise<void> {
    if (this.durableSeq < this.lastSeq && !this.#failure) await this.flush()
  }

  async more(seq: number, signal: AbortSignal | undefined): Promise<boolean> {
    if (this.#failure) throw failedError(this.#settings.directory, this.#failure)
    if (this.lastSeq > seq) return true
    if (this.#closed) return false
    await this.#bell.wait(signal)
    return true
  }

  /** It rejects only with news: a failure of its own, or one that undoes an acknowledgement. */
  async close(): Promise<void> {
    const told = this.#failure !== undefined && this.durableSeq === this.lastSeq
    try {
      await this.flush()
      if (this.#behind !== 'marked') this.#write(encodeMark(this.#salt, this.#active.size))
      await this.#stream.close()
    } catch (error) {
      await this.#stream.close().catch(ignore)
      if (!told) throw error
    } finally {
      this.#closed = true
      this.#bell.ring()
    }
  }

  #startSegment(firstSeq: number): Promise<void> {
    this.#active = {
      path: this.#pathFor(firstSeq),
      firstSeq,
      size: 0,
      index: new SegmentIndex(firstSeq),
    }
    this.#catalog.segments.push(this.#active)
    this.#salt = randomBytes(SALT_BYTES)
    this.#time = Math.max(this.#time, Date.now())
    this.#write(
      encodeHeader(firstSeq, {
        version: VERSION,
        salt: this.#salt,
        id: this.#id,
        time: this.#time,
      }),
    )
    this.#sync = undefined
    const synced = this.#syncNow()
    this.#behind = 'marked'
    return synced
  }

  /** Finds the group that the next write will be in, and marks its start if that follows a sync. */
  #joinGroup(): Group {
    const written = this.#stream.append(NOTHING)
    if (written !== this.#group?.written) {
      const syncs = this.#settings.durability === 'sync'
      const acknowledged = written.then(() => this.#reach(group.lastSeq, syncs))
      acknowledged.catch(this.#onFailure)
      const group: Group = {
        written,
        acknowledged,
        seqBefore: this.nextSeq - 1,
        lastSeq: this.nextSeq - 1,
      }
      this.#group = group
      if (syncs && this.#behind === 'unsynced') this.#behind = 'synced'
    }
    if (this.#behind === 'synced') this.#write(encodeMark(this.#salt, this.#active.size))
    return this.#group
  }

  #write(frame: Buffer): void {
    this.#stream.write(frame)
    this.#active.size += frame.length
    this.#behind = 'unsynced'
  }

  #syncNow(): Promise<void> {
    const lastSeq = this.nextSeq - 1
    if (this.#sync?.lastSeq === lastSeq) return this.#sync.done
    const done = this.#stream.flush({ sync: true }).then(() => this.#reach(lastSeq, true))
    done.catch(this.#onFailure)
    if (this.#behind === 'unsynced') this.#behind = 'synced'
    this.#sync = { lastSeq, done }
    return done
  }

  /** One sync may cover any amount here. With no mark after it, damage there would pass for a tear. */
  #syncAndMark(): Promise<void> {
    const synced = this.#syncNow()
    if (this.#behind === 'synced') {
      this.#write(encodeMark(this.#salt, this.#active.size))
      this.#behind = 'marked'
    }
    return synced
  }

  #reach(seq: number, synced: boolean): void {
    this.lastSeq = Math.max(this.lastSeq, seq)
    if (synced) this.durableSeq = Math.max(this.durableSeq, seq)
    this.#bell.ring()
  }

  readonly #onFailure = (error: Error): void => {
    this.#failure ??= error
    this.#bell.ring()
  }

  #pathFor(firstSeq: number): string {
    return join(this.#settings.directory, segmentName(firstSeq))
  }
}
