// Listening to a stream that we do not own.
import type { EventEmitter } from 'node:events'

/** Leaves one inert listener, so that an error still to come cannot crash the process. */
export function guardAgainstErrors(stream: EventEmitter): void {
  if (!stream.listeners?.('error')?.includes(ignore)) listenFirst(stream, 'error', ignore)
}

function ignore(): void {}

/**
 * Listens ahead of all other listeners, and returns the function that stops it. This also goes
 * around middleware, which replaces `on` to send listeners elsewhere.
 */
export function listenFirst(
  emitter: EventEmitter,
  event: string,
  listener: (value?: unknown) => void,
): () => void {
  if (emitter.prependListener) emitter.prependListener(event, listener)
  else emitter.on(event, listener)
  return () => emitter.removeListener?.(event, listener)
}

interface Shared {
  listeners: Set<() => void>
  detach(): void
}

const sharedByTarget = new WeakMap<object, Shared>()

/**
 * Lets any number of wrappers receive one event of `target` through a single listener, which
 * `attach` adds. Many responses may wait on one connection, and Node.js warns at eleven
 * listeners. Both `attach` and this function return the function that stops listening.
 */
export function shareListener(
  target: object,
  attach: (notifyAll: () => void) => () => void,
  listener: () => void,
): () => void {
  let shared = sharedByTarget.get(target)
  if (shared === undefined) {
    const listeners = new Set<() => void>()
    const detach = attach(() => {
      for (const each of listeners) each()
    })
    shared = { listeners, detach }
    sharedByTarget.set(target, shared)
  }
  const { listeners, detach } = shared
  listeners.add(listener)
  return () => {
    if (!listeners.delete(listener) || listeners.size > 0) return
    sharedByTarget.delete(target)
    detach()
  }
}
