import { coded, codeOf, fatal, messageOf } from '../../errors.js'
import { loadClient } from './load-client.js'
import { type Description, MEMBER_QUERY, type Method, PROTOCOL_VERSION } from './protocol.js'
import { errorFrom, isFailure, type Results, resultOf } from './replies.js'

interface ConnectError extends Error {
  /** What the server said, if it did not admit the member. */
  data?: unknown
  /** The WebSocket's error event. A browser's holds no cause. */
  description?: { error?: unknown }
}

/** The part of socket.io-client that is used. Its own types may not be installed. */
interface ClientSocket {
  on(event: 'connect_error', listener: (error: ConnectError) => void): unknown
  on(event: 'disconnect', listener: (reason: string) => void): unknown
  emit(event: 'request', method: Method, body: unknown, answer: (reply: unknown) => void): unknown
  disconnect(): unknown
  io: { engine?: { transport?: { ws?: { terminate?(): void } } } }
}

export interface Target {
  host: string
  path: string
  channel: string
  auth: unknown
  /** The HTTPS agent that holds the `tls` option. */
  agent: object | undefined
  /** Throws if the server's log is not the one that this member has used. */
  checkLog(description: Description): void
}

/** A socket that the server has admitted, and that leads to the right log. */
export interface Client {
  description: Description
  send<M extends Method>(method: M, body: unknown): Promise<Results[M]>
}

/** socket.io calls every failure "websocket error", and keeps the cause in `description`. */
function connectionError(error: ConnectError): Error {
  if (isFailure(error.data)) return errorFrom(error.data)
  const cause = error.description?.error ?? error
  const why = messageOf(cause) || codeOf(cause)
  const message = `Could not connect to the socket.io server: ${why}`
  const [, status] = /^Unexpected server response: (\d+)/.exec(why) ?? []
  if (status) return coded('EPROTO', message, { cause, status: Number(status) })
  return coded(codeOf(cause) || 'ENOTCONN', message, { cause })
}

async function credentialsFrom(auth: unknown): Promise<unknown> {
  try {
    return await (typeof auth === 'function' ? auth() : auth)
  } catch (cause) {
    throw coded(codeOf(cause) || 'ENOTCONN', `channel.auth failed: ${messageOf(cause)}`, { cause })
  }
}

function disconnect(socket: ClientSocket): void {
  const webSocket = socket.io.engine?.transport?.ws
  socket.disconnect()
  // In Node.js, a graceful close keeps the process alive for 30 s if the server does not answer.
  webSocket?.terminate?.()
}

/** Connects one socket, which lasts until `lifetime` aborts, and aborts it on a failure. */
export async function openClient(target: Target, lifetime: AbortController): Promise<Client> {
  const { host, path, channel, auth, agent, checkLog } = target
  const { io } = await loadClient().catch((cause) => {
    const message = 'The socket.io channel needs its client: npm install socket.io-client'
    throw fatal('REPLICATED_LOG_NO_CLIENT', message, { cause })
  })
  const credentials = await credentialsFrom(auth)
  lifetime.signal.throwIfAborted()
  const socket: ClientSocket = io(`${host}${host.includes('?') ? '&' : '?'}${MEMBER_QUERY}=1`, {
    path,
    auth: { version: PROTOCOL_VERSION, channel, credentials },
    transports: ['websocket'],
    forceNew: true,
    // The member reconnects and keeps time by itself, and must see each failure.
    reconnection: false,
    timeout: false,
    ...(agent && { agent }),
  })
  lifetime.signal.addEventListener('abort', () => disconnect(socket))
  socket.on('connect_error', (error) => lifetime.abort(connectionError(error)))
  socket.on('disconnect', (why) =>
    lifetime.abort(coded('ECONNRESET', `The connection to the socket.io server ended: ${why}`)),
  )
  const send: Client['send'] = async (method, body) => {
    const reply = await new Promise((resolve) => socket.emit('request', method, body, resolve))
    return resultOf(method, body, reply)
  }
  const description = await send('describe', null)
  checkLog(description)
  return { description, send }
}
