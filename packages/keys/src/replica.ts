import { setTimeout as sleep } from 'node:timers/promises'
import { type ChannelOptions, type Member, replicatedLog } from '@millrace/replicated-log'
import { Deadlines } from './deadlines.js'
import { Refusal, unreadableError } from './errors.js'
import { Receipts } from './receipts.js'
import type { Event } from './store/history.js'
import { load, save } from './store/snapshot.js'
import { type Change, Store, type Write } from './store/store.js'
import { walk } from './store/tree.js'
import { Watchers } from './watchers.js'

/** What servers put in the log. See docs/replication.md. */
type Message =
  | (Write & { ticket: string })
  | { op: 'applied'; server: string; index: number }
  | { op: 'expire'; keys: [key: string, expiration: number][] }
  | { op: 'barrier' }

const ANY_TERM = { term: null }
const TICK = 250
/** How long a request waits for a server that is not sure of its place. */
const WAIT_FOR_PRESENCE = 1000
const BARRIER_TIME_LIMIT = 10_000
const DRAIN_TIME_LIMIT = 3000
/** Of the keys in one message. */
const EXPIRE_SIZE = 64 * 1024

const cutOff = (): Refusal =>
  new Refusal('unavailable', 'this server is cut off from the others, or is starting or stopping')

/** One server's copy of the store, kept in step through the replicated log. */
export class Replica {
  store = new Store()
  readonly member: Member<Message>
  readonly watchers = new Watchers()
  readonly deadlines = new Deadlines(() => this.#expireDue())
  readonly #receipts: Receipts
  readonly #ticker: NodeJS.Timeout
  /** The last write of another server's, and the last that the others have been told of. */
  #foreign = { applied: -1, told: -1, telling: false }
  #expiring = false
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
      electionTimeout: { min: 2000, max: 2500 },
      heartbeatInterval: TICK,
      maxEntryBytes: 1_500_000,
      snapshotEvery,
      snapshot: () => {
        if (this.#state === 'failed') throw new Error('this server has fallen out of step')
        return save(this.store)
      },
      restore: (bytes) => this.#restore(bytes),
    })
    const fail = (error: Error): void => {
      this.#state = 'failed'
      onFailure(error)
    }
    this.member
      .on('error', fail)
      .on('arrive', (server) => this.#receipts.arrive(server))
      .on('depart', (server) => this.#receipts.depart(server))
      .on('committed', ({ data }, index) => {
        if (this.#state !== 'failed' && !this.#take(data, index))
          fail(unreadableError(`Entry ${index}`))
      })
    this.#ticker = setInterval(() => this.#tick(), TICK)
  }

  /** Whether the store has every write that any server has answered. */
  get isCurrent(): boolean {
    return this.#state === 'serving' && this.member.isPresent()
  }

  /** Resolves once `isCurrent`, or soon refuses. */
  async current(): Promise<void> {
    for (const end = performance.now() + WAIT_FOR_PRESENCE; !this.isCurrent; await sleep(10)) {
      if (this.#state !== 'serving' || performance.now() > end) throw cutOff()
    }
  }

  /** Resolves once the store has all that was in the log when this was called. */
  async barrier(): Promise<void> {
    await this.member
      .append({ op: 'barrier' }, { ...ANY_TERM, timeout: BARRIER_TIME_LIMIT })
      .catch(() => {
        throw cutOff()
      })
  }

  write(write: Write): Promise<Event | Refusal> {
    return new Promise((resolve) => {
      const ticket = this.#receipts.open(resolve)
      this.member.append({ ticket, ...write }, ANY_TERM).catch(({ code, message }) => {
        const tooLarge = code === 'REPLICATED_LOG_TOO_LARGE'
        const cause = tooLarge ? 'the request takes more than 1,500,000 bytes as JSON' : message
        this.#receipts.settle(ticket, new Refusal(tooLarge ? 'tooLarge' : 'unavailable', cause))
      })
    })
  }

  /** Lets the writes that are under way finish first. */
  async close(): Promise<void> {
    if (this.#state === 'serving') this.#state = 'closing'
    clearInterval(this.#ticker)
    this.watchers.dismissAll()
    const end = performance.now() + DRAIN_TIME_LIMIT
    while (this.#state === 'closing' && this.#receipts.size > 0 && performance.now() < end)
      await sleep(10)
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
          this.#foreign.applied = index
          this.#tellOthers()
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
      this.#spread(
        change,
        write.ttl === undefined || this.member.isPresent() ? write.now : Date.now(),
      )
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

  /** One receipt covers all the writes before it. */
  async #tellOthers(): Promise<void> {
    const foreign = this.#foreign
    if (foreign.telling) return
    foreign.telling = true
    await undefined // for the rest of the records at hand
    while (foreign.told < foreign.applied) {
      const index = foreign.applied
      const sent = this.member.append({ op: 'applied', server: this.member.id, index }, ANY_TERM)
      if (
        !(await sent.then(
          () => true,
          () => false,
        ))
      )
        break // the next tick tries again
      foreign.told = index
    }
    foreign.telling = false
  }

  /** Only the leader says that a key is due. The store ignores that if it has been refreshed since. */
  #expireDue(): void {
    if (this.#expiring || this.deadlines.due.size === 0 || !this.member.isLeader()) return
    const keys: [string, number][] = []
    let size = 0
    for (const pair of this.deadlines.due) {
      keys.push(pair)
      size += 32 + pair[0].length
      if (size > EXPIRE_SIZE) break
    }
    this.#expiring = true
    this.member.append({ op: 'expire', keys }, (error) => {
      this.#expiring = false
      if (!error) this.#expireDue()
    })
  }

  #restore(bytes: Buffer): void {
    this.store = load(bytes)
    this.deadlines.clear()
    const now = Date.now()
    for (const node of walk(this.store.root)) this.deadlines.track(node, now)
    this.watchers.dismissAll() // they may have missed events
    this.#receipts.giveUp('this server was cut off', true)
  }

  #tick(): void {
    this.#absentTicks = this.isCurrent ? 0 : this.#absentTicks + 1
    if (this.#absentTicks * TICK > WAIT_FOR_PRESENCE) this.watchers.dismissAll()
    if (this.#receipts.size > 0) this.#receipts.giveUp('the request timed out')
    this.#tellOthers()
    this.#expireDue()
  }
}
