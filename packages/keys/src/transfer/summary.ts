import type { Limits } from '../options.js'
import type { Store } from '../store/store.js'
import { type Node, walk } from '../store/tree.js'

const count = (number: number, one: string, many = `${one}s`): string =>
  `${number} ${number === 1 ? one : many}`

const nodesOf = ({ root }: Store): Node[] => [...walk(root)].slice(1)

/** Such as "2 keys and 1 directory, at index 9". */
export function summaryOf(store: Store): string {
  const nodes = nodesOf(store)
  const directories = nodes.filter(({ children }) => children).length
  return `${count(nodes.length - directories, 'key')} and ${count(directories, 'directory', 'directories')}, at index ${store.index}`
}

/** What the owner of a store that has just been imported should know before serving it. */
export function cautionsFor(store: Store, limits: Limits): string[] {
  const now = Date.now()
  const cautions: Record<string, (node: Node) => boolean> = {
    'Past their TTL, and removed when a server runs': ({ expiration = Infinity }) =>
      expiration <= now,
    'Out of reach until you raise --max-key-depth': ({ key }) =>
      key.split('/').length - 1 > limits.maxKeyDepth,
    'Out of reach until you raise --max-key-bytes': ({ key }) =>
      Buffer.byteLength(key) > limits.maxKeyBytes,
    'Readable, but too large for a client to write again': ({ value = '' }) =>
      Buffer.byteLength(value) > limits.maxValueBytes,
    'Holding U+FFFD, which etcd sends in place of bytes that are not UTF-8': ({ key, value }) =>
      key.includes('\ufffd') || value?.includes('\ufffd') === true,
  }
  const nodes = nodesOf(store)
  return Object.entries(cautions).flatMap(([caution, applies]) => {
    const found = nodes.filter(applies)
    const example = JSON.stringify(found[0]?.key.slice(0, 100))
    return found.length > 0 ? `${caution}: ${count(found.length, 'key')}, such as ${example}.` : []
  })
}
