export function closedError(): Error {
  const message = 'The stream closed before its end; what was read may be cut short'
  return Object.assign(new Error(message), { code: 'READABLE_CLOSED' })
}

export function stalledError(stallTimeout: number): Error {
  const message = `The stream gave no data for ${stallTimeout} ms; destroy it, or raise stallTimeout`
  return Object.assign(new Error(message), { code: 'READABLE_STALLED', stallTimeout })
}

export function tooLongError(maxBytes: number): Error {
  const message = `No delimiter within ${maxBytes} bytes; refuse the input, or raise maxBytes`
  return Object.assign(new Error(message), { code: 'READABLE_TOO_LONG', maxBytes })
}

/** Anything can be thrown, or be a signal's reason. */
export function toError(reason: unknown): Error {
  if (typeof reason === 'object' && reason !== null && 'message' in reason) return reason as Error
  return new Error(String(reason), { cause: reason })
}
