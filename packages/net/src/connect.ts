import { once } from 'node:events'
import net from 'node:net'
import type { Connection } from './connection.js'
import { connectTimeoutError, toError } from './errors.js'
import { onAbort } from './on-abort.js'
import {
  addressOf,
  COMMON_NAMES,
  type ConnectOptions,
  checkDuration,
  checkNames,
  SOCKET_OPTIONS,
  wrapperOptionsOf,
} from './options.js'
import { Session, type Side } from './session.js'
import { clientHandshake } from './tls.js'
import { within } from './waiting.js'

/** Gives a connection once the name look-up, TCP and TLS are all done. Call its `close()` last. */
export async function connect(options: ConnectOptions): Promise<Connection> {
  checkNames('connect', options, [...COMMON_NAMES, 'connectTimeout', 'signal'])
  const { connectTimeout = 30_000, signal, tls = false } = options
  const address = addressOf(options)
  if ('port' in address && address.port === 0) throw new TypeError('connect needs a port or a path')
  checkDuration('connectTimeout', connectTimeout)
  if (signal !== undefined && !(signal instanceof AbortSignal)) {
    throw new TypeError('signal must be an AbortSignal')
  }
  const host = 'host' in address ? address.host : 'localhost'
  const side: Side = {
    ...wrapperOptionsOf(options, Infinity),
    isServer: false,
    prepareHandshake: (given) => clientHandshake(given, host, connectTimeout),
  }
  const handshake = tls === false ? undefined : side.prepareHandshake(tls === true ? {} : tls)
  signal?.throwIfAborted()

  const socket = net.connect({ ...SOCKET_OPTIONS, ...address })
  let session: Session | undefined
  const connected = once(socket, 'connect').then(() => {
    session = new Session(socket, side)
    return handshake ? session.secure(handshake) : session.connection
  })
  const giveUp = (reason: unknown): unknown =>
    session ? session.abort(toError(reason)) : socket.destroy(toError(reason))
  const stopListening = onAbort(signal, () => giveUp(signal?.reason))
  if (!(await within(connected, connectTimeout))) {
    const target = 'path' in address ? address.path : `${host}:${address.port}`
    giveUp(connectTimeoutError(target, connectTimeout))
  }
  stopListening()
  signal?.throwIfAborted()
  return connected
}
