import type { Event } from './store/history.js'
import type { Change } from './store/store.js'
import { parentOf } from './store/tree.js'

export interface Watcher {
  key: string
  recursive: boolean
  /** Events before this index are not wanted. */
  since: number
  send(event: Event): void
  /** Ends the wait. The client should ask again. */
  endWait(): void
}

/** The clients that wait for events, by their keys. */
export class Watchers {
  size = 0
  readonly #byKey = new Map<string, Set<Watcher>>()

  add(watcher: Watcher): void {
    this.#byKey.set(watcher.key, (this.#byKey.get(watcher.key) ?? new Set()).add(watcher))
    this.size++
  }

  remove(watcher: Watcher): void {
    const others = this.#byKey.get(watcher.key)
    if (!others?.delete(watcher)) return
    if (others.size === 0) this.#byKey.delete(watcher.key)
    this.size--
  }

  notify({ event, removed }: Change): void {
    if (this.size === 0 || event.refresh) return
    const { key } = event.node
    for (const each of removed ?? [key]) this.#send(each, event, false)
    // This walks up the key's parents, as far as the first hidden name.
    for (let at = key; at !== '' && !at.startsWith('/_', at.lastIndexOf('/')); ) {
      at = parentOf(at)
      this.#send(at, event, true)
    }
  }

  endAllWaits(): void {
    for (const watchers of this.#byKey.values()) for (const watcher of watchers) watcher.endWait()
  }

  #send(key: string, event: Event, fromBelow: boolean): void {
    for (const watcher of this.#byKey.get(key) ?? []) {
      if ((watcher.recursive || !fromBelow) && event.node.modifiedIndex >= watcher.since) {
        watcher.send(event)
      }
    }
  }
}
