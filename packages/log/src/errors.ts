import { VERSION } from './format/header.js'

type Code =
  | 'LOG_CLOSED'
  | 'LOG_CONFLICT'
  | 'LOG_CONSUMER_CORRUPT'
  | 'LOG_CONSUMER_REMOVED'
  | 'LOG_CONSUMER_RESET'
  | 'LOG_CORRUPT'
  | 'LOG_DECODE'
  | 'LOG_FAILED'
  | 'LOG_FOREIGN'
  | 'LOG_GAP'
  | 'LOG_LOCKED'
  | 'LOG_LOCK_LOST'
  | 'LOG_LOCK_UNAVAILABLE'
  | 'LOG_NOT_EMPTY'
  | 'LOG_OVERFLOW'
  | 'LOG_READ_ONLY'
  | 'LOG_RECORD_TOO_LARGE'
  | 'LOG_REWOUND'
  | 'LOG_SEGMENT_LOST'
  | 'LOG_SYNC_DENIED'
  | 'LOG_TRIMMED'
  | 'LOG_VERSION'

/** An error from this package or the system. Most have a `code`. */
export type CodedError = Error & {
  /** What went wrong: a code of this package, or another such as `ENOSPC`. */
  code?: Code | (string & {}) | undefined
}

export function coded(code: Code | 'ENOENT', message: string, facts: object): Error {
  return Object.assign(new Error(message), { code }, facts)
}

export const codeOf = (error: unknown): string => (error as { code?: string } | null)?.code ?? ''

/** For `catch`: a missing file gives `undefined`, and any other error is thrown again. */
export function unlessMissing(error: unknown): undefined {
  if (codeOf(error) !== 'ENOENT') throw error
}

export const corruptError = (path: string, offset: number, seq: number, what: string): Error =>
  coded(
    'LOG_CORRUPT',
    `${path}: ${what} at offset ${offset}, sequence number ${seq}; ` +
      'restore the log from a copy, or salvage it with `millrace-log repair`',
    { path, offset, seq },
  )

export const foreignError = (path: string, why: string): Error =>
  coded('LOG_FOREIGN', `${path} ${why}; give the folder of a log, or an empty one`, { path })

export const versionError = (path: string, version: number): Error =>
  coded(
    'LOG_VERSION',
    `${path} has format version ${version}, and this release reads up to ${VERSION}; upgrade it`,
    { path, version },
  )

export const lockedError = (path: string): Error =>
  coded('LOG_LOCKED', `${path} already has a writer; close that, or open it readOnly`, { path })

export const lockUnavailableError = (path: string, why: string): Error =>
  coded('LOG_LOCK_UNAVAILABLE', `${path} cannot be locked for writing: ${why}`, { path })

export const syncDeniedError = (cause: Error): Error =>
  coded(
    'LOG_SYNC_DENIED',
    "Node's permission model disables fsync and fdatasync, which a log needs; " +
      "run this process without --permission, or, where the log takes it, set durability: 'none'",
    { cause },
  )

export const trimmedError = (path: string, seq: number, firstSeq: number): Error =>
  coded('LOG_TRIMMED', `Record ${seq} has been trimmed; ${path} now starts at ${firstSeq}`, {
    path,
    seq,
    firstSeq,
  })

export const closedError = (path: string): Error =>
  coded('LOG_CLOSED', `The log at ${path} is closed; open it again`, { path })

export const readOnlyError = (path: string): Error =>
  coded('LOG_READ_ONLY', `The log at ${path} was opened readOnly`, { path })

export const failedError = (path: string, cause: Error): Error =>
  coded('LOG_FAILED', `The log at ${path} failed (${cause.message}); close it and open it again`, {
    path,
    cause,
  })

export const tooLargeError = (length: number, maxRecordBytes: number): Error =>
  coded(
    'LOG_RECORD_TOO_LARGE',
    `A record of ${length} bytes is above the limit of ${maxRecordBytes}; raise maxRecordBytes`,
    { length, maxRecordBytes },
  )

export const overflowError = (path: string, maxBufferedBytes: number): Error =>
  coded(
    'LOG_OVERFLOW',
    `More than ${maxBufferedBytes} bytes would wait for ${path}; await earlier appends first`,
    { path, maxBufferedBytes },
  )

export const decodeError = (path: string, seq: number, cause: unknown): Error =>
  coded('LOG_DECODE', `Record ${seq} of ${path} is intact, but not in this encoding: ${cause}`, {
    path,
    seq,
    cause,
  })

export const conflictError = (path: string, expectedSeq: number, nextSeq: number): Error =>
  coded(
    'LOG_CONFLICT',
    `The append expected number ${expectedSeq}, but the next in ${path} is ${nextSeq}; nothing was written`,
    { path, expectedSeq, nextSeq },
  )

export const lockLostError = (path: string): Error =>
  coded('LOG_LOCK_LOST', `${path}, or the writer's lock in it, was deleted or replaced`, { path })

export const segmentLostError = (path: string): Error =>
  coded('LOG_SEGMENT_LOST', `${path} was deleted, replaced or changed under its writer`, { path })

export const isDiskFull = (error: unknown): boolean => ['ENOSPC', 'EDQUOT'].includes(codeOf(error))

/** For a failure that is reported some other way. */
export const ignore = (): void => {}

export const notEmptyError = (path: string, name: string): Error =>
  coded(
    'LOG_NOT_EMPTY',
    `${path} is not empty: it holds ${JSON.stringify(name)}; give a new or empty folder`,
    { path },
  )

export const replacedError = (path: string): Error =>
  coded(
    'LOG_FOREIGN',
    `The log at ${path} was replaced while it was open, by an older copy or another log; ` +
      'its numbers may now stand for other records, so check what was read and open it again',
    { path },
  )

export const deletedError = (path: string, cause: unknown): Error =>
  coded(
    'LOG_FOREIGN',
    `The log at ${path} was deleted or moved while it was open; put it back, or open it where it is now`,
    { path, cause },
  )

export const foreignSegmentError = (path: string): Error =>
  coded('LOG_FOREIGN', `${path} is a segment of another log; put this log's own file back`, {
    path,
  })

export const emptyFolderError = (path: string): Error =>
  coded('ENOENT', `${path} holds no log yet; open it for writing first`, { path })

export const noLogError = (path: string): Error =>
  coded('ENOENT', `${path} holds no log, and create is false; check the path and its volume`, {
    path,
  })

export const gapError = (path: string, consumer: string, from: number, to: number): Error =>
  coded(
    'LOG_GAP',
    `Records ${from} to ${to} of ${path} were lost before consumer ${JSON.stringify(consumer)} ` +
      `read them; to go on, read with onGap or commit ${to}`,
    { path, consumer, from, to },
  )

const RESET_CONSUMER = 'give the consumer a new position with resetConsumer'

export const rewoundError = (path: string, consumer: string, position: number): Error =>
  coded(
    'LOG_REWOUND',
    `Consumer ${JSON.stringify(consumer)} committed a record ${position} that ${path} does not ` +
      `have, so the log was restored from an older copy; ${RESET_CONSUMER}`,
    { path, consumer, position },
  )

export const foreignConsumerError = (path: string, consumer: string): Error =>
  coded(
    'LOG_FOREIGN',
    `The position of consumer ${JSON.stringify(consumer)} in ${path} is one in another log; ` +
      RESET_CONSUMER,
    { path, consumer },
  )

export const damagedConsumerError = (path: string, consumer: string | undefined): Error =>
  coded(
    'LOG_CONSUMER_CORRUPT',
    consumer === undefined
      ? `${path}, which holds a consumer's position, is damaged; restore or delete it`
      : `${path}, the position of consumer ${JSON.stringify(consumer)}, is damaged; ` +
          `restore it, or ${RESET_CONSUMER}`,
    { path, consumer },
  )

export const removedConsumerError = (path: string, consumer: string): Error =>
  coded('LOG_CONSUMER_REMOVED', `Consumer ${JSON.stringify(consumer)} of ${path} was removed`, {
    path,
    consumer,
  })
