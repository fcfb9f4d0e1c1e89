// The iterators of `lines()` and `frames()`.
import { STOP_REASON } from './compat/ending/wrapper.js'
import type { ReadUntilOptions } from './options.js'
import type { Reader } from './reader.js'
import { DONE, type ItemExtractor } from './reads/extractors.js'

/** An async generator would cost several promises for each item, and would end at a timeout. */
export class Items<Item> implements AsyncIterableIterator<Item>, ReadUntilOptions {
  // The options of each of its reads, which have been checked
  readonly maxBytes: number
  readonly signal: AbortSignal | undefined
  readonly timeout: number | undefined
  readonly #reader: Reader
  readonly #extractor: ItemExtractor<Item>
  #left = false

  constructor(reader: Reader, extractor: ItemExtractor<Item>, options: ReadUntilOptions) {
    this.#reader = reader
    this.#extractor = extractor
    this.maxBytes = reader.limitFor(extractor, options)
    this.signal = options.signal
    this.timeout = options.timeout
  }

  readonly next = (): Promise<IteratorResult<Item>> => {
    if (this.#left) return Promise.resolve(DONE)
    // An item that is in hand skips the reader, which makes a long loop a tenth faster.
    const buffer = this.#reader.inHand
    const value =
      buffer && !this.signal?.aborted ? this.#extractor.takeReady(buffer, this.maxBytes) : null
    if (value !== null) return Promise.resolve({ value, done: false })
    return this.#reader.readChecked(this.#extractor, this, this)
  }

  async return(): Promise<IteratorResult<Item>> {
    this.#left = true
    this.#reader.withdraw(this)
    return DONE
  }

  [STOP_REASON](): unknown {
    return this.#reader.stopReasonOfLoop(this.#left)
  }

  [Symbol.asyncIterator](): this {
    return this
  }
}
