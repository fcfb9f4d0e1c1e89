import { randomBytes } from 'node:crypto'
import { hexIdOf, isServer, nameOf, urlOf } from './members.js'

/** What a snapshot records of the cluster. Servers without cluster membership record none of it. */
export interface ClusterState {
  id?: string | undefined
  members?: string[] | undefined
  removed?: string[] | undefined
}

const REMEMBER_REMOVED = 256

/** The first digit is never 0, because clients that parse the id print it without leading zeros. */
export const newClusterId = (): string =>
  (randomBytes(8).readBigUInt64BE() | (1n << 60n)).toString(16)

/** The store's id and its servers. They follow from the log alone, so all servers agree on them. */
export class Cluster {
  id: string
  /** The id of a store whose log records none. */
  readonly #defaultId: string
  /** The servers that have joined, running or not, oldest first. */
  #joined = new Set<string>()
  #removed: string[] = []

  constructor(channelName: string) {
    this.#defaultId = hexIdOf(channelName)
    this.id = this.#defaultId
  }

  /** Servers without cluster membership never join, so they are listed only while `present`. */
  list(present: string[]): string[] {
    return [...new Set([...this.#joined, ...this.running(present)])]
  }

  /** Those of the log's `present` members that are servers of this cluster. */
  running(present: string[]): string[] {
    return present.filter((id) => isServer(id) && !this.#removed.includes(id))
  }

  hasJoined(server: string): boolean {
    return this.#joined.has(server)
  }

  get removed(): readonly string[] {
    return this.#removed
  }

  /**
   * The members that a new server may be a restart of: those with its URL, and the only one with its name.
   */
  predecessorsOf(server: string): string[] {
    const others = [...this.#joined]
    const sameUrl = others.filter((other) => urlOf(other) === urlOf(server))
    const sameName = others.filter((other) => nameOf(other) === nameOf(server))
    return sameName.length === 1 ? [...sameUrl, ...sameName] : sameUrl
  }

  /** A new server replaces its stopped predecessors, so a move or a new name leaves no dead entry. */
  join(server: string, present: string[]): void {
    if (this.#joined.has(server)) return
    for (const other of this.predecessorsOf(server)) {
      if (!present.includes(other)) this.#joined.delete(other)
    }
    this.#joined.add(server)
    this.#removed = this.#removed.filter((other) => other !== server)
  }

  /** It does nothing unless another server is running, so the cluster cannot be left with none. */
  remove(server: string, present: string[]): void {
    if (this.#removed.includes(server)) return
    if (this.running(present).every((other) => other === server)) return
    this.#joined.delete(server)
    this.#removed = [...this.#removed, server].slice(-REMEMBER_REMOVED)
  }

  save(): ClusterState {
    const id = this.id === this.#defaultId ? undefined : this.id
    return { id, members: [...this.#joined], removed: this.#removed }
  }

  restore({ id = this.#defaultId, members = [], removed = [] }: ClusterState = {}): void {
    this.id = id
    this.#joined = new Set(members)
    this.#removed = removed
  }
}
