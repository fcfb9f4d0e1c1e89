import type { SecureContextOptions } from 'node:tls'
import { rewound, tooLargeError } from '../../errors.js'
import { byteLength, concatBytes } from '../../platform/node.js'
import {
  type Beat,
  type Channel,
  checkText,
  type Pulse,
  type Snapshot,
  type Stored,
  warnOfUnknownOptions,
} from '../channel.js'
import { type Connection, Connections } from '../connections.js'
import { type Client, openClient, type Target } from './connection.js'
import { agentFor } from './load-client.js'
import {
  DEFAULT_PATH,
  MAX_CHANNEL_NAME_LENGTH,
  type Method,
  PIECE_BYTES,
  type Piece,
} from './protocol.js'
import { malformedReply, type Results } from './replies.js'

export interface SocketIOChannelOptions {
  /** Reaches the log through a server that has called `enhanceServerForSocketIOChannel`. */
  name: 'socket.io'
  /** The server's origin, such as `http://localhost:9000`. */
  host: string
  /** Members with the same channel share a log. */
  channel: string
  /** JSON for the server's `authorize`, or a function that gives it for each new connection. */
  auth?: unknown
  /** The server's `path`. Default: `/socket.io`. */
  path?: string | undefined
  /** `ca`, `cert`, `key` and the like, as for `tls.connect`. Not for browsers. */
  tls?:
    | (SecureContextOptions & {
        /** The name that the server's certificate must have, if it is not the host's. */
        servername?: string
      })
    | undefined
}

/** Each purpose has a connection of its own, so that no heartbeat waits behind a large record. */
type Purpose = 'writes' | 'heartbeats'

function checkHost(host: unknown): string {
  // socket.io would take a path for the name of a namespace.
  if (/^(https?|wss?):\/\/[^/?#\s]+\/?(\?.*)?$/.test(checkText('channel.host', host))) {
    return host as string
  }
  throw new TypeError('channel.host must be a URL with no path, such as http://localhost:9000')
}

function request<M extends Method>(
  connection: Connection<Client>,
  method: M,
  body: unknown,
  signal: AbortSignal,
): Promise<Results[M]> {
  return connection.request((client) => client.send(method, body), signal)
}

/** The channel whose order comes from `enhanceServerForSocketIOChannel`. It also runs in browsers. */
export class SocketIOChannel implements Channel {
  readonly #connections: Connections<Client, Purpose>

  constructor(options: SocketIOChannelOptions) {
    warnOfUnknownOptions(options, ['host', 'channel', 'auth', 'path', 'tls'])
    const { host, channel, auth, tls, path = DEFAULT_PATH } = options
    if (checkText('channel.channel', channel).length > MAX_CHANNEL_NAME_LENGTH) {
      throw new RangeError(`channel.channel may have at most ${MAX_CHANNEL_NAME_LENGTH} characters`)
    }
    const checkedHost = checkHost(host)
    if (tls && !/^(https|wss):/.test(checkedHost)) {
      throw new TypeError('channel.tls needs an https:// host')
    }
    let firstLogId: string | undefined
    const target: Target = {
      host: checkedHost,
      path: checkText('channel.path', path),
      channel,
      auth,
      agent: tls ? agentFor(tls) : undefined,
      checkLog({ logId }) {
        firstLogId ??= logId
        if (logId !== firstLogId) throw rewound()
      },
    }
    this.#connections = new Connections<Client, Purpose>(
      (lifetime) => openClient(target, lifetime),
      ['heartbeats', 'writes'],
    )
  }

  connect(signal: AbortSignal): Promise<void> {
    return this.#connections.connect(signal)
  }

  async append(record: string, signal: AbortSignal): Promise<void> {
    const connection = this.#connections.for('writes')
    const { maxRecordBytes } = (await connection.client(signal)).description
    const bytes = byteLength(record)
    if (bytes > maxRecordBytes) {
      throw tooLargeError(`${bytes} bytes are more than its maxRecordBytes, ${maxRecordBytes}`)
    }
    await request(connection, 'append', record, signal)
  }

  /** It asks for each batch, so the server sends no more than this member has taken. */
  async *follow(after: number, signal: AbortSignal): AsyncGenerator<Stored[]> {
    const connection = this.#connections.borrow()
    try {
      for (let position = after; ; ) {
        const records = await request(connection, 'read', position, signal)
        position += records.length
        yield records
      }
    } finally {
      this.#connections.giveBack(connection)
    }
  }

  async beat(beat: Beat, signal: AbortSignal): Promise<Pulse> {
    return request(this.#connections.for('heartbeats'), 'beat', beat, signal)
  }

  async saveSnapshot({ position, bytes }: Snapshot, signal: AbortSignal): Promise<void> {
    const connection = this.#connections.borrow()
    try {
      const size = bytes.length
      const { maxSnapshotBytes } = (await connection.client(signal)).description
      if (size > maxSnapshotBytes) {
        throw tooLargeError(`${size} bytes are more than its maxSnapshotBytes, ${maxSnapshotBytes}`)
      }
      for (let offset = 0; offset === 0 || offset < size; offset += PIECE_BYTES) {
        const piece = bytes.subarray(offset, offset + PIECE_BYTES)
        await request(connection, 'save', { position, size, offset, bytes: piece }, signal)
      }
    } finally {
      this.#connections.giveBack(connection)
    }
  }

  async loadSnapshot(signal: AbortSignal): Promise<Snapshot | undefined> {
    const connection = this.#connections.borrow()
    try {
      const pieces: Uint8Array[] = []
      let first: Piece | undefined
      for (let offset = 0; ; offset += PIECE_BYTES) {
        const piece = await request(connection, 'load', offset, signal)
        if (!piece) return undefined
        first ??= piece
        if (piece.position !== first.position || piece.size !== first.size)
          throw malformedReply('load')
        pieces.push(new Uint8Array(piece.bytes))
        if (offset + PIECE_BYTES >= piece.size) {
          // The server holds the snapshot in memory for as long as this connection lasts.
          connection.close()
          return { position: piece.position, bytes: concatBytes(pieces) }
        }
      }
    } finally {
      this.#connections.giveBack(connection)
    }
  }

  async trim(position: number, signal: AbortSignal): Promise<void> {
    await request(this.#connections.for('writes'), 'trim', position, signal)
  }

  async close(): Promise<void> {
    this.#connections.close()
  }
}
