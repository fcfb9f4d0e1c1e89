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
  warnOfUnknownOptions,
} from '../channel.js'
import { Connection } from './connection.js'
import { APPEND, BEAT, READ, SAVE, TRIM, UPLOAD } from './scripts.js'
import { Target, type TargetOptions } from './target.js'

export interface RedisChannelOptions extends TargetOptions {
  name: 'redis'
  channelName?: string | undefined
  /** Another name for `channelName`. */
  redisChannel?: string | undefined
}

type Entry = [id: string, [field: string, record: string]]
type Page = [status: 'ok' | 'trimmed' | 'replaced' | 'lost', digest: string, entries: Entry[]]

const OPTIONS = ['channelName', 'redisChannel', 'connectionString', 'tls']
const RECORDS_PER_READ = '64'
const PIECE_BYTES = 512 * 1024
const BLOCK_MS = '2000'

/** The records are a stream, whose ids rise from 1. */
export class RedisChannel implements Channel {
  readonly #target: Target
  readonly #keys: string[]
  readonly #commands: Connection
  /** Snapshots have their own connection, so that a large snapshot holds up no heartbeat. */
  readonly #snapshots: Connection
  /** The last record given out. A heartbeat need not look for it, and a later `follow` checks it. */
  #last = { position: 0, digest: '' }

  constructor(options: RedisChannelOptions) {
    warnOfUnknownOptions(options, OPTIONS)
    const { channelName, redisChannel } = options
    const name = encodeURIComponent(checkText('channel.channelName', channelName ?? redisChannel))
    this.#target = new Target(options)
    // The braces put all of a channel's keys on one node of a cluster.
    this.#keys = ['log', 'facts', 'sessions', 'snapshot'].map((key) => `millrace:{${name}}:${key}`)
    this.#commands = new Connection(this.#target)
    this.#snapshots = new Connection(this.#target)
  }

  async append(record: string, signal: AbortSignal): Promise<void> {
    await this.#run(this.#commands, APPEND, [record], signal)
  }

  async *follow(after: number, signal: AbortSignal): AsyncGenerator<Stored[]> {
    const connection = new Connection(this.#target)
    try {
      // Each read checks the last record given, since a flush or a resync keeps the connection open.
      for (let at = after, digest = this.#last.position === after ? this.#last.digest : ''; ; ) {
        const page = await this.#read(connection, at, digest, signal)
        const last = page.records.at(-1)
        if (last) {
          at = last.position
          digest = page.digest
          this.#last = { position: at, digest }
          yield page.records
        } else {
          // This only waits for a record: the shape of its reply differs between versions of the client.
          const streams = ['STREAMS', this.#keys[0] as string, `${at}-0`]
          await connection.send(['XREAD', 'COUNT', '1', 'BLOCK', BLOCK_MS, ...streams], signal)
        }
      }
    } finally {
      connection.close()
    }
  }

  async beat({ session, others, lease, grace }: Beat, signal: AbortSignal): Promise<Pulse> {
    const [head, ...lapsed] = await this.#run<string[]>(
      this.#commands,
      BEAT,
      [this.#last.position, lease, grace, session, ...others],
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
      await this.#run(this.#snapshots, UPLOAD, [i, piece.toString('base64')], signal, keys)
    }
    await this.#run(this.#snapshots, SAVE, [position, pieces.length], signal, keys)
  }

  async loadSnapshot(signal: AbortSignal): Promise<Snapshot | undefined> {
    const pieces: Buffer[] = []
    for (let first: string | undefined; ; ) {
      const command = ['HMGET', this.#keys[3] as string, 'position', `${pieces.length}`]
      const [position, piece] = await this.#snapshots.send<(string | null)[]>(command, signal)
      if (!position) return undefined
      first ??= position
      if (position !== first) return this.loadSnapshot(signal) // a newer one has replaced it
      if (!piece) return { position: Number(position), bytes: Buffer.concat(pieces) }
      pieces.push(Buffer.from(piece, 'base64'))
    }
  }

  async trim(position: number, signal: AbortSignal): Promise<void> {
    await this.#run(this.#snapshots, TRIM, [position], signal)
  }

  async close(): Promise<void> {
    this.#commands.close()
    this.#snapshots.close()
  }

  async #read(
    connection: Connection,
    after: number,
    lastDigest: string,
    signal: AbortSignal,
  ): Promise<{ digest: string; records: Stored[] }> {
    const args = [after, RECORDS_PER_READ, lastDigest]
    const [status, digest, entries] = await this.#run<Page>(connection, READ, args, signal)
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
    connection: Connection,
    script: string,
    args: (string | number)[],
    signal: AbortSignal,
    keys = this.#keys,
  ): Promise<T> {
    return connection.send(['EVAL', script, `${keys.length}`, ...keys, ...args.map(String)], signal)
  }
}
