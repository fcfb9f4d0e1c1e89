import { finishedError } from './errors.js'
import { Draft, type Packing } from './records.js'

/** What a transaction needs of its log. */
export interface Host<Value> extends Packing<Value> {
  /** It changes at `reset()` and `close()`, which end every transaction begun before. */
  epoch: number
  store(record: Buffer): Promise<number>
}

/** `failed`: its commit was rejected. `discarded`: its log was reset or closed. */
type State = 'open' | 'committing' | 'committed' | 'aborted' | 'failed' | 'discarded'

/** Values that reach the log together or not at all. Until `commit()` they are only in memory. */
export class Transaction<Value> {
  readonly #host: Host<Value>
  readonly #epoch: number
  #state: State = 'open'
  #draft: Draft<Value> | undefined

  constructor(host: Host<Value>) {
    this.#host = host
    this.#epoch = host.epoch
    this.#draft = new Draft(host)
  }

  /** Takes the value at once. If it cannot be encoded, this call fails and the transaction goes on. */
  async write(value: Value): Promise<void> {
    this.#expectOpen().add([value])
  }

  /** Takes all of the values, or none. */
  async writeMany(values: Iterable<Value>): Promise<void> {
    this.#expectOpen().add(values)
  }

  /** Resolves to the commit id, once the transaction is durable. */
  async commit(): Promise<number> {
    const draft = this.#expectOpen()
    this.#finish('committing')
    try {
      const id = await this.#host.store(draft.toRecord())
      this.#state = 'committed'
      return id
    } catch (error) {
      this.#state = 'failed'
      throw error
    }
  }

  /** Drops the values. It does nothing after a failed commit, and rejects after any other commit or abort. */
  async abort(): Promise<void> {
    if (this.#current() === 'failed' || this.#state === 'discarded') return
    this.#expectOpen()
    this.#finish('aborted')
  }

  /** Aborts the transaction if it is still open. */
  [Symbol.dispose](): void {
    if (this.#state === 'open') this.#finish('aborted')
  }

  /** Aborts the transaction if it is still open. */
  async [Symbol.asyncDispose](): Promise<void> {
    this[Symbol.dispose]()
  }

  #current(): State {
    if (this.#state === 'open' && this.#epoch !== this.#host.epoch) this.#finish('discarded')
    return this.#state
  }

  #expectOpen(): Draft<Value> {
    if (this.#current() !== 'open') throw finishedError(this.#state)
    return this.#draft as Draft<Value>
  }

  #finish(state: State): void {
    this.#state = state
    this.#draft = undefined
  }
}
