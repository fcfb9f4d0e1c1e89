import type { EventEmitter } from 'node:events'
import { shareListener } from '../shared-listener.js'

/**
 * Listens for `event` ahead of the emitter's own listeners. Returns the function that stops
 * listening.
 */
export function watchEvent(emitter: EventEmitter, event: string, listener: () => void): () => void {
  return shareListener(emitter, event, listener, (listeners) => {
    const notifyAll = (): void => {
      for (const each of listeners) each()
    }
    emitter.prependListener(event, notifyAll)
    return () => emitter.removeListener(event, notifyAll)
  })
}

export interface CallListener {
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
