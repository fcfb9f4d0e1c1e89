import type { Change } from './store/store.js'
import type { Node } from './store/tree.js'

interface Deadline {
  expiration: number
  /** On this process's monotonic clock. */
  at: number
  timer?: NodeJS.Timeout
}

const LONGEST_TIMER = 2 ** 31 - 1

/**
 * Tracks when each key is due to expire on this server's clock. Only an entry in the log removes a
 * key.
 */
export class Deadlines {
  /** Each key whose time has come, with the expiration that it was timed for. */
  readonly due = new Map<string, number>()
  readonly #byKey = new Map<string, Deadline>()
  readonly #onDue: () => void

  constructor(onDue: () => void) {
    this.#onDue = onDue
  }

  readonly remaining = ({ key }: Node): number =>
    (this.#byKey.get(key)?.at ?? 0) - performance.now()

  /** `now` is this moment on the clock that gave the expiration, as nearly as is known. */
  follow({ node, removed }: Change, now: number): void {
    for (const key of removed ?? []) this.#forget(key)
    if (node) this.#track(node, now)
  }

  #track({ key, expiration }: Node, now: number): void {
    this.#forget(key)
    if (expiration === undefined) return
    const deadline = { expiration, at: performance.now() + expiration - now }
    this.#byKey.set(key, deadline)
    this.#arm(key, deadline)
  }

  /** For a store from a snapshot. A deadline that is known is kept; the others go by the wall clock. */
  replaceAll(nodes: Iterable<Node>): void {
    const known = new Map(this.#byKey)
    this.clear()
    for (const node of nodes) {
      const old = known.get(node.key)
      const same = old !== undefined && old.expiration === node.expiration
      this.#track(node, same ? old.expiration - (old.at - performance.now()) : Date.now())
    }
  }

  clear(): void {
    for (const key of this.#byKey.keys()) this.#forget(key)
  }

  #arm(key: string, deadline: Deadline): void {
    const onTimer = (): void => {
      if (performance.now() < deadline.at) {
        this.#arm(key, deadline)
        return
      }
      this.due.set(key, deadline.expiration)
      this.#onDue()
    }
    deadline.timer = setTimeout(
      onTimer,
      Math.max(1, Math.min(Math.ceil(deadline.at - performance.now()), LONGEST_TIMER)),
    ).unref()
  }

  #forget(key: string): void {
    const deadline = this.#byKey.get(key)
    if (!deadline) return
    clearTimeout(deadline.timer)
    this.#byKey.delete(key)
    this.due.delete(key)
  }
}
