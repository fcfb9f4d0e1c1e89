import { setTimeout as sleep } from 'node:timers/promises'
import type { Disk } from '../disk/disk.js'
import {
  codeOf,
  emptyFolderError,
  foreignConsumerError,
  ignore,
  removedConsumerError,
  rewoundError,
  trimmedError,
} from '../errors.js'
import { integer } from '../options.js'
import type { Fingerprint } from '../reading/block.js'
import type { Head } from '../reading/head.js'
import type { Reader } from '../reading/reader.js'
import { explainRefusal, resetConsumerError } from './errors.js'
import { areOfSameFile, firstGeneration } from './generations.js'
import type { Slot } from './position-file.js'
import {
  checkPositionWritable,
  createPosition,
  listPositions,
  positionPath,
  readPosition,
  removePosition,
  replacePosition,
  syncPositionName,
  writePosition,
} from './positions.js'

/**
 * For this many milliseconds after `checkCurrent`, a read hands out records without another check.
 * A reset or a removal waits this long before it resolves, so no read in any process outlasts it.
 */
export const CHECK_LIFETIME = 10

/** A timer can fire a millisecond early. */
const outlastChecks = (): Promise<void> => sleep(CHECK_LIFETIME + 2)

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

  /** Gives the consumer's slot, having made the consumer if it is new. */
  open(name: string): Promise<Slot> {
    return this.#inTurn(name, async (path) => {
      const explain = (error: unknown): never => {
        throw explainRefusal(error, path, name)
      }
      await checkPositionWritable(this.#disk, path).catch(explain)
      if (!(await readPosition(this.#disk, path, name))) {
        await this.#catchUpWithLog()
        const slot = this.#firstSlot(this.#reader.firstSeq - 1, undefined)
        await this.#checkSameLog()
        await createPosition(this.#disk, path, name, slot).catch(explain)
      }
      // Whoever made the file may have been killed before it synced the folder.
      await syncPositionName(this.#disk, path)
      return this.#load(path, name, undefined)
    })
  }

  /** Gives the stored slot. Here and below, `generation` is the last that the caller saw. */
  load(name: string, generation: number): Promise<Slot> {
    return this.#inTurn(name, (path) => this.#load(path, name, generation))
  }

  /** Rejects if the consumer was reset or removed. It does not wait for commits. */
  async checkCurrent(name: string, generation: number): Promise<void> {
    const slot = await readPosition(this.#disk, positionPath(this.#directory, name), name)
    await this.#current(name, slot, generation)
  }

  /** Gives the slot that is stored afterwards. */
  commit(name: string, generation: number, seq: number): Promise<Slot> {
    return this.#inTurn(name, async (path) => {
      const { position, id = this.#storedId } = await this.#load(path, name, generation)
      if (seq < position) {
        throw new RangeError(`Cannot commit ${seq}: the consumer is already at ${position}`)
      }
      if (seq > this.#head.durableSeq) await this.#head.catchUp()
      const lastSeq = this.#head.durableSeq
      if (seq > lastSeq) throw new RangeError(`Cannot commit ${seq}: the log ends at ${lastSeq}`)
      const next = { generation, position: seq, id, fingerprint: await this.#fingerprint(seq) }
      // In a restored log, this number may stand for a record that the consumer has never seen.
      await this.#checkSameLog()
      return this.#current(name, await writePosition(this.#disk, path, name, next), generation)
    })
  }

  /** Gives the consumer a new file at `position`, whether its old one is sound, damaged or missing. */
  reset(name: string, position: number): Promise<void> {
    integer('position', position, 0)
    return this.#inTurn(name, async (path) => {
      await this.#catchUpWithLog()
      const lastSeq = this.#head.durableSeq
      if (position > lastSeq) {
        throw new RangeError(`Cannot reset a consumer to ${position}: the log ends at ${lastSeq}`)
      }
      const slot = this.#firstSlot(position, await this.#fingerprint(position))
      const { firstSeq } = this.#reader
      if (position < firstSeq - 1) throw trimmedError(this.#directory, position + 1, firstSeq)
      await this.#checkSameLog()
      await replacePosition(this.#disk, path, name, slot).catch((error) => {
        throw explainRefusal(error, path, name)
      })
      await Promise.all([syncPositionName(this.#disk, path), outlastChecks()])
    })
  }

  remove(name: string): Promise<boolean> {
    return this.#inTurn(name, async (path) => {
      const existed = await removePosition(this.#disk, path)
      if (existed) await outlastChecks()
      return existed
    })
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

  async #catchUpWithLog(): Promise<void> {
    await this.#head.catchUp()
    if (!this.#reader.hasSegments) throw emptyFolderError(this.#directory)
  }

  #firstSlot(position: number, fingerprint: Fingerprint | undefined): Slot {
    return { generation: firstGeneration(), position, id: this.#storedId, fingerprint }
  }

  async #load(path: string, name: string, generation: number | undefined): Promise<Slot> {
    const slot = await this.#current(name, await readPosition(this.#disk, path, name), generation)
    const error = await this.#mismatch(name, slot)
    if (!error) return slot
    await this.#checkSameLog()
    throw error
  }

  /** Gives `slot`, unless it is missing or is of another file than `generation` was. */
  async #current(
    name: string,
    slot: Slot | undefined,
    generation: number | undefined,
  ): Promise<Slot> {
    if (slot && areOfSameFile(slot.generation, generation ?? slot.generation)) return slot
    await this.#checkSameLog()
    throw (slot ? resetConsumerError : removedConsumerError)(this.#directory, name)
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
