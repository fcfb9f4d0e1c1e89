import { type ChannelOptions, type Member, replicatedLog } from '@millrace/replicated-log'
import { Cluster } from './cluster.js'
import { Conditions } from './conditions.js'
import { Deadlines } from './deadlines.js'
import { cutOff, Refusal, refusalFor, unreadableError } from './errors.js'
import { isServer } from './members.js'
import { Membership } from './membership.js'
import { BARRIER_OPTIONS, type Barrier, type Message, Proposer } from './proposer.js'
import { Receipts } from './receipts.js'
import { operationOf, Stats } from './stats.js'
import type { Event } from './store/history.js'
import { clusterOf, load, save } from './store/snapshot.js'
import { type Change, Store, type Write } from './store/store.js'
import { walk } from './store/tree.js'
import { PendingImports } from './transfer/pending-imports.js'
import { Watchers } from './watchers.js'

const TICK = 250
/** How long a request waits for a server that may have been voted out. */
const WAIT_FOR_PRESENCE = 1000
const DRAIN_TIME_LIMIT = 3000

interface ReplicaOptions {
  id: string
  channel: ChannelOptions
  snapshotEvery: number
  onFailure(error: Error): void
  onRemoved(): void
}

/** One server's copy of the store, kept in step through the replicated log. */
export class Replica {
  store = new Store()
  readonly member: Member<Message>
  readonly cluster: Cluster
  readonly proposer: Proposer
  readonly membership: Membership
  readonly stats = new Stats()
  readonly imports = new PendingImports((store) => this.#replaceStore(store))
  readonly watchers = new Watchers()
  readonly deadlines = new Deadlines(() => this.proposer.expire(this.deadlines.due))
  readonly #conditions = new Conditions()
  readonly #receipts: Receipts
  readonly #ticker: NodeJS.Timeout
  readonly #onRemoved: () => void
  /** Whether it has caught up, and so sees writes as they happen. */
  #live = false
  #absentTicks = 0
  #state: 'serving' | 'closing' | 'failed' = 'serving'

  constructor({ id, channel, snapshotEvery, onFailure, onRemoved }: ReplicaOptions) {
    this.cluster = new Cluster(('channelName' in channel && channel.channelName) || channel.name)
    this.#onRemoved = onRemoved
    this.#receipts = new Receipts(id)
    this.member = replicatedLog<Message>({
      id,
      channel,
      clusterSize: 1, // the engine has the quorum, so one server is enough
      electionTimeout: { min: 1000, max: 2500 },
      heartbeatInterval: TICK,
      maxEntryBytes: channel.name === 'etcd' ? 1_500_000 : 2 ** 24,
      snapshotEvery,
      snapshot: () => {
        if (this.#state === 'failed') throw new Error('this server has stopped applying entries')
        this.imports.checkNonePending()
        return save(this.store, this.cluster.save())
      },
      restore: (bytes) => this.#restore(bytes),
    })
    this.proposer = new Proposer(this.member)
    this.membership = new Membership(this.member, this.cluster, this.proposer)
    const fail = (error: Error): void => {
      this.#state = 'failed'
      this.#conditions.check()
      onFailure(error)
    }
    this.member
      .on('error', fail)
      .on('present', () => this.#conditions.check())
      .on('arrive', (server) => {
        if (isServer(server)) {
          this.#receipts.arrive(server)
          this.stats.serverArrived()
        }
        if (server === id) queueMicrotask(() => this.register())
        this.#live ||= server === id && this.member.isPresent()
      })
      .on('depart', (server) => {
        this.imports.drop(server)
        if (!isServer(server)) return
        this.#receipts.depart(server)
        this.stats.follower(server).counts.fail++
      })
      .on('leaderElected', () => this.stats.leaderElected())
      .on('committed', ({ data }, index) => {
        if (this.#state !== 'failed' && !this.#take(data, index)) {
          fail(unreadableError(`Entry ${index}`))
        }
      })
    this.#ticker = setInterval(() => this.#tick(), TICK)
  }

  /** Whether the store has every write that any server has answered. */
  get isCurrent(): boolean {
    return this.#state === 'serving' && this.membership.hasJoined && this.member.isPresent()
  }

  get isHealthy(): boolean {
    return this.isCurrent && !this.proposer.isStuck
  }

  /** Joins the cluster if need be. A server that could not read the log adds nothing to it. */
  register(): void {
    if (this.#state === 'serving') this.membership.join().then(() => this.#conditions.check())
  }

  /** Resolves once `isCurrent` is true, or rejects with a refusal after a short wait. */
  async current(): Promise<void> {
    if (this.isCurrent) return
    const isDecided = (): boolean => this.isCurrent || this.#state !== 'serving'
    await this.#conditions.until(isDecided, WAIT_FOR_PRESENCE)
    if (!this.isCurrent) throw cutOff()
  }

  /** Resolves once the store has all that was in the log when this was called. */
  async barrier(): Promise<void> {
    if (await this.proposer.send({ op: 'barrier' }, BARRIER_OPTIONS)) throw cutOff()
  }

  write(write: Write): Promise<Event | Refusal> {
    return new Promise((resolve) => {
      const ticket = this.#receipts.open((outcome) => {
        resolve(outcome)
        this.#conditions.check()
      })
      this.proposer.send({ ticket, ...write }).then((error) => {
        if (error) this.#receipts.settle(ticket, refusalFor(error))
      })
    })
  }

  /** Lets the writes that are under way finish first. */
  async close(): Promise<void> {
    if (this.#state === 'serving') this.#state = 'closing'
    clearInterval(this.#ticker)
    this.watchers.endAllWaits()
    this.#conditions.check()
    const isDrained = (): boolean => this.#state !== 'closing' || this.#receipts.size === 0
    await this.#conditions.until(isDrained, DRAIN_TIME_LIMIT)
    try {
      await this.member.close()
    } finally {
      this.#receipts.giveUp('this server is stopping', true)
      this.deadlines.clear()
    }
  }

  /** Returns whether it knows the message. */
  #take(message: Message, index: number): boolean {
    this.stats.entriesReceived++
    if (index === 0) this.cluster.id = (message as Barrier | null)?.clusterId ?? this.cluster.id
    switch (message?.op) {
      case 'put':
      case 'post':
      case 'delete':
        this.stats.writeApplied(index)
        if (!this.#receipts.applied(message.ticket, index, this.#apply(message))) {
          this.proposer.confirmApplied(index)
        }
        return true
      case 'applied':
        this.#receipts.received(message.server, message.index)
        this.stats.writeConfirmed(message.server, message.index)
        return true
      case 'expire':
        for (const [key, expiration] of message.keys) {
          const change = this.store.expire(key, expiration)
          if (!change) continue
          this.stats.expireCount++
          this.#publish(change, expiration)
        }
        return true
      case 'barrier':
        if (message.ping) this.proposer.confirmApplied(index)
        if (message.join) this.cluster.join(message.join, this.member.members)
        if (message.remove) this.cluster.remove(message.remove, this.member.members)
        this.#stopIfRemoved()
        return true
      case 'importPiece':
      case 'importCommit':
        if (this.imports.take(message, this.store)) this.proposer.confirmApplied(index)
        return true
      default:
        return false
    }
  }

  #apply(write: Write): Event | Refusal {
    try {
      const change = this.store.apply(write)
      // A write that is seen as it happens is timed from now, whatever its server's clock said.
      this.#publish(change, this.#live ? write.now : Date.now())
      this.stats.count(operationOf(write), 'success')
      return change.event
    } catch (error) {
      if (!(error instanceof Refusal)) throw error
      this.stats.count(operationOf(write), 'fail')
      return error
    }
  }

  #publish(change: Change, now: number): void {
    this.deadlines.follow(change, now)
    this.watchers.notify(change)
  }

  #restore(bytes: Buffer): void {
    this.imports.clear()
    this.#replaceStore(load(bytes))
    this.cluster.restore(clusterOf(bytes))
    this.#stopIfRemoved()
    this.#receipts.giveUp('this server was cut off', true)
  }

  #replaceStore(store: Store): void {
    this.store = store
    this.deadlines.replaceAll(walk(store.root))
    this.watchers.endAllWaits() // they may have missed events
  }

  #stopIfRemoved(): void {
    if (this.#state !== 'serving' || !this.membership.wasRemoved) return
    this.#state = 'closing'
    this.#conditions.check()
    this.#onRemoved()
  }

  #tick(): void {
    this.register()
    this.#live ||= this.isCurrent
    this.#absentTicks = this.isCurrent ? 0 : this.#absentTicks + 1
    if (this.#absentTicks * TICK > WAIT_FOR_PRESENCE) this.watchers.endAllWaits()
    if (this.#receipts.size > 0) this.#receipts.giveUp('the request timed out')
    this.proposer.confirmApplied()
    this.proposer.expire(this.deadlines.due)
  }
}
