import { randomBytes } from 'node:crypto'
import { join } from 'node:path'
import { ignore } from '../errors.js'
import {
  encodeGap,
  encodeMark,
  encodeSeal,
  encodeTime,
  GAP_BYTES,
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
import type { Scan } from '../recovery/scan.js'
import { Group } from './group.js'
import type { SegmentStore } from './segment-store.js'

/** One record's value, or those of a batch. */
export type Values = Uint8Array | Uint8Array[]
/** The number of one record, or those of a batch. */
export type Numbers<Given extends Values> = Given extends Uint8Array[] ? number[] : number

type Active = Segment & { index: SegmentIndex }

/** Gives records, times, marks and seals their places at once, in call order, and queues them as groups. */
export class Layout {
  /** Called when a segment has been filled, and its successor is on the disk. */
  onRoll = ignore

  readonly #settings: Settings
  readonly #catalog: Catalog
  readonly #store: SegmentStore
  readonly #id: string
  #active!: Active
  /** `undefined` while the last segment takes no records: it is sealed, has no header or is of version 1. */
  #salt: Buffer | undefined
  /** The time in force in the active segment. It never goes back. */
  #time = 0
  #group: Group | undefined
  /** The state that the last records will be in when the next group is written. */
  #records: 'unsynced' | 'synced' | 'marked' = 'marked'

  constructor(settings: Settings, catalog: Catalog, store: SegmentStore, id: string) {
    this.#settings = settings
    this.#catalog = catalog
    this.#store = store
    this.#id = id
  }

  /** Goes on from `tail`, or starts a new log. A log of version 1 is left as it is until `prepare`. */
  begin(tail: Scan | undefined): void {
    if (!tail) {
      // A copy of another log takes its times from its records.
      this.#startSegment(this.#settings.firstSeq, this.#settings.id ? 0 : Date.now())
      return
    }
    const before = this.#catalog.segments.at(-2)?.seal
    const version = tail.header?.version ?? (before && !before.id ? 1 : VERSION)
    this.#active = this.#catalog.segments.at(-1) as Active
    this.#time = tail.index.lastTime || tail.header?.time || before?.lastTime || 0
    if (version === VERSION && !tail.seal) this.#salt = tail.header?.salt
    if (this.#salt && tail.mark.end !== tail.end) this.#records = 'synced'
    if (!tail.header) this.#store.unstarted.add(this.#active)
    this.#store.resume(tail, this.#salt !== undefined)
    if (version === VERSION) this.prepare(Date.now())
    else if (!tail.index.isEmpty) this.#active.seal ??= impliedSeal(tail)
  }

  get index(): SegmentIndex {
    return this.#active.index
  }

  get takesRecords(): boolean {
    return this.#salt !== undefined
  }

  /** Whether the next record would be the first of its group. */
  get startsGroup(): boolean {
    return !this.#group?.isOpen || this.#group.time === undefined
  }

  /** Makes sure that the last segment can take records. This is what upgrades a log of version 1. */
  prepare(time: number): void {
    if (!this.#salt) this.#startSegment(this.index.nextSeq, time)
  }

  /** Whether `bytes` more leave room for the end of the segment. */
  hasRoomFor(bytes: number): boolean {
    const ending = 2 * MARK_BYTES + TIME_BYTES + this.index.encodedBytes(bytes) + SEAL_BYTES
    return this.#active.size + bytes + ending <= this.#settings.segmentBytes
  }

  /** `time` is for a record that is being copied. Any other takes the time of its group. */
  addRecords(values: Values, type: number, time?: number): Promise<Numbers<Values>> {
    const group = this.#join()
    const wanted = time ?? group.time ?? Date.now()
    if (wanted > this.#time) {
      this.#time = wanted
      this.#addFrame(group, encodeTime(wanted))
    }
    group.time ??= this.#time
    const firstSeq = this.index.nextSeq
    if (!Array.isArray(values)) {
      this.#addRecord(group, kindInBatch(0, 1), type, values)
      this.#noteAppend(group)
      return group.acknowledge(firstSeq, firstSeq)
    }
    for (let i = 0; i < values.length; i++) {
      this.#addRecord(group, kindInBatch(i, values.length), type, values[i] as Uint8Array)
    }
    this.#noteAppend(group)
    return group.acknowledgeBatch(firstSeq, this.index.nextSeq - 1)
  }

  addGap(lastSeq: number): Promise<number> {
    const group = this.#join()
    const from = this.index.nextSeq
    this.#addFrame(group, encodeGap({ from, to: lastSeq }))
    this.index.addGap(lastSeq, this.#active.size - GAP_BYTES, this.#active.size)
    this.#noteAppend(group)
    return group.acknowledge(from, lastSeq)
  }

  /** Seals the active segment, unless it is empty, and starts the next. */
  roll(time: number): void {
    const { index } = this
    if (index.isEmpty) return
    if (this.#salt) {
      const group = this.#join()
      const { nextSeq, lastTime } = index
      const types = typeBits(index.lastOfType.keys())
      const seal = { nextSeq, indexOffset: this.#active.size, types, lastTime, id: this.#id }
      this.#active.seal = seal
      this.#addFrame(group, index.encode())
      this.#addFrame(group, encodeSeal(seal, this.#active.size))
      this.#closeAndSync(group)
    }
    this.#startSegment(index.nextSeq, time)
  }

  /**
   * One sync may cover any amount here. With no mark after it, damage there would look like a torn
   * tail.
   */
  syncAndMark(): void {
    if (this.#records !== 'unsynced') return
    this.#closeAndSync(this.#join())
    this.#records = 'synced'
    this.#join()
  }

  /** Queues the mark of a clean close. Call it after `syncAndMark`. */
  finish(): void {
    if (this.#salt) this.#closeAndSync(this.#join())
  }

  /** The group that is filling. A new one starts with a mark, if it follows a sync. */
  #join(): Group {
    if (this.#group?.isOpen) return this.#group
    const { firstSeq, size, index } = this.#active
    const group = new Group(firstSeq, index.nextSeq - 1, this.#settings.durability === 'sync')
    if (this.#records === 'synced') {
      this.#addFrame(group, encodeMark(this.#salt as Buffer, size))
      this.#records = 'marked'
    }
    this.#group = group
    this.#store.queue.add(group)
    return group
  }

  #addRecord(group: Group, kind: number, type: number, value: Uint8Array): void {
    const active = this.#active
    const start = active.size
    group.addRecord(kind, type, active.index.nextSeq, value)
    active.size += RECORD_OVERHEAD + value.length
    active.index.add(type, start, active.size, this.#time)
  }

  #addFrame(group: Group, frame: Buffer): void {
    group.addFrame(frame)
    this.#active.size += frame.length
  }

  #noteAppend(group: Group): void {
    this.#records = group.sync ? 'synced' : 'unsynced'
    // The group may have been queued with only a mark, behind a step that waits for room.
    this.#store.queue.retry()
  }

  #closeAndSync(group: Group): void {
    group.sync = true
    group.isOpen = false
  }

  #startSegment(firstSeq: number, time: number): void {
    const { segments } = this.#catalog
    const previous = segments.at(-1)
    if (previous?.firstSeq === firstSeq) segments.pop()
    const salt = randomBytes(SALT_BYTES)
    this.#salt = salt
    this.#time = Math.max(this.#time, time)
    this.#records = 'marked'
    const header = encodeHeader(firstSeq, {
      version: VERSION,
      salt,
      id: this.#id,
      time: this.#time,
    })
    this.#active = emptySegment(this.#settings.directory, firstSeq, header.length)
    segments.push(this.#active)
    this.#store.start(this.#active, header, previous, () => {
      if (previous?.seal) previous.index = undefined
      this.onRoll()
    })
  }
}

export function emptySegment(directory: string, firstSeq: number, size: number): Active {
  const path = join(directory, segmentName(firstSeq))
  return { path, firstSeq, size, index: new SegmentIndex(firstSeq) }
}
