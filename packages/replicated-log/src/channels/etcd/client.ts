import http, { type IncomingMessage } from 'node:http'
import https from 'node:https'
import { createSecureContext, type SecureContextOptions } from 'node:tls'
import { urlToHttpOptions } from 'node:url'
import { coded, codeOf, Fatal, refused } from '../../errors.js'
import { patience, within } from '../../waiting.js'
import { checkText } from '../channel.js'
import { linesOf, post, textOf } from '../http.js'

export interface ClientOptions {
  /** Such as `https://10.0.0.1:2379`. */
  endpoints: readonly string[]
  /** `ca`, `cert`, `key` and the like, as for `tls.connect`. */
  tls?: (SecureContextOptions & { servername?: string }) | undefined
  username?: string | undefined
  password?: string | undefined
}

/** Bytes are base64 and integers are strings. What is zero, empty or false is left out. */
export interface KeyValue {
  key: string
  value?: string
  mod_revision: string
}

export interface Transacted {
  revision: number
  succeeded: boolean
  /** For each operation, what it found. */
  found: KeyValue[][]
}

export const encode = (bytes: string | Buffer): string => Buffer.from(bytes).toString('base64')
export const decode = (base64 = ''): Buffer => Buffer.from(base64, 'base64')

/** The keys from `from` up to, but without, `to`. */
export const between = (from: string, to: string): object => ({
  key: encode(from),
  range_end: encode(to),
})
/** `folder` ends with a slash, and "0" is the character after that. */
export const under = (folder: string): object => between(folder, `${folder.slice(0, -1)}0`)
export const get = (key: string): object => ({ request_range: { key: encode(key) } })
export const put = (key: string, value: string | Buffer, lease?: string): object => ({
  request_put: { key: encode(key), value: encode(value), lease },
})

const REFUSALS =
  /authentication failed|permission denied|user name is empty|authentication is not enabled|CommonName of client/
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
      throw this.#blame(at, error as Error)
    }
  }

  async *stream<T>(path: string, body: object, signal: AbortSignal): AsyncGenerator<T> {
    const at = this.#current
    try {
      for await (const line of linesOf(await this.#post(at, path, body, signal, false))) {
        yield this.#parse(line)
      }
    } catch (error) {
      throw this.#blame(at, error as Error)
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
    } = await this.call<Reply>('kv/txn', { compare, success }, signal)
    return {
      revision: Number(header.revision),
      succeeded,
      found: responses.map((each) => each.response_range?.kvs ?? []),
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
    // Without this header, a node that has lost its quorum says nothing.
    const headers: Record<string, string> = { 'Grpc-Metadata-hasleader': 'true' }
    if (this.#account && !anonymous) {
      this.#token ??= this.#logIn(this.#account)
      headers.Authorization = await this.#token
    }
    const { options, agent } = this.#endpoints[at] as { options: object; agent: http.Agent }
    return post({ ...options, agent, headers, signal, path: `/v3/${path}` }, body)
  }

  /** With a time limit of its own, since requests that have none share it. */
  async #logIn(account: object): Promise<string> {
    try {
      const { token } = await within(2 * patience(this.#failedLogins++), undefined, (signal) =>
        this.call<{ token: string }>('auth/authenticate', account, signal, true),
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
    throw REFUSALS.test(problem) ? refused('etcd', problem) : coded('ETCD_ERROR', problem)
  }

  #blame(at: number, error: Error): Error {
    if (error instanceof Fatal || 'endpoint' in error) return error
    if (at === this.#current) this.#current = (at + 1) % this.#endpoints.length
    const endpoint = this.#endpoints[at]?.origin
    return coded(codeOf(error), `etcd at ${endpoint}: ${error.message || codeOf(error)}`, {
      endpoint,
      cause: error,
    })
  }
}
