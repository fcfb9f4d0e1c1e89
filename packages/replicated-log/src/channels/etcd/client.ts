import http, { type IncomingMessage } from 'node:http'
import https from 'node:https'
import { createSecureContext, type SecureContextOptions } from 'node:tls'
import { urlToHttpOptions } from 'node:url'
import { coded, codeOf, Fatal, isTooLarge, messageOf, refused } from '../../errors.js'
import { onAbort } from '../../on-abort.js'
import { openWithSecondAttempt } from '../../pauses.js'
import { ignore, pause } from '../../waiting.js'
import { checkText } from '../channel.js'
import { linesOf, post, textOf } from '../http.js'
import { encode, type KeyValue } from './operations.js'
import { failureOf, type Path, parseReply, type Replies, type Watched } from './replies.js'

export interface ClientOptions {
  /** Such as `https://10.0.0.1:2379`. */
  endpoints: readonly string[]
  /** `ca`, `cert`, `key` and the like, as for `tls.connect`. */
  tls?:
    | (SecureContextOptions & {
        /** The name that the server's certificate must have, if it is not the host's. */
        servername?: string
      })
    | undefined
  /** The user to log in as, where etcd has users enabled. */
  username?: string | undefined
  /** That user's password. */
  password?: string | undefined
}

export interface Transacted {
  revision: number
  succeeded: boolean
  /** For each operation, what it found. */
  found: KeyValue[][]
}

interface Endpoint {
  origin: string
  options: https.RequestOptions
  agent: http.Agent
  /** False behind a proxy that closes the connection after each reply. */
  keepsAlive: boolean
}

const TOO_MANY_OPERATIONS = /too many operations/
/** How long an endpoint may take to connect, in ms, before the next is tried beside it. */
const HEAD_START = 500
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
  readonly #endpoints: Endpoint[]
  readonly #account: { name: string; password: string } | undefined
  #current = 0
  #maxOperations = MAX_OPERATIONS
  #token: string | undefined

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
      return { origin: url.origin, options: urlToHttpOptions(url), agent, keepsAlive: true }
    })
    if (username !== undefined || password !== undefined) {
      this.#account = {
        name: checkText('channel.username', username),
        password: checkText('channel.password', password),
      }
    }
  }

  /**
   * Leaves a login and an idle connection for the next request, by reading `key` if either is
   * lacking. A slow endpoint is not given up: the others join in, and the first to answer is used.
   */
  async connect(key: string, signal: AbortSignal): Promise<void> {
    const first = this.#current
    const { agent, keepsAlive } = this.#endpoints[first] as Endpoint
    const isIdle = Object.values(agent.freeSockets).some((idle) => idle?.some((s) => !s.destroyed))
    if ((isIdle || !keepsAlive) && (this.#token || !this.#account)) return

    signal.throwIfAborted()
    const race = new AbortController()
    const stopListening = onAbort(signal, () => race.abort(signal.reason))
    try {
      this.#current = await new Promise<number>((resolve, reject) => {
        for (const turn of this.#endpoints.keys()) {
          const at = (first + turn) % this.#endpoints.length
          const reach = async (): Promise<void> => {
            if (turn > 0) await pause(turn * HEAD_START, race.signal)
            race.signal.throwIfAborted()
            const lifetime = new AbortController()
            onAbort(race.signal, () => lifetime.abort(race.signal.reason))
            await openWithSecondAttempt(lifetime, (attempt) =>
              this.#request(at, 'kv/range', { key: encode(key) }, attempt.signal),
            )
            resolve(at)
          }
          reach().catch(turn === 0 ? reject : ignore)
        }
      })
    } catch (error) {
      const cause = signal.aborted
        ? coded('ABORT_ERR', 'The operation was aborted', { cause: signal.reason })
        : (error as Error)
      throw this.#failOver(first, cause)
    } finally {
      stopListening()
      race.abort()
    }
  }

  async call<P extends Path>(path: P, body: object, signal: AbortSignal): Promise<Replies[P]> {
    const at = this.#current
    try {
      return await this.#request(at, path, body, signal)
    } catch (error) {
      throw this.#failOver(at, error as Error)
    }
  }

  /** Gives the puts in `range` from `revision` on. It ends only with an error. */
  async *watch(range: object, revision: number, signal: AbortSignal): AsyncGenerator<Watched> {
    const at = this.#current
    const body = { create_request: { ...range, start_revision: revision, filters: ['NODELETE'] } }
    try {
      for await (const line of linesOf(await this.#post(at, 'watch', body, signal))) {
        yield parseReply('watch', body, line)
      }
      throw coded('ETCD_ERROR', 'The reply to a watch came to an end')
    } catch (error) {
      throw this.#failOver(at, error as Error)
    }
  }

  async transact(
    success: object[],
    signal: AbortSignal,
    compare: object[] = [],
  ): Promise<Transacted> {
    const {
      header,
      succeeded = false,
      responses = [],
    } = await this.call('kv/txn', { compare, success }, signal).catch((error) => {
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

  async #request<P extends Path>(
    at: number,
    path: P,
    body: object,
    signal: AbortSignal,
  ): Promise<Replies[P]> {
    return parseReply(path, body, await textOf(await this.#post(at, path, body, signal)))
  }

  /** Gives the response only if its status is 200. */
  async #post(at: number, path: Path, body: object, signal: AbortSignal): Promise<IncomingMessage> {
    // Without this header, a node that has lost its quorum never answers.
    const headers: Record<string, string> = { 'Grpc-Metadata-hasleader': 'true' }
    if (this.#account && path !== 'auth/authenticate') {
      // Requests do not share a login that is under way, so each waits under its own time limit.
      this.#token ??= (await this.#request(at, 'auth/authenticate', this.#account, signal)).token
      headers.Authorization = this.#token
    }
    const endpoint = this.#endpoints[at] as Endpoint
    const { options, agent } = endpoint
    const response = await post({ ...options, agent, headers, signal, path: `/v3/${path}` }, body)
    const {
      statusCode = 0,
      headers: { location, connection },
    } = response
    if (statusCode !== 200) throw failureOf(statusCode, await textOf(response), location)
    if (path === 'kv/range') endpoint.keepsAlive = connection !== 'close'
    return response
  }

  /** Moves on to the next endpoint, and gives `error` the name of the one that failed. */
  #failOver(at: number, error: Error): Error {
    if (error instanceof Fatal || isTooLarge(error)) return error
    if (STALE_TOKEN.test(error.message)) this.#token = undefined
    if (at === this.#current) this.#current = (at + 1) % this.#endpoints.length
    const endpoint = this.#endpoints[at]?.origin
    // When a name has several addresses and all fail, Node's own error has no message.
    const causes: unknown[] = error instanceof AggregateError ? error.errors : [error]
    const message = `etcd at ${endpoint}: ${causes.map(messageOf).join('; ').trim()}`
    return coded(codeOf(error) || 'ETCD_ERROR', message, { endpoint, cause: error })
  }
}
