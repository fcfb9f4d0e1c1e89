import type { Client } from './client.js'
import { between, decode, type KeyValue, under } from './operations.js'

const PAGE_KEYS = 1000

/**
 * The keys of the records from position `from` to position `to`, a page at a time, in no useful order.
 *
 * To filter by revision, etcd loads every key and value of the range, whatever the limit. So each
 * request covers only a part of the keys. They are spread evenly, so equal parts hold about as many.
 */
export async function* listRecords(
  client: Client,
  prefix: string,
  { from, to }: { from: number; to: number },
  signal: AbortSignal,
): AsyncGenerator<KeyValue[]> {
  const folder = `${prefix}log/`
  const { count = 0 } = await client.call(
    'kv/range',
    { ...under(folder), count_only: true },
    signal,
  )
  const parts = Math.ceil(Number(count) / PAGE_KEYS)
  const startOf = (part: number): string => {
    if (part === parts) return `${prefix}log0`
    const hex = Math.floor((part / parts) * 2 ** 32).toString(16)
    return part === 0 ? folder : folder + hex.padStart(8, '0')
  }
  const query = { keys_only: true, limit: PAGE_KEYS, min_mod_revision: from, max_mod_revision: to }

  for (let part = 0; part < parts; part++) {
    for (let start: string | undefined = startOf(part); start !== undefined; ) {
      const range: object = between(start, startOf(part + 1))
      const { kvs = [], more } = await client.call('kv/range', { ...range, ...query }, signal)
      start = more ? `${decode(kvs.at(-1)?.key)}\0` : undefined
      yield kvs
    }
  }
}
