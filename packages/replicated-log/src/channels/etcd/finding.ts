// Finds the keys of the records that a reader has missed, at a cost that depends on their number
// and not on the log's length. A new member has no place to search from, so it lists all keys.
import { randomUUID } from 'node:crypto'
import type { Client } from './client.js'
import { between, type KeyValue, under } from './operations.js'

/** A place in the log. The `version` of the head key counts the records up to `position`. */
export interface Place {
  position: number
  version: number
}

const GROUP_RECORDS = 64
/** etcd loads the values of a range too, so a request covers about as many as a page of a listing. */
const GROUPS_PER_REQUEST = 16
/** More than this are listed, because a listing shows its progress and this search does not. */
const MAX_MISSED_RECORDS = 50_000
/** 2^16 divided by the golden ratio. Its multiples spread evenly, which a listing relies on. */
const SPREAD = 40_503
/** etcd loads all the history that a watch asks for at once, that of other applications too. */
const MAX_HISTORY_REVISIONS = 10_000

const groupOf = (version: number): number => Math.floor(version / GROUP_RECORDS)
const digitsOf = (group: number): string =>
  ((group * SPREAD) % 2 ** 16).toString(16).padStart(4, '0')

/** A UUID whose first digits are those of other records that were written at about `version`. */
export const newRecordKey = (prefix: string, version: number): string =>
  `${prefix}log/${digitsOf(groupOf(version))}${randomUUID().slice(4)}`

/** Misses records from before 0.2.0, whose keys are random, and those of a writer far behind. */
async function findInGroups(
  client: Client,
  prefix: string,
  from: Place,
  to: Place,
  signal: AbortSignal,
): Promise<KeyValue[]> {
  const filter = { min_mod_revision: from.position + 1, max_mod_revision: to.position }
  const reads: object[] = []
  // A writer knows the version as of its last read, so it may still use the group before.
  for (let group = Math.max(0, groupOf(from.version) - 1); group <= groupOf(to.version); group++) {
    const start = `${prefix}log/${digitsOf(group)}`
    reads.push({ request_range: { ...between(start, `${start}~`), ...filter, keys_only: true } })
  }
  const found: KeyValue[][] = []
  while (found.length < reads.length) {
    const some = reads.slice(found.length, found.length + GROUPS_PER_REQUEST)
    found.push(...(await client.transactSome(some, signal)))
  }
  return found.flat()
}

/** Misses the records that a compaction has covered. */
async function findInHistory(
  client: Client,
  prefix: string,
  from: Place,
  to: Place,
  signal: AbortSignal,
): Promise<KeyValue[]> {
  const keys: KeyValue[] = []
  if (to.position - from.position > MAX_HISTORY_REVISIONS) return keys
  for await (const reply of client.watch(under(`${prefix}log/`), from.position + 1, signal)) {
    if (reply.canceled) break
    for (const { kv } of reply.events ?? []) {
      if (Number(kv.mod_revision) <= to.position) keys.push({ ...kv, value: '' })
    }
    if (Number(reply.events?.at(-1)?.kv.mod_revision) >= to.position) break
  }
  return keys
}

/** The keys of all records after `from` and up to `to`, or `undefined` if that takes a listing. */
export async function findRecords(
  client: Client,
  prefix: string,
  from: Place,
  to: Place,
  signal: AbortSignal,
): Promise<KeyValue[] | undefined> {
  const missed = to.version - from.version
  if (missed < 1 || missed > MAX_MISSED_RECORDS) return undefined
  for (const find of [findInGroups, findInHistory]) {
    const keys = await find(client, prefix, from, to, signal)
    if (new Set(keys.map((kv) => kv.mod_revision)).size >= missed) return keys
  }
  return undefined
}
