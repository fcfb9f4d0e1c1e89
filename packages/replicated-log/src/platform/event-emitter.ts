type Listener = (...args: unknown[]) => void

interface Subscription {
  listener: Listener
  once: boolean
}

/** The commonly used part of Node's `EventEmitter`, for browsers. */
export class EventEmitter {
  /** Each list is replaced and never changed, so a listener may subscribe during an `emit`. */
  readonly #subscriptions = new Map<string, Subscription[]>()

  on(event: string, listener: Listener): this {
    return this.#set(event, [...this.#get(event), { listener, once: false }])
  }

  once(event: string, listener: Listener): this {
    return this.#set(event, [...this.#get(event), { listener, once: true }])
  }

  off(event: string, listener: Listener): this {
    return this.#remove(
      event,
      this.#get(event).findLast((each) => each.listener === listener),
    )
  }

  addListener(event: string, listener: Listener): this {
    return this.on(event, listener)
  }

  removeListener(event: string, listener: Listener): this {
    return this.off(event, listener)
  }

  removeAllListeners(event?: string): this {
    if (event === undefined) this.#subscriptions.clear()
    else this.#subscriptions.delete(event)
    return this
  }

  listenerCount(event: string): number {
    return this.#get(event).length
  }

  /** An `error` event that has no listener is thrown. */
  emit(event: string, ...args: unknown[]): boolean {
    const subscriptions = this.#get(event)
    if (event === 'error' && subscriptions.length === 0) throw args[0]
    for (const subscription of subscriptions) {
      if (subscription.once) this.#remove(event, subscription)
      subscription.listener.apply(this, args)
    }
    return subscriptions.length > 0
  }

  #get(event: string): Subscription[] {
    return this.#subscriptions.get(event) ?? []
  }

  #set(event: string, subscriptions: Subscription[]): this {
    this.#subscriptions.set(event, subscriptions)
    return this
  }

  #remove(event: string, subscription: Subscription | undefined): this {
    return this.#set(
      event,
      this.#get(event).filter((each) => each !== subscription),
    )
  }
}
