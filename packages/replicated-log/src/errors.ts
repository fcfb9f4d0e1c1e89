import { inspect } from './platform/node.js'

export function coded(
  code: string,
  message: string,
  facts: { cause?: unknown } & Record<string, unknown> = {},
): Error {
  return Object.assign(new Error(message), { code }, facts)
}

export const codeOf = (error: unknown): string => (error as { code?: string } | null)?.code ?? ''

/** Gives a message for anything that an application's function may throw. */
export function messageOf(thrown: unknown): string {
  const { message = thrown } = Object(thrown)
  return typeof message === 'string' ? message : inspect(message)
}

/** Wraps a failure that trying again will not cure. The member stops, and reports `cause`. */
export class Fatal extends Error {
  override readonly cause: Error

  constructor(cause: Error) {
    super(cause.message)
    this.cause = cause
  }
}

export const fatal = (...args: Parameters<typeof coded>): Fatal => new Fatal(coded(...args))

const because = (cause: Error | undefined): [string, { cause?: Error }] =>
  cause ? [` (${cause.message})`, { cause }] : ['', {}]

export function timeoutError(timeout: number, cause: Error | undefined): Error {
  const [why, facts] = because(cause)
  const message = `No answer within ${timeout} ms${why}. The outcome is unknown: it may yet take effect`
  return coded('REPLICATED_LOG_TIMEOUT', message, { timeout, ...facts })
}

export function closedError(cause?: Error): Error {
  const [why, facts] = because(cause)
  const message = `The member is closed${why}. What was under way may or may not have taken effect`
  return coded('REPLICATED_LOG_CLOSED', message, facts)
}

export const unknownOutcomeError = (why: string): Error =>
  coded('REPLICATED_LOG_UNKNOWN_OUTCOME', `${why}, so the outcome is unknown`)

export const fencedError = (term: number): Error =>
  coded(
    'REPLICATED_LOG_FENCED',
    `The entry was for term ${term}, which is not in force. It was not committed`,
    { term },
  )

/** What a channel throws when its engine will never take a request of this size. */
export const tooLargeError = (why = 'it is over a size limit'): Error =>
  coded('REPLICATED_LOG_TOO_LARGE', `The engine will not take a request this large: ${why}`)

export const isTooLarge = (error: unknown): boolean => codeOf(error) === 'REPLICATED_LOG_TOO_LARGE'

export const overMaxEntryBytesError = (bytes: number, maxEntryBytes: number): Error =>
  coded(
    'REPLICATED_LOG_TOO_LARGE',
    `${bytes} bytes of JSON are more than maxEntryBytes, ${maxEntryBytes}`,
    { bytes, maxEntryBytes },
  )

export const overflowError = (maxPendingBytes: number): Error =>
  coded(
    'REPLICATED_LOG_OVERFLOW',
    `More than ${maxPendingBytes} bytes would be waiting; await earlier appends, or raise maxPendingBytes`,
    { maxPendingBytes },
  )

export const trimmedError = (): Error =>
  coded(
    'REPLICATED_LOG_TRIMMED',
    'The start of the log has been trimmed; give this member snapshot and restore',
  )

export const isTrimmed = (error: unknown): boolean => codeOf(error) === 'REPLICATED_LOG_TRIMMED'

export const rewound = (): Fatal =>
  fatal(
    'REPLICATED_LOG_REWOUND',
    'The engine no longer has the log that this member read: it was restored, emptied or replaced. Start again with a new member and empty state',
  )

export const gapError = (after: number, position: number): Error =>
  coded(
    'REPLICATED_LOG_GAP',
    `The engine gave record ${position} after record ${after}, and it is not the next in the log. Check that nothing deletes the log's records, or alters the engine's replies`,
    { after, position },
  )

/** `needed` is the time from sending one heartbeat to the answer to the next, in ms. */
export const leaseTooShortError = (lease: number, needed: number): Error =>
  coded(
    'REPLICATED_LOG_SLOW_LINK',
    `electionTimeout is too short for this link: a lease lasts ${lease} ms, and renewing it takes ${Math.round(needed)} ms, so this member keeps ceasing to be present or to lead. Raise electionTimeout.min to ${Math.ceil(needed / 50) * 100} or more`,
  )

export const refused = (engine: string, why: string): Fatal =>
  fatal('REPLICATED_LOG_REFUSED', `${engine} refused this member: ${why}`)

export const unreadable = (what: string): Fatal =>
  fatal(
    'REPLICATED_LOG_UNREADABLE',
    `${what} is damaged, or was written by a newer release or another program`,
  )

/** An error from this package or the system. Most have a `code`. */
export type CodedError = Error & {
  /** What went wrong: a code of this package, or one of the engine or the system. */
  code?: string | undefined
}
