/** An array of parts, or the same joined with dots. */
export type Path = string | readonly string[]

export function partsOf(path: Path): readonly string[] {
  if (typeof path === 'string') return path.split('.')
  if (Array.isArray(path) && path.every((part) => typeof part === 'string')) return path
  throw new TypeError('A path must be a dotted string, or an array of strings')
}

/** A value for each path. Its branches are Maps, so that no part can mean anything else. */
export class Tree<Value> {
  readonly branches = new Map<string, Tree<Value>>()
  value: Value | undefined

  find(parts: readonly string[]): Tree<Value> | undefined {
    let node: Tree<Value> | undefined = this
    for (let i = 0; node && i < parts.length; i++) node = node.branches.get(parts[i] as string)
    return node
  }

  make(parts: readonly string[]): Tree<Value> {
    let node: Tree<Value> = this
    for (const part of parts) {
      const branch = node.branches.get(part) ?? new Tree<Value>()
      node.branches.set(part, branch)
      node = branch
    }
    return node
  }

  /** Drops the value at `parts`, and the branches that then lead to nothing. */
  remove(parts: readonly string[]): void {
    const trail: Tree<Value>[] = [this]
    for (const [i, part] of parts.entries()) trail.push(trail[i]?.branches.get(part) as Tree<Value>)
    let node = trail.pop() as Tree<Value>
    node.value = undefined
    while (trail.length > 0 && node.value === undefined && node.branches.size === 0) {
      node = trail.pop() as Tree<Value>
      node.branches.delete(parts[trail.length] as string)
    }
  }

  /** The values whose paths are `parts`, with `*` in place of any of them. */
  matching(parts: readonly string[]): Value[] {
    let nodes: Tree<Value>[] = [this]
    for (const part of parts) {
      const names = part === '*' ? ['*'] : [part, '*']
      nodes = nodes.flatMap((node) => names.flatMap((name) => node.branches.get(name) ?? []))
    }
    return nodes.flatMap(({ value }) => (value === undefined ? [] : [value]))
  }
}
