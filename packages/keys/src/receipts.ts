import { randomBytes } from 'node:crypto'
import { Conference, type Reduction } from '@millrace/conference'
import { Refusal } from './errors.js'
import type { Event } from './store/history.js'

type Outcome = Event | Refusal

interface Waiting {
  settle(outcome: Outcome): void
  deadline: number
  /** The write's index in the log, once it has one. */
  index?: number
}

const TIME_LIMIT = 10_000

/** This server's writes, each held until every server that was present has applied it. */
export class Receipts {
  readonly #self: string
  readonly #conference = new Conference<Outcome, null>()
  /** In the order of the log. */
  readonly #waiting = new Map<string, Waiting>()
  readonly #prefix = randomBytes(6).toString('base64url')
  #count = 0

  constructor(self: string) {
    this.#self = self
  }

  get size(): number {
    return this.#waiting.size
  }

  /** Returns the ticket by which the write will be known. */
  open(settle: (outcome: Outcome) => void): string {
    const ticket = `${this.#prefix}${(this.#count++).toString(36)}`
    this.#waiting.set(ticket, { settle, deadline: performance.now() + TIME_LIMIT })
    return ticket
  }

  /** Returns whether it is one of this server's. Then applying it is this server's own receipt. */
  applied(ticket: string, index: number, outcome: Outcome): boolean {
    const waiting = this.#waiting.get(ticket)
    if (!waiting) return ticket.startsWith(this.#prefix)
    waiting.index = index
    this.#conclude(this.#conference.map(ticket, outcome))
    this.#conclude(this.#conference.reduce(ticket, this.#self, null))
    return true
  }

  /** `server` has applied all up to `index`. */
  received(server: string, index: number): void {
    for (const [ticket, waiting] of this.#waiting) {
      if ((waiting.index ?? -1) > index) break
      this.#conclude(this.#conference.reduce(ticket, server, null))
    }
  }

  arrive(server: string): void {
    this.#conference.arrive(server)
  }

  depart(server: string): void {
    this.#conclude(this.#conference.depart(server))
  }

  settle(ticket: string, outcome: Outcome): void {
    const waiting = this.#waiting.get(ticket)
    this.#waiting.delete(ticket)
    waiting?.settle(outcome)
  }

  /** Fails the writes that are past their time limit, or all of them. */
  giveUp(why: string, all = false): void {
    const { members } = this.#conference.toJSON()
    for (const [ticket, { deadline }] of this.#waiting) {
      if (!all && deadline > performance.now()) break
      this.settle(
        ticket,
        new Refusal('unavailable', `${why}; the write may or may not take effect`),
      )
      for (const server of members) this.#conference.reduce(ticket, server, null) // so that it is forgotten
    }
  }

  #conclude(reductions: Reduction<Outcome, null>[]): void {
    for (const { key, map } of reductions) this.settle(key, map)
  }
}
