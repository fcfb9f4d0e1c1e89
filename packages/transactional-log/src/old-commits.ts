import { codeOf, importTooLargeError } from './errors.js'
import { entriesOf } from './old-file.js'
import { Draft, type Packing } from './records.js'

const MiB = 1024 * 1024
/** About what an open transaction takes in memory, apart from its values. */
const OPEN_TRANSACTION_BYTES = 512

export interface OldCommit {
  commitId: number
  record: Buffer
  line: number
}

interface Open<Value> {
  draft: Draft<Value>
  /** Why a value could not be encoded. That matters only if the transaction is committed. */
  failure?: { error: unknown }
}

/** Gathers the entries of an old file into its commits, in bounded memory. */
export async function* commitsOf<Value>(
  path: string,
  packing: Packing<Value>,
): AsyncGenerator<OldCommit> {
  const { maxBytes } = packing
  const maxHeld = Math.max(4 * maxBytes, 128 * MiB)
  const open = new Map<number, Open<Value>>()
  let held = 0
  // A value's JSON text may be longer than its encoding.
  for await (const entry of entriesOf(path, Math.min(2 * maxBytes + MiB, 500 * MiB))) {
    const { line } = entry
    if (entry.kind === 'restart') {
      open.clear()
      held = 0
      continue
    }
    const transaction = open.get(entry.transaction) ?? { draft: new Draft(packing) }
    const { draft } = transaction
    if (open.delete(entry.transaction)) held -= OPEN_TRANSACTION_BYTES + draft.bytes

    if (entry.kind === 'commit') {
      if (transaction.failure) throw transaction.failure.error
      yield { commitId: entry.commitId, record: draft.toRecord(), line }
    } else if (entry.kind === 'value') {
      try {
        draft.add([entry.value as Value])
      } catch (error) {
        if (codeOf(error) === 'TRANSACTION_TOO_LARGE')
          throw Object.assign(error as Error, { path, line })
        transaction.failure ??= { error }
      }
      open.set(entry.transaction, transaction)
      held += OPEN_TRANSACTION_BYTES + draft.bytes
      if (held > maxHeld) {
        throw importTooLargeError(path, line, `the unfinished transactions pass ${maxHeld} bytes`)
      }
    }
  }
}
