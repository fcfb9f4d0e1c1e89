import type { ReadOptions } from '../options.js'

/** Gives the entries of `batches` one at a time, and stops at once when the signal aborts. */
export async function* entriesOf<T>(
  batches: AsyncIterable<T[]>,
  options: ReadOptions,
): AsyncGenerator<T, void, undefined> {
  for await (const batch of batches) {
    for (const entry of batch) {
      options.signal?.throwIfAborted()
      yield entry
    }
  }
}
