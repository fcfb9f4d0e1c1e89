import type { Disk } from '../disk/disk.js'
import {
  codeOf,
  emptyFolderError,
  foreignConsumerError,
  ignore,
  removedConsumerError,
  rewoundError,
} from '../errors.js'
import type { Fingerprint } from '../reading/block.js'
import type { Head } from '../reading/head.js'
import type { Reader } from '../reading/reader.js'
import type { Slot } from './position-file.js'
import {
  createPosition,
  listPositions,
  positionPath,
  readPosition,
  removePosition,
  syncPositionName,
  writePosition,
} from './positions.js'

/** One line of `log.consumers()`. */
export interface ConsumerStatus {
  /** If the name is damaged too, this is the path of the consumer's file. */
  name: string
  /** It is 0 if the consumer's file is damaged. */
  position: number
  /** What `log.consumer(name)` would throw, if anything. */
  error?: Error
}

/** A log's consumers: their stored positions, checked against the log's records. */
export class Registry {
  readonly #directory: string
  readonly #disk: Disk
  readonly #reader: Reader
  readonly #head: Head
  /** The latest operation on each name, so that those of this process run in call order. */
  readonly #turns = new Map<string, Promise<unknown>>()

  constructor(directory: string, disk: Disk, reader: Reader, head: Head) {
    this.#directory = directory
    this.#disk = disk
    this.#reader = reader
    this.#head = head
  }

  /** Gives the consumer's position, having made the consumer if it is new. */
  open(name: string): Promise<number> {
    return this.#inTurn(name, async (path) => {
      if (!(await readPosition(this.#disk, path, name))) {
        await this.#head.catchUp()
        if (!this.#reader.hasSegments) throw emptyFolderError(this.#directory)
        const position = this.#reader.firstSeq - 1
        const slot = { generation: 0, position, id: this.#storedId, fingerprint: undefined }
        await this.#checkSameLog()
        await createPosition(this.#disk, path, name, slot)
      }
      // Whoever made the file may have been killed before it synced the folder.
      await syncPositionName(this.#disk, path)
      return (await this.#load(path, name)).position
    })
  }

  position(name: string): Promise<number> {
    return this.#inTurn(name, async (path) => (await this.#load(path, name)).position)
  }

  /** Gives the position that is stored afterwards. */
  commit(name: string, seq: number): Promise<number> {
    return this.#inTurn(name, async (path) => {
      const { position, id = this.#storedId } = await this.#load(path, name)
      if (seq < position) {
        throw new RangeError(`Cannot commit ${seq}: the consumer is already at ${position}`)
      }
      if (seq > this.#head.durableSeq) await this.#head.catchUp()
      const lastSeq = this.#head.durableSeq
      if (seq > lastSeq) throw new RangeError(`Cannot commit ${seq}: the log ends at ${lastSeq}`)
      const next = { position: seq, id, fingerprint: await this.#fingerprint(seq) }
      // In a restored log, this number may stand for a record that the consumer has never seen.
      await this.#checkSameLog()
      const stored = await writePosition(this.#disk, path, name, next)
      if (!stored) throw removedConsumerError(this.#directory, name)
      return stored.position
    })
  }

  remove(name: string): Promise<boolean> {
    return this.#inTurn(name, (path) => removePosition(this.#disk, path))
  }

  async list(): Promise<ConsumerStatus[]> {
    const stored = await listPositions(this.#disk, this.#directory)
    await this.#head.catchUp()
    const statuses: ConsumerStatus[] = []
    for (const { path, name = path, slot, damage } of stored) {
      const error = slot ? await this.#mismatch(name, slot) : damage
      statuses.push({ name, position: slot?.position ?? 0, ...(error && { error }) })
    }
    return statuses.sort((a, b) => (a.name < b.name ? -1 : 1))
  }

  get #storedId(): string | undefined {
    return this.#head.hasFixedId === false ? undefined : this.#head.id
  }

  /** Throws if the folder may now hold another log than the one that was opened. */
  async #checkSameLog(): Promise<void> {
    this.#head.checkLock?.()
    await this.#head.checkNotReplaced?.()
  }

  async #load(path: string, name: string): Promise<Slot> {
    const slot = await readPosition(this.#disk, path, name)
    const error = slot ? await this.#mismatch(name, slot) : undefined
    if (slot && !error) return slot
    await this.#checkSameLog()
    throw error ?? removedConsumerError(this.#directory, name)
  }

  /** The error for a position that was not reached in this log as it is now. */
  async #mismatch(name: string, { id, position, fingerprint }: Slot): Promise<Error | undefined> {
    const head = this.#head
    if (position > head.durableSeq || id !== head.id) await head.catchUp()
    if (id !== undefined && id !== head.id) return foreignConsumerError(this.#directory, name)
    const now = fingerprint && (await this.#fingerprint(position))
    // A repair gives a time to records of version 1, which had none.
    const sameTime = fingerprint?.time === 0 || fingerprint?.time === now?.time
    const differs = now && !(sameTime && now.digest.equals(fingerprint.digest))
    const isAhead = position > head.durableSeq
    return isAhead || differs ? rewoundError(this.#directory, name, position) : undefined
  }

  /** A damaged record has no fingerprint, so that a consumer can commit its way past it. */
  #fingerprint(seq: number): Promise<Fingerprint | undefined> {
    return this.#reader.fingerprintOf(seq).catch((error) => {
      if (codeOf(error) !== 'LOG_CORRUPT') throw error
      return undefined
    })
  }

  #inTurn<T>(name: string, work: (path: string) => Promise<T>): Promise<T> {
    if (typeof name !== 'string' || name === '') {
      throw new TypeError("A consumer's name must be a string that is not empty")
    }
    const before = this.#turns.get(name) ?? Promise.resolve()
    const done = before
      .then(() => work(positionPath(this.#directory, name)))
      .catch(async (error) => {
        // The log's folder may have been deleted in the middle of the work.
        if (codeOf(error) === 'ENOENT') await this.#checkSameLog()
        throw error
      })
    const turn = done.catch(ignore).then(() => {
      if (this.#turns.get(name) === turn) this.#turns.delete(name)
    })
    this.#turns.set(name, turn)
    return done
  }
}
