import type { Connection } from './connection.js'
import { type CodedError, relayStalledError } from './errors.js'

/**
 * A tunnel may be idle for any time while both directions are open. Once one has ended, the peer
 * that ended it may be gone with no further sign, so the other may be idle only for `stallTimeout`.
 */
export async function relay(a: Connection, b: Connection, stallTimeout: number): Promise<boolean> {
  if (typeof b?.relay !== 'function') throw new TypeError('relay() needs another connection')

  function abortBoth(error: CodedError | null): void {
    for (const { output, socket } of [a, b]) {
      output.abort(error)
      socket.destroy(error ?? undefined) // an output that has ended does not abort
    }
  }

  async function copy(from: Connection, to: Connection): Promise<boolean> {
    const whole = await from.input.copyTo(to.output, { timeout: Infinity })
    if (whole && stallTimeout !== Infinity) {
      from.socket.setTimeout(stallTimeout, () => abortBoth(relayStalledError(stallTimeout)))
    }
    return whole
  }

  const copied = await Promise.all([copy(a, b), copy(b, a)])
  if (copied.includes(false)) abortBoth(a.output.error ?? b.output.error)
  const closed = await Promise.all([a.close(), b.close()])
  return ![...copied, ...closed].includes(false)
}
