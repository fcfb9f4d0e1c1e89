import { MAX_UINT32 } from './format.js'

type Code =
  | 'BLOB_LOG_BAD_CRC'
  | 'BLOB_LOG_BAD_HEADER'
  | 'BLOB_LOG_CLOSED'
  | 'BLOB_LOG_CONFLICT'
  | 'BLOB_LOG_DAMAGED'
  | 'BLOB_LOG_EMPTY'
  | 'BLOB_LOG_FOREIGN'
  | 'BLOB_LOG_LOCKED'
  | 'BLOB_LOG_NOT_BYTES'
  | 'BLOB_LOG_OVERFLOW'
  | 'BLOB_LOG_READ_ONLY'
  | 'BLOB_LOG_SYNC_DENIED'
  | 'BLOB_LOG_TOO_LARGE'
  | 'BLOB_LOG_TRUNCATED'
  | 'BLOB_LOG_UNFINISHED'

/** An error from this package, a stream or the system. Most have a `code`. */
export type CodedError = Error & {
  /** What went wrong: a code of this package, or another such as `ENOSPC`. */
  code?: Code | (string & {}) | undefined
}

type BorrowedCode = 'ENOENT' | 'ERR_STREAM_DESTROYED' | 'ERR_STREAM_PREMATURE_CLOSE'

function coded(
  error: Error,
  fields: { code: Code | BorrowedCode; [fact: string]: unknown },
): CodedError {
  return Object.assign(error, fields)
}

/** Where damage is: the blob's sequence number, and the offset of its prefix in the input. */
export interface Place {
  /** The damaged blob's sequence number. */
  index: number
  /** Where its prefix starts, in bytes from the start of the input. */
  offset: number
}

function damage(code: Code, what: string, { index, offset }: Place, facts?: object): Error {
  const message = `Blob ${index} at offset ${offset} ${what}`
  return coded(new Error(message), { code, index, offset, ...facts })
}

/** A damaged length looks just like a torn tail, so no message may advise a cut. */
const ADVICE =
  'BlobLogFile.open() recovers the file if this is a torn tail, and refuses it if good blobs follow'

export function isDamage(error: unknown): error is Error & Place {
  const { code, offset } = error as { code?: string; offset?: number }
  return !!code?.startsWith('BLOB_LOG_') && offset !== undefined
}

export const truncatedError = (place: Place): Error =>
  damage('BLOB_LOG_TRUNCATED', `runs past the end of the input; ${ADVICE}`, place)

export const unfinishedError = (place: Place): Error =>
  damage('BLOB_LOG_UNFINISHED', `has length 0, the mark of an unfinished write; ${ADVICE}`, place)

export const crcError = (place: Place, expected: number, actual: number): Error =>
  damage('BLOB_LOG_BAD_CRC', `does not match its CRC-32; ${ADVICE}`, place, {
    expected,
    actual,
  })

export const tooLargeError = (place: Place, length: number, maxBlobBytes: number): Error =>
  damage(
    'BLOB_LOG_TOO_LARGE',
    `claims ${length} bytes, above the limit of ${maxBlobBytes}; ` +
      'either this is damaged or not a blob-log, or maxBlobBytes must be raised',
    place,
    { length, maxBlobBytes },
  )

export function headerError(fault: 'short' | 'zero'): Error {
  const [code, message]: [Code, string] =
    fault === 'short'
      ? ['BLOB_LOG_TRUNCATED', 'The input ends inside the header, so it holds no blobs']
      : ['BLOB_LOG_BAD_HEADER', 'The first sequence number is 0; this is damaged or not a blob-log']
  return coded(new Error(message), { code, index: 0, offset: 0 })
}

export function notBytesError(value: unknown, subject = 'A blob'): Error {
  const message = `${subject} must be a Uint8Array; got ${value === null ? null : typeof value}`
  return coded(new TypeError(message), { code: 'BLOB_LOG_NOT_BYTES' })
}

export function lengthError(length: number): Error {
  const [code, message]: [Code, string] =
    length === 0
      ? ['BLOB_LOG_EMPTY', 'A blob cannot be empty, since length 0 marks an unfinished write']
      : ['BLOB_LOG_TOO_LARGE', `A blob holds at most ${MAX_UINT32} bytes; split it`]
  return coded(new RangeError(message), { code, length })
}

/** The code is the one that Node.js gives for the same fault. */
export function cutSourceError(): Error {
  const message = 'The source closed before its end, so no blob was stored'
  return coded(new Error(message), { code: 'ERR_STREAM_PREMATURE_CLOSE' })
}

export function destroyedError(): Error {
  const message = 'The encoder was destroyed before its reader had taken the blob'
  return coded(new Error(message), { code: 'ERR_STREAM_DESTROYED' })
}

export function syncDeniedError(cause: unknown): Error {
  const message =
    "Node's permission model disables fsync and fdatasync, so no blob was stored; " +
    'run this process without --permission, or use a BlobLogFile with fsync: false'
  return coded(new Error(message, { cause }), { code: 'BLOB_LOG_SYNC_DENIED' })
}

export function removedError(path: string): Error {
  const message = `${path} was removed while this call waited for it, so no blob was stored`
  return coded(new Error(message), { code: 'ENOENT', path })
}

/** `BLOB_LOG_DAMAGED`: a bad blob that is no torn tail. */
export interface DamagedError extends Error, Place {
  /** Tells this error from the others. */
  code: 'BLOB_LOG_DAMAGED'
  /** The damaged file. */
  path: string
  /** Where the next good blob is, if one follows. */
  nextOffset: number | undefined
}

export function damagedError(
  path: string,
  cause: Error & Place,
  nextOffset: number | undefined,
): DamagedError {
  const what =
    `of ${path} is damaged${nextOffset === undefined ? '' : ', and good blobs follow it'}; restore the ` +
    'file from a copy, or open it with readOnly and get its good blobs with read({ onDamage })'
  return damage('BLOB_LOG_DAMAGED', what, cause, { path, cause, nextOffset }) as DamagedError
}

/** It keeps the system's code. */
export function noRoomError(path: string, offset: number, bytes: number, cause: unknown): Error {
  const { code } = cause as { code: string }
  const message = `${code}: there is no room to keep the torn tail of ${path}, ${bytes} bytes at offset ${offset}; free that much`
  return Object.assign(new Error(message, { cause }), { code, path, offset, bytes })
}

export function overLimitError(maxBytes: number): Error {
  const message = `The blob is above the limit of ${maxBytes} bytes, so it was not stored`
  return coded(new RangeError(message), { code: 'BLOB_LOG_TOO_LARGE', maxBytes })
}

export function overflowError(path: string, maxBufferedBytes: number): Error {
  const message = `More than ${maxBufferedBytes} bytes would wait for ${path}, so this blob was not stored; await the appends, or raise maxBufferedBytes`
  return coded(new Error(message), { code: 'BLOB_LOG_OVERFLOW', path, maxBufferedBytes })
}

export function lockedError(path: string): Error {
  const message = `Another process or thread has ${path} open for writing; stop it, or open the file with readOnly`
  return coded(new Error(message), { code: 'BLOB_LOG_LOCKED', path })
}

export function readOnlyError(path: string): Error {
  const message = `${path} was opened with readOnly, so no blob was stored`
  return coded(new Error(message), { code: 'BLOB_LOG_READ_ONLY', path })
}

export function foreignError(path: string, cause?: Error & Place): Error {
  const message =
    `${path} starts neither with a good blob nor as a new log with this firstSequenceNumber would; ` +
    'it is not a blob-log, or its start is damaged'
  return coded(new Error(message, { cause }), {
    code: 'BLOB_LOG_FOREIGN',
    path,
    offset: cause?.offset,
  })
}

export function conflictError(path: string): Error {
  const message = `Something else has changed or deleted ${path}; let one writer use it, and open it again`
  return coded(new Error(message), { code: 'BLOB_LOG_CONFLICT', path })
}

export function closedFileError(path: string): Error {
  const message = `${path} has been closed, so no blob was stored`
  return coded(new Error(message), { code: 'BLOB_LOG_CLOSED', path })
}
