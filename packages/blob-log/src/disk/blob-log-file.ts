import fs from 'node:fs'
import { scheduler } from 'node:timers/promises'
import { AppendStream } from '@millrace/append-stream'
import { closedFileError, conflictError, foreignError, isDamage, type Place } from '../errors.js'
import { encodeHeader, HEADER_BYTES, isBytes, PREFIX_BYTES, readUint32 } from '../format.js'
import { blobError, frameOf } from '../packer.js'
import { warnOfUnknown } from '../unknown-options.js'
import { decodeToEnd } from './find-end.js'
import { explainSyncFailure, type Handle, openHandle, readBytes, writeAll } from './handle.js'
import { cutTornTail, type Log, type Recovery } from './recovery.js'
import { type BlobSource, isSource, unlessAborted, withSource } from './source.js'
import { writeStreamedBlob } from './streamed-blob.js'

export interface BlobLogFileOptions {
  /** With `false`, nothing is synced, and a blob is acknowledged once it is in the file. */
  fsync?: boolean | undefined
  /** The first index of a file that is created. Default: 1. */
  firstSequenceNumber?: number | undefined
  /** Create missing parent folders. Default: `false`. */
  mkdir?: boolean | undefined
  /** The permissions of a new file. Default: `0o666`, less the umask. */
  mode?: number | undefined
  /** Stands in for `node:fs`. */
  fs?: typeof fs | undefined
}

/** A group of several blobs is joined into one buffer, so it is kept to this many bytes. */
const FULL_GROUP = 16 * 1024 * 1024

/** Blobs that share one write and one sync. `firstIndex` resolves once they are stored. */
interface Group {
  frames: Uint8Array[]
  bytes: number
  firstIndex: Promise<number>
}

/** One blob-log file, to which blobs are added. A blob is acknowledged only once it is stored. */
export class BlobLogFile {
  /** The torn tail that opening cut off, or `null` if there was none. */
  readonly recovery: Recovery | null
  readonly #log: Log
  readonly #stream: AppendStream
  /** For what an appending stream cannot do: read, cut, and fill in a prefix. */
  readonly #file: Handle
  /** Where the next blob goes. All before it has been acknowledged. */
  #end: Place
  /** The group that still takes blobs, because its turn has not come. */
  #filling: Group | undefined
  /** Resolves when the last turn that has been asked for is over. It never rejects. */
  #lastTurn: Promise<unknown> = Promise.resolve()
  #failure: unknown
  #closing: Promise<void> | undefined

  /** Creates the file, or checks every blob in it and cuts off a torn tail. */
  static async open(path: string | URL, options: BlobLogFileOptions = {}): Promise<BlobLogFile> {
    const { fsync = true, firstSequenceNumber = 1, mkdir, mode, fs: files = fs } = options
    warnOfUnknown('BlobLogFile', options, ['fsync', 'firstSequenceNumber', 'mkdir', 'mode', 'fs'])
    const header = encodeHeader(firstSequenceNumber)
    // With `flushOnExit`, a write is made on this thread, and only its sync goes to the thread pool.
    const settings = {
      mkdir,
      mode,
      fs: files,
      flushOnExit: true,
      syncOnClose: false,
      maxBufferedBytes: Infinity,
    }
    const stream = new AppendStream(path, settings).on('error', () => {}) // each call reports it
    const log = { path: stream.path, header, fsync, fs: files }
    let file: Handle | undefined
    try {
      await stream.flush({ sync: fsync }) // it makes the file, and syncs the folder
      file = await openHandle(files, log.path)
      const [end, recovery] = await findOrMakeEnd(file, log)
      if (fsync) await file.datasync()
      return new BlobLogFile(log, stream, file, end, recovery)
    } catch (error) {
      await Promise.allSettled([stream.close(), file?.close()])
      return explainSyncFailure(error)
    }
  }

  private constructor(
    log: Log,
    stream: AppendStream,
    file: Handle,
    end: Place,
    recovery: Recovery | null,
  ) {
    this.#log = log
    this.#stream = stream
    this.#file = file
    this.#end = end
    this.recovery = recovery
  }

  /** The index of the last blob that is stored. With none, it is one less than the first will get. */
  get lastIndex(): number {
    return this.#end.index - 1
  }

  /** Resolves with the blob's index once it is stored. Indexes follow the order of the calls. */
  append(blob: Uint8Array): Promise<number>
  /** Stores all of a stream or an async iterable as one blob. Later appends wait for it. */
  append(source: BlobSource, options?: { signal?: AbortSignal | undefined }): Promise<number>
  append(blob: unknown, options?: { signal?: AbortSignal | undefined }): Promise<number> {
    if (options !== undefined) warnOfUnknown('BlobLogFile.append', options, ['signal'])
    if (!isBytes(blob) && isSource(blob)) return this.#appendStream(blob, options?.signal)
    const refusal = blobError(blob) ?? this.#refusal()
    if (refusal) return Promise.reject(refusal)
    if (options?.signal?.aborted) return Promise.reject(options.signal.reason)
    const frame = frameOf(blob as Uint8Array)
    const filling = this.#filling
    const group =
      filling && filling.bytes + frame.length <= FULL_GROUP ? filling : this.#startGroup()
    const position = group.frames.push(frame) - 1
    group.bytes += frame.length
    return group.firstIndex.then((first) => first + position)
  }

  /** Waits for the appends before it, and closes the file. */
  close(): Promise<void> {
    this.#closing ??= this.#lastTurn.then(async () => {
      // A failed stream has closed itself, and its error has gone to the appends.
      await Promise.all([
        this.#failure ? this.#stream.destroy() : this.#stream.close(),
        this.#file.close(),
      ])
    })
    return this.#closing
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close()
  }

  #refusal(): unknown {
    return this.#failure ?? (this.#closing && closedFileError(this.#log.path))
  }

  /** Runs `work` once all earlier work is over. */
  #inTurn(work: () => Promise<number>): Promise<number> {
    const result = this.#lastTurn.then(work)
    this.#lastTurn = result.catch(() => {})
    return result
  }

  #startGroup(): Group {
    const frames: Uint8Array[] = []
    const firstIndex = this.#inTurn(async () => {
      await scheduler.yield() // so that every socket that has data now can join this group
      if (this.#filling?.frames === frames) this.#filling = undefined
      return this.#store(frames)
    })
    this.#filling = { frames, bytes: 0, firstIndex }
    return this.#filling
  }

  async #store(frames: Uint8Array[]): Promise<number> {
    const { index, offset } = this.#end
    await this.#expectSize(offset)
    const bytes = frames.length === 1 ? (frames[0] as Uint8Array) : Buffer.concat(frames)
    const size = offset + bytes.length
    try {
      this.#stream.write(bytes)
      await this.#stream.flush({ sync: this.#log.fsync })
    } catch (error) {
      await this.#takeBack(bytes).catch(() => {}) // opening cuts what is left
      throw this.#fail(error)
    }
    await this.#expectSize(size)
    this.#end = { index: index + frames.length, offset: size }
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

  #appendStream(source: BlobSource, signal: AbortSignal | undefined): Promise<number> {
    return withSource(source, signal, async (chunks) => {
      const refusal = this.#refusal()
      if (refusal) throw refusal
      this.#filling = undefined
      const earlier = this.#lastTurn
      const stored = this.#inTurn(() => this.#storeStream(chunks, signal))
      await unlessAborted(earlier, signal)
      return stored
    })
  }

  async #storeStream(chunks: AsyncIterable<unknown>, signal?: AbortSignal): Promise<number> {
    signal?.throwIfAborted()
    const { index, offset } = this.#end
    const { path, fsync: sync } = this.#log
    await this.#expectSize(offset)
    // Appending, unlike a write at a position, cannot land on a second writer's blob.
    const append = (bytes: Uint8Array): Promise<void> =>
      this.#stream.append(bytes).catch((error) => Promise.reject(this.#fail(error)))
    const { length } = await writeStreamedBlob(this.#file, { path, offset, sync, append }, chunks)
    await this.#expectSize(offset + PREFIX_BYTES + length)
    this.#end = { index: index + 1, offset: offset + PREFIX_BYTES + length }
    return index
  }

  /** At any other size, or once the file is deleted, an index would not lead to its blob. */
  async #expectSize(expected: number): Promise<void> {
    if (this.#failure) throw this.#failure
    const { size, nlink } = await this.#file.stat()
    if (size !== expected || nlink === 0) throw this.#fail(conflictError(this.#log.path))
  }

  #fail(error: unknown): unknown {
    this.#failure = error
    this.close().catch(() => {})
    return error
  }
}

async function findOrMakeEnd(file: Handle, log: Log): Promise<[Place, Recovery | null]> {
  const stats = await file.stat()
  if (!stats.isFile()) throw foreignError(log.path)
  let end: Place
  let recovery: Recovery | null = null
  try {
    end = await decodeToEnd(file, stats.size)
  } catch (error) {
    if (!isDamage(error)) throw error
    recovery = await cutTornTail(file, stats, error, log)
    end = { index: error.index, offset: error.offset }
  }
  // A header has no checksum, so a tiny text file, such as one that holds a PID, would pass for one.
  const alone = stats.size === HEADER_BYTES ? await readBytes(file, 0, HEADER_BYTES) : undefined
  if (alone && !alone.equals(log.header) && /^[\s!-~]+$/.test(`${alone}`))
    throw foreignError(log.path)
  if (end.offset > 0) return [end, recovery]
  // Written in place and not appended, so that two processes that start at once leave one header.
  await writeAll(file, log.header, 0)
  return [{ index: readUint32(log.header, 0), offset: HEADER_BYTES }, recovery]
}
