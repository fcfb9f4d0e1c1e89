import { coded, codeOf, fatal, messageOf } from '../../errors.js'
import { onAbort } from '../../on-abort.js'
import { ignore } from '../../waiting.js'
import { loadRedis } from './client.js'
import type { Address } from './connection-string.js'

/** The part of `createSentinel`'s client that is used. */
interface SentinelClient {
  on(event: 'error', listener: (error: unknown) => void): unknown
  on(event: 'topology-change', listener: (change: { type: string; node: Address }) => void): unknown
  connect(): Promise<unknown>
  destroy(): Promise<void>
}

export interface Location {
  address: Address
  /** Aborts when another Redis has become the master. */
  superseded?: AbortSignal
}

export interface SentinelSettings {
  name: string
  sentinelRootNodes: Address[]
  sentinelClientOptions: { socket: object }
  nodeClientOptions: { socket: object }
}

/** How often the client asks a Sentinel, in ms, in case it has missed an announcement. */
const SCAN_INTERVAL = 1000
/** A server that is silent for this many ms is given up, so that the next Sentinel is asked. */
const LONGEST_SILENCE = 4000

const withTimeLimit = (options: { socket: object }): object => ({
  ...options,
  pingInterval: SCAN_INTERVAL,
  socket: { ...options.socket, socketTimeout: LONGEST_SILENCE },
})

/**
 * Knows which Redis is the master, through the `redis` package's Sentinel client. Commands do not
 * go through that client, because it repeats them on a new master without telling the member.
 */
export class MasterWatcher {
  readonly #settings: SentinelSettings
  #watch: { lifetime: AbortController; started: Promise<void> } | undefined
  #master: { address: Address; superseded: AbortController } | undefined

  constructor(settings: SentinelSettings) {
    this.#settings = settings
  }

  async locate(signal: AbortSignal): Promise<Location> {
    signal.throwIfAborted()
    this.#watch ??= this.#startWatch()
    const watch = this.#watch
    await watch.started.catch((error) => {
      if (this.#watch === watch) this.close()
      throw error
    })
    if (!this.#master) throw coded('ENOTCONN', 'Sentinel has named no master')
    return { address: this.#master.address, superseded: this.#master.superseded.signal }
  }

  close(): void {
    this.#watch?.lifetime.abort()
    this.#watch = undefined
  }

  #startWatch(): { lifetime: AbortController; started: Promise<void> } {
    const lifetime = new AbortController()
    return { lifetime, started: this.#connect(lifetime.signal) }
  }

  async #connect(signal: AbortSignal): Promise<void> {
    const { createSentinel } = await loadRedis()
    if (!createSentinel) {
      const message = 'Sentinel needs version 5 or later of the client: npm install redis@latest'
      throw fatal('REPLICATED_LOG_NO_CLIENT', message)
    }
    signal.throwIfAborted()
    const { name, sentinelClientOptions, nodeClientOptions } = this.#settings
    const client: SentinelClient = createSentinel({
      ...this.#settings,
      sentinelClientOptions: withTimeLimit(sentinelClientOptions),
      nodeClientOptions: withTimeLimit(nodeClientOptions),
      scanInterval: SCAN_INTERVAL,
      // The channel repeats a first connection that fails, with back-off.
      maxCommandRediscovers: 0,
    })
    onAbort(signal, () => void client.destroy().catch(ignore))
    let lastError: Error | undefined
    client.on('error', (error) => {
      if (error instanceof Error) lastError = error
    })
    client.on('topology-change', ({ type, node }) => {
      if (type === 'MASTER_CHANGE' && !signal.aborted) this.#moveTo(node)
    })
    await client.connect().catch((error) => {
      // This message of the client's hides what each Sentinel said.
      const cause = (/None of the sentinels/.test(messageOf(error)) && lastError) || error
      const message = `Could not reach the master ${name} through Sentinel: ${messageOf(cause)}`
      throw coded(codeOf(cause) || 'ENOTCONN', message, { cause })
    })
  }

  #moveTo({ host, port }: Address): void {
    const old = this.#master
    if (old?.address.host === host && old.address.port === port) return
    this.#master = { address: { host, port }, superseded: new AbortController() }
    old?.superseded.abort(coded('ECONNRESET', `Sentinel has made ${host}:${port} the master`))
  }
}
