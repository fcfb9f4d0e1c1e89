import type { AppendOptions, Member } from '@millrace/replicated-log'
import type { Write } from './store/store.js'

/** What servers put in the log. See docs/replication.md. */
export type Message =
  | (Write & { ticket: string })
  | { op: 'applied'; server: string; index: number }
  | { op: 'expire'; keys: [key: string, expiration: number][] }
  | { op: 'barrier' }

const ANY_TERM = { term: null }
const STUCK_AFTER = 3000
/** Of the keys in one message. */
const EXPIRE_SIZE = 64 * 1024

/** All that a server sends to the log. */
export class Messenger {
  readonly #member: Member<Message>
  /** The last write of another server's that has been applied, and the last that was told. */
  #applied = -1
  #told = -1
  #telling = false
  #expiring = false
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
  send(
    message: Message,
    options: AppendOptions = ANY_TERM,
  ): Promise<(Error & { code?: string }) | undefined> {
    if (this.#pending++ === 0) this.#lastProgress = performance.now()
    return this.#member.append(message, options).then(this.#sent, this.#failed)
  }

  /** One receipt covers all the writes before it. With no `index`, it tries again if need be. */
  async tellApplied(index = this.#applied): Promise<void> {
    this.#applied = index
    if (this.#telling) return
    this.#telling = true
    await undefined // for the rest of the records at hand
    while (this.#told < this.#applied) {
      const latest = this.#applied
      if (await this.send({ op: 'applied', server: this.#member.id, index: latest })) break
      this.#told = latest
    }
    this.#telling = false
  }

  /** Only the leader says that a key is due. The store ignores that if it has been refreshed since. */
  async expire(due: Map<string, number>): Promise<void> {
    if (this.#expiring) return
    this.#expiring = true
    while (due.size > 0 && this.#member.isLeader()) {
      const keys: [string, number][] = []
      let size = 0
      for (const pair of due) {
        keys.push(pair)
        size += 32 + pair[0].length
        if (size > EXPIRE_SIZE) break
      }
      if (await this.send({ op: 'expire', keys }, { term: this.#member.term })) break
    }
    this.#expiring = false
  }

  readonly #sent = (): undefined => {
    this.#pending--
    this.#lastProgress = performance.now()
  }

  readonly #failed = (error: Error): Error => {
    this.#pending--
    return error
  }
}
