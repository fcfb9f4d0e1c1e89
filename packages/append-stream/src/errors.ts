import { writeSync } from 'node:fs'

/** An error from this package or the system. Most have a `code`. */
export type CodedError = Error & {
  /** What went wrong: a code of this package, or another such as `ENOSPC`. */
  code?: Code | (string & {}) | undefined
}

type Code = keyof ReturnType<typeof messages>

type Facts = { path: string; maxBufferedBytes?: number; stallTimeout?: number; dropped?: number }

// The first two codes are Node's own, which stream utilities look for.
const messages = ({ path, maxBufferedBytes, stallTimeout, dropped }: Facts) => ({
  ERR_STREAM_WRITE_AFTER_END: 'write after end',
  ERR_STREAM_DESTROYED: `The stream to ${path} was destroyed; use close() to keep data`,
  APPEND_STREAM_OVERFLOW: `More than ${maxBufferedBytes} bytes would wait for ${path}; await the writes or 'drain', or raise maxBufferedBytes`,
  APPEND_STREAM_DROPPED: `${dropped} writes to ${path} were refused, because more than ${maxBufferedBytes} bytes were waiting`,
  APPEND_STREAM_REPEATED: `Lines went to a file of ${path} that was being compressed or had been deleted; they were written again, and may stand twice`,
  APPEND_STREAM_SPLIT: `The system takes each write to ${path} in parts, and another process keeps writing between them; give each its own path`,
  APPEND_STREAM_STALLED: `${path} took no data for ${stallTimeout} ms; check its reader, or raise stallTimeout`,
  APPEND_STREAM_BUSY: `flushSync() saw no end to the work in progress on ${path}; use flushOnExit, or await flush()`,
  APPEND_STREAM_SHORT_WRITE: `A write to ${path} that flushSync() took for done was cut short; check the file's end`,
  APPEND_STREAM_SYNC_DENIED: `The permission model of Node.js forbids syncing ${path}; set syncOnClose: false to go without`,
})

export const coded = (code: Code, facts: Facts, fields = {}): Error =>
  Object.assign(new Error(messages(facts)[code]), { code, path: facts.path }, fields)

export const codeOf = (error: unknown): string => (error as CodedError | null)?.code ?? ''

/** Whether the error only says that folders are not synced on this system, or not by this user. */
export const folderCannotSync = (error: unknown): boolean =>
  /^E(ACCES|BADF|INVAL|ISDIR|NOENT|NOTSUP|PERM)$/.test(codeOf(error))

/** Whether the error is of a kind that may pass: a lack of room or of resources, or a device's fault. */
export const isShortage = (error: unknown): boolean =>
  /^E(AGAIN|BUSY|DQUOT|FBIG|IO|MFILE|NFILE|NOMEM|NOSPC|ROFS|STALE|TIMEDOUT)$/.test(codeOf(error))

/** Writes a line to standard error before it returns. A worker's `console` would ask the main thread. */
export function printNow(line: string): void {
  try {
    writeSync(2, `${line}\n`)
  } catch {
    // Standard error may be closed, or on the same full disk.
  }
}
