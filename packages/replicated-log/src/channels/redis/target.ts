import { isIP } from 'node:net'
import { createSecureContext, type SecureContextOptions } from 'node:tls'
import { messageOf } from '../../errors.js'
import { type Address, parseConnectionString } from './connection-string.js'
import { type Location, MasterWatcher } from './sentinel.js'

export interface TargetOptions {
  /**
   * Such as `redis://user:password@127.0.0.1:6379`, or `rediss:` for TLS. For Sentinel, such as
   * `redis+sentinel://host:26379,other:26379/mymaster`.
   */
  connectionString?: string | undefined
  /** `ca`, `cert`, `key` and the like, as for `tls.connect`. */
  tls?: (SecureContextOptions & { servername?: string }) | undefined
}

/**
 * Where and how to connect. In a Redis Cluster the target moves to the node that holds the channel's
 * keys, and with Sentinel to the master.
 */
export class Target {
  readonly #account: object
  readonly #tls: TargetOptions['tls']
  readonly #watcher: MasterWatcher | undefined
  /** The configured address, and each that a cluster has named. The first is the one to use. */
  #addresses: [Address, ...Address[]]

  constructor({ connectionString = 'redis://localhost', tls }: TargetOptions) {
    const { secure, account, addresses, sentinel } = parseConnectionString(connectionString)
    if (tls && !secure) throw new TypeError('channel.tls needs a rediss:// connectionString')
    if (tls) createSecureContext({ ...tls }) // throws now for a key or certificate that cannot be read
    const [{ host }] = addresses
    this.#addresses = addresses
    this.#tls = secure
      ? { ...(!sentinel && !isIP(host) && { servername: host }), ...tls }
      : undefined
    this.#account = account
    this.#watcher =
      sentinel &&
      new MasterWatcher({
        name: sentinel.masterName,
        sentinelRootNodes: addresses,
        sentinelClientOptions: { ...sentinel.account, socket: this.#socketOptions },
        nodeClientOptions: { ...account, socket: this.#socketOptions },
      })
  }

  /** Whether it uses TLS without a client certificate, which Redis requires by default. */
  get lacksCertificate(): boolean {
    return this.#tls !== undefined && !this.#tls.cert && !this.#tls.pfx
  }

  /** A client must not reconnect: the member does that, and must see each failure. */
  get #socketOptions(): object {
    return { ...(this.#tls && { ...this.#tls, tls: true }), reconnectStrategy: false }
  }

  async locate(signal: AbortSignal): Promise<Location> {
    return this.#watcher?.locate(signal) ?? { address: this.#addresses[0] }
  }

  /** For `createClient`. */
  clientOptions(address: Address): object {
    return { ...this.#account, socket: { ...this.#socketOptions, ...address } }
  }

  /** If `error` is a cluster's redirection, this goes to the node that it names and gives true. */
  redirect(error: unknown): boolean {
    const [, named, port] = /^Redis: MOVED \d+ \[?(.*?)\]?:(\d+)$/.exec(messageOf(error)) ?? []
    if (port === undefined) return false
    const next = { host: named || this.#addresses[0].host, port: Number(port) }
    const others = this.#addresses.filter(
      (each) => each.host !== next.host || each.port !== next.port,
    )
    this.#addresses = [next, ...others]
    return true
  }

  /** After a failure at `address`, another node may know which one has taken over. */
  failedAt(address: Address): void {
    const [first, second, ...rest] = this.#addresses
    if (first === address && second) this.#addresses = [second, ...rest, first]
  }

  close(): void {
    this.#watcher?.close()
  }
}
