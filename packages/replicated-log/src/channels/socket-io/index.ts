import { closedError, rewound, tooLargeError } from '../../errors.js'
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
import { Connection, type Target } from './connection.js'
import { DEFAULT_PATH, MAX_CHANNEL_NAME_LENGTH, PIECE_BYTES, type Piece } from './protocol.js'

export interface SocketIOChannelOptions {
  name: 'socket.io'
  /** The server's origin, such as `http://localhost:9000`. */
  host: string
  /** Members with the same channel share a log. */
  channel: string
  /** JSON for the server's `authorize`, or a function that gives it for each new connection. */
  auth?: unknown
  /** The server's `path`. Default: `/socket.io`. */
  path?: string | undefined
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

/** The channel whose order comes from `enhanceServerForSocketIOChannel`. It also runs in browsers. */
export class SocketIOChannel implements Channel {
  readonly #target: Target
  readonly #persistent = new Map<Purpose, Connection>()
  readonly #temporary = new Set<Connection>()
  #closed = false

  constructor(options: SocketIOChannelOptions) {
    warnOfUnknownOptions(options, ['host', 'channel', 'auth', 'path'])
    const { host, channel, auth, path = DEFAULT_PATH } = options
    if (checkText('channel.channel', channel).length > MAX_CHANNEL_NAME_LENGTH) {
      throw new RangeError(`channel.channel may have at most ${MAX_CHANNEL_NAME_LENGTH} characters`)
    }
    let firstLogId: string | undefined
    this.#target = {
      host: checkHost(host),
      path: checkText('channel.path', path),
      channel,
      auth,
      checkLog({ logId }) {
        firstLogId ??= logId
        if (logId !== firstLogId) throw rewound()
      },
    }
  }

  async append(record: string, signal: AbortSignal): Promise<void> {
    const connection = this.#connectionFor('writes')
    const { maxRecordBytes } = await connection.describe(signal)
    const bytes = byteLength(record)
    if (bytes > maxRecordBytes) {
      throw tooLargeError(`${bytes} bytes are more than its maxRecordBytes, ${maxRecordBytes}`)
    }
    await connection.request('append', record, signal)
  }

  /** It asks for each batch, so the server sends no more than this member has taken. */
  async *follow(after: number, signal: AbortSignal): AsyncGenerator<Stored[]> {
    const connection = this.#openTemporary()
    try {
      for (let position = after; ; ) {
        const records = await connection.request<Stored[]>('read', position, signal)
        position += records.length
        yield records
      }
    } finally {
      this.#closeTemporary(connection)
    }
  }

  async beat(beat: Beat, signal: AbortSignal): Promise<Pulse> {
    return this.#connectionFor('heartbeats').request('beat', beat, signal)
  }

  async saveSnapshot({ position, bytes }: Snapshot, signal: AbortSignal): Promise<void> {
    const connection = this.#openTemporary()
    try {
      const size = bytes.length
      const { maxSnapshotBytes } = await connection.describe(signal)
      if (size > maxSnapshotBytes) {
        throw tooLargeError(`${size} bytes are more than its maxSnapshotBytes, ${maxSnapshotBytes}`)
      }
      for (let offset = 0; offset === 0 || offset < size; offset += PIECE_BYTES) {
        const piece = bytes.subarray(offset, offset + PIECE_BYTES)
        await connection.request('save', { position, size, offset, bytes: piece }, signal)
      }
    } finally {
      this.#closeTemporary(connection)
    }
  }

  async loadSnapshot(signal: AbortSignal): Promise<Snapshot | undefined> {
    const connection = this.#openTemporary()
    try {
      const pieces: Uint8Array[] = []
      for (let offset = 0; ; offset += PIECE_BYTES) {
        const piece = await connection.request<Piece | undefined>('load', offset, signal)
        if (!piece) return undefined
        pieces.push(new Uint8Array(piece.bytes))
        if (offset + PIECE_BYTES >= piece.size) {
          return { position: piece.position, bytes: concatBytes(pieces) }
        }
      }
    } finally {
      this.#closeTemporary(connection)
    }
  }

  async trim(position: number, signal: AbortSignal): Promise<void> {
    await this.#connectionFor('writes').request('trim', position, signal)
  }

  async close(): Promise<void> {
    this.#closed = true
    for (const connection of [...this.#persistent.values(), ...this.#temporary]) connection.close()
  }

  #open(): Connection {
    if (this.#closed) throw closedError()
    return new Connection(this.#target)
  }

  #connectionFor(purpose: Purpose): Connection {
    const current = this.#persistent.get(purpose)
    const connection = current && !current.isClosed ? current : this.#open()
    this.#persistent.set(purpose, connection)
    return connection
  }

  #openTemporary(): Connection {
    const connection = this.#open()
    this.#temporary.add(connection)
    return connection
  }

  #closeTemporary(connection: Connection): void {
    this.#temporary.delete(connection)
    connection.close()
  }
}
