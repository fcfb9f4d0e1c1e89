// What a TCP or TLS socket does not report of how it ended. canaries.test.js checks each assumption.
import { builtin } from '../../platform/runtime.js'
import { type Emitter, watchCalls, watchEvent } from './watch.js'

/** The failure of a stream that stopped before its end, and has no error to show for it. */
export const CUT: unique symbol = Symbol.for('millrace.cut')

interface Handle {
  fd?: number
  /** Only TCP has this. */
  reset?: unknown
  /** Whether the socket wants more, or else has stopped reading because it is full. */
  reading?: boolean
  readStart?(): number
  readStop?(): number
  getpeername?(address: object): number
  /** The TCP handle beneath that of TLS. */
  _parent?: Handle
}

interface Socket {
  encrypted?: boolean
  writableEnded?: boolean
  _hadError?: boolean
  _handle?: Handle | null
  _readableState?: { ended?: boolean }
  [VERDICT]?: unknown
}

/** Newer versions of Node.js give this error to a socket that was destroyed during a write. */
export function withoutCancellation(error: unknown): unknown {
  const { code, syscall } = (error ?? {}) as { code?: string; syscall?: string }
  return code === 'ECANCELED' && syscall === 'write' ? undefined : error
}

/** Why a socket that is over stopped short, or `null`. Unlike other streams, it makes up no end. */
export function socketFailure(socket: object, reported: unknown): unknown {
  const ended = (socket as Socket)._readableState?.ended
  return withoutCancellation(reported) ?? resetBehindEnd(socket) ?? (ended ? null : CUT)
}

/**
 * Where a socket keeps why its end is false, or `null` once that is known to be true. The system
 * reports a reset only once, so every copy of this file must find what another has learnt.
 */
const VERDICT: unique symbol = Symbol.for('millrace.falseEnd')

/** Gives the error of a reset that Node.js has taken for the socket's end. */
export function resetBehindEnd(stream: object): unknown {
  const socket: Socket = stream
  if (socket[VERDICT] === undefined && socket._readableState?.ended) {
    const reset = readReset(socket)
    if (reset) socket[VERDICT] = reset
  }
  return socket[VERDICT] ?? undefined
}

/**
 * If a reset arrives together with the last bytes, Node.js takes it for the socket's end, and never
 * makes the read that would report it. This makes that read.
 */
function readReset({ _handle: handle }: Socket): unknown {
  const { fd = -1, reset } = handle?._parent ?? handle ?? {}
  try {
    if (reset && fd >= 0)
      builtin<typeof import('node:fs')>('node:fs')?.readSync(fd, new Uint8Array(1))
  } catch (error) {
    if ((error as { code?: string }).code === 'ECONNRESET') return error
  }
  return undefined
}

/** Whether TLS has met a damaged record, after which it gives nothing more. */
export function hadTlsError(socket: object): boolean {
  return !!((socket as Socket).encrypted && (socket as Socket)._hadError)
}

/**
 * Calls `onError` for a damaged record, for which a server's `new TLSSocket()` emits no 'error'. It
 * also judges the socket's end as that arrives. Returns what stops both.
 */
export function watchTls(socket: Emitter, onError: (error: unknown) => void): () => void {
  if (!(socket as Socket).encrypted) return doNothing
  const stops = [
    watchEvent(socket, '_tlsError', onError),
    watchCalls(socket, 'push', {
      before: (chunk) => chunk === null && judgeTlsEnd(socket as Socket),
    }),
  ]
  return () => {
    for (const stop of stops) stop()
  }
}

function doNothing(): void {}

/** An end by close_notify is true, whatever follows it. Any other is false if TCP has been reset. */
function judgeTlsEnd(socket: Socket): void {
  const tcp = socket._handle?._parent
  if (typeof tcp?.reading !== 'boolean' || socket[VERDICT] !== undefined) return
  if (isCloseNotify(tcp)) {
    socket[VERDICT] = null
  } else if (!socket.writableEnded && tcp.reset && tcp.getpeername?.({})) {
    // The peer is gone, and TLS may have swallowed the reset while it wrote a session ticket.
    socket[VERDICT] = readReset(socket) ?? CUT
  }
}

/**
 * Says, at the moment of a TLS socket's end, whether that came from TLS and not from TCP. TCP ends
 * only while the socket wants more, and has then stopped reading, so it could be started again.
 */
function isCloseNotify(tcp: Handle): boolean {
  if (!tcp.reading) return true
  const status = tcp.readStart?.() ?? 0
  if (status === 0) tcp.readStop?.()
  const util = builtin<typeof import('node:util')>('node:util')
  return status < 0 && util?.getSystemErrorName(status) === 'EALREADY'
}
