// The orderly close of a socket. Destroying one that has unread input, or that gets more, resets
// the connection, and a reset discards whatever the peer has not yet received.
import type { Socket } from 'node:net'
import { Readable } from '@millrace/readable'
import type { Writable } from '@millrace/writable'
import type { CodedError } from './errors.js'
import { within } from './waiting.js'

/** How long the peer has to end its side, once ours has ended. */
const LINGER = 2000
/** The same at a shutdown, for a peer that sends nothing meanwhile. */
const IDLE_LINGER = 200

const NO_BYTES = new Uint8Array(0)

/**
 * Ends `output`, discards the input, and destroys `socket`. Gives what went wrong, or `null`.
 * `plain` is the socket beneath TLS, or else the same one.
 */
export async function endAndDiscard(
  socket: Socket,
  plain: Socket,
  output: Writable,
  isShuttingDown: () => boolean,
): Promise<CodedError | null> {
  // This starts first, since a peer may read nothing until it has been able to send everything.
  const rest = new Readable(socket)
  let idle = true
  const peerEnded = (async () => {
    while (await rest.read()) idle = false
  })()

  // A peer that had closed answers our last bytes with a reset, which only another write reports.
  // It goes beneath TLS, which hides the error of an empty write.
  if ((await output.flush()) && socket.writable && socket.bytesWritten > 0) plain.write(NO_BYTES)
  await output.end()
  if (!(await within(peerEnded, IDLE_LINGER)) && !(idle && isShuttingDown())) {
    await within(peerEnded, LINGER - IDLE_LINGER)
  }
  const error = output.error ?? rest.error
  rest.cancel()
  return error
}
