// What a TCP or TLS socket does not report of how it ended. canaries.test.js checks each assumption.
import { builtin } from '../../platform/runtime.js'
import { type Emitter, watchCalls, watchEvent } from './watch.js'

/** The failure of a stream that stopped before its end, and has no error to show for it. */
export const CUT: unique symbol = Symbol('cut')

interface Handle {
  fd?: number
  /** Only TCP has this. */
  reset?: unknown
  /** Whether the socket wants more, or else has stopped reading because it is full. */
  reading?: boolean
  readStart?(): number
  readStop?(): number
  /** The TCP handle beneath that of TLS. */
  _parent?: Handle
}

interface Socket {
  encrypted?: boolean
  _hadError?: boolean
  _handle?: Handle | null
  _readableState?: { ended?: boolean }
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

/** For a socket whose end has been looked into: the reset behind it, or `undefined` if it is true. */
const resets = new WeakMap<object, Error | undefined>()

/**
 * If a reset arrives together with the last bytes, Node.js takes it for the socket's end, and never
 * makes the read that would report it. This makes that read.
 */
export function resetBehindEnd(socket: object): Error | undefined {
  const { _handle: handle, _readableState: state } = socket as Socket
  const { fd = -1, reset } = handle?._parent ?? handle ?? {}
  if (resets.has(socket) || !state?.ended || !reset || fd < 0) return resets.get(socket)
  try {
    builtin<typeof import('node:fs')>('node:fs')?.readSync(fd, new Uint8Array(1))
  } catch (error) {
    // The system reports a reset only once.
    if ((error as { code?: string }).code === 'ECONNRESET') resets.set(socket, error as Error)
  }
  return resets.get(socket)
}

/** Whether TLS has met a damaged record, after which it gives nothing more. */
export function hadTlsError(socket: object): boolean {
  return !!((socket as Socket).encrypted && (socket as Socket)._hadError)
}

/**
 * Calls `onError` for a damaged record, for which a server's `new TLSSocket()` emits no 'error'. It
 * also notes an end by close_notify, which is true whatever follows it. Returns what stops both.
 */
export function watchTls(socket: Emitter, onError: (error: unknown) => void): () => void {
  if (!(socket as Socket).encrypted) return doNothing
  const stops = [
    watchEvent(socket, '_tlsError', onError),
    watchCalls(socket, 'push', {
      before: (chunk) => chunk === null && isCloseNotify(socket) && resets.set(socket, undefined),
    }),
  ]
  return () => {
    for (const stop of stops) stop()
  }
}

function doNothing(): void {}

/**
 * Says, at the moment of a TLS socket's end, whether that came from TLS and not from TCP. TCP ends
 * only while the socket wants more, and has then stopped reading, so it could be started again.
 */
function isCloseNotify(socket: object): boolean {
  const tcp = (socket as Socket)._handle?._parent
  if (typeof tcp?.reading !== 'boolean' || resets.has(socket)) return false
  if (!tcp.reading) return true
  const status = tcp.readStart?.() ?? 0
  if (status === 0) tcp.readStop?.()
  const util = builtin<typeof import('node:util')>('node:util')
  return status < 0 && util?.getSystemErrorName(status) === 'EALREADY'
}
