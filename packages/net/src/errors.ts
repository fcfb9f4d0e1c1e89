import type { CodedError as InputError } from '@millrace/readable'
import type { CodedError as OutputError } from '@millrace/writable'

type Code =
  | 'NET_CLOSED'
  | 'NET_CONNECT_TIMEOUT'
  | 'NET_HANDSHAKE_TIMEOUT'
  | 'NET_RELAY_STALLED'
  | 'NET_SECURED'
  | 'NET_SHUTDOWN'
  | 'NET_TOO_MANY_CONNECTIONS'

/** An error from this package, the wrappers or the system. Most have a `code`. */
export type CodedError = Error & {
  /** What went wrong: a code of this package or a wrapper, or another such as `ECONNRESET`. */
  code?: Code | InputError['code'] | OutputError['code']
}

type BorrowedCode = 'ECONNRESET' | 'WRITABLE_STALLED'

function coded(code: Code | BorrowedCode, message: string, facts?: object): CodedError {
  return Object.assign(new Error(message), { code }, facts)
}

export function closedError(): CodedError {
  return coded('NET_CLOSED', 'The connection has been closed on this side')
}

export function securedError(): CodedError {
  return coded('NET_SECURED', 'The socket now carries TLS; use the connection that startTls() gave')
}

export function shutdownError(): CodedError {
  return coded('NET_SHUTDOWN', 'The server is shutting down')
}

/** The three errors above say why this side stopped reading, and not that something went wrong. */
export function isFailure(error: CodedError | null): error is CodedError {
  return error !== null && !['NET_CLOSED', 'NET_SECURED', 'NET_SHUTDOWN'].includes(`${error.code}`)
}

export function tooManyError(maxConnections: number): CodedError {
  const message = `A connection was refused, since ${maxConnections} are open; raise maxConnections`
  return coded('NET_TOO_MANY_CONNECTIONS', message, { maxConnections })
}

export function connectTimeoutError(target: string, timeout: number): CodedError {
  const message = `No connection to ${target} after ${timeout} ms; check it, or raise connectTimeout`
  return coded('NET_CONNECT_TIMEOUT', message, { timeout })
}

export function handshakeTimeoutError(timeout: number): CodedError {
  const message = `The peer did not complete the TLS handshake within ${timeout} ms`
  return coded('NET_HANDSHAKE_TIMEOUT', message, { timeout })
}

/** It has the code that Node.js gives to the same fault. */
export function handshakeCutError(): CodedError {
  return coded('ECONNRESET', 'The peer ended the connection before the TLS handshake was complete')
}

/** `code` is OpenSSL's reason, such as `CERT_HAS_EXPIRED`. */
export function certificateError(code: string): CodedError {
  return Object.assign(new Error(`The client's certificate was refused: ${code}`), { code })
}

/** It has the code that the output gives to the same fault. */
export function stalledError(stallTimeout: number): CodedError {
  const message = `The peer took none of the last bytes for ${stallTimeout} ms; raise stallTimeout`
  return coded('WRITABLE_STALLED', message, { stallTimeout })
}

export function relayStalledError(stallTimeout: number): CodedError {
  const message = `One direction of a relay had ended, and the other was idle for ${stallTimeout} ms`
  return coded('NET_RELAY_STALLED', message, { stallTimeout })
}

/** Anything can be thrown, or be a signal's reason. */
export function toError(reason: unknown): CodedError {
  if (typeof reason === 'object' && reason !== null && 'message' in reason) return reason as Error
  return new Error(String(reason), { cause: reason })
}
