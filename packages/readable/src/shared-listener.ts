interface Shared {
  listeners: Set<unknown>
  detach(): void
}

const sharedByTarget = new WeakMap<object, Map<string, Shared>>()

/**
 * Lets any number of wrappers get the event `name` of `target` through a single listener, which
 * `attach` adds. One signal often stops every connection of a server, and Node.js warns at eleven
 * listeners. Both `attach` and this function return the function that stops listening.
 */
export function shareListener<Listener>(
  target: object,
  name: string,
  listener: Listener,
  attach: (listeners: Set<Listener>) => () => void,
): () => void {
  const byName = sharedByTarget.get(target) ?? new Map<string, Shared>()
  sharedByTarget.set(target, byName)
  if (!byName.has(name)) {
    const listeners = new Set<Listener>()
    byName.set(name, { listeners, detach: attach(listeners) })
  }
  const { listeners, detach } = byName.get(name) as Shared
  listeners.add(listener)
  return () => {
    if (!listeners.delete(listener) || listeners.size > 0) return
    byName.delete(name)
    detach()
  }
}

export function onAbort(signal: AbortSignal, listener: () => void): () => void {
  return shareListener(signal, 'abort', listener, (listeners) => {
    const notifyAll = (): void => {
      for (const each of listeners) each()
    }
    signal.addEventListener('abort', notifyAll)
    return () => signal.removeEventListener('abort', notifyAll)
  })
}
