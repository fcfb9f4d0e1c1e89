import { randomUUID } from 'node:crypto'
import {
  type Beat,
  type Channel,
  checkText,
  type Pulse,
  type Snapshot,
  type Stored,
} from '../channel.js'
import {
  Client,
  type ClientOptions,
  decode,
  encode,
  get,
  type KeyValue,
  put,
  under,
} from './client.js'
import { follow } from './follow.js'
import { Sessions } from './sessions.js'
import { loadSnapshot, saveSnapshot } from './snapshots.js'

export interface EtcdChannelOptions extends ClientOptions {
  name: 'etcd'
  channelName: string
  /** Whether a trim also compacts etcd's history, which all of its users share. Default: true. */
  compact?: boolean | undefined
}

const MAX_OPERATIONS = 128

/** A record is a key of its own, and its revision is its position. */
export class EtcdChannel implements Channel {
  readonly shortestLease = 1000
  readonly #client: Client
  readonly #prefix: string
  readonly #compacts: boolean
  readonly #sessions: Sessions

  constructor(options: EtcdChannelOptions) {
    this.#prefix = `millrace/${encodeURIComponent(checkText('channel.channelName', options.channelName))}/`
    this.#compacts = options.compact ?? true
    this.#client = new Client(options)
    this.#sessions = new Sessions(this.#client, this.#prefix)
  }

  async append(record: string, signal: AbortSignal): Promise<void> {
    await this.#client.transact(
      [put(`${this.#prefix}log/${randomUUID()}`, record), put(`${this.#prefix}head`, '')],
      signal,
    )
  }

  follow(after: number, signal: AbortSignal): AsyncIterable<Stored[]> {
    return follow(this.#client, this.#prefix, after, signal)
  }

  beat(beat: Beat, signal: AbortSignal): Promise<Pulse> {
    return this.#sessions.beat(beat, signal)
  }

  saveSnapshot(snapshot: Snapshot, signal: AbortSignal): Promise<void> {
    return saveSnapshot(this.#client, this.#prefix, snapshot, signal)
  }

  loadSnapshot(signal: AbortSignal): Promise<Snapshot | undefined> {
    return loadSnapshot(this.#client, this.#prefix, signal)
  }

  async trim(position: number, signal: AbortSignal): Promise<void> {
    const client = this.#client
    const marker = `${this.#prefix}trimmed`
    const old = {
      request_range: {
        ...under(`${this.#prefix}log/`),
        keys_only: true,
        max_mod_revision: position,
      },
    }
    const [[before], keys] = (await client.transact([get(marker), old], signal)).found as [
      KeyValue[],
      KeyValue[],
    ]
    // The marker goes first, so that a reader never takes a trim that is half done for the whole log.
    if (Number(`${decode(before?.value)}`) < position) {
      const unchanged = {
        key: encode(marker),
        target: 'MOD',
        result: 'EQUAL',
        mod_revision: before?.mod_revision ?? 0,
      }
      const { succeeded } = await client.transact([put(marker, `${position}`)], signal, [unchanged])
      if (!succeeded) return this.trim(position, signal)
    }
    for (let at = 0; at < keys.length; at += MAX_OPERATIONS) {
      await client.transact(
        keys.slice(at, at + MAX_OPERATIONS).map(({ key }) => ({ request_delete_range: { key } })),
        signal,
      )
    }
    // It fails harmlessly if someone has compacted further, or this user may not.
    if (this.#compacts) {
      await client.call('kv/compaction', { revision: position }, signal).catch(() => {})
    }
  }

  async close(): Promise<void> {
    this.#client.close()
  }
}
