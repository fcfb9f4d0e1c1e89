// Each package that needs this file has its own copy, so that it installs alone. Keep them identical.

const waitsBySignal = new WeakMap<AbortSignal, Set<() => void>>()

function notifyWaits(this: AbortSignal): void {
  for (const notify of waitsBySignal.get(this) ?? []) notify()
}

/**
 * Calls `listener` when `signal` aborts, and returns the function that stops listening. All waits
 * on one signal share one event listener, because Node.js warns of a leak at eleven.
 */
export function onAbort(signal: AbortSignal | undefined, listener: () => void): () => void {
  if (!signal) return () => {}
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
