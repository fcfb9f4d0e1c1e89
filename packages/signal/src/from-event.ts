import type { Listener } from './subscribers.js'

type Handler = (...args: Listener[]) => void

export interface Emitter {
  /** Adds a listener, as on an EventEmitter. */
  on(event: Listener, handler: Handler): unknown
  /** Removes a listener that `on` added. */
  removeListener(event: Listener, handler: Handler): unknown
}

/**
 * Calls back once: with the arguments of the next `event`, or with the emitter's 'error' if that
 * comes first. Returns a function that gives up the wait.
 */
export function fromEvent(
  emitter: Emitter,
  event: string | symbol,
  callback: (error: Listener, ...args: Listener[]) => void,
): () => void {
  if (typeof callback !== 'function') throw new TypeError('callback must be a function')
  let waiting = true
  const stop = (): void => {
    waiting = false
    emitter.removeListener(event, onEvent)
    emitter.removeListener('error', onError)
  }
  const finish = (error: unknown, args: unknown[]): void => {
    if (!waiting) return // an emit that is under way still calls a removed listener
    stop()
    callback(error, ...args)
  }
  const onEvent: Handler = (...args) => finish(null, args)
  const onError: Handler = (error) =>
    finish(error || new Error("'error' was emitted with no error", { cause: error }), [])
  emitter.on('error', onError)
  if (event !== 'error') emitter.on(event, onEvent)
  return stop
}
