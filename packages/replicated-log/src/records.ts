// What members put in the engine, as docs/replication.md specifies it.
import { isAnyArrayBuffer } from 'node:util/types'
import { crc32 } from 'node:zlib'
import type { Stored } from './channels/channel.js'
import { unreadable } from './errors.js'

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

/** From items that are JSON already. */
export function encodeBatch(session: string, seq: number, at: number, items: string[]): string {
  return `${encodeRecord({ kind: 'batch', session, seq, at, items: [] }).slice(0, -2)}${items.join(',')}]}`
}

function parse(text: string, what: string): unknown {
  try {
    const value = JSON.parse(text)
    if (value.v === VERSION) return value
  } catch {
    // It is told below.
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

/** A CRC-32 of the rest, a line of JSON with the ledger, and the application's value. */
export function encodeSnapshot(ledger: unknown, state: unknown): Buffer {
  const view = isAnyArrayBuffer(state) ? new DataView(state) : state
  const value = ArrayBuffer.isView(view)
    ? new Uint8Array(view.buffer, view.byteOffset, view.byteLength)
    : view
  const binary = value instanceof Uint8Array
  const header = Buffer.from(`....${JSON.stringify({ v: VERSION, binary, ledger })}\n`)
  const bytes = Buffer.concat([header, binary ? value : Buffer.from(toJson(value, 'A snapshot'))])
  bytes.writeUInt32BE(crc32(bytes.subarray(4)))
  return bytes
}

export function decodeSnapshot<Ledger>(bytes: Buffer): { ledger: Ledger; value: unknown } {
  if (bytes.length < 4 || bytes.readUInt32BE() !== crc32(bytes.subarray(4))) {
    throw unreadable('The snapshot')
  }
  const end = bytes.indexOf('\n', 4)
  const { binary, ledger } = parse(bytes.toString('utf8', 4, end), 'The snapshot') as {
    binary: boolean
    ledger: Ledger
  }
  const rest = bytes.subarray(end + 1)
  return { ledger, value: binary ? Buffer.from(rest) : JSON.parse(`${rest}`) }
}
