import { gapError } from '../errors.js'
import { checkReadOptions, integer, type ReadOptions } from '../options.js'
import type { Entry } from '../reading/block.js'
import { entriesOf } from '../reading/entries.js'

export type ConsumerReadOptions = Omit<ReadOptions, 'reverse'>

/** What a consumer needs from its log. */
export interface ConsumerSource<Value> {
  directory: string
  position(): Promise<number>
  commit(seq: number): Promise<number>
  readBatches(options: ReadOptions): AsyncGenerator<Entry<Value>[], void, undefined>
}

/** A named reader whose position is stored with the log. `log.consumer(name)` gives one. */
export class Consumer<Value> {
  readonly name: string
  readonly #source: ConsumerSource<Value>
  #position: number

  constructor(name: string, position: number, source: ConsumerSource<Value>) {
    this.name = name
    this.#position = position
    this.#source = source
  }

  /** The last committed number, as of this object's latest read or commit. */
  get position(): number {
    return this.#position
  }

  /** Reads from the record after the stored position. Reading does not move the position. */
  read(options: ConsumerReadOptions = {}): AsyncGenerator<Entry<Value>, void, undefined> {
    return entriesOf(this.readBatches(options), options)
  }

  /** The entries of `read`, many at a time, which is quicker. No array is empty. */
  async *readBatches(
    options: ConsumerReadOptions = {},
  ): AsyncGenerator<Entry<Value>[], void, undefined> {
    checkReadOptions(options)
    if ((options as ReadOptions).reverse) throw new TypeError('A consumer cannot read in reverse')
    options.signal?.throwIfAborted()
    this.#position = await this.#source.position()
    yield* this.#source.readBatches({
      ...options,
      from: options.from ?? this.#position + 1,
      onGap:
        options.onGap ??
        (({ from, to }): never => {
          throw gapError(this.#source.directory, this.name, from, to)
        }),
    })
  }

  /** Stores that every record up to `seq` has been handled, and resolves once that is durable. */
  async commit(seq: number): Promise<void> {
    this.#position = await this.#source.commit(integer('seq', seq, 0))
  }
}
