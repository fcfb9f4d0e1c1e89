import { stat } from 'node:fs/promises'
import { resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import { codecFor, Log, type LogOptions } from '@millrace/log'
import { endable } from './endable.js'
import { closedError, codeOf, needsImportError } from './errors.js'
import { importFile } from './import.js'
import { type CommittedTransaction, checkKind, Draft, fromRecord, TRANSACTION } from './records.js'
import { type Host, Transaction } from './transaction.js'

/** The options of `new TransactionalLog()`. Here `encoding` is `'json'` by default. */
export interface TransactionalLogOptions<Value>
  extends Omit<LogOptions<Value>, 'maxRecordBytes' | 'firstSeq' | 'durability'> {
  /** With `'none'`, nothing is synced, so a commit survives the process but not a power cut. */
  durability?: 'sync' | 'none' | undefined
  /** The encoded values of one transaction, with 4 bytes for each. Default: 32 MiB. */
  maxTransactionBytes?: number | undefined
}

/** The options of `TransactionalLog.import()`. */
export interface ImportOptions<Value> extends TransactionalLogOptions<Value> {
  /** Gives a commit whose id does not rise the next free one, where otherwise it is an error. */
  renumber?: boolean | undefined
}

/** The options of `read()` and `readTransactions()`. */
export interface ReadOptions {
  /** At the end, wait for more. */
  live?: boolean | undefined
  /** Makes the read throw when it aborts, also while a live read waits. */
  signal?: AbortSignal | undefined
  /** Called with each run of commit ids that `millrace-log repair` could not salvage. */
  onGap?:
    | ((gap: {
        /** The first lost commit id. */
        from: number
        /** The last lost commit id. */
        to: number
      }) => void)
    | undefined
}

const toPath = (path: string | URL): string => {
  if (path === '') throw new TypeError('path must not be empty')
  return path instanceof URL ? fileURLToPath(path) : resolve(path)
}

/** A crash-safe log of transactions, each a list of values. It is opened on first use. */
export class TransactionalLog<Value = unknown> {
  readonly #path: string
  readonly #logOptions: LogOptions<Buffer>
  readonly #host: Host<Value>
  readonly #decode: (bytes: Buffer) => Value
  #opening: Promise<Log<Buffer>> | undefined
  #closing: Promise<void> | undefined
  #lastRead: CommittedTransaction<Value> | null = null

  /** `path` is the log's folder. Nothing is opened until the first use. */
  constructor(path: string | URL, options: TransactionalLogOptions<Value> = {}) {
    const { encoding = 'json', maxTransactionBytes: maxBytes = 32 * 2 ** 20, ...rest } = options
    if (!Number.isInteger(maxBytes) || maxBytes < 1 || maxBytes > 2 ** 30) {
      throw new RangeError(`maxTransactionBytes must be an integer from 1 to 2^30; got ${maxBytes}`)
    }
    const { encode, decode } = codecFor(encoding)
    this.#path = toPath(path)
    const durability = rest.durability === 'none' ? 'none' : 'sync'
    this.#logOptions = { ...rest, encoding: 'binary', durability, maxRecordBytes: maxBytes }
    Log.checkOptions(this.#logOptions)
    this.#decode = decode
    const store = async (record: Buffer): Promise<number> =>
      (await this.#open()).append(record, { type: TRANSACTION })
    this.#host = { maxBytes, epoch: 0, encode, store }
  }

  /** Brings a file of data-transactional-log into a new log at `path`, with its commit ids. */
  static async import<Value = unknown>(
    oldFile: string | URL,
    path: string | URL,
    { renumber = false, ...options }: ImportOptions<Value> = {},
  ): Promise<TransactionalLog<Value>> {
    const log = new TransactionalLog<Value>(path, options)
    await importFile(toPath(oldFile), log.#path, { ...log.#logOptions, renumber }, log.#host)
    return log
  }

  /** The last transaction that any read of this object has given in full. */
  get lastTransactionRead(): CommittedTransaction<Value> | null {
    return this.#lastRead
  }

  /** Its commit id, or 0: the place from which to resume. */
  get lastTransactionIdRead(): number {
    return this.#lastRead?.commitId ?? 0
  }

  /** Begins a transaction. Several may be open at once. */
  transaction(): Transaction<Value> {
    if (this.#closing) throw closedError(this.#path)
    return new Transaction(this.#host)
  }

  /** Commits one value. Resolves to the commit id, once it is durable. */
  write(value: Value): Promise<number> {
    return this.writeTransaction([value])
  }

  /** Commits all of the values, or none. Resolves to the commit id, once it is durable. */
  async writeTransaction(values: Iterable<Value> | AsyncIterable<Value>): Promise<number> {
    if (!(Symbol.asyncIterator in Object(values))) {
      return this.#host.store(new Draft(this.#host).add(values as Iterable<Value>).toRecord())
    }
    const transaction = this.transaction()
    for await (const value of values) await transaction.write(value)
    return transaction.commit()
  }

  /** Each transaction after `afterCommitId`, in commit order. By default, from the oldest. */
  readTransactions(
    afterCommitId?: number | null,
    options?: ReadOptions,
  ): AsyncGenerator<CommittedTransaction<Value>, void, undefined> {
    return endable((ended) => this.#whole(this.#transactions(ended, afterCommitId, options)))
  }

  /** The values alone. */
  read(
    afterCommitId?: number | null,
    options?: ReadOptions,
  ): AsyncGenerator<Value, void, undefined> {
    return endable((ended) => this.#values(this.#transactions(ended, afterCommitId, options)))
  }

  /** Drops every segment that holds only commits before `beforeCommitId`. */
  async trim(beforeCommitId: number): Promise<void> {
    await (await this.#open()).trim(beforeCommitId)
  }

  /** Discards every open transaction, and waits for those being committed. Commits all stay. */
  async reset(): Promise<void> {
    this.#host.epoch++
    await (await this.#open()).flush()
  }

  /** Discards every open transaction, waits for those being committed, and releases the log. */
  close(): Promise<void> {
    this.#host.epoch++
    this.#closing ??= Promise.resolve(this.#opening).then(
      (log) => log?.close(),
      () => {},
    )
    return this.#closing
  }

  /** Calls `close()`. */
  [Symbol.asyncDispose](): Promise<void> {
    return this.close()
  }

  async *#whole(
    transactions: AsyncIterable<CommittedTransaction<Value>>,
  ): AsyncGenerator<CommittedTransaction<Value>, void, undefined> {
    for await (const transaction of transactions) {
      this.#lastRead = transaction
      yield transaction
    }
  }

  async *#values(
    transactions: AsyncIterable<CommittedTransaction<Value>>,
  ): AsyncGenerator<Value, void, undefined> {
    for await (const transaction of transactions) {
      const { blocks } = transaction
      yield* blocks.slice(0, -1)
      // Only with its last value, so that resuming from here skips nothing.
      this.#lastRead = transaction
      yield* blocks.slice(-1)
    }
  }

  async *#transactions(
    ended: AbortSignal,
    after: number | null | undefined,
    { live, signal, onGap }: ReadOptions = {},
  ): AsyncGenerator<CommittedTransaction<Value>> {
    const given = after !== undefined && after !== null
    if (given && !(Number.isInteger(after) && after >= 0)) {
      throw new RangeError(`afterCommitId must be an integer, 0 or more; got ${after}`)
    }
    const log = await this.#open()
    const from = given ? after + 1 : undefined
    if (live && ended.aborted) return
    const entries = log.read({ from, live, signal, onGap })
    // Only a live read can wait for ever. Its failure reaches the caller through the loop below.
    if (live) ended.addEventListener('abort', () => void entries.return().catch(() => {}))
    for await (const entry of entries) {
      checkKind(this.#path, entry)
      if (entry.type === TRANSACTION) yield fromRecord(this.#path, entry, this.#decode)
    }
  }

  /** Everyone awaits this one promise, and so reaches the log in call order. */
  #open(): Promise<Log<Buffer>> {
    if (this.#closing) throw closedError(this.#path)
    this.#opening ??= openChecked(this.#path, this.#logOptions).catch((error) => {
      this.#opening = undefined // the next call tries again
      throw error
    })
    return this.#opening
  }
}

async function openChecked(path: string, options: LogOptions<Buffer>): Promise<Log<Buffer>> {
  // Opening applies retention, which must not reach a log that is then refused.
  if (options.retention) {
    await (await openChecked(path, { ...options, retention: undefined })).close()
  }
  const log = await Log.open<Buffer>(path, options).catch(async (error) => {
    throw codeOf(error) === 'LOG_FOREIGN' && (await stat(path)).isFile()
      ? needsImportError(path)
      : error
  })
  try {
    // The last number may be in a gap, so this reads back to the last record.
    for await (const last of log.read({ reverse: true })) {
      checkKind(path, last)
      break
    }
    return log
  } catch (error) {
    await log.close()
    throw error
  }
}
