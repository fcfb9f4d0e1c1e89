import { randomUUID } from 'node:crypto'
import { scheduler } from 'node:timers/promises'
import type { ChannelOptions } from '@millrace/replicated-log'
import type { CodedError } from '../errors.js'
import { Replica } from '../replica.js'
import { transferError } from './errors.js'

/**
 * A server tries for ever. A command gives up after this many ms of failures with no progress.
 * An export gets longer, because it may take several tries to fetch a large snapshot.
 */
const GIVE_UP_AFTER = { import: 15_000, export: 60_000 }
/** The most that the option allows: snapshots are the servers' work. */
const SNAPSHOT_EVERY = 2 ** 30

/** Joins the log as a member that is not a server, catches up, runs `work`, and leaves. */
export async function withReplica<T>(
  command: 'import' | 'export',
  channel: ChannelOptions,
  signal: AbortSignal,
  work: (replica: Replica) => T | Promise<T>,
): Promise<T> {
  let failure: Error | undefined
  let warning: CodedError | undefined
  const replica = new Replica({
    // An id that is not a URL is not listed as a member, and no write waits for it.
    id: `${command} ${randomUUID()}`,
    // Whether etcd's history may be compacted is for the servers' own flags to say.
    channel: channel.name === 'etcd' ? { ...channel, compact: false } : channel,
    snapshotEvery: SNAPSHOT_EVERY,
    onFailure: (error) => {
      failure ??= error
    },
    onRemoved: () => {}, // only a server can be removed
  })
  let lastProgress = performance.now()
  replica.member
    .on('warning', (error) => {
      warning = error
    })
    .on('committed', () => {
      warning = undefined
      lastProgress = performance.now()
    })

  try {
    while (!replica.isCurrent) {
      if (failure) throw failure
      if (warning && performance.now() - lastProgress > GIVE_UP_AFTER[command]) {
        const message = `the store cannot be reached: ${warning.message}`
        throw transferError('KEYS_UNFINISHED', message, warning)
      }
      await scheduler.wait(5, { signal })
    }
    return await work(replica)
  } finally {
    await replica.close()
  }
}
