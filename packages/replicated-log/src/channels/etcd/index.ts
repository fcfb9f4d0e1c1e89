import {
  type Beat,
  type Channel,
  checkText,
  type Pulse,
  type Snapshot,
  type Stored,
  type Warn,
  warnOfUnknownOptions,
} from '../channel.js'
import { Client, type ClientOptions } from './client.js'
import { Compactor } from './compactor.js'
import { newRecordKey } from './finding.js'
import { Follower } from './follow.js'
import { put } from './operations.js'
import { Sessions } from './sessions.js'
import { loadSnapshot, saveSnapshot } from './snapshots.js'
import { trim } from './trim.js'

export interface EtcdChannelOptions extends ClientOptions {
  /** Keeps the log in etcd, where it survives the loss of a minority of the nodes. */
  name: 'etcd'
  /** Members with the same name share a log. Its keys start with `millrace/<channelName>/`. */
  channelName: string
  /**
   * Whether a trim also compacts etcd's history, which all of its users share. By default it does so
   * only if this user can see that etcd holds no keys but Millrace's.
   */
  compact?: boolean | undefined
}

const OPTIONS = ['channelName', 'endpoints', 'tls', 'username', 'password', 'compact']

/** A record is a key of its own, and its revision is its position. */
export class EtcdChannel implements Channel {
  readonly shortestLease = 1000
  readonly #client: Client
  readonly #prefix: string
  readonly #compactor: Compactor
  readonly #sessions: Sessions
  readonly #follower: Follower

  constructor(options: EtcdChannelOptions, warn: Warn) {
    warnOfUnknownOptions(options, OPTIONS)
    this.#prefix = `millrace/${encodeURIComponent(checkText('channel.channelName', options.channelName))}/`
    this.#client = new Client(options)
    this.#compactor = new Compactor(this.#client, options.compact, warn)
    this.#sessions = new Sessions(this.#client, this.#prefix)
    this.#follower = new Follower(this.#client, this.#prefix)
  }

  connect(signal: AbortSignal): Promise<void> {
    return this.#client.connect(`${this.#prefix}head`, signal)
  }

  async append(record: string, signal: AbortSignal): Promise<void> {
    const version = this.#follower.headVersion
    const key = newRecordKey(this.#prefix, version)
    await this.#client.transact([put(key, record), put(`${this.#prefix}head`, '')], signal)
    // This keeps the keys spread while no read is running to say how long the log is.
    this.#follower.headVersion = Math.max(this.#follower.headVersion, version + 1)
  }

  follow(after: number, signal: AbortSignal): AsyncIterable<Stored[]> {
    return this.#follower.follow(after, signal)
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
    await trim(this.#client, this.#prefix, position, signal)
    await this.#compactor.compact(position, signal)
  }

  async close(): Promise<void> {
    this.#client.close()
  }
}
