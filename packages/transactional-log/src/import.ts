import { Log, type LogOptions } from '@millrace/log'
import { codeOf, damagedLineError, occupiedError, repeatedIdError } from './errors.js'
import { commitsOf, type OldCommit } from './old-commits.js'
import { type Packing, SKIPPED_ID, TRANSACTION } from './records.js'

/** Each id that a file skips takes an empty record, so a wild one is taken for damage. */
const MAX_SKIPPED_IDS = 100_000
const BYTES_IN_FLIGHT = 1024 * 1024

type Options = LogOptions<Buffer> & { renumber: boolean }

/** Makes a new log at `path` from the old file. `path` gets all of it or nothing. */
export async function importFile<Value>(
  oldFile: string,
  path: string,
  { segmentBytes, maxRecordBytes, durability, mode, fs, renumber }: Options,
  packing: Packing<Value>,
): Promise<void> {
  const commits = commitsOf(oldFile, packing)
  try {
    // The first commit's id is the log's first number, so it is read before the log is made.
    const first = (await commits.next()).value as OldCommit | undefined
    const limits = { segmentBytes, maxRecordBytes, maxBufferedBytes: Infinity }
    const options = { ...limits, durability, mode, fs, firstSeq: first?.commitId }
    await Log.create(path, options, async (log) => {
      const copy = copier(oldFile, log, renumber)
      if (first) await copy(first)
      for await (const commit of commits) await copy(commit)
      await log.flush()
    })
  } catch (error) {
    const isFile = codeOf(error) === 'ENOTDIR' && (error as { path?: string }).path === path
    throw isFile || codeOf(error) === 'LOG_NOT_EMPTY' ? occupiedError(path) : error
  } finally {
    await commits.return(undefined)
  }
}

/** Gives the function that appends each commit in turn. */
function copier(oldFile: string, log: Log<Buffer>, renumber: boolean) {
  let lastId = log.lastSeq
  let bytes = 0
  return async ({ commitId: oldId, record, line }: OldCommit): Promise<void> => {
    const commitId = renumber ? Math.max(oldId, lastId + 1) : oldId
    const skipped = commitId - lastId - 1
    if (skipped < 0) throw repeatedIdError(oldFile, line, commitId)
    if (skipped > MAX_SKIPPED_IDS) {
      throw damagedLineError(oldFile, line, `has commit id ${commitId}, after ${lastId}`)
    }
    lastId = commitId
    // A failure of these stays with the log, and `flush` reports it.
    log.appendBatch(Array(skipped).fill(Buffer.alloc(0)), { type: SKIPPED_ID }).catch(() => {})
    log.append(record, { type: TRANSACTION }).catch(() => {})
    bytes += record.length + 64 * (skipped + 1)
    if (bytes < BYTES_IN_FLIGHT) return
    bytes = 0
    await log.flush()
  }
}
