// The shapes of Redis's replies. A reply of any other shape is a failure.
import { coded } from '../../errors.js'
import type { Address } from './connection-string.js'

export type Shape<T> = (reply: unknown) => reply is T

type Entry = [id: string, [field: string, record: string]]
type Page = ['ok', digest: string, entries: Entry[]] | ['trimmed' | 'replaced' | 'lost']

const matches = (value: unknown, pattern: RegExp): boolean =>
  typeof value === 'string' && pattern.test(value)

const isTexts = (value: unknown): value is string[] =>
  Array.isArray(value) && value.every((each) => typeof each === 'string')

const isEntry = (entry: unknown): boolean =>
  Array.isArray(entry) &&
  matches(entry[0], /^\d+-\d+$/) &&
  isTexts(entry[1]) &&
  entry[1].length >= 2

/** A script that writes ends by saying so, since a bare OK or nil could come from anything. */
export const isDone = (reply: unknown): reply is 'done' => reply === 'done'

export function isPage(reply: unknown): reply is Page {
  if (!Array.isArray(reply)) return false
  const [status, digest, entries] = reply
  if (reply.length === 1) return matches(status, /^(trimmed|replaced|lost)$/)
  if (status !== 'ok' || !Array.isArray(entries) || !entries.every(isEntry)) return false
  return matches(digest, entries.length > 0 ? /^[0-9a-f]{40}$/ : /^$/)
}

/** XREAD only waits for a record. Its reply differs between versions of the client, and is not used. */
export const isWakeUp = (reply: unknown): reply is object | null => typeof reply === 'object'

export const isPulse = (reply: unknown): reply is [head: string, ...lapsed: string[]] =>
  isTexts(reply) && matches(reply[0], /^\d+$/)

export function isPiece(reply: unknown): reply is [position: string | null, piece: string | null] {
  if (!Array.isArray(reply) || reply.length !== 2) return false
  const [position, piece] = reply
  if (position === null) return piece === null
  return matches(position, /^\d+$/) && (piece === null || matches(piece, /^[A-Za-z0-9+/]+=*$/))
}

export const malformedReply = (command: string): Error =>
  coded('EPROTO', `Redis gave a malformed reply to ${command}; check what answers at its address`)

/** Reads a map, which is a list of names and values unless the client speaks RESP3. */
export function fieldsOf(reply: unknown): Record<string, unknown> {
  if (!Array.isArray(reply)) return Object(reply)
  return Object.fromEntries(reply.flatMap((name, i) => (i % 2 ? [] : [[name, reply[i + 1]]])))
}

/** Reads a Sentinel's pair of host and port. */
export function addressFrom(reply: unknown): Address {
  const [host, port] = isTexts(reply) ? reply : []
  if (!host || !matches(port, /^[1-9]\d{0,4}$/)) throw malformedReply('SENTINEL')
  return { host, port: Number(port) }
}

export function epochFrom(field: unknown): number {
  if (!matches(field, /^\d+$/)) throw malformedReply('SENTINEL')
  return Number(field)
}
