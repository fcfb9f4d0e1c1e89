import {
  closedFileError,
  conflictError,
  overflowError,
  overLimitError,
  type Place,
  readOnlyError,
} from '../errors.js'
import { isBytes, PREFIX_BYTES } from '../format.js'
import { blobError } from '../packer.js'
import { nextTurn } from '../platform/runtime.js'
import { warnOfUnknown } from '../unknown-options.js'
import { inodeOf } from './file-identity.js'
import { Group } from './group.js'
import { codeOf, OpenFile, readBytes } from './handle.js'
import { WriteLock } from './lock.js'
import {
  type AppendOptions,
  type BlobLogFileOptions,
  blobLimitOf,
  type Settings,
  settingsOf,
} from './options.js'
import { type ReadOptions, readBlobs, type StoredBlob } from './reading.js'
import { findGoodEnd, type Recovery, recover } from './recovery.js'
import { type BlobSource, isSource, unlessAborted, withSource } from './source.js'
import { writeStreamedBlob } from './streamed-blob.js'

/** However small its blob, an append that waits takes about this much memory. */
const LEAST_COST = 128

/** One blob-log file, to which blobs are added. A blob is acknowledged only once it is stored. */
export class BlobLogFile {
  readonly #settings: Settings
  readonly #file: OpenFile
  /** A file that is open for reading has none. */
  readonly #lock: WriteLock | undefined
  /** Where the next blob goes. All before it has been acknowledged. */
  #end: Place = { index: 1, offset: 0 }
  #recovery: Recovery | null = null
  /** The group that still takes blobs, because its turn has not come, and its first index. */
  #filling: { group: Group; firstIndex: Promise<number> } | undefined
  /** What the appends that wait add up to; see `maxBufferedBytes`. */
  #waitingBytes = 0
  /** Resolves when this object's last turn is over. It never rejects. */
  #lastTurn: Promise<unknown> = Promise.resolve()
  /** Set if opening has left the file's end unchecked. */
  #mustRecover = false
  #failure: unknown
  #closing: Promise<void> | undefined

  /** Creates the file, or checks every blob in it and cuts off a torn tail. */
  static async open(path: string | URL, options: BlobLogFileOptions = {}): Promise<BlobLogFile> {
    const settings = settingsOf(path, options)
    const file = await OpenFile.open(settings, settings.readOnly ? 'read' : 'append')
    let lock: WriteLock | undefined
    try {
      if (!settings.readOnly) lock = await WriteLock.acquire(settings.path, file.identity)
      const log = new BlobLogFile(settings, file, lock)
      await log.#findEnd()
      return log
    } catch (error) {
      lock?.release()
      await file.close().catch(() => {})
      throw error
    }
  }

  private constructor(settings: Settings, file: OpenFile, lock: WriteLock | undefined) {
    this.#settings = settings
    this.#file = file
    this.#lock = lock
  }

  /** The index of the last blob that is stored. With none, it is one less than the first will get. */
  get lastIndex(): number {
    return this.#end.index - 1
  }

  /** The torn tail that opening cut off, or `null` if there was none. */
  get recovery(): Recovery | null {
    return this.#recovery
  }

  /**
   * Stores bytes, or all of a stream or an async iterable, as one blob. It resolves with the blob's
   * index once that is stored. Indexes follow the order of the calls.
   */
  append(blob: Uint8Array | BlobSource, options?: AppendOptions): Promise<number> {
    try {
      if (options !== undefined)
        warnOfUnknown('BlobLogFile.append', options, ['signal', 'maxBytes'])
      if (!isBytes(blob) && isSource(blob)) return this.#appendStream(blob, options)
      return this.#appendBytes(blob as Uint8Array, options)
    } catch (refusal) {
      return Promise.reject(refusal)
    }
  }

  /**
   * Gives each blob that has been acknowledged by the time the loop starts; with `readOnly`, each that
   * is whole by then. It opens the path again, so it also works after `close()`.
   */
  async *read(options: ReadOptions = {}): AsyncGenerator<StoredBlob, void, undefined> {
    warnOfUnknown('BlobLogFile.read', options, ['onDamage'])
    if (options.onDamage !== undefined && typeof options.onDamage !== 'function')
      throw new TypeError('onDamage must be a function')
    const { path, readOnly } = this.#settings
    const acknowledged = this.#end.offset
    const file = await OpenFile.open(this.#settings, 'read')
    try {
      const { size } = file.stat()
      if (
        inodeOf(file.identity) !== inodeOf(this.#file.identity) ||
        (!readOnly && size < acknowledged)
      ) {
        throw conflictError(path)
      }
      if (readOnly) {
        const tail = (await WriteLock.isHeld(file.identity)) ? 'is being written' : 'may be torn'
        yield* readBlobs(file, { path, size, tail }, options)
      } else {
        yield* readBlobs(file, { path, size: acknowledged, tail: 'none' }, options)
      }
    } finally {
      await file.close()
    }
  }

  /** Waits for the appends before it, and closes the file. */
  close(): Promise<void> {
    this.#closing ??= this.#lastTurn.then(() => {
      this.#lock?.release() // first, so that an inode that is freed and used again is not locked
      return this.#file.close()
    })
    return this.#closing
  }

  /** Calls `close()`. */
  [Symbol.asyncDispose](): Promise<void> {
    return this.close()
  }

  async #findEnd(): Promise<void> {
    if (this.#lock?.uploads === 0) return this.#inTurn(() => this.#recover())
    // An upload of this process may last for any time, so only the first append waits for it.
    this.#end = await findGoodEnd(this.#file, this.#settings)
    this.#mustRecover = true
  }

  async #recover(): Promise<void> {
    ;[this.#end, this.#recovery] = await recover(this.#file, this.#settings)
  }

  /** Throws unless an append that takes `cost` bytes may wait for its turn. */
  #admit(cost: number): void {
    const { path, readOnly, maxBufferedBytes } = this.#settings
    if (this.#failure) throw this.#failure
    if (this.#closing) throw closedFileError(path)
    if (readOnly) throw readOnlyError(path)
    if (this.#waitingBytes > 0 && this.#waitingBytes + cost > maxBufferedBytes) {
      throw overflowError(path, maxBufferedBytes)
    }
    this.#waitingBytes += cost
  }

  /** Runs `work` once all earlier work on the file is over. */
  #inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    if (this.#mustRecover) {
      this.#mustRecover = false
      void this.#inTurn(() => this.#recover().catch((error) => this.#fail(error)))
    }
    const result = (this.#lock as WriteLock).inTurn(work)
    this.#lastTurn = result.catch(() => {})
    return result
  }

  #appendBytes(blob: Uint8Array, options: AppendOptions | undefined): Promise<number> {
    const fault = blobError(blob)
    if (fault) throw fault
    if (options) {
      if (blob.length > blobLimitOf(options)) throw overLimitError(blobLimitOf(options))
      options.signal?.throwIfAborted()
    }
    const cost = Math.max(PREFIX_BYTES + blob.length, LEAST_COST)
    this.#admit(cost)
    const { group, firstIndex } = this.#filling?.group.hasRoomFor(blob)
      ? this.#filling
      : this.#startGroup()
    group.cost += cost
    const position = group.add(blob)
    return firstIndex.then((first) => first + position)
  }

  #startGroup(): { group: Group; firstIndex: Promise<number> } {
    const group = new Group()
    const firstIndex = this.#inTurn(async () => {
      await nextTurn() // so that every socket that has data now can join this group
      if (this.#filling?.group === group) this.#filling = undefined
      try {
        return await this.#storeGroup(group)
      } finally {
        this.#waitingBytes -= group.cost
      }
    })
    this.#filling = { group, firstIndex }
    return this.#filling
  }

  async #storeGroup({ bytes, count }: Group): Promise<number> {
    const { index, offset } = this.#end
    this.#expectSize(offset)
    try {
      this.#file.append(bytes)
      if (this.#settings.fsync) await this.#file.datasync()
    } catch (error) {
      await this.#takeBack(bytes).catch(() => {}) // opening cuts what is left
      throw this.#fail(error)
    }
    this.#expectSize(offset + bytes.length)
    this.#end = { index: index + count, offset: offset + bytes.length }
    return index
  }

  /**
   * Removes what a failed group left. After a failed sync its bytes can be read although they may
   * never reach the disk, so the next opening would add blobs behind a hole.
   */
  async #takeBack(bytes: Uint8Array): Promise<void> {
    const { offset } = this.#end
    const left = await readBytes(this.#file, offset, offset + bytes.length + 1)
    if (left.equals(bytes.subarray(0, left.length))) await this.#file.truncate(offset)
  }

  #appendStream(source: BlobSource, options: AppendOptions | undefined): Promise<number> {
    const limits = { maxBytes: blobLimitOf(options), signal: options?.signal }
    return withSource(source, limits, async (chunks) => {
      this.#admit(LEAST_COST)
      const lock = this.#lock as WriteLock
      const earlier = lock.idle
      this.#filling = undefined
      lock.uploads++
      const stored = this.#inTurn(() =>
        this.#storeStream(chunks, limits.signal).finally(() => {
          lock.uploads--
          this.#waitingBytes -= LEAST_COST
        }),
      )
      await unlessAborted(earlier, limits.signal)
      return stored
    })
  }

  async #storeStream(chunks: AsyncIterable<Uint8Array>, signal?: AbortSignal): Promise<number> {
    signal?.throwIfAborted()
    const { index, offset } = this.#end
    const { path, fsync: sync } = this.#settings
    const file = this.#file
    this.#expectSize(offset)
    try {
      // Appending, unlike a write at a position, cannot land on a second writer's blob.
      const append = (bytes: Uint8Array): void => file.append(bytes)
      const { length } = await writeStreamedBlob(file, { path, offset, sync, append }, chunks)
      this.#expectSize(offset + PREFIX_BYTES + length)
      this.#end = { index: index + 1, offset: offset + PREFIX_BYTES + length }
      return index
    } catch (error) {
      // The file goes on after a failure of the source, and closes after one of its own.
      if (file.failure || codeOf(error) === 'BLOB_LOG_CONFLICT') this.#fail(file.failure ?? error)
      throw error
    }
  }

  /** At any other size, or once the file is deleted, an index would not lead to its blob. */
  #expectSize(expected: number): void {
    if (this.#failure) throw this.#failure
    const { size, nlink } = this.#file.stat()
    if (size !== expected || nlink === 0) throw this.#fail(conflictError(this.#settings.path))
  }

  #fail(error: unknown): unknown {
    this.#failure ??= error
    this.close().catch(() => {})
    return error
  }
}
