// Finds the stored times of the records that `cat`, `tail` and `get` print.
import fs from 'node:fs'
import { resolve } from 'node:path'
import { Disk } from '../disk/disk.js'
import { codeOf } from '../errors.js'
import { framesOf } from '../reading/block.js'
import { Catalog } from '../reading/catalog.js'
import { Follower } from '../reading/follower.js'
import type { Printed } from './output.js'

const READ_BYTES = 256 * 1024

/** A stored time of 0 means that the record has none. */
export const dateOrNull = (time = 0): Date | null => (time > 0 ? new Date(time) : null)

/** Reads a span of records at once, where `log.timeOf` would open a file for each record. */
export class RecordTimes {
  readonly #disk = new Disk(fs)
  readonly #catalog = new Catalog(this.#disk, true)
  readonly #follower: Follower
  #timesBySeq = new Map<number, number>()

  constructor(directory: string) {
    this.#follower = new Follower(resolve(directory), this.#disk, this.#catalog)
  }

  /** The time is `null` for a record of version 1, and for one that was trimmed since it was read. */
  async addTo(records: Printed[]): Promise<Printed[]> {
    const toward = records.at(-1)?.seq ?? 0
    const timed: Printed[] = []
    for (const record of records) {
      if (!this.#timesBySeq.has(record.seq)) await this.#load(record.seq, toward)
      timed.push({ ...record, time: dateOrNull(this.#timesBySeq.get(record.seq)) })
    }
    return timed
  }

  async #load(from: number, toward: number): Promise<void> {
    if (Math.max(from, toward) > this.#follower.lastSeq) await this.#follower.catchUp()
    this.#timesBySeq = new Map()
    const segment = this.#catalog.find(from)
    if (!segment) return
    try {
      const span = (await this.#catalog.indexOf(segment)).span(from, toward, READ_BYTES)
      const bytes = await this.#disk.read(segment.path, span.start, span.end - span.start)
      for (const { seq, time } of framesOf(bytes, span)) {
        if (seq !== undefined) this.#timesBySeq.set(seq, time)
      }
    } catch (error) {
      if (codeOf(error) !== 'ENOENT') throw error
    }
  }
}
