// To add an engine:
// 1. Implement `Channel`. An engine that runs in one process can implement the smaller `Store` of
//    local-channel.ts instead, and wrap it in a `LocalChannel`, as memory.ts does.
// 2. In index.ts, add its options to `ChannelOptions` and its name to `openChannel`, and do so in
//    index.browser.ts too if it runs in browsers. Check the options at once, and connect on first use.
// 3. Its positions must rise by one, unless it is listed under `sparsePositions` in ../options.ts.
// 4. Add it to `ENGINES` in test/members.js, so that the conformance suite runs against it.
// 5. Describe it in the package's README and in docs/replication.md.
import { emitWarning } from '../platform/node.js'

/** Positions rise along the log, from 1 on, and may have gaps. */
export interface Stored {
  position: number
  record: string
  /**
   * How many records the log has ever had, up to and including this one. An engine whose positions
   * often have gaps must give it, so that the member can tell that no record was skipped. It must
   * come from the engine, never from counting what was delivered before.
   *
   * On etcd it is the `version` of the key `head` at this revision. A watch from `head` to the end
   * of `log/` gives that with each record. For a listing, count back from the version of `head` at
   * the listing's revision, so that a key that is missing shows in the first record.
   */
  ordinal?: number | undefined
}

/** Stands for the log up to and including `position`. */
export interface Snapshot {
  position: number
  bytes: Buffer
}

export interface Beat {
  session: string
  /** The sessions to ask about. */
  others: string[]
  /** `session` cannot lapse for this many ms. */
  lease: number
  /** How much longer it has once it is seen to be late, so that a stall of all removes none. */
  grace: number
}

export interface Pulse {
  /** The position of the last record, or 0. */
  head: number
  /** Those of the sessions, the caller's too, that stayed silent. They stay lapsed. */
  lapsed: string[]
}

/**
 * An engine that puts records in one order. Each call is one try: the member tries again after any
 * error that is not `Fatal`, and sees to it that a record which is stored twice counts once.
 */
export interface Channel {
  /** The least `lease` that the engine can keep. */
  readonly shortestLease?: number
  /**
   * Resolves once the channel has a connection, at once if it has one, and rejects with the cause
   * if it cannot make one. The member calls it before each request, under a longer time limit.
   */
  connect?(signal: AbortSignal): Promise<void>
  /**
   * Stores the record at a new, higher position. It throws `tooLargeError()` if the engine will never
   * take a record of this size.
   */
  append(record: string, signal: AbortSignal): Promise<void>
  /**
   * Gives every record past `after`, for ever, and throws `trimmedError()` rather than skip one.
   * All records of one call come from the same log: if the engine's data is replaced meanwhile, the
   * call must fail. The member compares the log of one call with that of the next. An empty run shows
   * that a long read has not stalled.
   */
  follow(after: number, signal: AbortSignal): AsyncIterable<Stored[]>
  /** Renews the caller's lease. It adds nothing to the log. */
  beat(beat: Beat, signal: AbortSignal): Promise<Pulse>
  /** Whole or not at all, and only in place of an older one. */
  saveSnapshot(snapshot: Snapshot, signal: AbortSignal): Promise<void>
  loadSnapshot(signal: AbortSignal): Promise<Snapshot | undefined>
  /** Lets the engine drop the records up to and including `position`. */
  trim(position: number, signal: AbortSignal): Promise<void>
  /** Releases connections, files and timers. */
  close(): Promise<void>
}

/** How a channel tells the member's user of a problem that does not make a call fail. */
export type Warn = (warning: Error) => void

const warnedOptions = new Set<string>()

/** Emits one process warning for each option that is neither `name` nor in `known`. */
export function warnOfUnknownOptions(options: { name: string }, known: readonly string[]): void {
  for (const [key, value] of Object.entries(options)) {
    if (key === 'name' || value === undefined || known.includes(key)) continue
    const message = `The ${options.name} channel ignores the option ${JSON.stringify(key)}. Its options are ${known.join(', ')}`
    if (warnedOptions.has(message)) continue
    warnedOptions.add(message)
    emitWarning(message, 'REPLICATED_LOG_UNKNOWN_OPTION')
  }
}

export function piecesOf(bytes: Buffer, size: number): Buffer[] {
  return Array.from({ length: Math.ceil(bytes.length / size) }, (_, i) =>
    bytes.subarray(i * size, (i + 1) * size),
  )
}

export function checkText(name: string, value: unknown): string {
  if (typeof value === 'string' && value !== '') return value
  throw new TypeError(`${name} must be a string that is not empty`)
}
