// What a member and the server say to each other.
//
// A member connects by WebSocket, with `millrace=1` in the URL's query and the handshake
// `{ version, channel, credentials }`. It emits `request` with a `Method` and a body, and the
// acknowledgement is a `Reply`. A reply of any other shape is a failure, which the member retries.
// A connection may have only one `read`, `save` or `load` unanswered.

export const PROTOCOL_VERSION = 1
export const DEFAULT_PATH = '/socket.io'
/** The query parameter that tells a member's WebSocket from those of the application's clients. */
export const MEMBER_QUERY = 'millrace'
export const MAX_CHANNEL_NAME_LENGTH = 256
/** A snapshot travels in pieces of this size. */
export const PIECE_BYTES = 2 ** 18

export type Method =
  /** Gives a `Description`. A member stops if its `logId` has changed. */
  | 'describe'
  /** Takes a record, and gives nothing once it is stored. */
  | 'append'
  /** Takes a position, and gives the next records as `{ position, record }`, once there are any. */
  | 'read'
  /** Takes `{ session, others, lease, grace }`, and gives `{ head, lapsed }`. */
  | 'beat'
  /** Takes a snapshot's next `Piece`, and gives nothing. The last piece stores the snapshot. */
  | 'save'
  /** Takes an offset, from 0, and gives that `Piece`, or nothing if there is no snapshot. */
  | 'load'
  /** Takes a position, and gives nothing. */
  | 'trim'

/** The answer to `describe`, which a member asks for before it uses a connection. */
export interface Description {
  logId: string
  maxRecordBytes: number
  maxSnapshotBytes: number
}

/** The bytes from `offset` on of the snapshot at `position`, which has `size` bytes in all. */
export interface Piece {
  position: number
  size: number
  offset: number
  /** A browser receives an ArrayBuffer. */
  bytes: Uint8Array | ArrayBuffer
}

export interface Failure {
  code: string
  message: string
  /** Whether the member must stop, because trying again cannot help. */
  fatal: boolean
}

export interface Reply {
  result?: unknown
  error?: Failure
}
