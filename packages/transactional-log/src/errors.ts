function coded(code: string, message: string, facts: object): Error {
  return Object.assign(new Error(message), { code }, facts)
}

export const codeOf = (error: unknown): string => (error as { code?: string } | null)?.code ?? ''

export const finishedError = (state: string): Error =>
  coded('TRANSACTION_FINISHED', `The transaction is ${state}; start a new one`, { state })

export const tooLargeError = (maxTransactionBytes: number): Error =>
  coded(
    'TRANSACTION_TOO_LARGE',
    `The transaction would pass ${maxTransactionBytes} bytes; split it, or raise maxTransactionBytes`,
    { maxTransactionBytes },
  )

export const closedError = (path: string): Error =>
  coded('LOG_CLOSED', `The log at ${path} is closed; make a new TransactionalLog`, { path })

export const notATransactionError = (path: string, seq: number): Error =>
  coded(
    'LOG_FOREIGN',
    `Record ${seq} of ${path} is not a transaction that this release knows; open it with @millrace/log`,
    { path, seq },
  )

export const decodeError = (path: string, seq: number, cause: unknown): Error =>
  coded('LOG_DECODE', `Commit ${seq} of ${path} is intact, but not in this encoding: ${cause}`, {
    path,
    seq,
    cause,
  })

export const needsImportError = (path: string): Error =>
  coded(
    'LOG_NEEDS_IMPORT',
    `${path} is a file, and a log is a folder. If data-transactional-log wrote it, ` +
      'bring it in with TransactionalLog.import(file, folder)',
    { path },
  )

export const damagedLineError = (path: string, line: number, what: string): Error =>
  coded('IMPORT_DAMAGED', `Line ${line} of ${path} ${what}; mend or remove it, and import again`, {
    path,
    line,
  })

export const importTooLargeError = (path: string, line: number, what: string): Error =>
  coded(
    'TRANSACTION_TOO_LARGE',
    `At line ${line} of ${path}, ${what}; check that this is the right file, or raise maxTransactionBytes`,
    { path, line },
  )

export const occupiedError = (path: string): Error =>
  coded('IMPORT_TARGET_EXISTS', `${path} already holds something; import into a new folder`, {
    path,
  })

export const repeatedIdError = (path: string, line: number, commitId: number): Error =>
  coded(
    'IMPORT_DAMAGED',
    `Line ${line} of ${path} has commit id ${commitId}, which does not rise. ` +
      'data-transactional-log can repeat an id after a restart; to keep every commit, import with { renumber: true }',
    { path, line },
  )
