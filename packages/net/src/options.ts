import { PassThrough } from 'node:stream'
import type { ConnectionOptions, TlsOptions } from 'node:tls'
import { Readable, type ReadableOptions } from '@millrace/readable'
import type { WritableOptions } from '@millrace/writable'
import type { Connection } from './connection.js'
import type { CodedError } from './errors.js'

interface CommonOptions {
  /** The TCP port. A server with none, or with 0, takes any free one. */
  port?: number | string | undefined
  /** The host's name or address. Default: `'127.0.0.1'`. */
  host?: string | undefined
  /** The path of a Unix socket, in place of `port` and `host`. */
  path?: string | undefined
  /** A read that takes longer, in ms, ends the input. Default: 60 s on a server, none on a client. */
  timeout?: number | undefined
  /** A peer that takes none of our output for this many ms is dropped. Default: 60 s. */
  stallTimeout?: number | undefined
  /** The longest frame, line, message or `readAll()`. A longer one ends the input. Default: 1 MiB. */
  maxBytes?: number | undefined
  /** How a frame's length is written, in both directions. Default: `'u32be'`. */
  prefix?: ReadableOptions['prefix']
}

/** The options of `serve`. The limits apply to each connection. */
export interface ServeOptions extends CommonOptions {
  /** The options of `tls.createServer`. The handler starts once the handshake is done. */
  tls?: TlsOptions | false | undefined
  /** While this many connections are open, further ones are reset. Default: 10,000. */
  maxConnections?: number | undefined
  /** Gets each connection's first failure. Only an error of the listener has no `connection`. */
  onError?: ((error: CodedError, connection?: Connection) => unknown) | undefined
}

/** The options of `connect`: a `port` or a `path`, and the connection's limits. */
export interface ConnectOptions extends CommonOptions {
  /** The options of `tls.connect`, or `true` for its defaults. */
  tls?: ConnectionOptions | boolean | undefined
  /** The limit in ms on the name look-up, TCP and TLS together. Default: 30 s. */
  connectTimeout?: number | undefined
  /** Cancels the connecting. It has no effect on a connection that has been made. */
  signal?: AbortSignal | undefined
}

export interface CloseOptions {
  /** After this many ms, the connections that are left are aborted. Default: 10 s. */
  timeout?: number | undefined
}

export type Address = { path: string } | { host: string; port: number }

/** The options of a connection's two wrappers. */
export interface WrapperOptions {
  input: ReadableOptions & { timeout: number }
  output: WritableOptions & { stallTimeout: number }
}

export const SOCKET_OPTIONS = {
  allowHalfOpen: true,
  noDelay: true,
  keepAlive: true,
  keepAliveInitialDelay: 60_000,
}

export const COMMON_NAMES = 'port host path tls timeout stallTimeout maxBytes prefix'.split(' ')

/** Each result of a batch costs the heap far more than the one byte that it may cost the peer. */
const MAX_BATCH_COUNT = 256
const LONGEST_TIMER = 2 ** 31 - 1
/** Node.js 20 cuts a longer path short, and says nothing. */
const LONGEST_PATH = { linux: 108, win32: Infinity }[process.platform as string] ?? 104

export function addressOf({ host, path, port }: CommonOptions): Address {
  if (path === undefined) {
    if (host !== undefined) checkText('host', host)
    const number = typeof port === 'string' && /^\d+$/.test(port) ? Number(port) : (port ?? 0)
    if (typeof number !== 'number' || !Number.isInteger(number) || number < 0 || number > 65_535) {
      throw new RangeError(`port must be a whole number from 0 to 65535; got ${port}`)
    }
    return { host: host ?? '127.0.0.1', port: number }
  }
  checkText('path', path)
  if (port !== undefined || host !== undefined) throw new TypeError('Give path, or port and host')
  if (Buffer.byteLength(path) >= LONGEST_PATH) {
    throw new RangeError(`A socket's path must be shorter than ${LONGEST_PATH} bytes: ${path}`)
  }
  return { path }
}

export function wrapperOptionsOf(options: CommonOptions, defaultTimeout: number): WrapperOptions {
  const { maxBytes = 2 ** 20, prefix, stallTimeout = 60_000, timeout = defaultTimeout } = options
  checkDuration('timeout', timeout)
  checkDuration('stallTimeout', stallTimeout)
  const input = { fatalTimeout: true, maxBytes, maxCount: MAX_BATCH_COUNT, prefix, timeout }
  new Readable(new PassThrough(), input).release() // so that a wrong option is refused now
  return { input, output: { join: true, prefix, stallTimeout } }
}

export function checkDuration(name: string, value: number, least = 1): void {
  if (typeof value !== 'number') throw new TypeError(`${name} must be a number of ms`)
  if (!(value >= least && (value <= LONGEST_TIMER || value === Infinity))) {
    throw new RangeError(`${name} must be from ${least} to ${LONGEST_TIMER} ms, or Infinity`)
  }
}

export function checkObject(name: string, value: unknown): void {
  if (typeof value !== 'object' || value === null) throw new TypeError(`${name} must be an object`)
}

function checkText(name: string, value: unknown): void {
  if (typeof value !== 'string' || value === '') throw new TypeError(`${name} must be some text`)
}

const warnings = new Set<string>()

/** Warns once of each option that `owner` does not know. */
export function checkNames(owner: string, options: object, known: string[]): void {
  checkObject(`The options of ${owner}`, options)
  for (const name of Object.keys(options)) {
    const message = `${owner} ignores the option "${name}". Its options are: ${known.join(', ')}`
    if (known.includes(name) || warnings.has(message)) continue
    warnings.add(message)
    process.emitWarning(message, { code: 'NET_UNKNOWN_OPTION' })
  }
}
