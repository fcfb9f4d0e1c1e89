import { Fatal } from '../../errors.js'
import { onAbort } from '../../on-abort.js'
import { pause, within } from '../../waiting.js'
import type { Client } from './client.js'
import type { Address } from './connection-string.js'
import type { Claim, Master } from './master-choice.js'
import { addressFrom, epochFrom, fieldsOf, malformedReply } from './replies.js'

export interface SentinelContext {
  masterName: string
  /** Gives a client that lasts until `lifetime` aborts. */
  connect(address: Address, lifetime: AbortSignal): Promise<Client>
  /** Is called after each answer and each failure. */
  onResult(sentinel: Sentinel): void
}

/** The pause between two questions, in ms, whether or not the first was answered. */
const POLL_INTERVAL = 1000
/** A connection is given up when opening it, or a question, takes this many ms. */
const LONGEST_SILENCE = 4000
/** A Sentinel publishes these when its answer changes. */
const ANNOUNCEMENTS = ['+promoted-slave', '+switch-master']

/** Whether the Sentinel was reached, and will not help until somebody changes the set-up. */
export const isRefusal = (failure: Error): boolean =>
  failure instanceof Fatal || /No such master/.test(failure.message)

/** Keeps asking one Sentinel for the master, and asks at once when it announces a failover. */
export class Sentinel {
  readonly address: Address
  claim: Claim | undefined
  /** The other Sentinels that it knows. */
  peers: Address[] = []
  /** Why the latest question got no answer. */
  failure: Error | undefined
  readonly #context: SentinelContext
  readonly #closed = new AbortController()
  #connection: { client: Client; lifetime: AbortController } | undefined
  #asking: Promise<void> | undefined

  constructor(address: Address, context: SentinelContext) {
    this.address = address
    this.#context = context
    void this.#poll()
  }

  /** Resolves once there is a new `claim` or `failure`. Callers share a question that is under way. */
  ask(): Promise<void> {
    this.#asking ??= this.#update().then(() => {
      this.#asking = undefined
      if (!this.#closed.signal.aborted) this.#context.onResult(this)
    })
    return this.#asking
  }

  close(): void {
    this.#closed.abort()
    this.#disconnect()
  }

  async #poll(): Promise<void> {
    const { signal } = this.#closed
    while (!signal.aborted) {
      await this.ask()
      await pause(POLL_INTERVAL, signal)
    }
  }

  async #update(): Promise<void> {
    const wasConnected = this.#connection !== undefined
    try {
      const client = this.#connection?.client ?? (await this.#connect())
      const [master, peers] = await this.#limited(() =>
        Promise.all([this.#askForMaster(client), this.#askForPeers(client)]),
      )
      this.claim = { ...master, isFresh: true }
      this.peers = peers
      this.failure = undefined
    } catch (error) {
      this.#disconnect()
      // An old connection that has broken does not show that the Sentinel is down.
      if (wasConnected) return this.#update()
      this.claim &&= { ...this.claim, isFresh: false }
      this.failure = error as Error
    }
  }

  async #askForMaster(client: Client): Promise<Master> {
    const { masterName } = this.#context
    const fields = fieldsOf(await client.send(['SENTINEL', 'MASTER', masterName]))
    // The Sentinel that leads a failover shows the new epoch beside the old address until the end.
    const address = /failover_in_progress/.test(`${fields.flags}`)
      ? await client.send(['SENTINEL', 'GET-MASTER-ADDR-BY-NAME', masterName])
      : [fields.ip, fields.port]
    return { address: addressFrom(address), epoch: epochFrom(fields['config-epoch']) }
  }

  async #askForPeers(client: Client): Promise<Address[]> {
    const reply = await client.send(['SENTINEL', 'SENTINELS', this.#context.masterName])
    if (!Array.isArray(reply)) throw malformedReply('SENTINEL')
    // A Sentinel lists a peer with port 0 once another has taken that peer's address.
    const peers = reply.map(fieldsOf).filter(({ port }) => port !== '0')
    return peers.map(({ ip, port }) => addressFrom([ip, port]))
  }

  async #connect(): Promise<Client> {
    const lifetime = new AbortController()
    try {
      const client = await this.#limited(() => this.#context.connect(this.address, lifetime.signal))
      this.#closed.signal.throwIfAborted()
      this.#connection = { client, lifetime }
      void this.#subscribe(lifetime.signal)
      return client
    } catch (error) {
      lifetime.abort()
      throw error
    }
  }

  /** Announcements only save time, so polling goes on alone if they cannot be had. */
  async #subscribe(signal: AbortSignal): Promise<void> {
    const lifetime = new AbortController()
    onAbort(signal, () => lifetime.abort())
    // The answer to a question that is under way may be older than the announcement.
    const askAgain = () => void Promise.resolve(this.#asking).then(() => this.ask())
    await this.#context
      .connect(this.address, lifetime.signal)
      .then((client) => client.subscribe(ANNOUNCEMENTS, askAgain))
      .catch(() => lifetime.abort())
  }

  #disconnect(): void {
    this.#connection?.lifetime.abort()
    this.#connection = undefined
  }

  #limited<T>(work: () => Promise<T>): Promise<T> {
    return within(LONGEST_SILENCE, this.#closed.signal, work)
  }
}
