import { scheduler } from 'node:timers/promises'
import type { ChannelOptions } from '@millrace/replicated-log'
import { newClusterId } from '../cluster.js'
import type { CodedError } from '../errors.js'
import { isServer } from '../members.js'
import type { Replica } from '../replica.js'
import type { Store } from '../store/store.js'
import { transferError } from './errors.js'
import { encodeExport } from './export-format.js'
import { isNew } from './pending-imports.js'
import { withReplica } from './with-replica.js'

/** Escaping at most doubles a piece, which keeps it within etcd's usual limit on a request. */
const PIECE_BYTES = 512 * 1024
const MIN_PIECE_BYTES = 256
const APPEND = { term: null, timeout: 30_000 }
const WAIT_FOR_SERVERS = 10_000

function checkNew({ store }: Replica): void {
  if (isNew(store)) return
  throw transferError(
    'KEYS_NOT_NEW',
    `the store is not new: writes or another import have brought it to index ${store.index}. Nothing was imported; give a new --data-dir or --etcd-channel`,
  )
}

async function sendPieces(replica: Replica, bytes: Buffer, signal: AbortSignal): Promise<void> {
  const { member } = replica
  for (let offset = 0, size = PIECE_BYTES; offset < bytes.length; ) {
    checkNew(replica)
    const text = bytes.toString('latin1', offset, offset + size)
    try {
      const clusterId = offset === 0 ? newClusterId() : undefined // the log's first entry sets it
      const piece = { op: 'importPiece', importer: member.id, offset, text, clusterId } as const
      await member.append(piece, { ...APPEND, signal })
      offset += text.length
    } catch (error) {
      const { code, message } = error as CodedError
      size = text.length >> 1
      if (code === 'REPLICATED_LOG_TOO_LARGE' && size >= MIN_PIECE_BYTES) continue
      signal.throwIfAborted()
      throw transferError('KEYS_UNFINISHED', `nothing was imported: ${message}`, error)
    }
  }
}

/** Resolves once running servers have applied the commit too, so that a read from any sees it. */
async function commit({ member }: Replica, length: number): Promise<void> {
  const applied = new Map<string, number>()
  member.on('committed', ({ data }) => {
    if (data.op === 'applied') applied.set(data.server, data.index)
  })
  const servers = member.members.filter(isServer)
  const index = await member
    .append({ op: 'importCommit', importer: member.id, length }, APPEND)
    .catch((error: Error) => {
      const message = `the store now holds the whole import or none of it; run the import again, and it is refused if it took effect: ${error.message}`
      throw transferError('KEYS_UNFINISHED', message, error)
    })
  const isBehind = (id: string): boolean =>
    member.members.includes(id) && (applied.get(id) ?? -1) < index
  const end = performance.now() + WAIT_FOR_SERVERS
  while (servers.some(isBehind) && performance.now() < end) await scheduler.wait(10)
}

/** Makes `store` the content of the new store in `channel`. One entry, the last, decides that. */
export function importStore(
  store: Store,
  channel: ChannelOptions,
  signal: AbortSignal,
): Promise<void> {
  const bytes = encodeExport(store)
  return withReplica('import', channel, signal, async (replica) => {
    await sendPieces(replica, bytes, signal)
    await commit(replica, bytes.length)
    if (replica.imports.filledBy === replica.member.id) return
    checkNew(replica)
    const message = 'nothing was imported: this command was cut off from the store; run it again'
    throw transferError('KEYS_UNFINISHED', message)
  })
}
