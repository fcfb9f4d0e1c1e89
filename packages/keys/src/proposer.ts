import type { AppendOptions, Member } from '@millrace/replicated-log'
import type { CodedError } from './errors.js'
import type { Write } from './store/store.js'
import type { ImportMessage } from './transfer/pending-imports.js'

/**
 * What servers put in the log, in format version 1. See also docs/replication.md.
 *
 * - A write's `now` is in ms, and its `ticket` is how its server knows it.
 * - `applied` says that `server` has applied every entry up to `index`.
 * - `expire` removes each key whose expiration is still the one given.
 * - A `barrier` with no other field orders a `quorum` read. `join` and `remove` hold a server's URL
 *   and name, and change `/v2/members`. A new server sends `ping` before it replaces a member.
 */
export type Message =
  | (Write & { ticket: string })
  | { op: 'applied'; server: string; index: number }
  | { op: 'expire'; keys: [key: string, expiration: number][] }
  | Barrier
  | ImportMessage

/** Changes to the cluster are fields of a barrier, which servers without membership read past. */
export interface Barrier {
  op: 'barrier'
  clusterId?: string | undefined
  /** Asks every running server to answer with `applied`. */
  ping?: true
  join?: string
  remove?: string
}

export const BARRIER_OPTIONS = { term: null, timeout: 10_000 }
const ANY_TERM = { term: null }
const STUCK_AFTER = 3000
/** The most characters of keys in one `expire` message. */
const EXPIRE_SIZE = 64 * 1024

/** Appends this server's messages to the log. */
export class Proposer {
  entriesSent = 0
  readonly #member: Member<Message>
  /** The index of the last write from another server that was applied, and of the last confirmed. */
  #applied = -1
  #confirmed = -1
  #confirming = false
  #expiring = false
  #expireSize = EXPIRE_SIZE
  #pending = 0
  #lastProgress = 0

  constructor(member: Member<Message>) {
    this.#member = member
  }

  /** The engine may answer heartbeats and yet take no writes, as a full etcd does. */
  get isStuck(): boolean {
    return this.#pending > 0 && performance.now() - this.#lastProgress > STUCK_AFTER
  }

  /** Resolves to the error, if there is one. */
  send(message: Message, options: AppendOptions = ANY_TERM): Promise<CodedError | undefined> {
    if (this.#pending++ === 0) this.#lastProgress = performance.now()
    return this.#member.append(message, options).then(this.#sent, this.#failed)
  }

  /** One receipt covers all the writes before it. With no `index`, it retries one that failed. */
  async confirmApplied(index = this.#applied): Promise<void> {
    this.#applied = index
    if (this.#confirming) return
    this.#confirming = true
    await undefined // so that the records already read are applied first
    while (this.#confirmed < this.#applied) {
      const latest = this.#applied
      if (await this.send({ op: 'applied', server: this.#member.id, index: latest })) break
      this.#confirmed = latest
    }
    this.#confirming = false
  }

  /**
   * Only the leader proposes an expiry. The store ignores it if the key has been refreshed since.
   */
  async expire(due: Map<string, number>): Promise<void> {
    if (this.#expiring) return
    this.#expiring = true
    while (due.size > 0 && this.#member.isLeader()) {
      const keys: [string, number][] = []
      let size = 0
      for (const pair of due) {
        keys.push(pair)
        size += 32 + pair[0].length
        if (size > this.#expireSize) break
      }
      const error = await this.send({ op: 'expire', keys }, { term: this.#member.term })
      // The engine may take less than that. It took each key once, so a shorter list will fit.
      if (error?.code === 'REPLICATED_LOG_TOO_LARGE' && keys.length > 1) {
        this.#expireSize = Math.min(size, this.#expireSize) / 2
      } else if (error) break
    }
    this.#expiring = false
  }

  readonly #sent = (): undefined => {
    this.entriesSent++
    this.#pending--
    this.#lastProgress = performance.now()
  }

  readonly #failed = (error: Error): Error => {
    this.#pending--
    return error
  }
}
