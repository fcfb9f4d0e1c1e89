import { AsyncLocalStorage } from 'node:async_hooks'
import { isNativeError } from 'node:util/types'
import type { Context } from './context.js'
import { coded, messageOf, overMaxEntryBytesError, unknownOutcomeError } from './errors.js'
import type { Letter, Outbox } from './outbox.js'
import type { Presence } from './presence.js'
import type { Item } from './records.js'

export interface Caller {
  resolve(result: unknown): void
  reject(error: Error): void
}

interface Call extends Caller {
  letter: Letter
  /** The term whose leader has it. */
  term?: number
}

type Request = { item: Extract<Item, { 0: 'call' }>; term: number }

/** Calls and their replies are items in the log, so a call runs at most once, on one term's leader. */
export class Rpc {
  readonly #context: Context
  readonly #presence: Presence
  readonly #outbox: Outbox
  readonly #self: object
  readonly #calls = new Map<string, Call>()
  /** For this member as leader, until it is sure of its lease. */
  #requests: Request[] = []
  /** Follows a function through its awaits. It slows every promise, so it is off when none runs. */
  readonly #scope = new AsyncLocalStorage<{ term?: number }>()
  #running = 0

  constructor(context: Context, presence: Presence, outbox: Outbox, self: object) {
    this.#context = context
    this.#presence = presence
    this.#outbox = outbox
    this.#self = self
  }

  /** Within an rpc function: the term that it was called in. */
  get term(): number | undefined {
    return this.#running > 0 ? this.#scope.getStore()?.term : undefined
  }

  /** Returns a function that gives up on the call. */
  call(id: string, json: string, bytes: number, caller: Caller): () => void {
    const landed = (term: number): void => {
      if (term >= 0) call.term = term
      else if (this.#calls.has(id)) this.#outbox.add(call.letter) // there was no leader to get it
    }
    const call: Call = {
      ...caller,
      letter: { json, bytes, landed, failed: (error) => this.#end(id)?.reject(error) },
    }
    this.#calls.set(id, call)
    this.#outbox.add(call.letter)
    return () => {
      this.#end(id)
      this.#outbox.withdraw(call.letter)
    }
  }

  noted(item: Item): void {
    const { leader, term } = this.#context.ledger.state
    if (item[0] === 'call' && leader === this.#presence.session) this.#requests.push({ item, term })
    if (item[0] !== 'reply') return
    const [, id, { error, result }] = item
    if (error) this.#end(id)?.reject(coded(error.code ?? 'REPLICATED_LOG_RPC', error.message))
    else this.#end(id)?.resolve(result)
  }

  /** Call it after each record, and each renewal of the lease. */
  check(): void {
    const { termInForce } = this.#context.ledger
    if (this.#calls.size > 0) this.failSent('The leader changed before it replied', termInForce)
    if (this.#requests.length === 0) return
    const requests = this.#requests.filter(({ term }) => term === termInForce)
    const mayAct = this.#presence.isCurrent
    this.#requests = mayAct ? [] : requests
    if (mayAct) for (const request of requests) this.#answer(request)
  }

  /** Fails the calls that a leader has been given, but for that of `exceptTerm`. */
  failSent(why: string, exceptTerm: number | null = null): void {
    for (const [id, { term }] of this.#calls) {
      if (term !== undefined && term !== exceptTerm) this.#end(id)?.reject(unknownOutcomeError(why))
    }
  }

  failAll(error: Error): void {
    for (const id of this.#calls.keys()) this.#end(id)?.reject(error)
  }

  #end(id: string): Call | undefined {
    const call = this.#calls.get(id)
    this.#calls.delete(id)
    return call
  }

  async #answer({ item: [, id, name, args], term }: Request): Promise<void> {
    const { settings, signal } = this.#context
    const scope: { term?: number } = { term }
    let json: string
    this.#running++
    try {
      const method = Object.hasOwn(settings.rpc, name) ? settings.rpc[name] : undefined
      if (typeof method !== 'function') {
        throw coded(
          'REPLICATED_LOG_NO_SUCH_RPC',
          `The leader has no rpc function ${JSON.stringify(name)}`,
        )
      }
      const result = await this.#scope.run(scope, () => method.apply(this.#self, args))
      if (result instanceof Error || isNativeError(result)) throw result
      json = JSON.stringify(['reply', id, { result }])
      if (Buffer.byteLength(json) > settings.maxEntryBytes) {
        throw overMaxEntryBytesError(Buffer.byteLength(json), settings.maxEntryBytes)
      }
    } catch (thrown) {
      const { code } = Object(thrown)
      const error = {
        message: messageOf(thrown).slice(0, 10_000),
        code: typeof code === 'string' ? code.slice(0, 100) : undefined,
      }
      json = JSON.stringify(['reply', id, { error }])
    }
    delete scope.term
    if (--this.#running === 0) this.#scope.disable()
    if (!signal.aborted) this.#outbox.post(json)
  }
}
