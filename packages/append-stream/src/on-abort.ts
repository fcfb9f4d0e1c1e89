import { addAbortSignal, type Writable } from 'node:stream'

const waitsBySignal = new WeakMap<AbortSignal, Set<() => void>>()

function notifyWaits(this: AbortSignal): void {
  for (const notify of waitsBySignal.get(this) ?? []) notify()
}

/**
 * Calls `listener` when `signal` aborts, and returns the function that stops listening. All waits
 * on one signal share one event listener, because Node.js warns of a leak at eleven.
 */
function onAbort(signal: AbortSignal, listener: () => void): () => void {
  const waits = waitsBySignal.get(signal) ?? new Set()
  if (waits.size === 0) {
    waitsBySignal.set(signal, waits)
    signal.addEventListener('abort', notifyWaits)
  }
  waits.add(listener)
  return () => {
    waits.delete(listener)
    if (waits.size === 0) signal.removeEventListener('abort', notifyWaits)
  }
}

/** Does what `addAbortSignal` does, through the shared listener. */
export function destroyOnAbort(signal: AbortSignal, stream: Writable): void {
  if (signal?.aborted !== false) {
    addAbortSignal(signal, stream) // it destroys the stream now, or refuses what is not a signal
    return
  }
  stream.once(
    'close',
    onAbort(signal, () => addAbortSignal(signal, stream)),
  )
}
