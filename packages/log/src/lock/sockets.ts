import { stat } from 'node:fs/promises'
import { connect, createServer, type Server } from 'node:net'
import { codeOf, ignore } from '../errors.js'

const MAX_POLLS = 5000

/**
 * Calls `check` once per turn of the event loop until it gives a result, or gives up with
 * `undefined`. A file call paces it, because fake timers stop timers and the events of sockets.
 * That call is on the log's folder, the one path that Node's permission model is sure to allow.
 */
export async function poll<T>(
  directory: string,
  check: () => T | undefined,
): Promise<T | undefined> {
  for (let polls = 0; polls < MAX_POLLS; polls++) {
    const result = check()
    if (result !== undefined) return result
    await stat(directory).catch(ignore)
  }
  return undefined
}

/** Listens until `close()` or the death of this thread, and keeps no process alive. */
export async function listen(directory: string, address: string): Promise<Server> {
  let failure: Error | undefined
  const server = createServer((socket) => socket.on('error', ignore).destroy())
  server.on('error', (error) => {
    failure = error
  })
  // Without `exclusive`, a cluster's primary would own the socket, and it outlives its workers.
  server.listen({ path: address, exclusive: true }).unref()
  if ((await poll(directory, () => failure ?? (server.listening || undefined))) === true)
    return server
  server.close()
  throw failure ?? new Error(`Could not listen on ${address}`)
}

/** Gives the code with which a connection fails, or '' if it does not fail. */
export async function connectionError(directory: string, address: string): Promise<string> {
  let result: string | undefined
  const socket = connect({ path: address })
  socket.on('connect', () => {
    result ??= ''
  })
  socket.on('error', (error) => {
    result ??= codeOf(error)
  })
  const code = await poll(
    directory,
    () => result ?? (socket.errored ? codeOf(socket.errored) : undefined),
  )
  socket.destroy()
  return code ?? ''
}
