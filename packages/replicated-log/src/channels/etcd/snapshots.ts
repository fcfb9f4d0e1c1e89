import { randomUUID } from 'node:crypto'
import { isTooLarge, unreadable } from '../../errors.js'
import type { Snapshot } from '../channel.js'
import type { Client } from './client.js'
import { between, decode, get, put, unchanged } from './operations.js'

interface Manifest {
  position: number
  id: string
  pieces: number
}

/** Well within the 1.5 MiB that etcd allows a request by default. Pieces shrink if it allows less. */
const PIECE_BYTES = 512 * 1024

const folderOf = (prefix: string, position: number): string =>
  `${prefix}pieces/${`${position}`.padStart(20, '0')}/`
const keyOf = (prefix: string, { position, id }: Manifest, piece: number): string =>
  `${folderOf(prefix, position)}${id}/${piece}`

async function readManifest(
  client: Client,
  prefix: string,
  signal: AbortSignal,
): Promise<[Manifest | undefined, revision: string]> {
  const stored = (await client.transact([get(`${prefix}snapshot`)], signal)).found[0]?.[0]
  return stored ? [JSON.parse(`${decode(stored.value)}`), stored.mod_revision] : [undefined, '0']
}

/** Stores the pieces. Then one transaction names them, and drops those of all older snapshots. */
export async function saveSnapshot(
  client: Client,
  prefix: string,
  { position, bytes }: Snapshot,
  signal: AbortSignal,
): Promise<void> {
  const manifest = { position, id: randomUUID(), pieces: 0 }
  for (let at = 0, size = PIECE_BYTES; at < bytes.length; ) {
    const piece = bytes.subarray(at, at + size)
    try {
      await client.transact([put(keyOf(prefix, manifest, manifest.pieces), piece)], signal)
      manifest.pieces++
      at += piece.length
    } catch (error) {
      if (!isTooLarge(error) || piece.length === 1) throw error
      size = Math.ceil(piece.length / 2)
    }
  }

  const key = `${prefix}snapshot`
  const older = between(`${prefix}pieces/`, folderOf(prefix, position))
  const replace = [put(key, JSON.stringify(manifest)), { request_delete_range: older }]
  for (;;) {
    const [current, revision] = await readManifest(client, prefix, signal)
    if (current && current.position >= position) return
    if ((await client.transact(replace, signal, [unchanged(key, revision)])).succeeded) return
  }
}

export async function loadSnapshot(
  client: Client,
  prefix: string,
  signal: AbortSignal,
  incomplete?: string,
): Promise<Snapshot | undefined> {
  const [manifest] = await readManifest(client, prefix, signal)
  if (!manifest) return undefined
  if (manifest.id === incomplete) throw unreadable('The snapshot')
  const pieces: Buffer[] = []
  while (pieces.length < manifest.pieces) {
    const piece = (await client.transact([get(keyOf(prefix, manifest, pieces.length))], signal))
      .found[0]?.[0]
    if (!piece) return loadSnapshot(client, prefix, signal, manifest.id) // a newer one has replaced it
    pieces.push(decode(piece.value))
  }
  return { position: manifest.position, bytes: Buffer.concat(pieces) }
}
