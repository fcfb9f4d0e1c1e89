import { coded, trimmedError } from '../../errors.js'
import type { Stored } from '../channel.js'
import type { Client } from './client.js'
import { listRecords } from './listing.js'
import { decode, get, type KeyValue, under } from './operations.js'
import { readTrimmed } from './trim.js'

interface Watched {
  created?: boolean
  canceled?: boolean
  cancel_reason?: string
  events?: { type?: 'DELETE'; kv: KeyValue }[]
}

const MAX_PAGE_RECORDS = 128
const PAGE_BYTES = 4 * 2 ** 20

/** Not fatal: the member's next try finds out whether the log was trimmed or replaced. */
const recordGoneError = (): Error =>
  coded('ETCD_ERROR', 'A record left etcd while it was being read')

const toStored = ({ mod_revision, value }: KeyValue): Stored => ({
  position: Number(mod_revision),
  record: `${decode(value)}`,
})

/** Reads the stored records by key, which no compaction affects. Returns where it ended. */
async function* catchUp(
  client: Client,
  prefix: string,
  after: number,
  signal: AbortSignal,
): AsyncGenerator<Stored[], { revision: number; last?: KeyValue | undefined }> {
  const { revision, found: heads } = await client.transact([get(`${prefix}head`)], signal)
  if (Number(heads[0]?.[0]?.mod_revision ?? 0) <= after) return { revision }

  const keys: KeyValue[] = []
  for await (const page of listRecords(client, prefix, { from: after + 1, to: revision }, signal)) {
    keys.push(...page)
  }
  const checkNotTrimmed = async (): Promise<void> => {
    if ((await readTrimmed(client, prefix, signal)).position > after) throw trimmedError()
  }
  // A trim sets its marker before it deletes, so this also shows one that began during the listing.
  await checkNotTrimmed()
  keys.sort((a, b) => Number(a.mod_revision) - Number(b.mod_revision))

  for (let at = 0, count = 8; at < keys.length; ) {
    const gets = keys.slice(at, at + count).map(({ key }) => ({ request_range: { key } }))
    const found = await client.transactSome(gets, signal)
    const records = found.flat().map(toStored)
    if (records.length < found.length) {
      await checkNotTrimmed()
      throw recordGoneError()
    }
    const bytes = records.reduce((sum, { record }) => sum + record.length, 0)
    at += records.length
    count = Math.min(MAX_PAGE_RECORDS, Math.ceil((records.length * PAGE_BYTES) / bytes))
    yield records
  }
  return { revision, last: keys.at(-1) }
}

export async function* follow(
  client: Client,
  prefix: string,
  after: number,
  signal: AbortSignal,
): AsyncGenerator<Stored[]> {
  const { revision, last } = yield* catchUp(client, prefix, after, signal)
  const request = { ...under(`${prefix}log/`), start_revision: revision + 1, filters: ['NODELETE'] }
  for await (const reply of client.stream<Watched>('watch', { create_request: request }, signal)) {
    // etcd leaves a cancelled watch open. The next try reads what it missed by key.
    if (reply.canceled) {
      throw coded('ETCD_ERROR', `etcd ended the watch: ${reply.cancel_reason ?? 'compacted'}`)
    }
    // The watch is a request of its own, and etcd may have been restored from a backup before it.
    if (reply.created && last) {
      const query = { request_range: { key: last.key, keys_only: true } }
      const same = (await client.transact([query], signal)).found[0]?.[0]
      if (same?.mod_revision !== last.mod_revision) throw recordGoneError()
    }
    if (reply.events) yield reply.events.map(({ kv }) => toStored(kv))
  }
}
