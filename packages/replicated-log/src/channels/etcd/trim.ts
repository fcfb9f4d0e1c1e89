import type { Client } from './client.js'
import { listRecords } from './listing.js'
import { decode, get, type KeyValue, put, unchanged } from './operations.js'

/** The position up to which the log is trimmed, and the revision of the key that says so. */
export async function readTrimmed(
  client: Client,
  prefix: string,
  signal: AbortSignal,
): Promise<{ position: number; revision: string }> {
  const marker = (await client.transact([get(`${prefix}trimmed`)], signal)).found[0]?.[0]
  return { position: Number(`${decode(marker?.value)}`), revision: marker?.mod_revision ?? '0' }
}

const remove = ({ key }: KeyValue): object => ({ request_delete_range: { key } })

export async function trim(
  client: Client,
  prefix: string,
  position: number,
  signal: AbortSignal,
): Promise<void> {
  // The marker goes first, so that a reader never takes a trim that is half done for the whole log.
  const marker = `${prefix}trimmed`
  for (;;) {
    const before = await readTrimmed(client, prefix, signal)
    if (before.position >= position) break
    const condition = unchanged(marker, before.revision)
    if ((await client.transact([put(marker, `${position}`)], signal, [condition])).succeeded) break
  }
  for await (const keys of listRecords(client, prefix, { from: 1, to: position }, signal)) {
    for (let at = 0; at < keys.length; ) {
      at += (await client.transactSome(keys.slice(at).map(remove), signal)).length
    }
  }
}
