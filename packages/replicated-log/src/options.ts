import { checkText } from './channels/channel.js'
import type { ChannelOptions } from './channels/index.js'

// biome-ignore lint/suspicious/noExplicitAny: arguments and snapshots arrive as JSON, and only their author knows their types
export type Loose = any

/** The options of a member. `Self` is the `this` of its rpc functions. */
export interface Options<Self> {
  /** Unique in the cluster. A member that starts again under its old id takes its own place at once. */
  id: string
  /** A leader is chosen once more than half this many members are present. */
  clusterSize: number
  /** Where the log is kept: in memory, a folder, etcd or Redis, or behind socket.io. */
  channel: ChannelOptions
  /** What `dispatchOnLeader` may call. */
  rpc?: Record<string, (this: Self, ...args: Loose[]) => unknown> | undefined
  /** A silent member stops acting after `min` ms, and is voted out after about `max`. */
  electionTimeout?:
    | {
        /** The lease, in ms. Default: 300; on etcd at least 1,000. */
        min: number
        /** In ms, and no less than `min`. Default: 500. */
        max: number
      }
    | undefined
  /** In ms, and below `electionTimeout.min`. Default: 50, or half of that `min` if it is less. */
  heartbeatInterval?: number | undefined
  /** Has no effect: no commit waits for a heartbeat. */
  accelerateHeartbeats?: boolean | undefined
  /** Gives the application's state, as bytes or as a value for JSON. Nothing commits meanwhile. */
  snapshot?: (() => unknown) | undefined
  /** Replaces the application's state with what `snapshot` gave. */
  restore?: ((state: Loose) => unknown) | undefined
  /** Entries from one snapshot to the next. Default: 10,000. */
  snapshotEvery?: number | undefined
  /** The most bytes of JSON in one entry. Default: 1 MiB. */
  maxEntryBytes?: number | undefined
  /** The most bytes that may wait to be committed. Default: 64 MiB. */
  maxPendingBytes?: number | undefined
}

/** Options that limit the wait of one call. */
export interface CallOptions {
  /** In ms. By default it waits for as long as it takes. */
  timeout?: number | undefined
  /** Rejects the call when it aborts. */
  signal?: AbortSignal | undefined
}

/** The options of `append()`. */
export interface AppendOptions extends CallOptions {
  /** Commit only while this term is in force; with `null`, in any. By default a leader's own term. */
  term?: number | null | undefined
}

export type Settings = ReturnType<typeof checkOptions>

const MAX_DELAY = 2 ** 31 - 1
/** The largest entry that fits, with its record, in the 1.5 MiB that etcd allows a request. */
const MAX_ETCD_ENTRY_BYTES = 1_500_000

export function integer(name: string, value: unknown, least: number, most = MAX_DELAY): number {
  if (typeof value !== 'number') {
    throw new TypeError(`${name} must be a number; got ${typeof value}`)
  }
  if (Number.isInteger(value) && value >= least && value <= most) return value
  throw new RangeError(`${name} must be an integer from ${least} to ${most}; got ${value}`)
}

export function checkOptions<Self>(options: Options<Self>) {
  if (typeof options !== 'object' || options === null) {
    throw new TypeError('Expected options, with id, clusterSize and channel')
  }
  const { rpc = {}, electionTimeout = { min: 300, max: 500 }, snapshot, restore } = options
  if (typeof rpc !== 'object' || rpc === null) {
    throw new TypeError('rpc must be an object of functions')
  }
  if (
    (snapshot ?? restore) !== undefined &&
    (typeof snapshot !== 'function' || typeof restore !== 'function')
  ) {
    throw new TypeError('snapshot and restore must both be functions')
  }
  const min = integer('electionTimeout.min', electionTimeout?.min, 2)
  const mostEntryBytes = options.channel?.name === 'etcd' ? MAX_ETCD_ENTRY_BYTES : 2 ** 27
  return {
    id: checkText('id', options.id),
    clusterSize: integer('clusterSize', options.clusterSize, 1),
    rpc: rpc as Record<string, unknown>,
    /** Whether a record's position may be more than one above the last. */
    sparsePositions: ['etcd', 'redis'].includes(options.channel?.name),
    lease: min,
    grace: integer('electionTimeout.max', electionTimeout.max, min) - min,
    heartbeatInterval: integer(
      'heartbeatInterval',
      options.heartbeatInterval ?? Math.min(50, min >> 1),
      1,
      min - 1,
    ),
    snapshot,
    restore,
    snapshotEvery: integer('snapshotEvery', options.snapshotEvery ?? 10_000, 1),
    maxEntryBytes: integer('maxEntryBytes', options.maxEntryBytes ?? 2 ** 20, 1, mostEntryBytes),
    maxPendingBytes: integer('maxPendingBytes', options.maxPendingBytes ?? 64 * 2 ** 20, 1),
  }
}

export function checkCallOptions(given: number | AppendOptions | undefined | null): AppendOptions {
  const options =
    typeof given === 'object' || given === undefined ? (given ?? {}) : { timeout: given }
  const { timeout, signal, term } = options
  if (timeout !== undefined && timeout !== Infinity) {
    integer('timeout', typeof timeout === 'number' ? Math.ceil(timeout) : timeout, 0)
  }
  if (term !== undefined && term !== null) integer('term', term, 0, Number.MAX_SAFE_INTEGER)
  signal?.throwIfAborted()
  return options
}
