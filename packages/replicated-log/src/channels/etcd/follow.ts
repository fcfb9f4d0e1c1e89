import { coded, trimmedError } from '../../errors.js'
import type { Stored } from '../channel.js'
import { type Client, decode, get, type KeyValue, under } from './client.js'

interface Watched {
  canceled?: boolean
  cancel_reason?: string
  events?: { type?: 'DELETE'; kv: KeyValue }[]
}

/** The most operations that etcd takes in one transaction, by default. */
const MAX_PAGE_RECORDS = 128
const PAGE_BYTES = 4 * 2 ** 20

const toStored = ({ mod_revision, value }: KeyValue): Stored => ({
  position: Number(mod_revision),
  record: `${decode(value)}`,
})

/** What is there already is read by key, so that it does not matter who compacts etcd, or when. */
async function* catchUp(
  client: Client,
  prefix: string,
  after: number,
  signal: AbortSignal,
): AsyncGenerator<Stored[], number> {
  const first = await client.transact([get(`${prefix}head`)], signal)
  if (Number(first.found[0]?.[0]?.mod_revision ?? 0) <= after) return first.revision

  const list = {
    request_range: { ...under(`${prefix}log/`), keys_only: true, min_mod_revision: after + 1 },
  }
  const { revision, found } = await client.transact([get(`${prefix}trimmed`), list], signal)
  const [[trimmed], keys] = found as [KeyValue[], KeyValue[]]
  if (Number(`${decode(trimmed?.value)}`) > after) throw trimmedError()
  keys.sort((a, b) => Number(a.mod_revision) - Number(b.mod_revision))

  for (let at = 0, count = 8; at < keys.length; ) {
    const gets = keys.slice(at, at + count).map(({ key }) => ({ request_range: { key } }))
    const records = (await client.transact(gets, signal)).found.flat().map(toStored)
    if (records.length < gets.length) throw trimmedError()
    const bytes = records.reduce((sum, { record }) => sum + record.length, 0)
    at += count
    count = Math.min(MAX_PAGE_RECORDS, Math.ceil((count * PAGE_BYTES) / bytes))
    yield records
  }
  return revision
}

export async function* follow(
  client: Client,
  prefix: string,
  after: number,
  signal: AbortSignal,
): AsyncGenerator<Stored[]> {
  const revision = yield* catchUp(client, prefix, after, signal)
  const request = { ...under(`${prefix}log/`), start_revision: revision + 1, filters: ['NODELETE'] }
  for await (const reply of client.stream<Watched>('watch', { create_request: request }, signal)) {
    // Such a watch stays open. The next try reads what it missed by key.
    if (reply.canceled) {
      throw coded('ETCD_ERROR', `etcd ended the watch: ${reply.cancel_reason ?? 'compacted'}`)
    }
    if (reply.events) yield reply.events.map(({ kv }) => toStored(kv))
  }
}
