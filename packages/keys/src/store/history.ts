import { Refusal } from '../errors.js'
import type { View } from './tree.js'

export interface Event {
  action: 'set' | 'create' | 'update' | 'compareAndSwap' | 'delete' | 'compareAndDelete' | 'expire'
  node: View & { key: string; modifiedIndex: number }
  prevNode?: View | undefined
  /** Only its TTL changed, so no watcher is told. */
  refresh?: true | undefined
}

const MAX_EVENTS = 1000
/** In UTF-16 code units, so that a thousand large values are not all kept. */
const MAX_SIZE = 16 * 2 ** 20

const sizeOf = ({ node, prevNode }: Event): number =>
  node.key.length + (node.value?.length ?? 0) + (prevNode?.value?.length ?? 0)

/** As in etcd, this sees hidden keys, and takes any key that starts like a removed directory for one of its own. */
function concerns(
  { action, node, prevNode, refresh }: Event,
  key: string,
  recursive: boolean,
): boolean {
  if (refresh) return false
  if (node.key === key || (recursive && node.key.startsWith(`${key}/`))) return true
  return (
    (action === 'delete' || action === 'expire') &&
    prevNode?.dir === true &&
    key.startsWith(node.key)
  )
}

/** The latest events. Each index has exactly one. */
export class History {
  readonly events: Event[] = []
  /** The lowest index that can still be waited for. */
  start = 1
  #size = 0

  add(event: Event): void {
    this.events.push(event)
    this.#size += sizeOf(event)
    this.start = Math.max(this.start, event.node.modifiedIndex - MAX_EVENTS + 1)
    while (this.events.length > MAX_EVENTS || (this.#size > MAX_SIZE && this.events.length > 1)) {
      const oldest = this.events.shift() as Event
      this.#size -= sizeOf(oldest)
      this.start = Math.max(this.start, oldest.node.modifiedIndex + 1)
    }
  }

  /** Those from `since` on that a watcher of `key` wants. `index` is the store's. */
  find(key: string, recursive: boolean, since: number, index: number): Event[] {
    if (since < this.start) {
      throw new Refusal(
        'historyCleared',
        `the requested history has been cleared [${this.start}/${since}]`,
        index,
      )
    }
    if (since > index) return []
    return this.events.filter(
      (event) => event.node.modifiedIndex >= since && concerns(event, key, recursive),
    )
  }
}
