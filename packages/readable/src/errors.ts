type Code =
  | 'READABLE_BAD_LENGTH'
  | 'READABLE_CLOSED'
  | 'READABLE_NOT_RETURNED'
  | 'READABLE_RELEASED'
  | 'READABLE_STALLED'
  | 'READABLE_TIMEOUT'
  | 'READABLE_TOO_LONG'
  | 'READABLE_TRUNCATED'

/** An error from this package, the stream or a signal. Most have a `code`. */
export type CodedError = Error & {
  /** What went wrong: a code of this package, or another such as `ECONNRESET`. */
  code?: Code | (string & {}) | undefined
}

function coded(error: Error, fields: { code: Code; [fact: string]: unknown }): CodedError {
  return Object.assign(error, fields)
}

export function closedError(): CodedError {
  const message = 'The stream closed before its end; what was read may be cut short'
  return coded(new Error(message), { code: 'READABLE_CLOSED' })
}

export function stalledError(stallTimeout: number): CodedError {
  const message = `The stream gave no data for ${stallTimeout} ms; destroy it, or raise stallTimeout`
  return coded(new Error(message), { code: 'READABLE_STALLED', stallTimeout })
}

export function tooLongError(problem: string, maxBytes: number): CodedError {
  const message = `${problem} ${maxBytes} bytes; refuse the input, or raise maxBytes`
  return coded(new Error(message), { code: 'READABLE_TOO_LONG', maxBytes })
}

export function timeoutError(timeout: number, fatal: boolean): CodedError {
  const outcome = fatal ? 'nothing more is read' : 'it took no bytes, so it can be repeated'
  const message = `The read was not complete after ${timeout} ms; ${outcome}`
  return coded(new Error(message), { code: 'READABLE_TIMEOUT', timeout })
}

export function truncatedError(received: number): CodedError {
  const message = `The stream ended ${received} bytes into what was being read`
  return coded(new Error(message), { code: 'READABLE_TRUNCATED', received })
}

export function badLengthError(length: unknown): CodedError {
  const message = `measure must give a whole number above 0, or undefined; it gave ${String(length)}`
  return coded(new RangeError(message), { code: 'READABLE_BAD_LENGTH' })
}

export function releasedError(): CodedError {
  const message = 'The stream was released or cancelled before its end'
  return coded(new Error(message), { code: 'READABLE_RELEASED' })
}

export function notReturnedError(): CodedError {
  const message = 'The stream cannot take back what was read ahead; wrap it again to read the rest'
  return coded(new Error(message), { code: 'READABLE_NOT_RETURNED' })
}

export function objectModeError(): TypeError {
  return new TypeError('The next chunk is neither a string nor bytes; take it with read() alone')
}

/** Anything can be thrown, or be a signal's reason. */
export function toError(reason: unknown): CodedError {
  if (typeof reason === 'object' && reason !== null && 'message' in reason) return reason as Error
  return new Error(String(reason), { cause: reason })
}
