import { randomUUID } from 'node:crypto'
import { unreadable } from '../../errors.js'
import { piecesOf, type Snapshot } from '../channel.js'
import { between, type Client, decode, encode, get, put } from './client.js'

interface Manifest {
  position: number
  id: string
  pieces: number
}

/** Well within the 1.5 MiB that etcd allows a request. */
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

/** The pieces first. Then one transaction names them, and drops those of all older snapshots. */
export async function saveSnapshot(
  client: Client,
  prefix: string,
  { position, bytes }: Snapshot,
  signal: AbortSignal,
): Promise<void> {
  const pieces = piecesOf(bytes, PIECE_BYTES)
  const manifest = { position, id: randomUUID(), pieces: pieces.length }
  for (const [i, piece] of pieces.entries()) {
    await client.transact([put(keyOf(prefix, manifest, i), piece)], signal)
  }

  const key = `${prefix}snapshot`
  const older = between(`${prefix}pieces/`, folderOf(prefix, position))
  const replace = [put(key, JSON.stringify(manifest)), { request_delete_range: older }]
  for (;;) {
    const [current, mod_revision] = await readManifest(client, prefix, signal)
    if (current && current.position >= position) return
    const unchanged = { key: encode(key), target: 'MOD', result: 'EQUAL', mod_revision }
    if ((await client.transact(replace, signal, [unchanged])).succeeded) return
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
