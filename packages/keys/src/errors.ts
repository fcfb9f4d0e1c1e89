/** etcd's error codes, each with its HTTP status and its message. */
const PROBLEMS = {
  keyNotFound: [100, 404, 'Key not found'],
  compareFailed: [101, 412, 'Compare failed'],
  notAFile: [102, 403, 'Not a file'],
  notADirectory: [104, 400, 'Not a directory'],
  keyExists: [105, 412, 'Key already exists'],
  rootIsReadOnly: [107, 400, 'Root is read only'],
  notEmpty: [108, 403, 'Directory not empty'],
  prevValueRequired: [201, 400, 'PrevValue is Required in POST form'],
  badTtl: [202, 400, 'The given TTL in POST form is not a number'],
  badIndex: [203, 400, 'The given index in POST form is not a number'],
  invalidField: [209, 400, 'Invalid field'],
  tooLarge: [209, 413, 'Invalid field'],
  invalidForm: [210, 400, 'Invalid POST form'],
  refreshWithValue: [211, 400, 'Value provided on refresh'],
  refreshWithoutTtl: [212, 400, 'A TTL must be provided on refresh'],
  unavailable: [300, 503, 'Raft Internal Error'],
  historyCleared: [401, 400, 'The event in requested index is outdated and cleared'],
} as const

/**
 * What a client is told when its request fails. It is an ordinary answer, so it captures no stack.
 */
export class Refusal {
  readonly status: number
  readonly body: { errorCode: number; message: string; cause: string | undefined; index: number }

  constructor(problem: keyof typeof PROBLEMS, cause: string, index = 0) {
    const [errorCode, status, message] = PROBLEMS[problem]
    this.status = status
    this.body = { errorCode, message, cause: cause || undefined, index }
  }
}

export const unreadableError = (what: string): Error =>
  Object.assign(new Error(`${what} was written by a newer release, or by another program`), {
    code: 'KEYS_UNREADABLE',
  })

export const valueTooLarge = (maxValueBytes: number): Refusal =>
  new Refusal('tooLarge', `"value" is larger than ${maxValueBytes} bytes`)

export const cutOff = (): Refusal =>
  new Refusal('unavailable', 'this server is cut off from the others, or is starting or stopping')

/** The answer to a request whose entry the log did not commit. */
export function refusalFor(error: CodedError & { maxEntryBytes?: number }): Refusal {
  if (error.code !== 'REPLICATED_LOG_TOO_LARGE') return new Refusal('unavailable', error.message)
  const limit = error.maxEntryBytes?.toLocaleString('en-US')
  return new Refusal(
    'tooLarge',
    limit ? `the request takes more than ${limit} bytes as JSON` : error.message,
  )
}

export const removedWarning = (): CodedError =>
  Object.assign(new Error('This server was removed from the cluster, and is stopping'), {
    code: 'KEYS_REMOVED',
  })

/** An error from this package or the system. Most have a `code`. */
export type CodedError = Error & {
  /** What went wrong: `KEYS_REMOVED`, or a code of the replicated log or the system. */
  code?: string | undefined
}
