import { addAbortSignal, type Writable } from 'node:stream'

const streamsBySignal = new WeakMap<AbortSignal, Set<Writable>>()

function destroyStreams(this: AbortSignal): void {
  for (const stream of streamsBySignal.get(this) ?? []) addAbortSignal(this, stream)
}

/** Does what `addAbortSignal` does, with one listener for all streams: Node.js warns at eleven. */
export function destroyOnAbort(signal: AbortSignal, stream: Writable): void {
  // Node.js destroys the stream now if the signal has aborted, and refuses what is not a signal.
  if (signal?.aborted !== false) return void addAbortSignal(signal, stream)
  const streams = (streamsBySignal.get(signal) ?? new Set()).add(stream)
  streamsBySignal.set(signal, streams)
  signal.addEventListener('abort', destroyStreams)
  stream.once('close', () => {
    streams.delete(stream)
    if (streams.size === 0) signal.removeEventListener('abort', destroyStreams)
  })
}
