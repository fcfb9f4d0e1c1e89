import { type Path, partsOf, Tree } from './paths.js'
import { type Listener, type Subscribers, toSubscribers } from './subscribers.js'

interface Subscription {
  listener: unknown
  order: number
}

/**
 * The cache is cleared when its paths have this many parts. Every 32 characters count as a part.
 */
const MAX_CACHED_PARTS = 8192

/** A message bus on which the publisher looks the listeners up, and calls them. */
export class Signal {
  readonly #subscriptions = new Tree<Set<Subscription>>()
  #count = 0
  // Two caches, so that neither kind of path has to be turned into the other.
  readonly #byString = new Map<string, Subscribers>()
  #byParts = new Tree<Subscribers>()
  #cachedParts = 0

  /** A part `*` stands for any one part. Returns a function that ends this subscription. */
  subscribe(path: Path, listener: (...args: Listener[]) => unknown): () => void
  subscribe(path: Path, listener: unknown): () => void
  subscribe(path: Path, listener: unknown): () => void {
    const parts = [...partsOf(path)]
    const node = this.#subscriptions.make(parts)
    const subscription = { listener, order: this.#count++ }
    node.value = (node.value ?? new Set()).add(subscription)
    this.#forget()
    return () => {
      this.#remove(parts, subscription)
    }
  }

  /** Ends the newest subscription of `listener` to exactly `path`, and says whether there was one. */
  unsubscribe(path: Path, listener: unknown): boolean {
    const parts = partsOf(path)
    const all = [...(this.#subscriptions.find(parts)?.value ?? [])]
    const newest = all.findLast((subscription) => Object.is(subscription.listener, listener))
    return newest !== undefined && this.#remove(parts, newest)
  }

  /** The listeners for `path`, oldest first. The array is shared, so it must not be changed. */
  subscribers<Item = Listener>(path: Path): Subscribers<Item> {
    const cached =
      typeof path === 'string'
        ? this.#byString.get(path)
        : Array.isArray(path) && this.#byParts.find(path)?.value
    return cached || this.#lookUp(path)
  }

  #lookUp(path: Path): Subscribers {
    const parts = partsOf(path)
    const found = this.#subscriptions.matching(parts).flatMap((subscriptions) => [...subscriptions])
    const subscribers = toSubscribers(
      found.sort((a, b) => a.order - b.order).map(({ listener }) => listener),
    )

    const cost = parts.reduce((sum, part) => sum + 1 + (part.length >> 5), 0)
    if (cost > MAX_CACHED_PARTS) return subscribers
    if (this.#cachedParts + cost > MAX_CACHED_PARTS) this.#forget()
    this.#cachedParts += cost
    if (typeof path === 'string') this.#byString.set(path, subscribers)
    else this.#byParts.make(parts).value = subscribers
    return subscribers
  }

  #remove(parts: readonly string[], subscription: Subscription): boolean {
    const subscriptions = this.#subscriptions.find(parts)?.value
    if (!subscriptions?.delete(subscription)) return false
    if (subscriptions.size === 0) this.#subscriptions.remove(parts)
    this.#forget()
    return true
  }

  #forget(): void {
    this.#byString.clear()
    this.#byParts = new Tree()
    this.#cachedParts = 0
  }
}
