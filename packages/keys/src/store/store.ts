import { Refusal } from '../errors.js'
import { type Event, History } from './history.js'
import { makeNode, type Node, nameOf, parentOf, type View, viewOf, walk } from './tree.js'

/** A request that changes the store. What is false or empty is left out. */
export interface Write {
  op: 'put' | 'post' | 'delete'
  key: string
  /** By the clock of the server that took it. The store has no clock of its own. */
  now: number
  value?: string | undefined
  dir?: boolean | undefined
  recursive?: boolean | undefined
  /** In seconds. */
  ttl?: number | undefined
  refresh?: boolean | undefined
  prevExist?: boolean | undefined
  prevValue?: string | undefined
  /** In decimal, since it may be past 2^53. */
  prevIndex?: string | undefined
}

export interface Change {
  event: Event
  /** The node as it is now, unless it is gone. */
  node?: Node
  /** The keys that are gone: the event's own, and all that were under it. */
  removed?: string[]
}

/** A new etcd has used three indexes for itself. */
const FIRST_INDEX = 3

const expirationOf = ({ now, ttl }: Write): number | undefined =>
  ttl === undefined ? undefined : now + 1000 * ttl
const viewAt = (node: Node, now: number): Event['node'] =>
  viewOf(node, ({ expiration }) => (expiration as number) - now) as Event['node']

/** The keys. The same writes in the same order give the same store, and the same answers. */
export class Store {
  index = FIRST_INDEX
  readonly root = makeNode('', undefined, 0)
  readonly history = new History()

  /** It throws a `Refusal` if there is no such node. */
  get(key: string): Node {
    const node = this.#nearest(key)
    if (node.key.length === key.length) return node
    if (!node.children) throw new Refusal('notADirectory', node.key, this.index)
    const end = key.indexOf('/', node.key.length + 1)
    throw new Refusal('keyNotFound', end < 0 ? key : key.slice(0, end), this.index)
  }

  /** It throws a `Refusal`, and changes nothing, if the write does not apply. */
  apply(write: Write): Change {
    const compares = write.prevIndex !== undefined || write.prevValue !== undefined
    if (write.op === 'post') {
      return this.#create('create', `${write.key}/${`${this.index + 1}`.padStart(20, '0')}`, write)
    }
    if (write.op === 'delete' && compares) {
      return this.#remove('compareAndDelete', this.#compare(write), write.now)
    }
    if (write.key === '') throw new Refusal('rootIsReadOnly', '/', this.index)
    if (write.op === 'delete') return this.#delete(write)
    if (write.prevExist === false) return this.#create('create', write.key, write)
    if (compares) return this.#update('compareAndSwap', this.#compare(write), write)
    if (write.prevExist) return this.#update('update', this.get(write.key), write)
    return this.#create('set', write.key, write)
  }

  /** Removes a node, unless it has been given another expiration since. */
  expire(key: string, expiration: number): Change | undefined {
    const node = this.#nearest(key)
    return node.key === key && node.expiration === expiration
      ? this.#remove('expire', node, expiration)
      : undefined
  }

  /** The node at `key`, or else the last one on the way there. */
  #nearest(key: string): Node {
    let node = this.root
    while (node.key.length < key.length) {
      const end = key.indexOf('/', node.key.length + 1)
      const child = node.children?.get(key.slice(node.key.length + 1, end < 0 ? undefined : end))
      if (!child) break
      node = child
    }
    return node
  }

  #create(action: 'set' | 'create', key: string, write: Write): Change {
    const refresh = action === 'set' && write.refresh
    const nearest = refresh ? this.get(key) : this.#nearest(key)
    const old = nearest.key === key ? nearest : undefined
    if (!old && !nearest.children) throw new Refusal('notADirectory', nearest.key, this.index)
    if (old && action === 'create') throw new Refusal('keyExists', key, this.index)
    if (old?.children) throw new Refusal('notAFile', key, this.index)

    const value = write.dir ? undefined : ((refresh ? old?.value : write.value) ?? '')
    const node = makeNode(key, value, ++this.index, expirationOf(write))
    this.#makeDirectory(parentOf(key)).children?.set(nameOf(key), node)
    const event = {
      action,
      node: viewAt(node, write.now),
      prevNode: old && viewAt(old, write.now),
      refresh: refresh || undefined,
    }
    return this.#record({ event, node })
  }

  #makeDirectory(key: string): Node {
    const nearest = this.#nearest(key)
    if (nearest.key.length === key.length) return nearest
    const directory = makeNode(key, undefined, this.index)
    this.#makeDirectory(parentOf(key)).children?.set(nameOf(key), directory)
    return directory
  }

  #update(action: 'update' | 'compareAndSwap', node: Node, write: Write): Change {
    if (node.children && write.value) throw new Refusal('notAFile', node.key, this.index)
    const prevNode = viewAt(node, write.now)
    const modifiedIndex = ++this.index
    node.expiration = expirationOf(write)
    if (!node.children) {
      // A directory keeps its index, though its event has the new one.
      node.modifiedIndex = modifiedIndex
      if (!write.refresh) node.value = write.value ?? ''
    }
    const event = {
      action,
      node: { ...viewAt(node, write.now), modifiedIndex },
      prevNode,
      refresh: write.refresh || undefined,
    }
    return this.#record({ event, node })
  }

  #compare({ key, prevValue, prevIndex }: Write): Node {
    const node = this.get(key)
    if (node.children) throw new Refusal('notAFile', key, this.index)
    const pairs = [
      [prevValue, node.value],
      [prevIndex, `${node.modifiedIndex}`],
    ]
    const misses = pairs.filter(([wanted, actual]) => wanted !== undefined && wanted !== actual)
    if (misses.length === 0) return node
    throw new Refusal(
      'compareFailed',
      misses.map(([wanted, actual]) => `[${wanted} != ${actual}]`).join(' '),
      this.index,
    )
  }

  #delete({ key, dir, recursive, now }: Write): Change {
    const node = this.get(key)
    if (node.children && !recursive) {
      if (!dir) throw new Refusal('notAFile', key, this.index)
      if (node.children.size > 0) throw new Refusal('notEmpty', key, this.index)
    }
    return this.#remove('delete', node, now)
  }

  #remove(action: Event['action'], node: Node, now: number): Change {
    const { key, createdIndex } = node
    const prevNode: View = viewAt(node, now)
    this.#nearest(parentOf(key)).children?.delete(nameOf(key))
    const event = {
      action,
      node: { key, dir: prevNode.dir, modifiedIndex: ++this.index, createdIndex },
      prevNode,
    }
    return this.#record({ event, removed: Array.from(walk(node), (each) => each.key) })
  }

  #record(change: Change): Change {
    this.history.add(change.event)
    return change
  }
}
