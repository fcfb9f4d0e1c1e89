import { scheduler } from 'node:timers/promises'
import { type ChannelOptions, type Member, replicatedLog } from '@millrace/replicated-log'
import { Deadlines } from './deadlines.js'
import { Refusal, unreadableError } from './errors.js'
import { type Message, Messenger } from './messenger.js'
import { Receipts } from './receipts.js'
import type { Event } from './store/history.js'
import { load, save } from './store/snapshot.js'
import { type Change, Store, type Write } from './store/store.js'
import { walk } from './store/tree.js'
import { Watchers } from './watchers.js'

const TICK = 250
/** How long a request waits for a server that is not sure of its place. */
const WAIT_FOR_PRESENCE = 1000
const BARRIER_TIME_LIMIT = 10_000
const DRAIN_TIME_LIMIT = 3000

const cutOff = (): Refusal =>
  new Refusal('unavailable', 'this server is cut off from the others, or is starting or stopping')

const refusalFor = ({ code, message }: Error & { code?: string }): Refusal =>
  code === 'REPLICATED_LOG_TOO_LARGE'
    ? new Refusal('tooLarge', 'the request takes more than 1,500,000 bytes as JSON')
    : new Refusal('unavailable', message)

/** One server's copy of the store, kept in step through the replicated log. */
export class Replica {
  store = new Store()
  readonly member: Member<Message>
  readonly watchers = new Watchers()
  readonly deadlines = new Deadlines(() => this.#messenger.expire(this.deadlines.due))
  readonly #receipts: Receipts
  readonly #ticker: NodeJS.Timeout
  readonly #messenger: Messenger
  /** Whether it has caught up, and so sees writes as they happen. */
  #live = false
  #absentTicks = 0
  #state: 'serving' | 'closing' | 'failed' = 'serving'

  constructor(
    id: string,
    channel: ChannelOptions,
    snapshotEvery: number,
    onFailure: (error: Error) => void,
  ) {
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
        if (this.#state === 'failed') throw new Error('this server has fallen out of step')
        return save(this.store)
      },
      restore: (bytes) => this.#restore(bytes),
    })
    this.#messenger = new Messenger(this.member)
    const fail = (error: Error): void => {
      this.#state = 'failed'
      onFailure(error)
    }
    this.member
      .on('error', fail)
      .on('arrive', (server) => {
        this.#receipts.arrive(server)
        this.#live ||= server === id && this.member.isPresent()
      })
      .on('depart', (server) => this.#receipts.depart(server))
      .on('committed', ({ data }, index) => {
        if (this.#state !== 'failed' && !this.#take(data, index)) {
          fail(unreadableError(`Entry ${index}`))
        }
      })
    this.#ticker = setInterval(() => this.#tick(), TICK)
  }

  /** Whether the store has every write that any server has answered. */
  get isCurrent(): boolean {
    return this.#state === 'serving' && this.member.isPresent()
  }

  get isHealthy(): boolean {
    return this.isCurrent && !this.#messenger.isStuck
  }

  /** Resolves once `isCurrent`, or soon refuses. */
  async current(): Promise<void> {
    for (
      const end = performance.now() + WAIT_FOR_PRESENCE;
      !this.isCurrent;
      await scheduler.wait(10)
    ) {
      if (this.#state !== 'serving' || performance.now() > end) throw cutOff()
    }
  }

  /** Resolves once the store has all that was in the log when this was called. */
  async barrier(): Promise<void> {
    if (
      await this.#messenger.send({ op: 'barrier' }, { term: null, timeout: BARRIER_TIME_LIMIT })
    ) {
      throw cutOff()
    }
  }

  write(write: Write): Promise<Event | Refusal> {
    return new Promise((resolve) => {
      const ticket = this.#receipts.open(resolve)
      this.#messenger.send({ ticket, ...write }).then((error) => {
        if (error) this.#receipts.settle(ticket, refusalFor(error))
      })
    })
  }

  /** Lets the writes that are under way finish first. */
  async close(): Promise<void> {
    if (this.#state === 'serving') this.#state = 'closing'
    clearInterval(this.#ticker)
    this.watchers.dismissAll()
    const end = performance.now() + DRAIN_TIME_LIMIT
    while (this.#state === 'closing' && this.#receipts.size > 0 && performance.now() < end) {
      await scheduler.wait(10)
    }
    try {
      await this.member.close()
    } finally {
      this.#receipts.giveUp('this server is stopping', true)
      this.deadlines.clear()
    }
  }

  /** Returns whether it knows the message. */
  #take(message: Message, index: number): boolean {
    switch (message?.op) {
      case 'put':
      case 'post':
      case 'delete':
        if (!this.#receipts.applied(message.ticket, index, this.#apply(message))) {
          this.#messenger.tellApplied(index)
        }
        return true
      case 'applied':
        this.#receipts.received(message.server, message.index)
        return true
      case 'expire':
        for (const [key, expiration] of message.keys) {
          const change = this.store.expire(key, expiration)
          if (change) this.#spread(change, expiration)
        }
        return true
      default:
        return message?.op === 'barrier'
    }
  }

  #apply(write: Write): Event | Refusal {
    try {
      const change = this.store.apply(write)
      // A write that is seen as it happens is timed from now, whatever its server's clock said.
      this.#spread(change, this.#live ? write.now : Date.now())
      return change.event
    } catch (error) {
      if (error instanceof Refusal) return error
      throw error
    }
  }

  #spread(change: Change, now: number): void {
    this.deadlines.follow(change, now)
    this.watchers.notify(change)
  }

  #restore(bytes: Buffer): void {
    this.store = load(bytes)
    this.deadlines.replaceAll(walk(this.store.root))
    this.watchers.dismissAll() // they may have missed events
    this.#receipts.giveUp('this server was cut off', true)
  }

  #tick(): void {
    this.#live ||= this.isCurrent
    this.#absentTicks = this.isCurrent ? 0 : this.#absentTicks + 1
    if (this.#absentTicks * TICK > WAIT_FOR_PRESENCE) this.watchers.dismissAll()
    if (this.#receipts.size > 0) this.#receipts.giveUp('the request timed out')
    this.#messenger.tellApplied()
    this.#messenger.expire(this.deadlines.due)
  }
}
