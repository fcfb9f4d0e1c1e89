import { Store } from '../store/store.js'
import { makeNode, type Node, nameOf, parentOf } from '../store/tree.js'

/** A node in etcd's JSON form, read from outside and not yet checked. */
export type NodeFields = Partial<
  Record<'key' | 'value' | 'dir' | 'expiration' | 'createdIndex' | 'modifiedIndex', unknown>
>

/** The most that a server's `maxKeyDepth` can be. */
const MAX_DEPTH = 512
const KEY = /^(\/[^/]+)+$/

const isIndex = (value: unknown): value is number =>
  Number.isSafeInteger(value) && (value as number) >= 0

/** Builds a store from nodes that come parents first. It throws on any that no store could hold. */
export class StoreBuilder {
  readonly store = new Store()
  readonly #directories = new Map<string, Node>([['', this.store.root]])

  constructor(index: unknown) {
    if (!isIndex(index)) throw new Error("the store's index is not a whole number below 2^53")
    this.store.index = index
    // The events up to `index` stay behind, so a watch that asks for one is told "cleared".
    this.store.history.start = index + 1
  }

  add({ key, value, dir, expiration, createdIndex = 0, modifiedIndex = 0 }: NodeFields): void {
    const problem = (what: string): Error => new Error(`the key ${JSON.stringify(key)} ${what}`)
    if (typeof key !== 'string' || !KEY.test(key)) throw problem('is not a path')
    if (key.split('/').length - 1 > MAX_DEPTH) throw problem(`is over ${MAX_DEPTH} names deep`)
    const siblings = this.#directories.get(parentOf(key))?.children
    if (!siblings) throw problem('has no directory')
    if (siblings.has(nameOf(key))) throw problem('occurs twice')
    if (dir === true ? value !== undefined : typeof value !== 'string') {
      throw problem('must have a text value or be a directory')
    }
    if (!this.#hasReached(createdIndex) || !this.#hasReached(modifiedIndex)) {
      throw problem(`has an index that is not from 0 to the store's, ${this.store.index}`)
    }
    const expiresAt = expiration === undefined ? undefined : Date.parse(`${expiration}`)
    if (Number.isNaN(expiresAt)) throw problem('has an expiration that is not a time')

    const node = makeNode(key, value as string | undefined, createdIndex, expiresAt)
    node.modifiedIndex = modifiedIndex
    siblings.set(nameOf(key), node)
    if (node.children) this.#directories.set(key, node)
  }

  #hasReached(index: unknown): index is number {
    return isIndex(index) && index <= this.store.index
  }
}
