function coded(code: string, message: string, facts: object): Error {
  return Object.assign(new Error(message), { code }, facts)
}

// These two have Node's codes, which stream utilities look for.
export const endedError = (path: string): Error =>
  coded('ERR_STREAM_WRITE_AFTER_END', 'write after end', { path })

export const destroyedError = (path: string): Error =>
  coded('ERR_STREAM_DESTROYED', `The stream to ${path} was destroyed; use close() to keep data`, {
    path,
  })

export const overflowError = (path: string, maxBufferedBytes: number): Error =>
  coded(
    'APPEND_STREAM_OVERFLOW',
    `More than ${maxBufferedBytes} bytes would wait for ${path}; ` +
      `await the writes or 'drain', or raise maxBufferedBytes`,
    { path, maxBufferedBytes },
  )

export const stalledError = (path: string, stallTimeout: number, cause: unknown): Error =>
  coded(
    'APPEND_STREAM_STALLED',
    `${path} took no data for ${stallTimeout} ms; check its reader, or raise stallTimeout`,
    { path, stallTimeout, cause },
  )

export const busyError = (path: string): Error =>
  coded(
    'APPEND_STREAM_BUSY',
    `flushSync() cannot tell whether the work in progress on ${path} is done; await flush() instead`,
    { path },
  )

export const shortWriteError = (path: string): Error =>
  coded(
    'APPEND_STREAM_SHORT_WRITE',
    `A write to ${path} that flushSync() took for done was cut short; check the file's end`,
    { path },
  )

export const codeOf = (error: unknown): string => (error as { code?: string } | null)?.code ?? ''

/** An error of ours or of the system. Most have a `code`. */
export type CodedError = Error & { code?: string | undefined }
