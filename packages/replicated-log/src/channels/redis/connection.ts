import { coded, codeOf } from '../../errors.js'
import type { Connection } from '../connections.js'
import { connectClient } from './client.js'
import { nameOf } from './connection-string.js'
import { fieldsOf, malformedReply, type Shape } from './replies.js'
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
  const { signal } = lifetime
  const { address, superseded } = await target.locate()
  signal.addEventListener('abort', () => {
    if (codeOf(signal.reason) !== 'REPLICATED_LOG_CLOSED') target.failedAt(address)
  })
  const { send } = await connectClient(target.settingsFor(address), signal, superseded)
  // A replica may lack records that the member has read, which would pass for a loss.
  // HELLO gives the role as ROLE does, and needs no permission.
  if (target.usesSentinel && fieldsOf(await send(['HELLO'])).role !== 'master') {
    throw coded('REDIS_READONLY', `Sentinel named ${nameOf(address)}, which is not a master`)
  }
  return send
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
