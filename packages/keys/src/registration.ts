import type { Member } from '@millrace/replicated-log'
import { type Cluster, newClusterId } from './cluster.js'
import { isServer } from './members.js'
import type { Message, Proposer } from './proposer.js'

/** How long the first server has to give the store an id. One of release 0.1.0 never does. */
const WAIT_FOR_FIRST_SERVER = 5000

/**
 * Records this server in the log as a member of the cluster. The first server ever to arrive in a
 * log also gives the store its id, in the log's first entry, and the others wait for that entry.
 */
export class Registration {
  /** Whether this server has been a member since it started. The cluster id is then final. */
  isComplete = false
  readonly #member: Member<Message>
  readonly #cluster: Cluster
  readonly #proposer: Proposer
  /** The first server to arrive, and whether that first session has ended. */
  #first: { id: string; hasLeft: boolean } | undefined
  #clusterId: string | undefined
  #waitUntil: number | undefined
  #isSending = false

  constructor(member: Member<Message>, cluster: Cluster, proposer: Proposer) {
    this.#member = member
    this.#cluster = cluster
    this.#proposer = proposer
    member
      .on('arrive', (id) => {
        if (isServer(id)) this.#first ??= { id, hasLeft: false }
      })
      .on('depart', (id) => {
        if (id === this.#first?.id) this.#first.hasLeft = true
      })
  }

  /** Whether this server was removed while it ran. One that was removed before it started joins again. */
  get wasRemoved(): boolean {
    return this.isComplete && this.#cluster.removed.includes(this.#member.id)
  }

  /** Joins if that is needed and possible. It is called often, which retries a join that failed. */
  async check(): Promise<void> {
    const { id } = this.#member
    if (this.#isSending || this.wasRemoved || !this.#member.isPresent()) return
    if (isServer(id) && !this.#cluster.hasJoined(id)) {
      const isEmpty = this.#member.getCommitIndex() < 0
      if (isEmpty && this.#first?.hasLeft === false) {
        this.#waitUntil ??= performance.now() + WAIT_FOR_FIRST_SERVER
        if (this.#first.id === id) this.#clusterId ??= newClusterId()
        else if (performance.now() < this.#waitUntil) return
      }
      const clusterId = isEmpty ? this.#clusterId : undefined
      this.#isSending = true
      await this.#proposer.send({ op: 'barrier', join: id, clusterId })
      this.#isSending = false
    }
    this.isComplete ||= !isServer(id) || this.#cluster.hasJoined(id)
  }
}
