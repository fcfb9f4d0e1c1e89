import { stat } from 'node:fs/promises'
import { join } from 'node:path'
import { Log } from '@millrace/log'
import { codeOf, Fatal, fatal, rewound, trimmedError } from '../../errors.js'
import { ignore } from '../../waiting.js'
import { piecesOf, type Snapshot, type Stored } from '../channel.js'
import type { Store } from '../local-channel.js'
import { identityOf } from './address.js'

const UNLIMITED = { maxRecordBytes: 2 ** 30, maxBufferedBytes: Infinity }
/** Segments are small, since a trim frees only whole segments. */
const SEGMENT_BYTES = 2 * 2 ** 20
const PIECE_BYTES = 2 ** 20

/** Whether an error of the log says that its files were deleted or replaced while it was open. */
const saysReplaced = (error: Error): boolean =>
  [error, error.cause].some((each) => ['LOG_LOCK_LOST', 'LOG_SEGMENT_LOST'].includes(codeOf(each)))

/** It changes when the folder, or everything in it, is replaced. */
const identityOfFiles = (directory: string): string =>
  `${identityOf(directory)} ${identityOf(join(directory, 'LOCK'))}`

/** A log that has failed refuses all writes until it is opened again, so the member must stop. */
function throwFatal(error: Error): never {
  if (saysReplaced(error)) throw rewound()
  throw codeOf(error) === 'LOG_TRIMMED' ? trimmedError() : new Fatal(error)
}

/** A new folder is for its owner alone. In one that is open to others, the log's defaults apply. */
async function accessFor(directory: string): Promise<{ mode?: number }> {
  const [folder, snapshots] = await Promise.all(
    [directory, join(directory, 'snapshots')].map((path) => stat(path).catch(ignore)),
  )
  const isPrivate = !folder || (folder.mode & 0o077) === 0
  return isPrivate && !snapshots ? { mode: 0o600 } : {}
}

/** Whether an error of `Log.open` says that the folder, or the log in it, is not there. */
export const saysNoLog = (error: unknown): boolean =>
  ['ENOENT', 'LOG_FOREIGN'].includes(codeOf(error))

/** Whether the folder has no log. It changes nothing, and leaves other faults to `FileStore.open`. */
export async function holdsNoLog(directory: string): Promise<boolean> {
  try {
    const log = await Log.open(directory, { ...UNLIMITED, readOnly: true })
    await log.close()
    return log.id === '' && log.lastSeq === 0
  } catch (error) {
    return saysNoLog(error)
  }
}

const gapError = (position: number): Fatal =>
  fatal(
    'REPLICATED_LOG_UNREADABLE',
    `Record ${position} is in a gap that a repair left, and no member may skip it; restore a backup`,
    { position },
  )

/** The records are one log. The snapshot is a batch in another: its pieces, then a manifest. */
export class FileStore implements Store {
  readonly #records: Log<string>
  readonly #snapshots: Log<Buffer, Buffer | string>
  readonly #directory: string
  readonly #identity: string
  #snapshotQueue: Promise<unknown> = Promise.resolve()

  private constructor(
    directory: string,
    records: Log<string>,
    snapshots: Log<Buffer, Buffer | string>,
  ) {
    this.#directory = directory
    this.#identity = identityOfFiles(directory)
    this.#records = records
    this.#snapshots = snapshots
  }

  static async open(directory: string): Promise<FileStore> {
    const options = { ...UNLIMITED, ...(await accessFor(directory)) }
    const records = await Log.open(directory, {
      ...options,
      encoding: 'utf8',
      segmentBytes: SEGMENT_BYTES,
    })
    try {
      // Each batch is larger than a segment, and so has a file to itself.
      return new FileStore(
        directory,
        records,
        await Log.open(join(directory, 'snapshots'), { ...options, segmentBytes: 1 }),
      )
    } catch (error) {
      await records.close()
      throw error
    }
  }

  get id(): string {
    return this.#records.id
  }

  get head(): number {
    return this.#records.lastSeq
  }

  /** The log notices a restored folder only when it writes, and an idle member must stop too. */
  check(): void {
    if (identityOfFiles(this.#directory) !== this.#identity) throw rewound()
  }

  append(record: string): Promise<number> {
    return this.#records.append(record).catch(throwFatal)
  }

  async read(after: number): Promise<Stored[]> {
    const batches = this.#records.readBatches({ from: after + 1 })
    const { value: entries = [] } = await batches.next().catch(throwFatal)
    await batches.return()
    // The log's reads step over gaps, so only the records before the first gap are given.
    const unbroken = (entries ?? []).filter(({ seq }, i) => seq === after + 1 + i)
    if (unbroken.length === 0) throw gapError(after + 1)
    return unbroken.map(({ seq, value }) => ({ position: seq, record: value }))
  }

  saveSnapshot({ position, bytes }: Snapshot): Promise<void> {
    return this.#enqueue(async () => {
      if (position <= ((await this.#manifest())?.position ?? 0)) return
      const from = this.#snapshots.lastSeq + 1
      await this.#snapshots.appendBatch([
        ...piecesOf(bytes, PIECE_BYTES),
        JSON.stringify({ position, from }),
      ])
      await this.#snapshots.trim(from)
    })
  }

  loadSnapshot(): Promise<Snapshot | undefined> {
    return this.#enqueue(async () => {
      const manifest = await this.#manifest()
      if (!manifest) return undefined
      const pieces: Buffer[] = []
      const range = { from: manifest.from, to: this.#snapshots.lastSeq - 1 }
      for await (const { value } of this.#snapshots.read(range)) pieces.push(value)
      return { position: manifest.position, bytes: Buffer.concat(pieces) }
    })
  }

  trim(position: number): Promise<void> {
    return this.#records.trim(position + 1).catch(throwFatal)
  }

  async close(): Promise<void> {
    await this.#snapshotQueue
    // They are closed in this order, so that whoever gets the first lock finds the second free.
    await this.#snapshots
      .close()
      .finally(() => this.#records.close())
      .catch((error) => {
        // The calls that met replaced files have reported it already.
        if (!saysReplaced(error)) throw error
      })
  }

  async #manifest(): Promise<{ position: number; from: number } | undefined> {
    const last = await this.#snapshots.get(this.#snapshots.lastSeq)
    return last && JSON.parse(`${last.value}`)
  }

  #enqueue<T>(work: () => Promise<T>): Promise<T> {
    const done = this.#snapshotQueue.then(work).catch(throwFatal)
    this.#snapshotQueue = done.catch(ignore)
    return done
  }
}
