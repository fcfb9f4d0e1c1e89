// Recognises logs that another package keeps, and that a line of text or a trim would ruin.
import { join } from 'node:path'
import { codeOf } from '../errors.js'
import type { Log } from '../log.js'
import { segmentsOf, withReader } from './logs.js'
import { TRANSACTION, valuesOf } from './transactions.js'

const ownedError = (path: string, why: string): Error =>
  Object.assign(new Error(`${path} ${why}; --force overrides this`), { code: 'LOG_OWNED', path })

/** A replicated log, and so a keys server, keeps its snapshots in a second log in this folder. */
export const SNAPSHOTS = 'snapshots'

const holdsLog = (path: string): Promise<boolean> =>
  segmentsOf(path).then(
    () => true,
    (error) => {
      if (!['ENOENT', 'ENOTDIR', 'LOG_FOREIGN'].includes(codeOf(error))) throw error
      return false
    },
  )

export const isReplicated = (path: string): Promise<boolean> => holdsLog(join(path, SNAPSHOTS))

export async function refuseIfReplicated(path: string): Promise<void> {
  if (!(await isReplicated(path))) return
  throw ownedError(path, 'belongs to a replicated log or a keys server, which alone may change it')
}

export async function refuseIfOwned(path: string): Promise<void> {
  if (!(await holdsLog(path))) return
  await refuseIfReplicated(path)
  if (!(await withReader(path, isTransactional))) return
  throw ownedError(path, 'is a transactional log, which takes only transactions')
}

async function isTransactional(log: Log<Buffer>): Promise<boolean> {
  for await (const last of log.read({ reverse: true })) {
    if (!valuesOf(last)) return false
    // An empty record shows nothing by itself: it may be a blank line that was given this type.
    if (last.value.length > 0 || last.type === TRANSACTION) return true
  }
  return false
}
