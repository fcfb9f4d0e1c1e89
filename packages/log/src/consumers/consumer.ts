import { closedError, gapError } from '../errors.js'
import { integer, type ReadOptions } from '../options.js'
import type { Entry } from '../reading/block.js'
import { abortable, type Guard, linkAbort, readBatches, readEntries } from '../reading/entries.js'
import { throughShortage, unlessShortage } from '../reading/shortage.js'
import { now } from '../scheduling.js'
import type { Slot } from './position-file.js'
import { CHECK_LIFETIME, type Registry } from './registry.js'

/** The options of a consumer's reads, which go only forwards. */
export type ConsumerReadOptions = Omit<ReadOptions, 'reverse'>

/** How often an idle live read looks whether its consumer was reset or removed. */
const POLL_INTERVAL = 250

/** What a consumer needs from its log. */
export interface ConsumerSource<Value> {
  directory: string
  isClosed(): boolean
  /** Runs work for which `close` waits. It rejects if the log is closed. */
  run<T>(work: () => Promise<T>): Promise<T>
  readBatches(options: ReadOptions): AsyncIterable<Entry<Value>[]>
}

export async function openConsumer<Value>(
  registry: Registry,
  name: string,
  source: ConsumerSource<Value>,
): Promise<Consumer<Value>> {
  return new Consumer(name, await source.run(() => registry.open(name)), registry, source)
}

/** A named reader whose position is stored with the log. `log.consumer(name)` gives one. */
export class Consumer<Value> {
  /** The name that was given to `log.consumer()`. */
  readonly name: string
  readonly #registry: Registry
  readonly #source: ConsumerSource<Value>
  /** What this object last read or stored. Its generation identifies the consumer's file. */
  #slot: Slot
  /** When the latest check that found that file still in place began. */
  #checkedAt = -Infinity

  constructor(name: string, slot: Slot, registry: Registry, source: ConsumerSource<Value>) {
    this.name = name
    this.#slot = slot
    this.#registry = registry
    this.#source = source
  }

  /** The last committed number, as of this object's latest read or commit. */
  get position(): number {
    return this.#slot.position
  }

  /** Reads from the record after the stored position. Reading does not move the position. */
  read(options: ConsumerReadOptions = {}): AsyncGenerator<Entry<Value>, void, undefined> {
    return readEntries((checked) => this.#batches(checked), options, this.#guard)
  }

  /** The entries of `read`, many at a time, which is quicker. No array is empty. */
  readBatches(options: ConsumerReadOptions = {}): AsyncGenerator<Entry<Value>[], void, undefined> {
    return readBatches((checked) => this.#batches(checked), options, this.#guard)
  }

  /** Stores that every record up to `seq` has been handled, and resolves once that is durable. */
  async commit(seq: number): Promise<void> {
    integer('seq', seq, 0)
    const { generation } = this.#slot
    this.#slot = await this.#source.run(() => this.#registry.commit(this.name, generation, seq))
  }

  async *#batches(options: ReadOptions): AsyncGenerator<Entry<Value>[], void, undefined> {
    if (options.reverse) throw new TypeError('A consumer cannot read in reverse')
    options.signal?.throwIfAborted()
    const { generation } = this.#slot
    this.#slot = await this.#source.run(() => this.#registry.load(this.name, generation))
    const from = options.from ?? this.position + 1
    const onGap =
      options.onGap ??
      (({ from, to }): never => {
        throw gapError(this.#source.directory, this.name, from, to)
      })
    const read = (signal: AbortSignal | undefined): AsyncIterable<Entry<Value>[]> =>
      this.#source.readBatches({ ...options, from, onGap, signal })
    if (!options.live) return yield* read(options.signal)
    yield* abortable(read, new AbortController(), (abort) => {
      const stopListening = linkAbort(options.signal, abort)
      const check = (): Promise<void> => this.#check().catch(unlessShortage).catch(abort)
      const poll = setInterval(check, POLL_INTERVAL).unref()
      return () => {
        clearInterval(poll)
        stopListening()
      }
    })
  }

  /** Hands out only what could still be committed. */
  readonly #guard: Guard = {
    check: ({ live, signal }) => {
      const isDue = now() - this.#checkedAt >= CHECK_LIFETIME && !this.#source.isClosed()
      if (!isDue) return undefined
      return live ? throughShortage(() => this.#check(), signal) : this.#check()
    },
    ends: ({ live }) => {
      if (!this.#source.isClosed()) return false
      // Any other read that ended here would look whole.
      if (live) return true
      throw closedError(this.#source.directory)
    },
  }

  /** Rejects if the consumer was reset or removed. */
  async #check(): Promise<void> {
    const startedAt = now()
    await this.#registry.checkCurrent(this.name, this.#slot.generation)
    this.#checkedAt = startedAt
  }
}
