import { randomBytes } from 'node:crypto'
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
  TIME_BYTES,
  typeBits,
} from '../format/blobs.js'
import { encodeHeader, VERSION } from '../format/header.js'
import type { SegmentIndex } from '../format/segment-index.js'
import type { Settings } from '../options.js'
import type { Scan } from '../recovery/scan.js'
import { now as uptime } from '../scheduling.js'
import type { Clock } from './clock.js'
import { Group } from './group.js'
import { SEGMENT_SHARE, segmentLimit } from './retention.js'
import type { IndexedSegment, SegmentList } from './segment-list.js'
import type { SegmentStore } from './segment-store.js'
import { type Tail, tailOf } from './tail.js'

/** One record's value, or those of a batch. */
export type Values = Uint8Array | Uint8Array[]
/** The number of one record, or those of a batch. */
export type Numbers<Given extends Values> = Given extends Uint8Array[] ? number[] : number

/** Gives records, times, marks and seals their places at once, in call order, and queues them as groups. */
export class Layout {
  readonly #settings: Settings
  readonly #segments: SegmentList
  readonly #store: SegmentStore
  readonly #clock: Clock
  readonly #id: string
  readonly #segmentLimit: number
  #active!: IndexedSegment
  #tail: Tail = { is: 'headerless' }
  /** The uptime when the active segment took its first record, or when it was found with some. */
  #filledSince = uptime()
  /** The time in force in the active segment. It never goes back past that of a record in the log. */
  #time = 0
  #group: Group | undefined
  /** The state that the last records will be in when the next group is written. */
  #records: 'unsynced' | 'synced' | 'marked' = 'marked'

  constructor(
    settings: Settings,
    segments: SegmentList,
    store: SegmentStore,
    clock: Clock,
    id: string,
  ) {
    this.#settings = settings
    this.#segments = segments
    this.#store = store
    this.#clock = clock
    this.#id = id
    this.#segmentLimit = segmentLimit(settings)
  }

  startLog(): void {
    // A copy of another log takes its times from its records.
    this.#startSegment(this.#settings.firstSeq, this.#settings.id ? 0 : Date.now())
  }

  /** Goes on from the scan of the last segment. A log of version 1 is left as it is until `prepare`. */
  resume(scan: Scan): void {
    const before = this.#segments.all.at(-2)?.seal
    this.#active = this.#segments.all.at(-1) as IndexedSegment
    this.#tail = tailOf(scan, before)
    this.#time = scan.index.lastTime || scan.header?.time || before?.lastTime || 0
    if (this.takesRecords && scan.mark.end !== scan.end) this.#records = 'synced'
    this.#store.resume(scan, this.takesRecords)
    this.#clock.warnIfAhead(this.#newestRecordTime(), Date.now())
    if (this.#tail.is !== 'version 1') this.prepare(Date.now())
  }

  get index(): SegmentIndex {
    return this.#active.index
  }

  get takesRecords(): boolean {
    return this.#tail.is === 'open'
  }

  /** Whether the next record would be the first of its group. */
  get startsGroup(): boolean {
    return !this.#group?.isOpen || this.#group.time === undefined
  }

  /** Makes sure that the last segment can take records. This is what upgrades a log of version 1. */
  prepare(time: number): void {
    if (!this.takesRecords) this.#startSegment(this.index.nextSeq, time)
  }

  /** Whether `bytes` more leave room for the end of the segment. */
  hasRoomFor(bytes: number): boolean {
    const ending = 2 * MARK_BYTES + TIME_BYTES + this.index.encodedBytes(bytes) + SEAL_BYTES
    return this.#active.size + bytes + ending <= this.#segmentLimit
  }

  /** Whether the active segment has taken records for as long as `maxAge` allows. */
  isDueToRoll(): boolean {
    const { maxAge } = this.#settings
    if (maxAge === Infinity || this.index.isEmpty) return false
    const age = Math.max(this.#clock.now() - this.index.firstTime, uptime() - this.#filledSince)
    return age >= maxAge * SEGMENT_SHARE
  }

  /** `time` is for a record that is being copied. Any other takes the time of its group. */
  addRecords(values: Values, type: number, time?: number): Promise<Numbers<Values>> {
    const group = this.#join()
    const wanted = time === undefined ? this.#timeFor(group) : Math.max(time, this.#time)
    if (this.index.isEmpty) this.#filledSince = uptime()
    if (wanted !== this.#time) {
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
    if (this.takesRecords) {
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
    if (this.takesRecords) this.#closeAndSync(this.#join())
  }

  /**
   * A group's records get the clock's time, or the time in force if that is later. A time in force
   * that is well ahead of the clock is given up as soon as no record in the log has it.
   */
  #timeFor(group: Group): number {
    if (group.time !== undefined) return this.#time
    const time = Date.now()
    if (this.#time - time <= this.#clock.tolerance) return Math.max(time, this.#time)
    const newest = this.#newestRecordTime()
    this.#clock.warnIfAhead(newest, time)
    return Math.max(time, newest)
  }

  /** It is 0 if the log holds no record. Where damage or a gap hides it, the time in force stands in. */
  #newestRecordTime(): number {
    if (!this.index.isEmpty) return this.#time
    const before = this.#segments.all.at(-2)
    return before ? before.seal?.lastTime || this.#time : 0
  }

  /** The group that is filling. A new one starts with a mark, if it follows a sync. */
  #join(): Group {
    if (this.#group?.isOpen) return this.#group
    const { firstSeq, size, index } = this.#active
    const group = new Group(firstSeq, index.nextSeq - 1, this.#settings.durability === 'sync')
    if (this.#records === 'synced' && this.#tail.is === 'open') {
      this.#addFrame(group, encodeMark(this.#tail.salt, size))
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
    const previous = this.#segments.all.at(-1)
    const salt = randomBytes(SALT_BYTES)
    this.#tail = { is: 'open', salt }
    this.#time = Math.max(this.#time, time)
    this.#records = 'marked'
    const header = encodeHeader(firstSeq, {
      version: VERSION,
      salt,
      id: this.#id,
      time: this.#time,
    })
    this.#active = this.#segments.add(firstSeq, header.length)
    this.#store.start(this.#active, header, previous)
  }
}
