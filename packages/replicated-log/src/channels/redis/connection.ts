import { codeOf } from '../../errors.js'
import { onAbort } from '../../on-abort.js'
import type { Connection } from '../connections.js'
import { createClient, disconnect, errorFrom } from './client.js'
import { malformedReply, type Shape } from './replies.js'
import type { Target } from './target.js'

/** Sends one command on a connection. */
export type Send = (args: string[]) => Promise<unknown>

/** The connection for a command, and the way to another after a cluster's redirection. */
export interface Route {
  connection: Connection<Send>
  reconnect(): Connection<Send>
}

const MAX_REDIRECTIONS = 3

/** Connects one client, which lasts until `lifetime` aborts. */
export async function openClient(target: Target, lifetime: AbortController): Promise<Send> {
  const { address, superseded } = await target.locate(lifetime.signal).catch((error) => {
    throw errorFrom(error, target.lacksCertificate)
  })
  const client = await createClient(target.clientOptions(address))
  lifetime.signal.throwIfAborted()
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
  const stopListening = onAbort(superseded, () => fail(superseded?.reason))
  lifetime.signal.addEventListener('abort', () => {
    stopListening()
    disconnect(client)
    if (codeOf(lifetime.signal.reason) !== 'REPLICATED_LOG_CLOSED') target.failedAt(address)
  })
  const explained = async <T>(work: () => Promise<T>): Promise<T> => {
    try {
      superseded?.throwIfAborted()
      return await work()
    } catch (thrown) {
      throw errorFrom(failure ?? thrown, target.lacksCertificate)
    }
  }
  await explained(() => client.connect())
  // It is closed again once it is ready, since a client cannot stop a connecting socket.
  if (lifetime.signal.aborted) disconnect(client)
  return (args) => explained(() => client.sendCommand(args))
}

/** Runs a command whose reply must have that `shape`, and follows a cluster's redirections. */
export async function runCommand<T>(
  target: Target,
  route: Route,
  args: string[],
  shape: Shape<T>,
  signal: AbortSignal,
): Promise<T> {
  const run = async (send: Send): Promise<T> => {
    const reply = await send(args)
    if (!shape(reply)) throw malformedReply(args[0] as string)
    return reply
  }
  for (let { connection } = route, redirections = 0; ; redirections++) {
    try {
      return await connection.request(run, signal)
    } catch (error) {
      if (!target.redirect(error) || redirections === MAX_REDIRECTIONS) throw error
      connection = route.reconnect()
    }
  }
}
