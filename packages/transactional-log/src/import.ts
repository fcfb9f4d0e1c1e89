import { mkdir, mkdtemp, open, readdir, realpath, rename, rm } from 'node:fs/promises'
import { basename, dirname, join } from 'node:path'
import { Log, type LogOptions } from '@millrace/log'
import { codeOf, damagedLineError, occupiedError, repeatedIdError } from './errors.js'
import { commitsOf } from './old-file.js'
import { Draft, type Packing, SKIPPED_ID, TRANSACTION } from './records.js'

/** Each id that a file skips takes an empty record, so a wild one is taken for damage. */
const MAX_SKIPPED_IDS = 100_000
const BYTES_IN_FLIGHT = 1024 * 1024

type Options = LogOptions<Buffer> & { renumber: boolean }

/** Builds the log beside `path` and then renames it, so that `path` gets all of it or nothing. */
export async function importFile<Value>(
  oldFile: string,
  target: string,
  options: Options,
  packing: Packing<Value>,
): Promise<void> {
  const path = await realpath(target).catch(() => target)
  const entries = await readdir(path).catch((error) => {
    if (codeOf(error) === 'ENOENT') return []
    throw codeOf(error) === 'ENOTDIR' ? occupiedError(path) : error
  })
  if (entries.length > 0) throw occupiedError(path)

  await mkdir(dirname(path), { recursive: true })
  const scratch = await mkdtemp(join(dirname(path), `.${basename(path)}-import-`))
  try {
    await copy(oldFile, join(scratch, 'log'), options, packing)
    await rename(join(scratch, 'log'), path)
  } finally {
    await rm(scratch, { recursive: true, force: true })
  }
  if (process.platform === 'win32') return // which syncs no folders
  const parent = await open(dirname(path))
  await parent.sync().finally(() => parent.close())
}

async function copy<Value>(
  oldFile: string,
  folder: string,
  { segmentBytes, maxRecordBytes, renumber }: Options,
  packing: Packing<Value>,
): Promise<void> {
  const create = (firstSeq?: number): Promise<Log<Buffer>> =>
    Log.open(folder, { segmentBytes, maxRecordBytes, firstSeq, maxBufferedBytes: Infinity })
  let log: Log<Buffer> | undefined
  try {
    let lastId: number | undefined
    let bytes = 0
    for await (const { commitId: oldId, values, line } of commitsOf(oldFile)) {
      const commitId = renumber ? Math.max(oldId, (lastId ?? 0) + 1) : oldId
      const skipped = commitId - (lastId ?? commitId - 1) - 1
      if (skipped < 0) throw repeatedIdError(oldFile, line, commitId)
      if (skipped > MAX_SKIPPED_IDS) {
        throw damagedLineError(oldFile, line, `has commit id ${commitId}, after ${lastId}`)
      }
      lastId = commitId
      const record = new Draft(packing).add(values as Value[]).toRecord()
      log ??= await create(commitId)
      // A failure of these stays with the log, and `flush` reports it.
      log.appendBatch(Array(skipped).fill(Buffer.alloc(0)), { type: SKIPPED_ID }).catch(() => {})
      log.append(record, { type: TRANSACTION }).catch(() => {})
      bytes += record.length + 64 * (skipped + 1)
      if (bytes < BYTES_IN_FLIGHT) continue
      await log.flush()
      bytes = 0
    }
    log ??= await create()
    await log.flush()
  } finally {
    await log?.close()
  }
}
