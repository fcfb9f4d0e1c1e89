// What members put in the engine, as docs/replication.md specifies it.
import type { Stored } from './channels/channel.js'
import { unreadable } from './errors.js'
import {
  concatBytes,
  crc32,
  decodeText,
  encodeText,
  isAnyArrayBuffer,
  randomUUID,
} from './platform/node.js'

const VERSION = 1

export interface Failure {
  message: string
  code?: string | undefined
}

export type Item =
  | [kind: 'entry', fence: number | null, data: unknown]
  | [kind: 'call', id: string, name: string, args: unknown[]]
  | [kind: 'reply', id: string, outcome: { error?: Failure; result?: unknown }]
  | [kind: 'snapshot', position: number, index: number]
  | [kind: 'seen']

/** `at` is how far the sender had read. */
export type LogRecord =
  | {
      kind: 'arrive'
      session: string
      id: string
      clusterSize: number
      departures: number
      at: number
    }
  | { kind: 'depart'; sessions: string[] }
  | { kind: 'batch'; session: string; seq: number; at: number; items: Item[] }

export const encodeRecord = (record: LogRecord): string => JSON.stringify({ v: VERSION, ...record })

/** Makes a record unlike any other, including another try at sending the same one. */
export const withNonce = (record: string): string =>
  `${record.slice(0, -1)},"nonce":"${randomUUID().slice(-12)}"}`

export const checksumOf = (record: string): number => crc32(record)

/** Encodes a batch whose items are JSON already. */
export function encodeBatch(session: string, seq: number, at: number, items: string[]): string {
  return `${encodeRecord({ kind: 'batch', session, seq, at, items: [] }).slice(0, -2)}${items.join(',')}]}`
}

function parse(text: string, what: string): unknown {
  try {
    const value = JSON.parse(text)
    if (value.v === VERSION) return value
  } catch {
    // Text that is not JSON gets the same error as an unknown version.
  }
  throw unreadable(what)
}

export const decodeRecord = ({ position, record }: Stored): LogRecord =>
  parse(record, `Record ${position}`) as LogRecord

export function toJson(value: unknown, what: string): string {
  const json = JSON.stringify(value)
  if (json === undefined) {
    throw new TypeError(`${what} must be something that JSON can hold; got ${typeof value}`)
  }
  return json
}

export interface SnapshotContents<Ledger> {
  ledger: Ledger
  /** The checksum of the last record that the snapshot covers. Early snapshots have none. */
  checksum: number | undefined
  /** The ordinal of that record, if its channel gave one. */
  ordinal?: number | undefined
  /** The application's state. */
  value: unknown
}

const CRC_BYTES = 4
const NEWLINE = 0x0a

const viewOf = (bytes: Uint8Array): DataView =>
  new DataView(bytes.buffer, bytes.byteOffset, bytes.length)

/** A CRC-32 of the rest, a line of JSON with the ledger, and the application's value. */
export function encodeSnapshot({
  ledger,
  checksum,
  ordinal,
  value,
}: SnapshotContents<unknown>): Buffer {
  const view = isAnyArrayBuffer(value) ? new DataView(value) : value
  const binary = ArrayBuffer.isView(view)
  const bytes = concatBytes([
    new Uint8Array(CRC_BYTES),
    encodeText(`${JSON.stringify({ v: VERSION, binary, ledger, checksum, ordinal })}\n`),
    binary
      ? new Uint8Array(view.buffer, view.byteOffset, view.byteLength)
      : encodeText(toJson(value, 'A snapshot')),
  ])
  viewOf(bytes).setUint32(0, crc32(bytes.subarray(CRC_BYTES)))
  return bytes
}

export function decodeSnapshot<Ledger>(bytes: Uint8Array): SnapshotContents<Ledger> {
  if (bytes.length < CRC_BYTES || viewOf(bytes).getUint32(0) !== crc32(bytes.subarray(CRC_BYTES))) {
    throw unreadable('The snapshot')
  }
  const end = bytes.indexOf(NEWLINE, CRC_BYTES)
  const header = parse(decodeText(bytes.subarray(CRC_BYTES, end)), 'The snapshot')
  const { binary, ledger, checksum, ordinal } = header as SnapshotContents<Ledger> & {
    binary: boolean
  }
  const rest = bytes.subarray(end + 1)
  const value = binary ? concatBytes([rest]) : JSON.parse(decodeText(rest))
  return { ledger, checksum, ...(ordinal === undefined ? {} : { ordinal }), value }
}
