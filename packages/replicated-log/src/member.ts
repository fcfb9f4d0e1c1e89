import { Core } from './core.js'
import { type CodedError, overflowError, overMaxEntryBytesError, timeoutError } from './errors.js'
import type { Entry } from './ledger.js'
import { onAbort } from './on-abort.js'
import {
  type AppendOptions,
  type CallOptions,
  checkCallOptions,
  checkOptions,
  type Loose,
  type Options,
} from './options.js'
import { byteLength, EventEmitter, nextTick, randomUUID } from './platform/node.js'
import { toJson } from './records.js'
import type { Caller } from './rpc.js'

/** The options of `replicatedLog()`. */
export interface MemberOptions<Data = unknown> extends Options<Member<Data>> {}

export type Callback<Result> = (error: CodedError | null, result?: Result) => void

export interface MemberEvents<Data> {
  committed: [entry: Entry<Data>, index: number]
  /** On the leader alone, just before `committed`. */
  appended: [entry: Entry<Data>, index: number]
  leaderElected: [id: string, term: number]
  /** What `isLeader()` says has changed. */
  leading: [isLeader: boolean]
  /** What `isPresent()` says has changed. */
  present: [isPresent: boolean]
  arrive: [id: string]
  depart: [id: string]
  /** A failure that the member will retry, or a problem with the engine's set-up. */
  warning: [error: CodedError]
  /** The member has closed itself. */
  error: [error: CodedError]
}

/** Returns `promise`, or if the last of `args` is a callback, gives that the outcome. */
function settle<T>(promise: Promise<T>, args: unknown[]): Promise<T> | undefined {
  const callback = args.findLast((arg) => arg !== undefined)
  if (typeof callback !== 'function') return promise
  promise.then(
    (result) => nextTick(callback as Callback<T>, null, result),
    (error) => nextTick(callback as Callback<T>, error),
  )
  return undefined
}

/** One participant in a replicated log. */
export class Member<Data = unknown> extends EventEmitter<MemberEvents<Data>> {
  /** The `id` that it was given. */
  readonly id: string
  readonly #core: Core

  constructor(options: MemberOptions<Data>) {
    super()
    const settings = checkOptions(options)
    this.id = settings.id
    this.#core = new Core(settings, options.channel, this as EventEmitter)
  }

  /** The current term. It is 0 before the first leader, and rises with each new one. */
  get term(): number {
    return this.#core.ledger.state.term
  }

  /** The leader's id. */
  get leader(): string | null {
    const { ledger } = this.#core
    return ledger.present(ledger.state.leader)?.id ?? null
  }

  /** The ids of those present, in order of arrival. */
  get members(): string[] {
    return this.#core.ledger.state.present.map(({ id }) => id)
  }

  /** Whether it has arrived, and is sure that it has not been voted out. */
  isPresent(): boolean {
    return this.#core.presence.isCurrent
  }

  /** Whether it leads, and is sure that it has not been voted out. */
  isLeader(): boolean {
    return this.#core.isLeader
  }

  /** The entries since the last snapshot. The last is that of `getCommitIndex()`. */
  getLog(): Entry<Data>[] {
    return [...this.#core.entries] as Entry<Data>[]
  }

  /** Indexes count from 0, so it is -1 before the first entry. */
  getCommitIndex(): number {
    return this.#core.ledger.state.index
  }

  /** Whether any of this member's appends from the time of an earlier leader still waits. */
  hasUncommittedEntriesInPreviousTerms(): boolean {
    return this.#core.outbox.pending.some(
      ({ term }) => term !== undefined && term > 0 && term < this.term,
    )
  }

  /** Another name for `hasUncommittedEntriesInPreviousTerms`. */
  hasUncommittedEntriesFromPreviousTerms(): boolean {
    return this.hasUncommittedEntriesInPreviousTerms()
  }

  /** Resolves to the entry's index, once this member has seen it committed. */
  append(data: Data, timeout?: number | AppendOptions): Promise<number>
  append(data: Data, callback: Callback<number>): void
  append(data: Data, timeout: number | AppendOptions | undefined, callback: Callback<number>): void
  append(data: Data, ...rest: unknown[]): Promise<number> | undefined {
    const { outbox, rpc } = this.#core
    const appended = this.#begin<number>(rest[0], ({ resolve, reject }, options) => {
      const json = toJson(data, 'data')
      const bytes = this.#admit(json)
      const { term } = this
      const fence =
        options.term !== undefined
          ? options.term
          : (rpc.term ?? (this.#core.isElected ? term : null))
      const item = {
        json: `["entry",${fence},${json}]`,
        bytes: bytes + 16,
        fence,
        term,
        resolve,
        reject,
      }
      outbox.add(item)
      return () => outbox.withdraw(item)
    })
    return settle(appended, rest)
  }

  /** Calls a function of the leader's `rpc`, at most once. Arguments and result go as JSON. */
  dispatchOnLeader<Result = Loose>(
    name: string,
    args?: unknown[],
    timeout?: number | CallOptions,
  ): Promise<Result>
  dispatchOnLeader<Result = Loose>(name: string, args: unknown[], callback: Callback<Result>): void
  dispatchOnLeader<Result = Loose>(
    name: string,
    args: unknown[],
    timeout: number | CallOptions | undefined,
    callback: Callback<Result>,
  ): void
  dispatchOnLeader(name: string, ...rest: unknown[]): Promise<unknown> | undefined {
    const args = (typeof rest[0] === 'function' ? undefined : rest.shift()) ?? []
    const called = this.#begin(rest[0], (caller) => {
      if (typeof name !== 'string' || !Array.isArray(args)) {
        throw new TypeError('dispatchOnLeader takes a name, and an array of arguments')
      }
      const id = randomUUID()
      const json = JSON.stringify(['call', id, name, args])
      return this.#core.rpc.call(id, json, this.#admit(json), caller)
    })
    return settle(called, rest)
  }

  /** Gives earlier appends two seconds to commit, tells the others, and disconnects. */
  close(): Promise<void>
  close(callback: Callback<void>): void
  close(...rest: unknown[]): Promise<void> | undefined {
    return settle(this.#core.close(), rest)
  }

  /** Calls `close()`. */
  [Symbol.asyncDispose](): Promise<void> {
    return this.close()
  }

  #admit(json: string): number {
    const { settings, outbox } = this.#core
    const bytes = byteLength(json)
    if (bytes > settings.maxEntryBytes) throw overMaxEntryBytesError(bytes, settings.maxEntryBytes)
    if (outbox.bytes > 0 && outbox.bytes + bytes > settings.maxPendingBytes) {
      throw overflowError(settings.maxPendingBytes)
    }
    return bytes
  }

  /** Starts something that may time out or be aborted. `start` returns how to give it up. */
  #begin<Result>(
    given: unknown,
    start: (caller: Caller, options: AppendOptions) => () => void,
  ): Promise<Result> {
    return new Promise((resolve, reject) => {
      if (this.#core.refusal) throw this.#core.refusal
      const options = checkCallOptions(
        typeof given === 'function' ? undefined : (given as AppendOptions),
      )
      const { timeout = Infinity, signal } = options
      if (timeout === Infinity && !signal) {
        start({ resolve, reject } as Caller, options)
        return
      }
      const tidied =
        (finish: (outcome: Loose) => void) =>
        (outcome: unknown): void => {
          clearTimeout(timer)
          stopListening()
          finish(outcome)
        }
      const withdraw = start({ resolve: tidied(resolve), reject: tidied(reject) }, options)
      const giveUp = tidied((reason) => {
        withdraw()
        reject(reason)
      })
      const timer =
        timeout === Infinity
          ? undefined
          : setTimeout(() => giveUp(timeoutError(timeout, this.#reasonForDelay())), timeout)
      const stopListening = onAbort(signal, () => giveUp(signal?.reason))
    })
  }

  #reasonForDelay(): Error | undefined {
    const { warnings, settings } = this.#core
    if (warnings.recent || this.leader !== null) return warnings.recent
    return new Error(
      `there is no leader, with ${this.members.length} of ${settings.clusterSize} members present`,
    )
  }
}
