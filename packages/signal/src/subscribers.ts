// biome-ignore lint/suspicious/noExplicitAny: what a path's listeners are is agreed outside the types
export type Listener = any

/** The listeners themselves, oldest subscription first. It never changes. */
export interface Subscribers<Item = Listener> extends ReadonlyArray<Item> {
  /** Calls those that are functions. If any throw, the rest are still called, and then it throws. */
  emit(...args: unknown[]): void
}

function emit(listeners: readonly unknown[], args: unknown[]): void {
  let errors: unknown[] | undefined
  for (const listener of listeners) {
    try {
      if (typeof listener === 'function') listener(...args)
    } catch (error) {
      errors = [...(errors ?? []), error]
    }
  }
  if (!errors) return
  throw errors.length === 1 ? errors[0] : new AggregateError(errors, 'Several listeners threw')
}

function refuse(): never {
  throw new TypeError('The array of subscribers is shared; change a copy of it')
}

/** The array is not frozen, because that would make a publisher's loop less than half as fast. */
const REFUSALS = Object.fromEntries(
  ['copyWithin', 'fill', 'pop', 'push', 'reverse', 'shift', 'sort', 'splice', 'unshift'].map(
    (name) => [name, { value: refuse }],
  ),
)

export function toSubscribers(listeners: unknown[]): Subscribers {
  const value = (...args: unknown[]): void => emit(listeners, args)
  Object.defineProperties(listeners, REFUSALS)
  return Object.defineProperty(listeners, 'emit', { value }) as unknown as Subscribers
}
