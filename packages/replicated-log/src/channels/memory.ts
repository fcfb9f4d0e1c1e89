import { trimmedError } from '../errors.js'
import { nextTurn } from '../platform/node.js'
import {
  type Channel,
  checkText,
  type Snapshot,
  type Stored,
  warnOfUnknownOptions,
} from './channel.js'
import { LocalChannel, type Store } from './local-channel.js'

export interface MemoryChannelOptions {
  /** Keeps the log in this process's memory, for tests. */
  name: 'memory'
  /** Members with the same name share a log, which lasts until the last of them closes. */
  channelName?: string | undefined
}

const RECORDS_PER_READ = 64
const open = new Map<string, { channel: LocalChannel; users: number }>()

export class MemoryStore implements Store {
  head = 0
  readonly #onClose: () => void
  readonly #records: Stored[] = []
  #snapshot: Snapshot | undefined

  constructor(onClose: () => void) {
    this.#onClose = onClose
  }

  async append(record: string): Promise<number> {
    await nextTurn()
    this.#records.push({ position: ++this.head, record })
    return this.head
  }

  async read(after: number): Promise<Stored[]> {
    await nextTurn() // so that a long replay leaves room for timers
    const start = this.#records.length - (this.head - after)
    if (start < 0) throw trimmedError()
    return this.#records.slice(start, start + RECORDS_PER_READ)
  }

  async saveSnapshot(snapshot: Snapshot): Promise<void> {
    if (snapshot.position > (this.#snapshot?.position ?? 0)) this.#snapshot = snapshot
  }

  async loadSnapshot(): Promise<Snapshot | undefined> {
    return this.#snapshot
  }

  async trim(position: number): Promise<void> {
    this.#records.splice(0, this.#records.length - (this.head - position))
  }

  async close(): Promise<void> {
    this.#onClose()
  }
}

export function memoryChannel(options: MemoryChannelOptions): Channel {
  warnOfUnknownOptions(options, ['channelName'])
  const { channelName = 'default' } = options
  const shared = open.get(checkText('channel.channelName', channelName)) ?? {
    channel: new LocalChannel(new MemoryStore(release)),
    users: 0,
  }
  function release(): void {
    if (--shared.users === 0) open.delete(channelName)
  }
  open.set(channelName, shared)
  shared.users++
  return shared.channel
}
