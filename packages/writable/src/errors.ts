type Code =
  | 'WRITABLE_ABORTED'
  | 'WRITABLE_CANNOT_FLUSH'
  | 'WRITABLE_CLOSED'
  | 'WRITABLE_ENDED'
  | 'WRITABLE_RELEASED'
  | 'WRITABLE_STALLED'
  | 'WRITABLE_TIMEOUT'

/** An error from this package, the stream or a signal. Most have a `code`. */
export type CodedError = Error & {
  /** What went wrong: a code of this package, or another such as `ECONNRESET`. */
  code?: Code | (string & {}) | undefined
}

function coded(code: Code, message: string, facts?: object): CodedError {
  return Object.assign(new Error(message), { code }, facts)
}

export function closedError(): CodedError {
  const message = 'The stream closed before it finished; recent writes may not have arrived'
  return coded('WRITABLE_CLOSED', message)
}

/** `stream` is given if someone other than the wrapper ended it, which may be the stream itself. */
export function endedError(stream?: object): CodedError {
  const { allowHalfOpen } = (stream ?? {}) as { allowHalfOpen?: boolean }
  const hint =
    allowHalfOpen === false
      ? '. A socket ends as soon as its peer does, unless it is made with allowHalfOpen: true'
      : ''
  return coded('WRITABLE_ENDED', `The stream has already ended, and takes no more${hint}`)
}

export function releasedError(): CodedError {
  return coded('WRITABLE_RELEASED', 'The stream has been released; wrap it again to write more')
}

export function abortedError(): CodedError {
  return coded('WRITABLE_ABORTED', 'The output was aborted, so it is not whole')
}

export function stalledError(stallTimeout: number): CodedError {
  const message = `The stream took no data for ${stallTimeout} ms; destroy it, or raise stallTimeout`
  return coded('WRITABLE_STALLED', message, { stallTimeout })
}

export function timeoutError(timeout: number): CodedError {
  const message = `The flush was not done after ${timeout} ms; the writes go on, so it can be repeated`
  return coded('WRITABLE_TIMEOUT', message, { timeout })
}

export function cannotFlushError(): CodedError {
  const message = 'Middleware holds what was written, and does not say when it has passed it on'
  return coded('WRITABLE_CANNOT_FLUSH', `${message}; use end() in place of flush()`)
}

/** Anything can be thrown, or be a signal's reason. */
export function toError(reason: unknown): CodedError {
  if (typeof reason === 'object' && reason !== null && 'message' in reason) return reason as Error
  return new Error(String(reason), { cause: reason })
}
