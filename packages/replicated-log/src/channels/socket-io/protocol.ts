// What a member and the server say to each other, as docs/replication.md specifies it.

export const PROTOCOL_VERSION = 1
export const DEFAULT_PATH = '/socket.io'
/** The query parameter that tells a member's WebSocket from those of the application's clients. */
export const MEMBER_QUERY = 'millrace'
export const MAX_CHANNEL_NAME_LENGTH = 256
/** A snapshot travels in pieces of this size. */
export const PIECE_BYTES = 2 ** 18

export type Method = 'describe' | 'append' | 'read' | 'beat' | 'save' | 'load' | 'trim'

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
