import { keptErrorOf } from '../compat/kept-error.js'
import { type Stream, StreamSource } from '../compat/stream-source.js'
import { onAbort } from './on-abort.js'

/** An async iterable, or a readable stream of a library that is too old to be one. */
export type BlobSource =
  | AsyncIterable<Uint8Array>
  | { on(event: never, listener: never): unknown; pause(): unknown; resume(): unknown }

interface HeldSource {
  next(): Promise<IteratorResult<unknown>>
  release(): void
}

function isStream(source: unknown): source is Stream {
  const stream = source as Partial<Stream> | undefined
  const methods = [stream?.prependListener, stream?.pause, stream?.resume]
  return methods.every((method) => typeof method === 'function')
}

export function isSource(source: unknown): source is BlobSource {
  const iterable = source as Partial<AsyncIterable<unknown>> | undefined
  return isStream(source) || typeof iterable?.[Symbol.asyncIterator] === 'function'
}

/**
 * Takes hold of `source` at once, so that none of its bytes can pass unseen, and gives its chunks to
 * `store`. If that fails, the source is destroyed.
 */
export async function withSource<Result>(
  source: BlobSource,
  signal: AbortSignal | undefined,
  store: (chunks: AsyncIterable<unknown>) => Promise<Result>,
): Promise<Result> {
  const held = holdSource(source)
  // Unlike the source's own iterator, this one stops waiting when the signal aborts.
  async function* chunks(): AsyncGenerator {
    for (;;) {
      const { done, value } = await unlessAborted(held.next(), signal)
      if (done) break
      yield value
    }
    const error = keptErrorOf(source)
    if (error) throw error
  }
  try {
    return await store(chunks())
  } catch (error) {
    const stream = source as Partial<Stream>
    stream.destroy?.()
    throw error
  } finally {
    held.release()
  }
}

export function unlessAborted<T>(wait: Promise<T>, signal: AbortSignal | undefined): Promise<T> {
  if (!signal) return wait
  return new Promise((resolve, reject) => {
    const stopListening = onAbort(signal, () => abort())
    const abort = (): void => {
      stopListening()
      reject(signal.reason)
    }
    if (signal.aborted) abort()
    Promise.resolve(wait).finally(stopListening).then(resolve, reject)
  })
}

function holdSource(source: BlobSource): HeldSource {
  if (isStream(source)) return new StreamSource(source)
  if (!isSource(source)) {
    throw new TypeError('source must be a readable stream, or an async iterable of Uint8Arrays')
  }
  const iterable = source as AsyncIterable<unknown> & Partial<Stream>
  iterable.on?.('error', () => {}) // its iterator throws the same error
  const iterator = iterable[Symbol.asyncIterator]()
  return {
    next: () => iterator.next(),
    // This is not awaited, because it would never settle behind a `next()` that never does.
    release: () => void (async () => iterator.return?.())().catch(() => {}),
  }
}
