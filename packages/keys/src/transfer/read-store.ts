import type { ChannelOptions } from '@millrace/replicated-log'
import type { Store } from '../store/store.js'
import { checkStoreExists } from './store-exists.js'
import { withReplica } from './with-replica.js'

/** Resolves to the store as it was at one point in the log, with every write answered before this call. */
export async function readStore(channel: ChannelOptions, signal: AbortSignal): Promise<Store> {
  await checkStoreExists(channel, signal)
  // The replica has left the log when this resolves, so a slow reader of the export holds nobody up.
  return withReplica('export', channel, signal, ({ store }) => store)
}
