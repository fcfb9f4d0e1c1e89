import type { Member } from '@millrace/replicated-log'
import { type Cluster, newClusterId } from './cluster.js'
import { refusalFor } from './errors.js'
import { isServer } from './members.js'
import { BARRIER_OPTIONS, type Barrier, type Message, type Proposer } from './proposer.js'

/**
 * How long a new server waits for the store's id, or for a ping's answer. A server without cluster
 * membership gives neither.
 */
const WAIT_FOR_OTHERS = 5000

/**
 * Joins this server to the cluster, and lists and removes members. The first server ever to arrive in a
 * log also gives the store its id, in the log's first entry, and the others wait for that entry.
 */
export class Membership {
  /** Whether this server has been a member since it started. The cluster id is then final. */
  hasJoined = false
  readonly #member: Member<Message>
  readonly #cluster: Cluster
  readonly #proposer: Proposer
  /** The first server to arrive, and whether that first session has ended. */
  #first: { id: string; hasLeft: boolean } | undefined
  #clusterId: string | undefined
  #waitUntil: number | undefined
  /** The servers that have answered since the ping, once that is sent. */
  #answered: Set<string> | undefined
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
      .on('committed', ({ data }) => {
        if (data?.op === 'applied') this.#answered?.add(data.server)
      })
  }

  /** The members of the cluster, running or not. */
  get servers(): string[] {
    return this.#cluster.list(this.#member.members)
  }

  /** The server that has been present longest. It leads the log, unless a member that is no server does. */
  get leader(): string {
    return this.#cluster.running(this.#member.members)[0] ?? this.#member.id
  }

  /** Resolves to whether the server was removed. The last one that is running is not. */
  async remove(server: string): Promise<boolean> {
    const error = await this.#proposer.send({ op: 'barrier', remove: server }, BARRIER_OPTIONS)
    if (error) throw refusalFor(error)
    return this.#cluster.removed.includes(server)
  }

  /** Whether this server was removed while it ran. One that was removed before it started joins again. */
  get wasRemoved(): boolean {
    return this.hasJoined && this.#cluster.removed.includes(this.#member.id)
  }

  /** Joins if that is needed and possible. It is called often, which retries a join that failed. */
  async join(): Promise<void> {
    const { id } = this.#member
    if (this.#isSending || this.wasRemoved || !this.#member.isPresent()) return
    if (isServer(id) && !this.#cluster.hasJoined(id)) {
      const message = this.#nextMessage()
      if (!message) return
      this.#isSending = true
      await this.#proposer.send(message)
      this.#isSending = false
    }
    this.hasJoined ||= !isServer(id) || this.#cluster.hasJoined(id)
  }

  /** The result is `undefined` while this server must wait for another. */
  #nextMessage(): Barrier | undefined {
    const { id, members } = this.#member
    this.#waitUntil ??= performance.now() + WAIT_FOR_OTHERS
    const mayWait = performance.now() < this.#waitUntil
    const isEmpty = this.#member.getCommitIndex() < 0
    if (isEmpty && this.#first?.hasLeft === false) {
      if (this.#first.id === id) this.#clusterId ??= newClusterId()
      else if (mayWait) return undefined
    }
    // A predecessor that was killed is present until it is voted out. One that runs answers a ping.
    const mayBeDead = (other: string): boolean =>
      members.includes(other) && !this.#answered?.has(other)
    if (mayWait && this.#cluster.predecessorsOf(id).some(mayBeDead)) {
      if (this.#answered) return undefined
      this.#answered = new Set()
      return { op: 'barrier', ping: true }
    }
    return { op: 'barrier', join: id, clusterId: isEmpty ? this.#clusterId : undefined }
  }
}
