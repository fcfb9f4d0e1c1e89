import { isIP } from 'node:net'
import { createSecureContext, type SecureContextOptions } from 'node:tls'
import { messageOf } from '../../errors.js'
import type { Warn } from '../channel.js'
import { type ClientSettings, connectClient } from './client.js'
import { type Address, parseConnectionString } from './connection-string.js'
import { type Location, MasterWatcher } from './master-watcher.js'

export interface TargetOptions {
  /**
   * Such as `redis://user:password@127.0.0.1:6379`, or `rediss:` for TLS. For Sentinel, such as
   * `redis+sentinel://host:26379,other:26379/mymaster`.
   */
  connectionString?: string | undefined
  /** `ca`, `cert`, `key` and the like, as for `tls.connect`. */
  tls?:
    | (SecureContextOptions & {
        /** The name that the server's certificate must have, if it is not the host's. */
        servername?: string
      })
    | undefined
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

  constructor({ connectionString = 'redis://localhost', tls }: TargetOptions, warn: Warn) {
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
        masterName: sentinel.masterName,
        addresses,
        connect: (address, lifetime) =>
          connectClient(this.settingsFor(address, sentinel.account), lifetime),
        warn,
      })
  }

  get usesSentinel(): boolean {
    return this.#watcher !== undefined
  }

  async locate(): Promise<Location> {
    return this.#watcher?.locate() ?? { address: this.#addresses[0] }
  }

  settingsFor(address: Address, account = this.#account): ClientSettings {
    const tls = this.#tls
    // A client must not reconnect: the member does that, and must see each failure.
    const socket = { ...(tls && { ...tls, tls: true }), reconnectStrategy: false, ...address }
    return {
      options: { ...account, socket },
      lacksCertificate: tls !== undefined && !tls.cert && !tls.pfx,
    }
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
