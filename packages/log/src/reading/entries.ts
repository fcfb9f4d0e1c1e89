// The iterators that a log hands out.
import { ignore } from '../errors.js'
import { onAbort } from '../on-abort.js'
import { checkReadOptions, type ReadOptions } from '../options.js'

type Reading<T> = AsyncGenerator<T, void, undefined>
type Batches<T> = (options: ReadOptions) => AsyncIterable<T[]>

/** Asked before each item is handed out. */
export interface Guard {
  /** It may reject, and gives nothing if no wait is needed. */
  check(options: ReadOptions): Promise<void> | undefined
  /** Whether the read ends here. It may throw. */
  ends(options: ReadOptions): boolean
}

/** The reason with which `return()` and `throw()` interrupt a wait. No caller sees it. */
const ENDED = Symbol('ended')

/** Checks the options at the first `next()`, and gives the arrays of `batches`. */
export function readBatches<T>(
  batches: Batches<T>,
  options: ReadOptions,
  guard?: Guard,
): Reading<T[]> {
  return interruptible(async function* (waits) {
    for await (const batch of batchesUntilEnded(batches, options, waits)) {
      await guard?.check(options)
      if (guard?.ends(options)) return
      yield batch
    }
  })
}

/** Gives the entries of `batches` one at a time, and stops at once when the signal aborts. */
export function readEntries<T>(
  batches: Batches<T>,
  options: ReadOptions,
  guard?: Guard,
): Reading<T> {
  return interruptible(async function* (waits) {
    for await (const batch of batchesUntilEnded(batches, options, waits)) {
      for (const entry of batch) {
        const checking = guard?.check(options)
        if (checking) await checking
        options.signal?.throwIfAborted()
        if (guard?.ends(options)) return
        yield entry
      }
    }
  })
}

/**
 * A generator queues `return()` and `throw()` behind a pending `next()`, which in a live read may
 * never settle. These two first abort the generator's waits, so that `next()` reports the end.
 */
function interruptible<T>(generate: (waits: AbortController) => Reading<T>): Reading<T> {
  const waits = new AbortController()
  const generator = generate(waits)
  for (const name of ['return', 'throw'] as const) {
    const end = generator[name].bind(generator)
    const value = (argument: undefined): Promise<IteratorResult<T, void>> => {
      waits.abort(ENDED)
      return end(argument)
    }
    Object.defineProperty(generator, name, { value, writable: true, configurable: true })
  }
  return generator
}

async function* batchesUntilEnded<T>(
  batches: Batches<T>,
  options: ReadOptions,
  waits: AbortController,
): Reading<T[]> {
  checkReadOptions(options)
  // Any other read waits only for the disk.
  if (!options.live) return yield* batches(options)
  const { from, to, onGap } = options
  try {
    yield* abortable(
      (signal) => batches({ from, to, onGap, live: true, signal }),
      waits,
      (abort) => linkAbort(options.signal, abort),
    )
  } catch (error) {
    if (error !== ENDED) throw error
  }
}

/** Calls `abort` once `signal` has aborted, and returns the function that stops listening. */
export function linkAbort(
  signal: AbortSignal | undefined,
  abort: (reason: unknown) => void,
): () => void {
  if (signal?.aborted) abort(signal.reason)
  return onAbort(signal, () => abort(signal?.reason))
}

/**
 * Gives the items of a read that runs under the signal of `waits`. `watch` starts whatever may abort
 * it, and returns the function that stops that. It is in force only while an item is awaited, so a
 * read that is abandoned leaves no listener and no timer behind.
 */
export async function* abortable<T>(
  read: (signal: AbortSignal) => AsyncIterable<T>,
  waits: AbortController,
  watch: (abort: (reason: unknown) => void) => () => void,
): Reading<T> {
  const abort = (reason: unknown): void => waits.abort(reason)
  let stopWatching = watch(abort)
  try {
    for await (const item of read(waits.signal)) {
      stopWatching()
      stopWatching = ignore
      yield item
      stopWatching = watch(abort)
    }
  } finally {
    stopWatching()
  }
}
