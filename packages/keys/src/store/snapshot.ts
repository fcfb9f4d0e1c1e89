// A store as lines of JSON, so that no one string has to hold it all. The lines are
// `{ v, index, start, cluster }`; the history's events, from index `start`; and then arrays of rows,
// parents first. A directory's value is `null`. `cluster` is optional, and holds
// `{ id, members, removed }`.
import type { ClusterState } from '../cluster.js'
import { unreadableError } from '../errors.js'
import { Store } from './store.js'
import { makeNode, nameOf, parentOf, walk } from './tree.js'

const VERSION = 1
const LINE_SIZE = 256 * 1024

type Row = [
  key: string,
  value: string | null,
  createdIndex: number,
  modifiedIndex: number,
  expiration: number | null,
]

function* linesOf(store: Store, cluster: ClusterState | undefined): Generator<unknown> {
  const { start, events } = store.history
  yield { v: VERSION, index: store.index, start, cluster }
  yield events
  let [rows, size] = [[] as Row[], 0]
  for (const { key, value, createdIndex, modifiedIndex, expiration } of walk(store.root)) {
    if (key === '') continue
    rows.push([key, value ?? null, createdIndex, modifiedIndex, expiration ?? null])
    size += 32 + key.length + (value?.length ?? 0)
    if (size < LINE_SIZE) continue
    yield rows
    rows = []
    size = 0
  }
  yield rows
}

export function save(store: Store, cluster?: ClusterState): Buffer {
  return Buffer.concat(
    Array.from(linesOf(store, cluster), (line) => Buffer.from(`${JSON.stringify(line)}\n`)),
  )
}

/** The `cluster` of a snapshot that `load` has accepted. */
export const clusterOf = (bytes: Buffer): ClusterState | undefined =>
  JSON.parse(bytes.toString('utf8', 0, bytes.indexOf('\n'))).cluster

export function load(bytes: Buffer): Store {
  let at = 0
  const nextLine = <T>(): T => {
    const start = at
    at = bytes.indexOf('\n', at) + 1
    return JSON.parse(bytes.toString('utf8', start, at))
  }
  const header = Buffer.isBuffer(bytes)
    ? nextLine<{ v: number; index: number; start: number }>()
    : undefined
  if (header?.v !== VERSION) throw unreadableError('The snapshot')

  const store = new Store()
  store.index = header.index
  store.history.start = header.start
  for (const event of nextLine<Store['history']['events']>()) store.history.add(event)
  while (at < bytes.length) {
    for (const [key, value, createdIndex, modifiedIndex, expiration] of nextLine<Row[]>()) {
      const node = makeNode(key, value ?? undefined, createdIndex, expiration ?? undefined)
      node.modifiedIndex = modifiedIndex
      store.get(parentOf(key)).children?.set(nameOf(key), node)
    }
  }
  return store
}
