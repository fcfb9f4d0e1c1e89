import type { Beat, Pulse } from '../channel.js'
import type { Client } from './client.js'
import { decode, get, type KeyValue, put, under } from './operations.js'

/** The shortest lease that etcd grants, in seconds. */
const SHORTEST_TTL = 2

/** A session is a key on one of etcd's leases. Neither renewing that nor reading makes etcd write. */
export class Sessions {
  readonly #client: Client
  readonly #prefix: string
  #own: { key: string; leaseId: string } | undefined
  #others = new Map<string, { lease: number; goneSince?: number }>()

  constructor(client: Client, prefix: string) {
    this.#client = client
    this.#prefix = prefix
  }

  async beat({ session, others, lease }: Beat, signal: AbortSignal): Promise<Pulse> {
    const folder = `${this.#prefix}sessions/`
    const renewed = await this.#renew(folder + session, lease, signal)
    const reads = [get(`${this.#prefix}head`), { request_range: under(folder) }]
    const [[head], keys] = (await this.#client.transact(reads, signal)).found as [
      KeyValue[],
      KeyValue[],
    ]
    const leases = new Map(
      keys.map(({ key, value }) => [
        `${decode(key)}`.slice(folder.length),
        Number(`${decode(value)}`),
      ]),
    )

    // An etcd leader that wakes from a pause may revoke leases that were renewed a moment ago. So
    // a session has lapsed only when its key has been gone for the whole length of its lease.
    const now = performance.now()
    const lapsed = renewed && leases.has(session) ? [] : [session]
    const before = this.#others
    this.#others = new Map()
    for (const other of others) {
      const known = { lease, goneSince: now, ...before.get(other) }
      const held = leases.get(other)
      this.#others.set(other, held === undefined ? known : { lease: held })
      if (held === undefined && now - known.goneSince >= known.lease) lapsed.push(other)
    }
    return { head: Number(head?.mod_revision ?? 0), lapsed }
  }

  async #renew(key: string, lease: number, signal: AbortSignal): Promise<boolean> {
    const client = this.#client
    if (this.#own?.key === key) {
      const { TTL } = await client.call('lease/keepalive', { ID: this.#own.leaseId }, signal)
      return Number(TTL) > 0
    }
    const TTL = Math.max(SHORTEST_TTL, Math.ceil(lease / 1000))
    const { ID } = await client.call('lease/grant', { TTL }, signal)
    await client.transact([put(key, `${lease}`, ID)], signal)
    this.#own = { key, leaseId: ID }
    return true
  }
}
