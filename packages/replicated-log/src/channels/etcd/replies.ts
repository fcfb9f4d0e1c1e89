// What etcd's replies look like. A proxy can answer in etcd's place, and etcd leaves out what is
// empty, so a reply that is not checked would read as "there are no keys".
import { coded, refused, tooLargeError } from '../../errors.js'
import { describeReply, isObject, type Json, jsonOf } from '../http.js'
import type { KeyValue } from './operations.js'

export interface Range {
  kvs?: KeyValue[]
  more?: boolean
  count?: string
}

export interface Watched {
  created?: boolean
  canceled?: boolean
  cancel_reason?: string
  events?: { kv: KeyValue }[]
}

/** The reply to each request that this channel makes, by path. */
export interface Replies {
  'auth/authenticate': { token: string }
  'kv/compaction': object
  'kv/range': Range
  'kv/txn': {
    header: { revision: string }
    succeeded?: boolean
    responses?: { response_range?: Range }[]
  }
  'lease/grant': { ID: string }
  'lease/keepalive': { TTL?: string }
  watch: Watched
}

export type Path = keyof Replies

const REFUSALS =
  /authentication failed|permission denied|user name is empty|authentication is not enabled/
const TOO_LARGE = /request is too large|message larger than max|too many operations/
const COMMON_NAME = /^CommonName of client/
const NO_GATEWAY =
  'If this is etcd, it has no v3 JSON gateway. Start etcd 3.4 or later with --enable-grpc-gateway, ' +
  'or with "enable-grpc-gateway: true" in its configuration file'
const LAST_GRPC_CODE = 16

const isInteger = (value: unknown): boolean => typeof value === 'string' && /^-?\d+$/.test(value)
const isListOf = (list: unknown, isItem: (item: unknown) => boolean): list is Json[] =>
  Array.isArray(list) && list.every(isItem)

const isKeyValue = (kv: unknown): boolean =>
  isObject(kv) &&
  typeof kv.key === 'string' &&
  typeof (kv.value ?? '') === 'string' &&
  isInteger(kv.mod_revision) &&
  isInteger(kv.version)

/** `count` is the number of keys in the range, before any limit or filter. */
function isRange({ kvs = [], count = '0', more }: Json, request: Json): boolean {
  if (!isListOf(kvs, isKeyValue) || !isInteger(count)) return false
  if (request.count_only) return true
  if (more) return kvs.length === request.limit
  return 'min_mod_revision' in request || kvs.length === Number(count)
}

function answers(response: unknown, operation: Json): boolean {
  const [kind, request] = Object.entries(operation)[0] as [string, Json]
  const reply = isObject(response) && response[kind.replace('request_', 'response_')]
  return isObject(reply) && (kind !== 'request_range' || isRange(reply, request))
}

function isTransaction({ succeeded = false, responses = [] }: Json, request: Json): boolean {
  const { compare, success } = request as { compare: Json[]; success: Json[] }
  if (succeeded !== true) return succeeded === false && compare.length > 0
  return (
    Array.isArray(responses) &&
    responses.length === success.length &&
    success.every((operation, at) => answers(responses[at], operation))
  )
}

/** Whether a reply, apart from its header, is an answer to the request. */
const SHAPES: Record<Path, (reply: Json, request: Json) => boolean> = {
  'auth/authenticate': ({ token }) => typeof token === 'string' && token !== '',
  'kv/compaction': () => true,
  'kv/range': isRange,
  'kv/txn': isTransaction,
  'lease/grant': ({ ID, TTL }) => isInteger(ID) && isInteger(TTL),
  'lease/keepalive': ({ ID, TTL = '0' }, request) => ID === request.ID && isInteger(TTL),
  watch: ({ created, canceled, events }) =>
    events === undefined
      ? created === true || canceled === true
      : isListOf(events, (event) => isObject(event) && isKeyValue(event.kv)),
}

/** The message of an error that etcd itself sent. Only such an error has a gRPC status code. */
function etcdMessageOf(body: unknown): string | undefined {
  if (!isObject(body)) return undefined
  const { grpc_code, code = grpc_code, message } = isObject(body.error) ? body.error : body
  const isEtcds = typeof code === 'number' && code >= 1 && code <= LAST_GRPC_CODE
  return isEtcds && typeof message === 'string' ? message : undefined
}

/** Only etcd's own refusals stop a member. Whatever else answers may do better on the next try. */
export function failureOf(status: number, text: string, location?: string): Error {
  const body = jsonOf(text)
  const message = etcdMessageOf(body)
  if (message !== undefined) {
    if (TOO_LARGE.test(message)) return tooLargeError(message)
    return REFUSALS.test(message) ? refused('etcd', message) : coded('ETCD_ERROR', message)
  }
  if (status === 400 && COMMON_NAME.test(text)) return refused('etcd', text.trim())
  if (status === 413) return tooLargeError('a proxy before etcd answered 413')
  const advice = status === 404 && !isObject(body) ? `. ${NO_GATEWAY}` : ''
  return coded('ETCD_ERROR', describeReply(status, text, location) + advice, { status })
}

/** Reads the body, or one line of it, of a reply with status 200. */
export function parseReply<P extends Path>(path: P, request: object, text: string): Replies[P] {
  const body = jsonOf(text)
  // The gateway wraps each message of a gRPC stream.
  const isStream = path === 'watch' || path === 'lease/keepalive'
  const reply = isStream ? isObject(body) && body.result : body
  if (isObject(reply) && isObject(reply.header)) {
    // Other headers may have no revision, as that of a watch which a compaction has cancelled.
    const lacksRevision =
      (path === 'kv/range' || path === 'kv/txn') && !isInteger(reply.header.revision)
    if (!lacksRevision && SHAPES[path](reply, request as Json)) return reply as Replies[P]
  }
  throw failureOf(200, text)
}
