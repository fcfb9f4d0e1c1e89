import { coded, codeOf, fatal, refused } from '../../errors.js'
import { ignore } from '../../waiting.js'

/** What versions 4, 5 and 6 of the `redis` package have in common. */
interface RedisClient {
  on(event: 'error', listener: () => void): unknown
  connect(): Promise<unknown>
  sendCommand(args: string[]): Promise<unknown>
  disconnect(): Promise<void>
}

/** In a variable, so that neither the compiler nor a bundler needs it to be installed. */
const PACKAGE = 'redis'
const REFUSALS = /^(NOAUTH|WRONGPASS|NOPERM|WRONGTYPE|ERR AUTH)/

async function createClient(url: string | undefined): Promise<RedisClient> {
  const redis = await import(PACKAGE).catch((cause) => {
    throw fatal(
      'REPLICATED_LOG_NO_CLIENT',
      'The redis channel needs its client: npm install redis',
      { cause },
    )
  })
  // The member does the trying again, and must know of each failure.
  const client: RedisClient = redis.createClient({ url, socket: { reconnectStrategy: false } })
  client.on('error', ignore)
  return client
}

/** One connection, made on first use and again after a failure. */
export class Connection {
  readonly #url: string | undefined
  #current: { client: Promise<RedisClient>; ready: Promise<RedisClient> } | undefined

  constructor(url: string | undefined) {
    this.#url = url
  }

  async send<T>(args: string[], signal: AbortSignal): Promise<T> {
    signal.throwIfAborted()
    if (!this.#current) {
      const client = createClient(this.#url)
      this.#current = { client, ready: client.then((made) => made.connect().then(() => made)) }
    }
    const current = this.#current
    // A command cannot be called back, and those behind it would wait as long.
    const drop = (): void => {
      if (this.#current === current) this.close()
    }
    signal.addEventListener('abort', drop)
    try {
      return (await (await current.ready).sendCommand(args)) as T
    } catch (error) {
      drop()
      await current.client
      const { message } = error as Error
      if (REFUSALS.test(message)) throw refused('Redis', message)
      throw coded(codeOf(error), `Redis: ${message || codeOf(error)}`, { cause: error })
    } finally {
      signal.removeEventListener('abort', drop)
    }
  }

  close(): void {
    const current = this.#current
    this.#current = undefined
    // Again once it is ready, since a client cannot stop a socket that is still connecting.
    for (const client of current ? [current.client, current.ready] : []) {
      client.then((made) => made.disconnect()).catch(ignore)
    }
  }
}
