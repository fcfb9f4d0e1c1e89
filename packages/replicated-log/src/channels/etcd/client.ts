import http, { type IncomingMessage } from 'node:http'
import https from 'node:https'
import { createSecureContext, type SecureContextOptions } from 'node:tls'
import { urlToHttpOptions } from 'node:url'
import { coded, codeOf, Fatal, isTooLarge, refused, tooLargeError } from '../../errors.js'
import { attemptTimeout, within } from '../../waiting.js'
import { checkText } from '../channel.js'
import { linesOf, post, textOf } from '../http.js'
import type { KeyValue } from './operations.js'

export interface ClientOptions {
  /** Such as `https://10.0.0.1:2379`. */
  endpoints: readonly string[]
  /** `ca`, `cert`, `key` and the like, as for `tls.connect`. */
  tls?: (SecureContextOptions & { servername?: string }) | undefined
  username?: string | undefined
  password?: string | undefined
}

export interface Transacted {
  revision: number
  succeeded: boolean
  /** For each operation, what it found. */
  found: KeyValue[][]
}

const REFUSALS =
  /authentication failed|permission denied|user name is empty|authentication is not enabled|CommonName of client/
const TOO_LARGE = /request is too large|message larger than max/
const TOO_MANY_OPERATIONS = /too many operations/
const NO_GATEWAY =
  'this address has no v3 JSON gateway. Start etcd 3.4 or later with --enable-grpc-gateway, or with ' +
  '"enable-grpc-gateway: true" in its configuration file'
/** The default of etcd's `--max-txn-ops`. */
const MAX_OPERATIONS = 128
/** The operations in a transaction that cannot be split: an append, or a switch of snapshots. */
const MIN_OPERATIONS = 2
const STALE_TOKEN = /invalid auth token|revision of auth store is old/

function checkEndpoint(endpoint: unknown): URL {
  const url = typeof endpoint === 'string' && URL.canParse(endpoint) ? new URL(endpoint) : undefined
  if (url && /^https?:$/.test(url.protocol) && !url.username && !url.password) return url
  throw new TypeError(
    'Each of channel.endpoints must be like http://127.0.0.1:2379, with no user or password',
  )
}

/** etcd's v3 JSON gateway. After a failure, the next request goes to the next endpoint. */
export class Client {
  readonly #endpoints: { origin: string; options: https.RequestOptions; agent: http.Agent }[]
  readonly #account: { name: string; password: string } | undefined
  #current = 0
  #maxOperations = MAX_OPERATIONS
  #failedLogins = 0
  #token: Promise<string> | undefined

  constructor({ endpoints, tls, username, password }: ClientOptions) {
    if (!Array.isArray(endpoints) || endpoints.length === 0) {
      throw new TypeError('channel.endpoints must be an array of URLs')
    }
    const secure = tls && { secureContext: createSecureContext(tls), servername: tls.servername }
    this.#endpoints = endpoints.map(checkEndpoint).map((url) => {
      const plain = url.protocol === 'http:'
      if (plain && tls) throw new TypeError(`channel.tls needs https endpoints; got ${url.origin}`)
      const agent = plain
        ? new http.Agent({ keepAlive: true })
        : new https.Agent({ ...secure, keepAlive: true })
      return { origin: url.origin, options: urlToHttpOptions(url), agent }
    })
    if (username !== undefined || password !== undefined) {
      this.#account = {
        name: checkText('channel.username', username),
        password: checkText('channel.password', password),
      }
    }
  }

  async call<T>(path: string, body: object, signal: AbortSignal, anonymous = false): Promise<T> {
    const at = this.#current
    try {
      return this.#parse(await textOf(await this.#post(at, path, body, signal, anonymous)))
    } catch (error) {
      throw this.#failOver(at, error as Error)
    }
  }

  async *stream<T>(path: string, body: object, signal: AbortSignal): AsyncGenerator<T> {
    const at = this.#current
    try {
      for await (const line of linesOf(await this.#post(at, path, body, signal, false))) {
        yield this.#parse(line)
      }
    } catch (error) {
      throw this.#failOver(at, error as Error)
    }
  }

  async transact(
    success: object[],
    signal: AbortSignal,
    compare: object[] = [],
  ): Promise<Transacted> {
    interface Reply {
      header: { revision: string }
      succeeded?: boolean
      responses?: { response_range?: { kvs?: KeyValue[] } }[]
    }
    const {
      header,
      succeeded = false,
      responses = [],
    } = await this.call<Reply>('kv/txn', { compare, success }, signal).catch((error) => {
      if (success.length > MIN_OPERATIONS || !TOO_MANY_OPERATIONS.test(error.message)) throw error
      throw refused('etcd', `its --max-txn-ops must be at least ${MIN_OPERATIONS}`)
    })
    return {
      revision: Number(header.revision),
      succeeded,
      found: responses.map((each) => each.response_range?.kvs ?? []),
    }
  }

  /** Runs as many of `operations`, from the first on, as etcd takes at once. Gives what each found. */
  async transactSome(operations: object[], signal: AbortSignal): Promise<KeyValue[][]> {
    for (;;) {
      const some = operations.slice(0, this.#maxOperations)
      try {
        return (await this.transact(some, signal)).found
      } catch (error) {
        if (!isTooLarge(error) || some.length === 1) throw error
        this.#maxOperations = Math.ceil(some.length / 2)
      }
    }
  }

  close(): void {
    for (const { agent } of this.#endpoints) agent.destroy()
  }

  async #post(
    at: number,
    path: string,
    body: object,
    signal: AbortSignal,
    anonymous: boolean,
  ): Promise<IncomingMessage> {
    // Without this header, a node that has lost its quorum never answers.
    const headers: Record<string, string> = { 'Grpc-Metadata-hasleader': 'true' }
    if (this.#account && !anonymous) {
      this.#token ??= this.#logIn(this.#account)
      headers.Authorization = await this.#token
    }
    const { options, agent } = this.#endpoints[at] as { options: object; agent: http.Agent }
    const response = await post({ ...options, agent, headers, signal, path: `/v3/${path}` }, body)
    // The gateway also answers 404, as for a lease that has expired, but does so in JSON.
    const isJson = /json/.test(response.headers['content-type'] ?? '')
    if (response.statusCode === 404 && !isJson) {
      response.resume()
      throw coded('ETCD_ERROR', `404: ${NO_GATEWAY}`)
    }
    if (response.statusCode === 413) {
      response.resume()
      throw tooLargeError('a proxy before etcd answered 413')
    }
    return response
  }

  /** A login has its own time limit, because all requests share it, and some of them have none. */
  async #logIn(account: object): Promise<string> {
    try {
      const { token } = await within(
        2 * attemptTimeout(this.#failedLogins++),
        undefined,
        (signal) => this.call<{ token: string }>('auth/authenticate', account, signal, true),
      )
      this.#failedLogins = 0
      return token
    } catch (error) {
      this.#token = undefined
      throw error
    }
  }

  #parse<T>(text: string): T {
    const reply = text.startsWith('{')
      ? JSON.parse(text)
      : { error: text.slice(0, 200).trim() || 'no answer' }
    const problem: string | undefined = reply.error?.message ?? reply.error ?? reply.message
    if (problem === undefined) return reply.result ?? reply
    if (STALE_TOKEN.test(problem)) this.#token = undefined
    if (TOO_LARGE.test(problem) || TOO_MANY_OPERATIONS.test(problem)) {
      throw tooLargeError(problem)
    }
    throw REFUSALS.test(problem) ? refused('etcd', problem) : coded('ETCD_ERROR', problem)
  }

  /** Moves on to the next endpoint, and gives `error` the name of the one that failed. */
  #failOver(at: number, error: Error): Error {
    if (error instanceof Fatal || isTooLarge(error) || 'endpoint' in error) return error
    if (at === this.#current) this.#current = (at + 1) % this.#endpoints.length
    const endpoint = this.#endpoints[at]?.origin
    return coded(codeOf(error), `etcd at ${endpoint}: ${error.message || codeOf(error)}`, {
      endpoint,
      cause: error,
    })
  }
}
