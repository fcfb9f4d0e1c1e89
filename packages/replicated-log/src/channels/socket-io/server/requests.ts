import { refused } from '../../../errors.js'
import type { Beat, Snapshot, Stored } from '../../channel.js'
import { type Description, PIECE_BYTES, type Piece } from '../protocol.js'
import type { ServedLog } from './logs.js'
import type { ServerSettings } from './options.js'

const MAX_SESSIONS = 10_000
const MAX_SESSION_LENGTH = 64
const MAX_DELAY = 2 ** 31
/** A reply to `read` ends with the record that takes it past this many characters. */
const READ_LENGTH = 2 ** 18

function check(condition: boolean, what: string): asserts condition {
  if (!condition) throw refused('The socket.io server', `it sent ${what}`)
}

const isCount = (value: unknown, most = Number.MAX_SAFE_INTEGER): value is number =>
  Number.isInteger(value) && (value as number) >= 0 && (value as number) <= most

const isSession = (value: unknown): boolean =>
  typeof value === 'string' && value.length <= MAX_SESSION_LENGTH

/** Checks and answers the requests of one connection. Nothing that a client sends is trusted. */
export class Requests {
  readonly #log: ServedLog
  readonly #settings: ServerSettings
  readonly #signal: AbortSignal
  #fetching = false
  /** Records that were read from the store, and did not fit in the last reply. */
  #unsent: Stored[] = []
  #upload: { position: number; size: number; received: number; pieces: Buffer[] } | undefined
  #download: Snapshot | undefined

  constructor(log: ServedLog, settings: ServerSettings, signal: AbortSignal) {
    this.#log = log
    this.#settings = settings
    this.#signal = signal
  }

  async answer(method: unknown, body: unknown): Promise<unknown> {
    const { id, channel, store } = this.#log
    const { maxRecordBytes, maxSnapshotBytes } = this.#settings
    switch (method) {
      case 'describe':
        return { logId: id, maxRecordBytes, maxSnapshotBytes } satisfies Description
      case 'append':
        check(typeof body === 'string', 'a record that is not text')
        check(Buffer.byteLength(body) <= maxRecordBytes, 'a record of more than maxRecordBytes')
        return channel.append(body, this.#signal)
      case 'beat':
        return this.#beat(Object(body))
      case 'trim':
        check(isCount(body, store.head), 'a trim at a position that is not in the log')
        return channel.trim(body, this.#signal)
      case 'read':
        return this.#exclusively(() => this.#read(body))
      case 'load':
        return this.#exclusively(() => this.#load(body))
      case 'save':
        return this.#exclusively(() => this.#save(Object(body)))
      default:
        return check(false, 'an unknown request')
    }
  }

  /**
   * These requests can make the server hold much more than their own size, so they may not overlap.
   */
  async #exclusively<T>(work: () => Promise<T>): Promise<T> {
    check(!this.#fetching, 'a request before the last one was answered')
    this.#fetching = true
    try {
      return await work()
    } finally {
      this.#fetching = false
    }
  }

  #beat({ session, others, lease, grace }: Beat): Promise<unknown> {
    const isList = Array.isArray(others) && others.length <= MAX_SESSIONS
    check(isList && [session, ...others].every(isSession), 'a heartbeat with invalid sessions')
    check(isCount(lease, MAX_DELAY) && isCount(grace, MAX_DELAY), 'a heartbeat with invalid times')
    return this.#log.channel.beat({ session, others, lease, grace }, this.#signal)
  }

  async #read(after: unknown): Promise<Stored[]> {
    check(isCount(after), 'a read at an invalid position')
    if (this.#unsent[0]?.position !== after + 1) {
      for await (const records of this.#log.channel.follow(after, this.#signal)) {
        this.#unsent = [...records]
        break
      }
    }
    let length = 0
    const last = this.#unsent.findIndex(({ record }) => {
      length += record.length
      return length > READ_LENGTH
    })
    return this.#unsent.splice(0, last === -1 ? Infinity : last + 1)
  }

  async #load(offset: unknown): Promise<Piece | undefined> {
    check(isCount(offset), 'an invalid offset in a snapshot')
    if (offset === 0) this.#download = await this.#log.channel.loadSnapshot(this.#signal)
    if (!this.#download) return undefined
    const { position, bytes } = this.#download
    const piece = bytes.subarray(offset, offset + PIECE_BYTES)
    return { position, size: bytes.length, offset, bytes: piece }
  }

  async #save({ position, size, offset, bytes }: Piece): Promise<void> {
    if (offset === 0) {
      check(isCount(position, this.#log.store.head), 'a snapshot of a position not in the log')
      check(isCount(size, this.#settings.maxSnapshotBytes), 'more than maxSnapshotBytes')
      this.#upload = { position, size, received: 0, pieces: [] }
    }
    const upload = this.#upload
    check(upload !== undefined && upload.received === offset, 'a piece of a snapshot out of order')
    const expected = Math.min(PIECE_BYTES, upload.size - offset)
    check(Buffer.isBuffer(bytes) && bytes.length === expected, 'a piece of the wrong size')
    upload.pieces.push(bytes)
    upload.received += bytes.length
    if (upload.received < upload.size) return
    this.#upload = undefined
    const snapshot = { position: upload.position, bytes: Buffer.concat(upload.pieces) }
    await this.#log.channel.saveSnapshot(snapshot, this.#signal)
  }
}
