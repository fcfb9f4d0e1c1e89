import { BlockList, isIP, isIPv6 } from 'node:net'
import { hostname } from 'node:os'
import type { SecureContextOptions } from 'node:tls'
import { inspect } from 'node:util'
import type { ChannelOptions } from '@millrace/replicated-log'
import type { CodedError } from './errors.js'

/** The options of `serveKeys`. */
export interface KeysOptions {
  /** Where the keys are kept: a channel of @millrace/replicated-log. */
  channel: ChannelOptions
  /** Default: `'127.0.0.1'`. */
  host?: string | undefined
  /** Default: 2379. With 0, any that is free. */
  port?: number | undefined
  /** `cert` and `key`; with `ca`, each client must show a certificate from that authority. */
  tls?: SecureContextOptions | undefined
  /** Allows a `host` other than loopback without client certificates. */
  insecure?: boolean | undefined
  /** Default: the machine's name. With its URL, it identifies this server. */
  name?: string | undefined
  /** The URL that `/v2/members` gives clients, if not the one that it listens on. */
  advertise?: string | undefined
  /** The origins whose web pages may use the server, or `'*'` for all. Default: none. */
  cors?: string | readonly string[] | undefined
  /** The names that a request without TLS may have in its `Host` header. Default: any. */
  hostWhitelist?: string | readonly string[] | undefined
  /** Default, and at most: 1 MiB. */
  maxValueBytes?: number | undefined
  /** Default: 64 names. */
  maxKeyDepth?: number | undefined
  /** Default: 4 KiB. */
  maxKeyBytes?: number | undefined
  /** Default: 10,000. */
  maxWaiters?: number | undefined
  /** Writes from one snapshot to the next. Default: 10,000. */
  snapshotEvery?: number | undefined
  /** Cancels start-up. */
  signal?: AbortSignal | undefined
  /** Gets each error that will be retried, and each warning from the channel. */
  onWarning?: ((error: CodedError) => void) | undefined
}

export interface Limits {
  maxValueBytes: number
  maxKeyDepth: number
  maxKeyBytes: number
  maxWaiters: number
}

export interface Settings extends Limits {
  host: string
  port: number
  name: string
  snapshotEvery: number
  cors: string[]
  hostWhitelist: string[]
  isTls: boolean
}

const LOOPBACK = new BlockList()
LOOPBACK.addSubnet('127.0.0.0', 8)
LOOPBACK.addAddress('::1', 'ipv6')

const isLoopback = (host: string): boolean =>
  host === 'localhost' || (isIP(host) > 0 && LOOPBACK.check(host, isIPv6(host) ? 'ipv6' : 'ipv4'))

const isOrigin = (text: string): boolean =>
  /^[a-z][a-z\d+.-]*:\/\/[^/?#@*\s]+\/?$/i.test(text) && URL.canParse(text)

const isHost = (text: string): boolean =>
  /^[\w.-]+$/.test(text) || isIPv6(text.replace(/^\[(.*)\]$/, '$1'))

/** A list is an array, or one string with commas as on the command line. */
function checkList(
  option: string,
  given: unknown,
  isValid: (item: string) => boolean,
  expected: string,
): string[] {
  const items: unknown[] = typeof given === 'string' ? given.split(',') : [given ?? []].flat()
  return items.flatMap((item) => {
    const text = typeof item === 'string' ? item.trim() : undefined
    if (text === '') return []
    if (text !== undefined && (text === '*' || isValid(text))) return [text]
    throw new TypeError(`${option} takes "*", or ${expected}; got ${inspect(item)}`)
  })
}

export function checkOptions(options: KeysOptions): Settings {
  if (!options?.channel) {
    throw new TypeError("channel is needed, such as { name: 'file', directory }")
  }
  const { host = '127.0.0.1', name = hostname(), tls, advertise } = options
  const inRange = (
    option: keyof Settings & keyof KeysOptions,
    usual: number,
    least: number,
    most: number,
  ): number => {
    const value = options[option] ?? usual
    if (typeof value === 'number' && Number.isInteger(value) && value >= least && value <= most) {
      return value
    }
    throw new RangeError(`${option} must be an integer from ${least} to ${most}; got ${value}`)
  }
  if (typeof host !== 'string' || typeof name !== 'string') {
    throw new TypeError('host and name must be strings')
  }
  if (tls && !(tls.pfx || (tls.cert && tls.key))) {
    throw new TypeError('tls needs both a certificate and its key')
  }
  if (advertise !== undefined && !(/^https?:\/\/\S+$/.test(advertise) && URL.canParse(advertise))) {
    throw new TypeError(`advertise must be an http or https URL; got ${advertise}`)
  }
  if (!isLoopback(host) && !tls?.ca && options.insecure !== true) {
    const message = `Anyone who can reach ${host} could read and change every key. Require client certificates, or say "insecure"`
    throw Object.assign(new Error(message), { code: 'KEYS_INSECURE', host })
  }
  return {
    host,
    name,
    isTls: Boolean(tls),
    cors: checkList('cors', options.cors, isOrigin, 'origins such as https://example.com:8443'),
    hostWhitelist: checkList(
      'hostWhitelist',
      options.hostWhitelist,
      isHost,
      'host names without a port',
    ),
    port: inRange('port', 2379, 0, 65_535),
    maxValueBytes: inRange('maxValueBytes', 2 ** 20, 0, 2 ** 20),
    maxKeyDepth: inRange('maxKeyDepth', 64, 1, 512),
    maxKeyBytes: inRange('maxKeyBytes', 4096, 2, 2 ** 17),
    maxWaiters: inRange('maxWaiters', 10_000, 0, 2 ** 31),
    snapshotEvery: inRange('snapshotEvery', 10_000, 1, 2 ** 30),
  }
}
