import { randomUUID } from 'node:crypto'
import { fatal, rewound, trimmedError } from '../../errors.js'
import {
  type Beat,
  type Channel,
  checkText,
  type Pulse,
  piecesOf,
  type Snapshot,
  type Stored,
  type Warn,
  warnOfUnknownOptions,
} from '../channel.js'
import { Connections } from '../connections.js'
import { openClient, type Route, runCommand, type Send } from './connection.js'
import { isDone, isPage, isPiece, isPulse, isWakeUp, type Shape } from './replies.js'
import { APPEND, BEAT, READ, SAVE, TRIM, UPLOAD } from './scripts.js'
import { Target, type TargetOptions } from './target.js'

export interface RedisChannelOptions extends TargetOptions {
  /** Keeps the log in Redis. It survives only what Redis survives. */
  name: 'redis'
  /** Members with the same name share a log. Either this or `redisChannel` must be given. */
  channelName?: string | undefined
  /** Another name for `channelName`. */
  redisChannel?: string | undefined
}

/** Snapshots have their own connection, so that a large snapshot holds up no heartbeat. */
type Purpose = 'commands' | 'snapshots'

const OPTIONS = ['channelName', 'redisChannel', 'connectionString', 'tls']
const RECORDS_PER_READ = '64'
const PIECE_BYTES = 512 * 1024
const BLOCK_MS = '2000'

/** The records are a stream, whose ids rise from 1. */
export class RedisChannel implements Channel {
  readonly #target: Target
  readonly #keys: string[]
  readonly #connections: Connections<Send, Purpose>
  /** The last record given out. A heartbeat need not look for it, and a later `follow` checks it. */
  #last = { position: 0, digest: '' }

  constructor(options: RedisChannelOptions, warn: Warn) {
    warnOfUnknownOptions(options, OPTIONS)
    const { channelName, redisChannel } = options
    const name = encodeURIComponent(checkText('channel.channelName', channelName ?? redisChannel))
    this.#target = new Target(options, warn)
    // The braces put all of a channel's keys on one node of a cluster.
    this.#keys = ['log', 'facts', 'sessions', 'snapshot'].map((key) => `millrace:{${name}}:${key}`)
    this.#connections = new Connections<Send, Purpose>(
      (lifetime) => openClient(this.#target, lifetime),
      ['commands'],
    )
  }

  connect(signal: AbortSignal): Promise<void> {
    return this.#connections.connect(signal)
  }

  async append(record: string, signal: AbortSignal): Promise<void> {
    await this.#run(this.#routeFor('commands'), APPEND, [record], isDone, signal)
  }

  async *follow(after: number, signal: AbortSignal): AsyncGenerator<Stored[]> {
    const route: Route = {
      connection: this.#connections.borrow(),
      reconnect: () => {
        this.#connections.giveBack(route.connection)
        route.connection = this.#connections.borrow()
        return route.connection
      },
    }
    try {
      // Each read checks the last record given, since a flush or a resync keeps the connection open.
      for (let at = after, digest = this.#last.position === after ? this.#last.digest : ''; ; ) {
        const page = await this.#read(route, at, digest, signal)
        const last = page.records.at(-1)
        if (last) {
          at = last.position
          digest = page.digest
          this.#last = { position: at, digest }
          yield page.records
        } else {
          const streams = ['STREAMS', this.#keys[0] as string, `${at}-0`]
          const command = ['XREAD', 'COUNT', '1', 'BLOCK', BLOCK_MS, ...streams]
          await runCommand(this.#target, route, command, isWakeUp, signal)
        }
      }
    } finally {
      // An idle connection that breaks would fail a later call, so only an unfinished one is kept.
      if (route.connection.state !== 'connecting') route.connection.close()
      this.#connections.giveBack(route.connection)
    }
  }

  async beat({ session, others, lease, grace }: Beat, signal: AbortSignal): Promise<Pulse> {
    const [head, ...lapsed] = await this.#run(
      this.#routeFor('commands'),
      BEAT,
      [this.#last.position, lease, grace, session, ...others],
      isPulse,
      signal,
    )
    return { head: Number(head), lapsed }
  }

  /**
   * The snapshot goes in pieces, since one large command would hold up Redis, and so every
   * heartbeat.
   */
  async saveSnapshot({ position, bytes }: Snapshot, signal: AbortSignal): Promise<void> {
    const pieces = piecesOf(bytes, PIECE_BYTES)
    const keys = [...this.#keys, `${this.#keys[3]}:${randomUUID()}`]
    for (const [i, piece] of pieces.entries()) {
      await this.#run(
        this.#routeFor('snapshots'),
        UPLOAD,
        [i, piece.toString('base64')],
        isDone,
        signal,
        keys,
      )
    }
    await this.#run(
      this.#routeFor('snapshots'),
      SAVE,
      [position, pieces.length],
      isDone,
      signal,
      keys,
    )
  }

  async loadSnapshot(signal: AbortSignal): Promise<Snapshot | undefined> {
    const pieces: Buffer[] = []
    for (let first: string | undefined; ; ) {
      const route = this.#routeFor('snapshots')
      const command = ['HMGET', this.#keys[3] as string, 'position', `${pieces.length}`]
      const [position, piece] = await runCommand(this.#target, route, command, isPiece, signal)
      if (!position) return undefined
      first ??= position
      if (position !== first) return this.loadSnapshot(signal) // a newer one has replaced it
      if (!piece) return { position: Number(position), bytes: Buffer.concat(pieces) }
      pieces.push(Buffer.from(piece, 'base64'))
    }
  }

  async trim(position: number, signal: AbortSignal): Promise<void> {
    await this.#run(this.#routeFor('snapshots'), TRIM, [position], isDone, signal)
  }

  async close(): Promise<void> {
    this.#connections.close()
    this.#target.close()
  }

  #routeFor(purpose: Purpose): Route {
    const reconnect = () => this.#connections.for(purpose)
    return { connection: reconnect(), reconnect }
  }

  async #read(
    route: Route,
    after: number,
    lastDigest: string,
    signal: AbortSignal,
  ): Promise<{ digest: string; records: Stored[] }> {
    const args = [after, RECORDS_PER_READ, lastDigest]
    const [status, digest = '', entries = []] = await this.#run(route, READ, args, isPage, signal)
    if (status === 'trimmed') throw trimmedError()
    if (status === 'replaced') throw rewound()
    if (status === 'lost') {
      throw fatal(
        'REPLICATED_LOG_REWOUND',
        `Redis has lost entries of ${this.#keys[0]}; restore them, or delete the channel's keys and start again with empty state`,
      )
    }
    const records = entries.map(([id, [, record]]) => ({
      position: Number.parseInt(id, 10),
      record,
    }))
    return { digest, records }
  }

  #run<T>(
    route: Route,
    script: string,
    args: (string | number)[],
    shape: Shape<T>,
    signal: AbortSignal,
    keys = this.#keys,
  ): Promise<T> {
    const command = ['EVAL', script, `${keys.length}`, ...keys, ...args.map(String)]
    return runCommand(this.#target, route, command, shape, signal)
  }
}
