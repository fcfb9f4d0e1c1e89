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
