// Some streams carry their bytes over a connection that they do not own, and stay silent when it
// goes. The rule is the same for all: ask the connection. Only the way to reach it differs.
import type { Stream } from './stream.js'

export interface Transport {
  /** Whether it has closed, cleanly or not. Nothing that still waits can succeed. */
  isClosed(): boolean
  /** Whether it was cut off, so that even writes that the stream accepts are lost. */
  isCut?(): boolean
  /** Whether a lost write is reported as a success, with the close showing only a turn later. */
  closesLate?: boolean
}

export function transportOf(stream: Stream): Transport | undefined {
  return sshChannel(stream) ?? webSocket(stream) ?? workerPort(stream)
}

interface Channel {
  incoming?: { state?: string }
  outgoing?: { state?: string }
  sftp?: Channel
  _channel?: Channel
}

/** An ssh2 channel, its stderr, or a file of an SFTP session. */
function sshChannel(stream: Stream): Transport | undefined {
  const { sftp, _channel } = stream as Channel
  const { incoming, outgoing } = sftp ?? _channel ?? (stream as Channel)
  if (typeof incoming?.state !== 'string') return undefined
  const isClosed = (): boolean => incoming.state === 'closed'
  // A clean close is agreed by both sides, and leaves both directions closed.
  return { isClosed, isCut: () => isClosed() && outgoing?.state !== 'closed' }
}

/**
 * The duplex that ws builds over a WebSocket. It neither destroys itself nor emits 'close' when the
 * connection goes, so the end of its readable side is the only sign.
 */
function webSocket(stream: Stream): Transport | undefined {
  const { _readableState: input, _writableState: output } = stream
  if (!input || output?.autoDestroy !== false || output.emitClose !== false) return undefined
  // Any other duplex may be half open, and still write after its readable side has ended.
  const isAdapter = /\.readyState\b/.test(`${stream._write}`)
  return isAdapter ? { isClosed: () => !!input.ended, closesLate: true } : undefined
}

interface Port {
  hasRef(): boolean
  ref(): void
  unref(): void
}

/** The stdin of a worker thread, which holds its MessagePort under a symbol. */
function workerPort(stream: Stream): Transport | undefined {
  const key = Object.getOwnPropertySymbols(stream).find((each) => each.description === 'kPort')
  const port = key && (Reflect.get(stream, key) as Port | undefined)
  if (typeof port?.hasRef !== 'function') return undefined
  // A port has no flag for "closed", but a closed one can no longer be referenced.
  const isClosed = (): boolean => {
    if (port.hasRef()) return false
    port.ref()
    const closed = !port.hasRef()
    port.unref()
    return closed
  }
  return { isClosed }
}
