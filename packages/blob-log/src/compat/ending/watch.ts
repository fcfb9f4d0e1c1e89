// Watching an object that we do not own: its events, and the calls of its methods.

type Listener = (value: never) => void

export interface Emitter {
  on(event: string, listener: Listener): unknown
  prependListener(event: string, listener: Listener): unknown
  removeListener(event: string, listener: Listener): unknown
  listeners(event: string): unknown[]
  listenerCount(event: string): number
}

interface Shared {
  listeners: Set<unknown>
  detach(): void
}

const sharedByTarget = new WeakMap<object, Map<string, Shared>>()

/**
 * Lets any number of wrappers get the event `name` of `target` through a single listener, which
 * `attach` adds. Many streams may share one connection, and Node.js warns at eleven
 * listeners. Both `attach` and this function return the function that stops listening.
 */
function shareListener<Each>(
  target: object,
  name: string,
  listener: Each,
  attach: (listeners: Set<Each>) => () => void,
): () => void {
  const byName = sharedByTarget.get(target) ?? new Map<string, Shared>()
  sharedByTarget.set(target, byName)
  if (!byName.has(name)) {
    const listeners = new Set<Each>()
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

/**
 * Listens for `event` ahead of the emitter's own listeners. Returns the function that stops
 * listening.
 */
export function watchEvent(
  emitter: Emitter,
  event: string,
  listener: (value: unknown) => void,
): () => void {
  return shareListener(emitter, event, listener, (listeners) => {
    const notifyAll = (value: unknown): void => {
      for (const each of listeners) each(value)
    }
    emitter.prependListener(event, notifyAll)
    return () => emitter.removeListener(event, notifyAll)
  })
}

interface CallListener {
  before(argument: unknown): void
  after?(): void
}

/**
 * Reports calls of a method for which a stream emits no event, or only a misleading one. The method
 * is wrapped on this one object until the returned function is called. Nothing is reported if the
 * method is absent or the object is sealed.
 */
export function watchCalls(target: object, name: string, listener: CallListener): () => void {
  if (typeof Reflect.get(target, name) !== 'function') return () => {}
  return shareListener(target, `${name}()`, listener, (listeners) => {
    const method = Reflect.get(target, name)
    const own = Reflect.getOwnPropertyDescriptor(target, name)
    function watched(this: unknown, ...args: unknown[]): unknown {
      for (const each of listeners) each.before(args[0])
      const result = method.apply(this, args)
      for (const each of listeners) each.after?.()
      return result
    }
    Reflect.defineProperty(target, name, { value: watched, configurable: true, writable: true })
    return () => {
      if (Reflect.get(target, name) !== watched) return // other code has wrapped it since
      if (own) Reflect.defineProperty(target, name, own)
      else Reflect.deleteProperty(target, name)
    }
  })
}
