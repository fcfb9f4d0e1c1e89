import { isIP } from 'node:net'
import { createSecureContext, type SecureContextOptions } from 'node:tls'

export interface TargetOptions {
  /** Such as `redis://user:password@127.0.0.1:6379`, or `rediss:` for TLS. */
  connectionString?: string | undefined
  /** `ca`, `cert`, `key` and the like, as for `tls.connect`. */
  tls?: (SecureContextOptions & { servername?: string }) | undefined
}

export interface Address {
  host: string
  port: number
}

const DEFAULT_PORT = 6379
const USAGE = 'channel.connectionString must be like redis://127.0.0.1:6379'

function parse(text: string): URL {
  const url = /^rediss?:\/\//.test(text) && URL.canParse(text) ? new URL(text) : undefined
  if (url && /^\/?\d*$/.test(url.pathname)) return url
  throw new TypeError(USAGE)
}

function unescaped(text: string): string | undefined {
  try {
    return decodeURIComponent(text) || undefined
  } catch {
    throw new TypeError(`${USAGE}; write a % in the user or password as %25`)
  }
}

/**
 * Where and how to connect. The URL is taken apart here, because some versions of the client cannot
 * read an IPv6 address. In a Redis Cluster the target moves to the node that holds the channel's keys.
 */
export class Target {
  readonly #account: object
  readonly #tls: TargetOptions['tls']
  /** The configured address, and each that a cluster has named. The first is the one to use. */
  #addresses: [Address, ...Address[]]

  constructor({ connectionString = 'redis://localhost', tls }: TargetOptions) {
    const url = parse(connectionString)
    const secure = url.protocol === 'rediss:'
    if (tls && !secure) throw new TypeError('channel.tls needs a rediss:// connectionString')
    if (tls) createSecureContext({ ...tls }) // throws now for a key or certificate that cannot be read
    const host = url.hostname.replace(/^\[|\]$/g, '') || 'localhost'
    this.#addresses = [{ host, port: Number(url.port || DEFAULT_PORT) }]
    this.#tls = secure ? { ...(!isIP(host) && { servername: host }), ...tls } : undefined
    this.#account = {
      username: unescaped(url.username),
      password: unescaped(url.password),
      database: Number(url.pathname.slice(1)),
    }
  }

  get address(): Address {
    return this.#addresses[0]
  }

  /** Whether it uses TLS without a client certificate, which Redis requires by default. */
  get lacksCertificate(): boolean {
    return this.#tls !== undefined && !this.#tls.cert && !this.#tls.pfx
  }

  /** For `createClient`. It must not reconnect: the member does that, and must see each failure. */
  get clientOptions(): object {
    const tls = this.#tls && { ...this.#tls, tls: true }
    return { ...this.#account, socket: { ...tls, ...this.address, reconnectStrategy: false } }
  }

  /** If `message` is a cluster's redirection, this goes to the node that it names and gives true. */
  redirect(message: string): boolean {
    const [, named, port] = /^MOVED \d+ \[?(.*?)\]?:(\d+)$/.exec(message) ?? []
    if (port === undefined) return false
    const next = { host: named || this.address.host, port: Number(port) }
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
}
