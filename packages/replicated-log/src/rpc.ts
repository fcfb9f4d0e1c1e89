import {
  coded,
  isTooLarge,
  messageOf,
  overMaxEntryBytesError,
  unknownOutcomeError,
} from './errors.js'
import type { LedgerView } from './ledger.js'
import type { Settings } from './options.js'
import type { Outbox, PendingItem } from './outbox.js'
import { byteLength, isNativeError } from './platform/node.js'
import type { Item } from './records.js'
import { TermScope } from './term-scope.js'
import { ignore } from './waiting.js'

interface Context {
  settings: Pick<Settings, 'rpc' | 'maxEntryBytes'>
  ledger: LedgerView
  presence: { readonly session: string; readonly isCurrent: boolean }
  outbox: Pick<Outbox, 'add' | 'post' | 'withdraw'>
  /** Aborts when the member stops. */
  signal: AbortSignal
  /** The `this` of rpc functions. */
  self: object
}

export interface Caller {
  resolve(result: unknown): void
  reject(error: Error): void
}

interface Call extends Caller {
  pending: PendingItem
  /** The term whose leader got the call. */
  term?: number
}

type Request = { item: Extract<Item, { 0: 'call' }>; term: number }

function encodeFailure(id: string, thrown: unknown): string {
  const { code } = Object(thrown)
  const error = {
    message: messageOf(thrown).slice(0, 10_000),
    code: typeof code === 'string' ? code.slice(0, 100) : undefined,
  }
  return JSON.stringify(['reply', id, { error }])
}

/** Calls and their replies are items in the log, so a call runs at most once, on one term's leader. */
export class Rpc {
  readonly #context: Context
  readonly #calls = new Map<string, Call>()
  /** Calls to this member as leader, which wait until it is sure of its lease. */
  #requests: Request[] = []
  readonly #scope = new TermScope()

  constructor(context: Context) {
    this.#context = context
  }

  /** Within an rpc function, this is the term that the function was called in. */
  get term(): number | undefined {
    return this.#scope.term
  }

  /** Returns a function that gives up on the call. */
  call(id: string, json: string, bytes: number, caller: Caller): () => void {
    const logged = (term: number): void => {
      if (term >= 0) call.term = term
      else if (this.#calls.has(id)) this.#context.outbox.add(call.pending) // there was no leader to get it
    }
    const call: Call = {
      ...caller,
      pending: { json, bytes, resolve: logged, reject: (error) => this.#end(id)?.reject(error) },
    }
    this.#calls.set(id, call)
    this.#context.outbox.add(call.pending)
    return () => {
      this.#end(id)
      this.#context.outbox.withdraw(call.pending)
    }
  }

  noted(item: Item): void {
    const { leader, term } = this.#context.ledger.state
    if (item[0] === 'call' && leader === this.#context.presence.session)
      this.#requests.push({ item, term })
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
    const mayAct = this.#context.presence.isCurrent
    this.#requests = mayAct ? [] : requests
    if (mayAct) for (const request of requests) this.#answer(request)
  }

  /** Fails the calls that have reached a leader, except those for the leader of `exceptTerm`. */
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
    const { settings, outbox, signal, self } = this.#context
    let json: string
    try {
      const method = Object.hasOwn(settings.rpc, name) ? settings.rpc[name] : undefined
      if (typeof method !== 'function') {
        throw coded(
          'REPLICATED_LOG_NO_SUCH_RPC',
          `The leader has no rpc function ${JSON.stringify(name)}`,
        )
      }
      const result = await this.#scope.run(term, () => method.apply(self, args))
      if (result instanceof Error || isNativeError(result)) throw result
      json = JSON.stringify(['reply', id, { result }])
      if (byteLength(json) > settings.maxEntryBytes) {
        throw overMaxEntryBytesError(byteLength(json), settings.maxEntryBytes)
      }
    } catch (thrown) {
      json = encodeFailure(id, thrown)
    }
    if (signal.aborted) return
    // If the engine will not take the reply, the caller gets that error instead.
    const reject = (error: Error): void => {
      if (isTooLarge(error) && !signal.aborted) outbox.post(encodeFailure(id, error))
    }
    outbox.add({ json, bytes: byteLength(json), resolve: ignore, reject })
  }
}
