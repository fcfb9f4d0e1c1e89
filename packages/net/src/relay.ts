import type { Connection } from './connection.js'
import { type CodedError, closedError, relayStalledError } from './errors.js'

/** What a relay uses of a session. */
interface End {
  readonly connection: Connection
  abort(error: CodedError): void
}

/**
 * A tunnel may be idle for any time while both directions are open. Once one has ended, the peer
 * that ended it may be gone with no further sign, so the other may be idle only for `stallTimeout`.
 */
export async function relay(first: End, second: End, stallTimeout: number): Promise<boolean> {
  const [a, b] = [first.connection, second.connection]

  function abortBoth(error: CodedError): void {
    first.abort(error)
    second.abort(error)
  }

  async function copy(from: Connection, to: Connection): Promise<boolean> {
    const whole = await from.input.copyTo(to.output, { timeout: Infinity })
    if (whole && stallTimeout !== Infinity) {
      from.socket.setTimeout(stallTimeout, () => abortBoth(relayStalledError(stallTimeout)))
    }
    return whole
  }

  const copied = await Promise.all([copy(a, b), copy(b, a)])
  if (copied.includes(false)) abortBoth(a.output.error ?? b.output.error ?? closedError())
  const closed = await Promise.all([a.close(), b.close()])
  return !closed.includes(false)
}
