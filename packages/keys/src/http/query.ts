import { Refusal, valueTooLarge } from '../errors.js'
import type { Limits } from '../options.js'
import type { Write } from '../store/store.js'
import { type Form, flag, uint64 } from './form.js'

export interface Query {
  key: string
  recursive: boolean
  sorted: boolean
  quorum: boolean
  wait: boolean
  /** The index to wait for, or 0 for the next one. */
  waitIndex: number
  stream: boolean
  noValueOnSuccess: boolean
  /** This is absent if the request only reads. */
  write: Write | undefined
}

const OPS: Record<string, Write['op']> = { PUT: 'put', POST: 'post', DELETE: 'delete' }
/** About 136 years. Not far past it, etcd's own arithmetic overflows. */
const MAX_TTL = 2 ** 32

/** The fields are checked in etcd's order, so that a request with two faults gets the same answer. */
export function parseQuery(method: string, key: string, form: Form, limits: Limits): Query {
  const prevIndex = uint64(form, 'prevIndex', 'badIndex')
  const waitIndex = Number(uint64(form, 'waitIndex', 'badIndex') ?? 0)
  const recursive = flag(form, 'recursive') ?? false
  const sorted = flag(form, 'sorted') ?? false
  const wait = flag(form, 'wait') ?? false
  const dir = flag(form, 'dir')
  const quorum = flag(form, 'quorum') ?? false
  const stream = flag(form, 'stream') ?? false
  if (wait && method !== 'GET') {
    throw new Refusal('invalidField', '"wait" can only be used with GET requests')
  }
  const prevValue = form.get('prevValue')
  if (prevValue === '') throw new Refusal('prevValueRequired', '"prevValue" cannot be empty')
  const noValueOnSuccess = flag(form, 'noValueOnSuccess') ?? false
  const ttl = form.get('ttl') ? Number(uint64(form, 'ttl', 'badTtl')) : undefined
  const prevExist = flag(form, 'prevExist', 'prevExist')
  const refresh = flag(form, 'refresh', 'refresh')
  const value = form.get('value')
  if (refresh && value) throw new Refusal('refreshWithValue', 'A value was provided on a refresh')
  if (refresh && ttl === undefined) throw new Refusal('refreshWithoutTtl', 'No TTL value set')

  const op = OPS[method]
  const write = op && {
    op,
    key,
    now: Date.now(),
    value,
    dir,
    recursive: recursive || undefined,
    ttl,
    refresh,
    prevExist,
    prevValue,
    prevIndex: prevIndex ? `${prevIndex}` : undefined,
  }
  if (write && op !== 'delete') checkLimits(write, limits)
  return { key, recursive, sorted, quorum, wait, waitIndex, stream, noValueOnSuccess, write }
}

function depthOf(key: string): number {
  let depth = 0
  for (let at = key.indexOf('/'); at >= 0; at = key.indexOf('/', at + 1)) depth++
  return depth
}

function checkLimits(
  { op, key, value = '', ttl = 0 }: Write,
  { maxValueBytes, maxKeyDepth, maxKeyBytes }: Limits,
): void {
  if (ttl > MAX_TTL) throw new Refusal('badTtl', `"ttl" is more than ${MAX_TTL} seconds`)
  if (Buffer.byteLength(value) > maxValueBytes) throw valueTooLarge(maxValueBytes)
  if (Buffer.byteLength(key) > maxKeyBytes) {
    throw new Refusal('invalidField', `the key is longer than ${maxKeyBytes} bytes`)
  }
  if (depthOf(key) + (op === 'post' ? 1 : 0) > maxKeyDepth) {
    throw new Refusal('invalidField', `the key is more than ${maxKeyDepth} names deep`)
  }
}
