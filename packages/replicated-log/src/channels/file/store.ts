import { join } from 'node:path'
import { Log } from '@millrace/log'
import { codeOf, Fatal, trimmedError } from '../../errors.js'
import { ignore } from '../../waiting.js'
import { piecesOf, type Snapshot, type Stored } from '../channel.js'
import type { Store } from '../hub.js'

const UNLIMITED = { maxRecordBytes: 2 ** 30, maxBufferedBytes: Infinity }
/** Small, since a trim frees only whole segments. */
const SEGMENT_BYTES = 2 * 2 ** 20
const PIECE_BYTES = 2 ** 20

/** A log that has failed takes no more until it is opened again. */
function giveUp(error: Error): never {
  throw codeOf(error) === 'LOG_TRIMMED' ? trimmedError() : new Fatal(error)
}

/** The records are one log. The snapshot is a batch in another: its pieces, then a manifest. */
export class FileStore implements Store {
  readonly #records: Log<string>
  readonly #snapshots: Log<Buffer, Buffer | string>
  #turn: Promise<unknown> = Promise.resolve()

  private constructor(records: Log<string>, snapshots: Log<Buffer, Buffer | string>) {
    this.#records = records
    this.#snapshots = snapshots
  }

  static async open(directory: string): Promise<FileStore> {
    const records = await Log.open(directory, {
      ...UNLIMITED,
      encoding: 'utf8',
      segmentBytes: SEGMENT_BYTES,
    })
    try {
      // Each batch is larger than a segment, and so has a file to itself.
      return new FileStore(
        records,
        await Log.open(join(directory, 'snapshots'), { ...UNLIMITED, segmentBytes: 1 }),
      )
    } catch (error) {
      await records.close()
      throw error
    }
  }

  get head(): number {
    return this.#records.lastSeq
  }

  append(record: string): Promise<number> {
    return this.#records.append(record).catch(giveUp)
  }

  async read(after: number): Promise<Stored[]> {
    const batches = this.#records.readBatches({ from: after + 1 })
    const { value: entries = [] } = await batches.next().catch(giveUp)
    await batches.return()
    return (entries ?? []).map(({ seq, value }) => ({ position: seq, record: value }))
  }

  saveSnapshot({ position, bytes }: Snapshot): Promise<void> {
    return this.#inTurn(async () => {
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
    return this.#inTurn(async () => {
      const manifest = await this.#manifest()
      if (!manifest) return undefined
      const pieces: Buffer[] = []
      const range = { from: manifest.from, to: this.#snapshots.lastSeq - 1 }
      for await (const { value } of this.#snapshots.read(range)) pieces.push(value)
      return { position: manifest.position, bytes: Buffer.concat(pieces) }
    })
  }

  trim(position: number): Promise<void> {
    return this.#records.trim(position + 1).catch(giveUp)
  }

  async close(): Promise<void> {
    await this.#turn
    // In this order, so that whoever gets the first lock finds the second free.
    await this.#snapshots.close().finally(() => this.#records.close())
  }

  async #manifest(): Promise<{ position: number; from: number } | undefined> {
    const last = await this.#snapshots.get(this.#snapshots.lastSeq)
    return last && JSON.parse(`${last.value}`)
  }

  #inTurn<T>(work: () => Promise<T>): Promise<T> {
    const done = this.#turn.then(work).catch(giveUp)
    this.#turn = done.catch(ignore)
    return done
  }
}
