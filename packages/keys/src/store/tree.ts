/** A key, with a `value`, or a directory, with `children`. */
export interface Node {
  /** Such as `/a/b`. The root's is empty. */
  key: string
  value: string | undefined
  children: Map<string, Node> | undefined
  createdIndex: number
  modifiedIndex: number
  /** In ms since 1970, by the clock of the server that took the request. */
  expiration: number | undefined
}

/** A node as etcd shows it. */
export interface View {
  key?: string | undefined
  value?: string | undefined
  dir?: true | undefined
  expiration?: string | undefined
  ttl?: number | undefined
  nodes?: View[] | undefined
  modifiedIndex?: number | undefined
  createdIndex?: number | undefined
}

/** How many ms a node that expires has left. */
export type Remaining = (node: Node) => number

export const nameOf = (key: string): string => key.slice(key.lastIndexOf('/') + 1)
export const parentOf = (key: string): string => key.slice(0, key.lastIndexOf('/'))

export function makeNode(
  key: string,
  value: string | undefined,
  index: number,
  expiration?: number,
): Node {
  const children = value === undefined ? new Map() : undefined
  return { key, value, children, createdIndex: index, modifiedIndex: index, expiration }
}

/** `node`, and then all that is under it, each after its parent. */
export function* walk(node: Node): Generator<Node> {
  yield node
  for (const child of node.children?.values() ?? []) yield* walk(child)
}

export function viewOf(node: Node, remaining: Remaining): View {
  const expires = node.expiration !== undefined
  return {
    key: node.key || undefined,
    value: node.value,
    dir: node.children && true,
    expiration: expires ? new Date(node.expiration as number).toISOString() : undefined,
    ttl: (expires && Math.max(0, Math.ceil(remaining(node) / 1000))) || undefined,
    nodes: undefined,
    modifiedIndex: node.modifiedIndex || undefined,
    createdIndex: node.createdIndex || undefined,
  }
}

/** As their UTF-8 bytes would sort: a surrogate stands for more than any other code unit. */
function byKey({ key: a }: Node, { key: b }: Node): number {
  let at = 0
  while (at < a.length && a.charCodeAt(at) === b.charCodeAt(at)) at++
  return (a.codePointAt(at) ?? -1) - (b.codePointAt(at) ?? -1)
}

/** With its children, but for the hidden ones, whose names start with `_`. */
export function listingOf(
  node: Node,
  how: { recursive: boolean; sorted: boolean },
  remaining: Remaining,
): View {
  const view = viewOf(node, remaining)
  if (!node.children) return view
  const shown = [...node.children.values()].filter(({ key }) => key[node.key.length + 1] !== '_')
  if (how.sorted) shown.sort(byKey)
  if (shown.length > 0) {
    view.nodes = shown.map((child) =>
      how.recursive ? listingOf(child, how, remaining) : viewOf(child, remaining),
    )
  }
  return view
}
