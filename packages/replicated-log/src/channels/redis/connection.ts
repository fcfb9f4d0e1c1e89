import { coded, codeOf, fatal, refused, tooLargeError } from '../../errors.js'
import { ignore } from '../../waiting.js'
import type { Address, Target } from './target.js'

/** What versions 4, 5 and 6 of the `redis` package have in common. */
interface RedisClient {
  on(event: 'error', listener: (error: Error) => void): unknown
  duplicate(options: object): RedisClient
  connect(): Promise<unknown>
  sendCommand(args: string[]): Promise<unknown>
  disconnect(): Promise<void>
}

interface Link {
  address: Address
  client: Promise<RedisClient>
  ready: Promise<RedisClient>
  /** What broke the connection. Commands that were waiting get a less specific error. */
  failure?: Error
}

/** The name is in a variable, so that neither the compiler nor a bundler needs the package. */
const PACKAGE = 'redis'
const MAX_REDIRECTIONS = 3
const HUNG_UP = /ECONNRESET|EPIPE|closed unexpectedly|certificate required/

/** Errors that trying again cannot cure. Each version of Redis wraps a script's errors differently. */
const REFUSALS = [
  /\b(NOAUTH|WRONGPASS|NOPERM|WRONGTYPE|DENIED|ERR AUTH)\b/,
  /ACL failure|The user executing the script/,
  /unknown (Redis )?command/i,
  /DB index is out of range|not allowed in cluster mode|hash value is not an integer/,
]

/** A client that never connects. Copying it is quick, while making a new one can take 40 ms. */
let template: RedisClient | undefined

async function createClient(options: object): Promise<RedisClient> {
  const redis = await import(/* webpackIgnore: true */ /* @vite-ignore */ PACKAGE).catch(
    (cause) => {
      throw fatal(
        'REPLICATED_LOG_NO_CLIENT',
        'The redis channel needs its client: npm install redis',
        { cause },
      )
    },
  )
  template ??= redis.createClient() as RedisClient
  return template.duplicate(options)
}

/** Async, because some versions of the client throw if they are closed already. */
const disconnect = async (client: RedisClient): Promise<void> => client.disconnect()

function connect(target: Target): Link {
  const client = createClient(target.clientOptions)
  const ready = client.then(async (made) => {
    // Version 5 listens for only one error of a socket, and a refused certificate causes two.
    // Closing the socket at the first keeps the second from crashing the process.
    made.on('error', (error) => {
      link.failure ??= error
      disconnect(made).catch(ignore)
    })
    await made.connect()
    return made
  })
  const link: Link = { address: target.address, client, ready }
  return link
}

/** One connection, made on first use and again after a failure. */
export class Connection {
  readonly #target: Target
  #link: Link | undefined

  constructor(target: Target) {
    this.#target = target
  }

  async send<T>(args: string[], signal: AbortSignal, redirections = 0): Promise<T> {
    signal.throwIfAborted()
    this.#link ??= connect(this.#target)
    const link = this.#link
    // A command cannot be cancelled, and those behind it would wait as long.
    const drop = (): void => {
      if (this.#link !== link) return
      this.#target.failedAt(link.address)
      this.close()
    }
    signal.addEventListener('abort', drop)
    try {
      return (await (await link.ready).sendCommand(args)) as T
    } catch (thrown) {
      const error = link.failure ?? (thrown as Error)
      drop()
      await link.client
      const message = (error.message || codeOf(error)).replace(/ script: [0-9a-f]{40}.*/, '')
      if (this.#target.redirect(message) && redirections < MAX_REDIRECTIONS) {
        return await this.send(args, signal, redirections + 1)
      }
      if (/invalid bulk length/.test(message))
        throw tooLargeError("it is over Redis's proto-max-bulk-len")
      if (REFUSALS.some((pattern) => pattern.test(message))) throw refused('Redis', message)
      // The alert that names a missing certificate is often lost when Redis closes the connection.
      const advice =
        this.#target.lacksCertificate && HUNG_UP.test(message)
          ? '; if it requires a client certificate, give one in channel.tls'
          : ''
      throw coded(codeOf(error), `Redis: ${message.trim()}${advice}`, { cause: error })
    } finally {
      signal.removeEventListener('abort', drop)
    }
  }

  close(): void {
    const link = this.#link
    this.#link = undefined
    // It is closed again once it is ready, since a client cannot stop a connecting socket.
    for (const client of link ? [link.client, link.ready] : []) {
      client.then(disconnect).catch(ignore)
    }
  }
}
