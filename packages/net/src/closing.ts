// The orderly close of a socket. Destroying one that has unread input, or that gets more, resets
// the connection, and a reset discards whatever the peer has not yet received.
import type { Socket } from 'node:net'
import { Readable } from '@millrace/readable'
import type { Writable } from '@millrace/writable'
import { unacknowledgedBytes } from './compat/send-queue.js'
import { type CodedError, stalledError } from './errors.js'
import { within } from './waiting.js'

/** How long the peer has to end its side, once it has received all of ours. */
const LINGER = 2000
/** How often a closing socket is looked at. At a shutdown, a silent peer gets only one such step. */
const STEP = 200

const NO_BYTES = new Uint8Array(0)

interface Closing {
  socket: Socket
  /** The socket beneath TLS, or else the same one. */
  plain: Socket
  output: Writable
  stallTimeout: number
  isShuttingDown(): boolean
}

/** Ends the output, discards the input, and destroys the socket. Gives what went wrong, or `null`. */
export async function endAndDiscard(closing: Closing): Promise<CodedError | null> {
  const { socket, plain, output } = closing
  // This starts first, since a peer may read nothing until it has been able to send everything.
  const rest = new Readable(socket)
  let silent = true
  const peerEnded = (async () => {
    while (await rest.read()) silent = false
  })()

  // A peer that had closed answers our last bytes with a reset, which only another write reports.
  // It goes beneath TLS, which hides the error of an empty write.
  if ((await output.flush()) && socket.writable && socket.bytesWritten > 0) plain.write(NO_BYTES)
  await output.end()
  const stall = await linger(closing, peerEnded, () => silent && closing.isShuttingDown())
  // A write that came after the end was refused, and its caller knows. That cut nothing short.
  const error = (socket.writableFinished ? null : output.error) ?? rest.error ?? stall
  rest.cancel()
  return error
}

/** Waits for the peer's end, for as long as it goes on receiving, and then for a short time more. */
async function linger(
  { plain, stallTimeout }: Closing,
  peerEnded: Promise<void>,
  isIdle: () => boolean,
): Promise<CodedError | null> {
  let unacknowledged = Infinity
  let sinceProgress = 0
  while (!(await within(peerEnded, STEP))) {
    const now = unacknowledged && (await unacknowledgedBytes(plain))
    sinceProgress = now < unacknowledged ? 0 : sinceProgress + STEP
    unacknowledged = now
    if (now === 0 && (isIdle() || sinceProgress + STEP >= LINGER)) break
    if (now > 0 && sinceProgress >= stallTimeout) return stalledError(stallTimeout)
  }
  return null
}
