import type { IncomingMessage } from 'node:http'
import { coded, codeOf, Fatal, messageOf, refused } from '../../../errors.js'
import { type Failure, MAX_CHANNEL_NAME_LENGTH, PROTOCOL_VERSION } from '../protocol.js'
import type { ServerSettings } from './options.js'

/** Gives the channel that a new connection may use, or throws. */
export async function admit(
  { authorize }: ServerSettings,
  { version, channel, credentials }: Record<string, unknown>,
  request: IncomingMessage,
): Promise<string> {
  const refusal = (why: string): Error => refused('The socket.io server', why)
  if (version !== PROTOCOL_VERSION) {
    throw refusal(
      'it speaks another version of the protocol, or is no member and needs another path',
    )
  }
  if (typeof channel !== 'string' || channel === '' || channel.length > MAX_CHANNEL_NAME_LENGTH) {
    throw refusal('the name of its channel is invalid')
  }
  let verdict: unknown
  try {
    verdict = authorize ? await authorize({ channel, auth: credentials, request }) : true
  } catch (cause) {
    throw coded('REPLICATED_LOG_FAILING', `authorize failed: ${messageOf(cause)}`, { cause })
  }
  if (verdict !== true) throw refusal('it is not authorised')
  return channel
}

const DAMAGE = ['LOG_CORRUPT', 'LOG_FOREIGN', 'LOG_VERSION']
const FOR_CLIENTS = ['REFUSED', 'TRIMMED', 'UNREADABLE', 'CLOSED'].map(
  (code) => `REPLICATED_LOG_${code}`,
)

/** Whether the error is a fault of the server's, such as a full disk, which its operator must see. */
export const isServerFault = (error: unknown): boolean => !FOR_CLIENTS.includes(codeIn(error))

const codeIn = (error: unknown): string => codeOf(error instanceof Fatal ? error.cause : error)

/** What a client is told. The message of a server's fault may hold paths or secrets, and is left out. */
export function failureFrom(error: unknown): Failure {
  const code = codeIn(error)
  if (!isServerFault(error)) {
    return { code, message: messageOf(error), fatal: error instanceof Fatal }
  }
  const fatal = DAMAGE.includes(code)
  return {
    code: fatal ? 'REPLICATED_LOG_UNREADABLE' : code || 'REPLICATED_LOG_FAILING',
    message: `The socket.io server failed (${code}); its process warnings say more`,
    fatal,
  }
}
