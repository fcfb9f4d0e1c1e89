/** An error from this package or the system. Most have a `code`. */
export type CodedError = Error & { code?: string | undefined }

type Facts = { path: string; maxBufferedBytes: number; stallTimeout: number }

const coded = (code: string, message: string, facts: object): Error =>
  Object.assign(new Error(message), { code }, facts)

// These two have Node's codes, which stream utilities look for.
export const endedError = ({ path }: Facts): Error =>
  coded('ERR_STREAM_WRITE_AFTER_END', 'write after end', { path })

export function destroyedError({ path }: Facts): Error {
  const message = `The stream to ${path} was destroyed; use close() to keep data`
  return coded('ERR_STREAM_DESTROYED', message, { path })
}

export function overflowError({ path, maxBufferedBytes }: Facts): Error {
  const message = `More than ${maxBufferedBytes} bytes would wait for ${path}; await the writes or 'drain', or raise maxBufferedBytes`
  return coded('APPEND_STREAM_OVERFLOW', message, { path, maxBufferedBytes })
}

export function stalledError({ path, stallTimeout }: Facts, cause: unknown): Error {
  const message = `${path} took no data for ${stallTimeout} ms; check its reader, or raise stallTimeout`
  return coded('APPEND_STREAM_STALLED', message, { path, stallTimeout, cause })
}

export function busyError({ path }: Facts): Error {
  const message = `flushSync() saw no end to the work in progress on ${path}; use flushOnExit, or await flush()`
  return coded('APPEND_STREAM_BUSY', message, { path })
}

export function shortWriteError({ path }: Facts): Error {
  const message = `A write to ${path} that flushSync() took for done was cut short; check the file's end`
  return coded('APPEND_STREAM_SHORT_WRITE', message, { path })
}

export function syncDeniedError({ path }: Facts, cause: unknown): Error {
  const message = `The permission model of Node.js forbids syncing ${path}; set syncOnClose: false to go without`
  return coded('APPEND_STREAM_SYNC_DENIED', message, { path, cause })
}

export const codeOf = (error: unknown): string => (error as CodedError | null)?.code ?? ''

/** Whether the error only says that folders are not synced on this system, or not by this user. */
export const folderCannotSync = (error: unknown): boolean =>
  /^E(ACCES|BADF|INVAL|ISDIR|NOENT|NOTSUP|PERM)$/.test(codeOf(error))
