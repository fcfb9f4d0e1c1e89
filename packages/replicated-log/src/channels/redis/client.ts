import { coded, codeOf, Fatal, fatal, messageOf, refused, tooLargeError } from '../../errors.js'
import { ignore } from '../../waiting.js'

/** What versions 4, 5 and 6 of the `redis` package have in common. */
export interface RedisClient {
  on(event: 'error', listener: (error: Error) => void): unknown
  duplicate(options: object): RedisClient
  connect(): Promise<unknown>
  sendCommand(args: string[]): Promise<unknown>
  disconnect(): Promise<void>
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

export async function createClient(options: object): Promise<RedisClient> {
  const redis = await loadRedis()
  template ??= redis.createClient() as RedisClient
  return template.duplicate(options)
}

export function disconnect(client: RedisClient): void {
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
export function errorFrom(cause: unknown, lacksCertificate: boolean): Error {
  if (cause instanceof Fatal) return cause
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
