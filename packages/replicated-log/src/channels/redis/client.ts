import { coded, codeOf, fatal, messageOf, refused, tooLargeError } from '../../errors.js'
import { onAbort } from '../../on-abort.js'
import { ignore } from '../../waiting.js'

/** What versions 4, 5 and 6 of the `redis` package have in common. */
interface RedisClient {
  on(event: 'error', listener: (error: Error) => void): unknown
  duplicate(options: object): RedisClient
  connect(): Promise<unknown>
  sendCommand(args: string[]): Promise<unknown>
  pSubscribe(patterns: string[], listener: () => void): Promise<unknown>
  disconnect(): Promise<void>
}

/** One connection. Its calls fail with the errors that the member is to see. */
export interface Client {
  send(args: string[]): Promise<unknown>
  subscribe(patterns: string[], listener: () => void): Promise<unknown>
}

export interface ClientSettings {
  /** For the `redis` package. */
  options: object
  /** Whether it uses TLS without a client certificate, which Redis requires by default. */
  lacksCertificate: boolean
}

/** The name is in a variable, so that neither the compiler nor a bundler needs the package. */
const PACKAGE = 'redis'
const HUNG_UP = /ECONNRESET|EPIPE|closed unexpectedly|certificate required/

/** Errors that trying again cannot cure. Each version of Redis wraps a script's errors differently. */
const REFUSALS = [
  /\b(NOAUTH|WRONGPASS|NOPERM|WRONGTYPE|DENIED|ERR AUTH)\b/,
  /ACL failure|The user executing the script/,
  /unknown (Redis )?command/i,
  /DB index is out of range|not allowed in cluster mode|hash value is not an integer/,
]

export const loadRedis = () =>
  import(/* webpackIgnore: true */ /* @vite-ignore */ PACKAGE).catch((cause) => {
    const message = 'The redis channel needs its client: npm install redis'
    throw fatal('REPLICATED_LOG_NO_CLIENT', message, { cause })
  })

/** A client that never connects. Copying it is quick, while making a new one can take 40 ms. */
let template: RedisClient | undefined

async function createClient(options: object): Promise<RedisClient> {
  const redis = await loadRedis()
  template ??= redis.createClient() as RedisClient
  return template.duplicate(options)
}

function disconnect(client: RedisClient): void {
  // Some versions of the client throw if they are closed already, and others reject.
  new Promise((resolve) => resolve(client.disconnect())).catch(ignore)
}

/** The client's own errors have no code. Those of Redis start with one, as do those in a script. */
function codeFor(message: string): string {
  const [, word] =
    /\b[A-Z]+ failed: -?([A-Z]{3,}) /.exec(message) ?? /^([A-Z]{3,}) /.exec(message) ?? []
  if (word) return `REDIS_${word}`
  if (/time(d )?out/i.test(message)) return 'ETIMEDOUT'
  if (/closed|disconnect/i.test(message)) return 'ECONNRESET'
  return /RESP|decod/i.test(message) ? 'EPROTO' : 'ENOTCONN'
}

/** Gives the error that the member is to see for one of the client's. */
function errorFrom(cause: unknown, lacksCertificate: boolean): Error {
  const message = (messageOf(cause) || codeOf(cause)).replace(/ script: [0-9a-f]{40}.*/, '')
  if (/invalid bulk length/.test(message)) {
    return tooLargeError("it is over Redis's proto-max-bulk-len")
  }
  if (REFUSALS.some((pattern) => pattern.test(message))) return refused('Redis', message)
  // The alert that names a missing certificate is often lost when Redis closes the connection.
  const advice =
    lacksCertificate && HUNG_UP.test(message)
      ? '; if it requires a client certificate, give one in channel.tls'
      : ''
  return coded(codeOf(cause) || codeFor(message), `Redis: ${message.trim()}${advice}`, { cause })
}

/** Connects a client, which lasts until `lifetime` aborts. After `broken` aborts, calls fail with its reason. */
export async function connectClient(
  { options, lacksCertificate }: ClientSettings,
  lifetime: AbortSignal,
  broken?: AbortSignal,
): Promise<Client> {
  const client = await createClient(options)
  lifetime.throwIfAborted()
  /** What broke the connection. Commands that were waiting get a less specific error. */
  let failure: unknown
  // The next command reports the failure, so the member always learns that it was disconnected.
  const fail = (error: unknown): void => {
    failure ??= error
    disconnect(client)
  }
  // Version 5 listens for only one error of a socket, and a refused certificate causes two.
  // Closing the socket at the first keeps the second from crashing the process.
  client.on('error', fail)
  const stopListening = onAbort(broken, () => fail(broken?.reason))
  lifetime.addEventListener('abort', () => {
    stopListening()
    disconnect(client)
  })
  const explained = async <T>(work: () => Promise<T>): Promise<T> => {
    try {
      broken?.throwIfAborted()
      return await work()
    } catch (thrown) {
      throw errorFrom(failure ?? thrown, lacksCertificate)
    }
  }
  await explained(() => client.connect())
  // It is closed again once it is ready, since a client cannot stop a connecting socket.
  if (lifetime.aborted) disconnect(client)
  return {
    send: (args) => explained(() => client.sendCommand(args)),
    subscribe: (patterns, listener) => explained(() => client.pSubscribe(patterns, listener)),
  }
}
