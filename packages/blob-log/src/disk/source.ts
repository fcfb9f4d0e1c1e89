import { stopReasonOf } from '../compat/ending/wrapper.js'
import { notBytesError, overLimitError } from '../errors.js'
import { isBytes } from '../format.js'
import { onAbort } from '../platform/on-abort.js'
import { type SourceStream, StreamSource } from './stream-source.js'

/** An async iterable, or a readable stream of a library that is too old to be one. */
export type BlobSource =
  | AsyncIterable<Uint8Array>
  | {
      /** Adds a listener, as on an EventEmitter. */
      on(event: never, listener: never): unknown
      /** Stops the `'data'` events. */
      pause(): unknown
      /** Starts the `'data'` events again. */
      resume(): unknown
    }

interface HeldSource {
  next(): Promise<IteratorResult<Uint8Array>>
  release(): void
}

function isStream(source: unknown): source is SourceStream {
  const stream = source as Partial<SourceStream> | undefined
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
  { maxBytes, signal }: { maxBytes: number; signal: AbortSignal | undefined },
  store: (chunks: AsyncIterable<Uint8Array>) => Promise<Result>,
): Promise<Result> {
  let received = 0
  const held = holdSource(source, (chunk) => {
    if (!isBytes(chunk)) throw notBytesError(chunk)
    received += chunk.length
    if (received > maxBytes) throw overLimitError(maxBytes)
    return chunk
  })
  // Unlike the source's own iterator, this one stops waiting when the signal aborts.
  async function* chunks(): AsyncGenerator<Uint8Array> {
    for (;;) {
      const { done, value } = await unlessAborted(held.next(), signal)
      if (done) return
      yield value
    }
  }
  try {
    return await store(chunks())
  } catch (error) {
    const stream = source as Partial<SourceStream>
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

function holdSource(source: BlobSource, check: (chunk: unknown) => Uint8Array): HeldSource {
  if (isStream(source)) return new StreamSource(source, check)
  if (!isSource(source)) {
    throw new TypeError('source must be a readable stream, or an async iterable of Uint8Arrays')
  }
  const iterable = source as AsyncIterable<unknown> & Partial<SourceStream>
  iterable.on?.('error', () => {}) // its iterator throws the same error
  const iterator = iterable[Symbol.asyncIterator]()
  return {
    async next() {
      const { done, value } = await iterator.next()
      if (!done) return { value: check(value) }
      const reason = stopReasonOf(source) ?? stopReasonOf(iterator)
      if (reason !== null) throw reason
      return { done, value: undefined }
    },
    // This is not awaited, because it would never settle behind a `next()` that never does.
    release: () => void (async () => iterator.return?.())().catch(() => {}),
  }
}
