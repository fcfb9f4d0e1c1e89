/** An error from this package, the stream or a signal. Most have a `code`. */
export type CodedError = Error & { code?: string | undefined }

export function closedError(): CodedError {
  const message = 'The stream closed before it finished; recent writes may not have arrived'
  return Object.assign(new Error(message), { code: 'WRITABLE_CLOSED' })
}

export function stalledError(stallTimeout: number): CodedError {
  const message = `The stream took no data for ${stallTimeout} ms; destroy it, or raise stallTimeout`
  return Object.assign(new Error(message), { code: 'WRITABLE_STALLED', stallTimeout })
}

/** Anything can be thrown, or be a signal's reason. */
export function toError(reason: unknown): CodedError {
  if (typeof reason === 'object' && reason !== null && 'message' in reason) return reason as Error
  return new Error(String(reason), { cause: reason })
}

/** Says why the stream would refuse a chunk. An array is checked whole, so none is half written. */
export function chunkError(chunks: unknown, objectMode: boolean): TypeError | undefined {
  if (!Array.isArray(chunks)) return accepts(chunks, objectMode) ? undefined : refusal(chunks)
  for (const chunk of chunks) if (!accepts(chunk, objectMode)) return refusal(chunk)
  return undefined
}

function accepts(chunk: unknown, objectMode: boolean): boolean {
  return objectMode ? chunk !== null : typeof chunk === 'string' || isBytes(chunk)
}

export function isBytes(value: unknown): value is Uint8Array {
  // `instanceof` is the quicker test, but misses bytes made in another realm.
  if (value instanceof Uint8Array) return true
  return ArrayBuffer.isView(value) && (value as Uint8Array)[Symbol.toStringTag] === 'Uint8Array'
}

function refusal(chunk: unknown): TypeError {
  if (chunk === null) return new TypeError('A chunk cannot be null; call end() to end the stream')
  return new TypeError(`A chunk must be a string or a Uint8Array; got ${typeof chunk}`)
}
