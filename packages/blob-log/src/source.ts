import { type Stream, StreamSource } from './stream-source.js'

/** An async iterable, or a readable stream of a library that is too old to be one. */
export type BlobSource =
  | AsyncIterable<Uint8Array>
  | { on(event: never, listener: never): unknown; pause(): unknown; resume(): unknown }

export interface HeldSource {
  next(): Promise<IteratorResult<unknown>>
  release(): void
}

/** Takes hold of `source` at once, so that none of its bytes can pass unseen. */
export function holdSource(source: BlobSource): HeldSource {
  const stream = source as Stream | undefined
  const methods = [stream?.prependListener, stream?.pause, stream?.resume]
  if (methods.every((method) => typeof method === 'function')) {
    return new StreamSource(stream as Stream)
  }
  const iterable = source as AsyncIterable<unknown>
  if (typeof iterable?.[Symbol.asyncIterator] !== 'function') {
    throw new TypeError('source must be a readable stream, or an async iterable of Uint8Arrays')
  }
  stream?.on?.('error', () => {}) // its iterator throws the same error
  const iterator = iterable[Symbol.asyncIterator]()
  return {
    next: () => iterator.next(),
    // This is not awaited, because it would never settle behind a `next()` that never does.
    release: () => void (async () => iterator.return?.())().catch(() => {}),
  }
}
