import { randomUUID } from 'node:crypto'
import { rewound, trimmedError } from '../../errors.js'
import {
  type Beat,
  type Channel,
  checkText,
  type Pulse,
  piecesOf,
  type Snapshot,
  type Stored,
} from '../channel.js'
import { Connection } from './connection.js'
import { APPEND, BEAT, READ, SAVE, TRIM, UPLOAD } from './scripts.js'

export interface RedisChannelOptions {
  name: 'redis'
  channelName?: string | undefined
  /** Another name for `channelName`. */
  redisChannel?: string | undefined
  /** Such as `redis://user:password@127.0.0.1:6379`, or `rediss:` for TLS. */
  connectionString?: string | undefined
}

type Page = [trimmed: string, entries: [id: string, [field: string, record: string]][]]

const RECORDS_PER_READ = '64'
const PIECE_BYTES = 512 * 1024
const BLOCK_MS = '2000'

/** The records are a stream, whose ids count from 1. */
export class RedisChannel implements Channel {
  readonly #url: string | undefined
  readonly #keys: string[]
  readonly #commands: Connection
  /** A connection of their own, so that a large snapshot holds up no heartbeat. */
  readonly #snapshots: Connection
  /** The last record given out. */
  #last: Stored | undefined

  constructor({ channelName, redisChannel, connectionString: url }: RedisChannelOptions) {
    const name = encodeURIComponent(checkText('channel.channelName', channelName ?? redisChannel))
    if (url !== undefined && !(/^rediss?:\/\//.test(url) && URL.canParse(url))) {
      throw new TypeError('channel.connectionString must be like redis://127.0.0.1:6379')
    }
    this.#url = url
    this.#keys = ['log', 'facts', 'sessions', 'snapshot'].map((key) => `millrace:{${name}}:${key}`)
    this.#commands = new Connection(url)
    this.#snapshots = new Connection(url)
  }

  async append(record: string, signal: AbortSignal): Promise<void> {
    await this.#run(this.#commands, APPEND, [record], signal)
  }

  async *follow(after: number, signal: AbortSignal): AsyncGenerator<Stored[]> {
    const connection = new Connection(this.#url)
    try {
      // A replica that took over may have other records under the same numbers.
      if (this.#last?.position === after) {
        const [same] = await this.#read(connection, after, after, signal)
        if (same?.position !== after || same.record !== this.#last.record) throw rewound()
      }
      for (let at = after; ; ) {
        const records = await this.#read(connection, at, at + 1, signal)
        if (records.length === 0) {
          // Only to be woken: the shape of this reply differs between versions of the client.
          await connection.send(
            [
              'XREAD',
              'COUNT',
              '1',
              'BLOCK',
              BLOCK_MS,
              'STREAMS',
              this.#keys[0] as string,
              `${at}-0`,
            ],
            signal,
          )
          continue
        }
        if (records[0]?.position !== at + 1) throw rewound()
        at += records.length
        this.#last = records.at(-1)
        yield records
      }
    } finally {
      connection.close()
    }
  }

  async beat({ session, others, lease, grace }: Beat, signal: AbortSignal): Promise<Pulse> {
    const [head, ...lapsed] = await this.#run<string[]>(
      this.#commands,
      BEAT,
      [lease, grace, session, ...others],
      signal,
    )
    return { head: Number(head), lapsed }
  }

  /** In pieces, since one large command would hold up Redis, and so every heartbeat. */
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
    from: number,
    signal: AbortSignal,
  ): Promise<Stored[]> {
    const [trimmed, entries] = await this.#run<Page>(
      connection,
      READ,
      [from, RECORDS_PER_READ],
      signal,
    )
    if (Number(trimmed) > after) throw trimmedError()
    return entries.map(([id, [, record]]) => ({ position: Number.parseInt(id, 10), record }))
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
