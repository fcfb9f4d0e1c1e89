import { Notifier } from '../waiting.js'
import type { Beat, Channel, Pulse, Snapshot, Stored } from './channel.js'
import { LeaseTable } from './lease-table.js'

/** Where a `LocalChannel` keeps records and the snapshot. Its positions have no gaps. */
export interface Store extends Pick<Channel, 'close'> {
  readonly head: number
  /** Is called for each heartbeat. It throws if the store can no longer stand for the log. */
  check?(): void
  /** Resolves, in call order, to the record's position. */
  append(record: string): Promise<number>
  /** Gives one or more records, starting with the one after `after`. */
  read(after: number): Promise<Stored[]>
  saveSnapshot(snapshot: Snapshot): Promise<void>
  loadSnapshot(): Promise<Snapshot | undefined>
  trim(position: number): Promise<void>
}

const RECENT_RECORDS = 16

/** An engine that runs in this process, on top of a `Store`. */
export class LocalChannel implements Channel {
  readonly #store: Store
  readonly #leases = new LeaseTable()
  readonly #appended = new Notifier()
  /** The latest records, so that a follower that keeps up need not read the store. */
  readonly #recent: Stored[] = []
  #head: number

  constructor(store: Store) {
    this.#store = store
    this.#head = store.head
  }

  async append(record: string): Promise<void> {
    this.#head = await this.#store.append(record)
    if (this.#recent.push({ position: this.#head, record }) > RECENT_RECORDS) this.#recent.shift()
    this.#appended.notify()
  }

  async *follow(after: number, signal: AbortSignal): AsyncGenerator<Stored[]> {
    for (let at = after; ; ) {
      signal.throwIfAborted()
      while (at >= this.#head) await this.#appended.wait(signal)
      const behind = this.#head - at
      const records =
        behind <= this.#recent.length ? this.#recent.slice(-behind) : await this.#store.read(at)
      at += records.length
      yield records
    }
  }

  async beat(beat: Beat): Promise<Pulse> {
    this.#store.check?.()
    return { head: this.#store.head, lapsed: this.#leases.beat(beat) }
  }

  saveSnapshot(snapshot: Snapshot): Promise<void> {
    return this.#store.saveSnapshot(snapshot)
  }

  loadSnapshot(): Promise<Snapshot | undefined> {
    return this.#store.loadSnapshot()
  }

  trim(position: number): Promise<void> {
    return this.#store.trim(position)
  }

  close(): Promise<void> {
    return this.#store.close()
  }
}
