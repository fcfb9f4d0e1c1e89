import { Writable } from 'node:stream'
import { checkCallback, checkData, type Data } from './arguments.js'
import { Audience, type Callback } from './audience.js'
import { destroyedError, endedError, overflowError } from './errors.js'
import { destroyOnAbort } from './on-abort.js'
import {
  type AppendStreamOptions,
  absolutePath,
  checkOptions,
  type OpenCallback,
  type Settings,
} from './options.js'
import { Queue } from './queue.js'
import { andThen } from './runner.js'
import { afterTurn, nextTick } from './scheduling.js'

/**
 * A writable stream onto a file. `write` goes straight to a queue that packs batches: the base
 * class would make an object for every write, and is left with the life cycle and the events.
 */
export class AppendStream extends Writable {
  readonly #settings: Settings
  readonly #queue: Queue
  readonly #closers = new Audience()
  readonly #errors = new Map<unknown, 'heard' | 'emitted'>()
  #state: 'unopened' | 'open' | 'ending' | 'closed' = 'unopened'
  #path: string
  #encoding: BufferEncoding = 'utf8'
  #needDrain = false

  constructor(
    path: string | URL | Buffer,
    options?: AppendStreamOptions | OpenCallback<AppendStream>,
    callback?: OpenCallback<AppendStream>,
  ) {
    const given = typeof options === 'function' ? {} : (options ?? {})
    const onOpen = checkCallback(typeof options === 'function' ? options : callback)
    const settings = checkOptions(path, given)
    super({ highWaterMark: Math.min(settings.highWaterMark, Number.MAX_SAFE_INTEGER) })
    this.#settings = settings
    this.#path = settings.path
    this.#queue = new Queue(settings, {
      progress: (buffered) => this.#onProgress(buffered),
      error: (error, { fatal, heard }) => {
        if (heard) this.#hear(error)
        if (fatal) this.destroy(error)
        else this.emit('error', error)
      },
    })
    if (given.signal !== undefined) destroyOnAbort(given.signal, this)
    if (settings.lazy || this.destroyed) {
      if (onOpen) afterTurn(() => onOpen(null, this))
      return
    }
    const opening = this.#open()
    if (onOpen) opening.add((error) => onOpen(error, this))
    this.#queue.start()
  }

  /** The absolute path of the file. */
  get path(): string {
    return this.#path
  }

  /** `callback` is called, never at once, when `data` is in the file or never will be. */
  override write(data: Data, callback?: Callback): boolean
  override write(data: Data, encoding: BufferEncoding, callback?: Callback): boolean
  override write(data: Data, second?: BufferEncoding | Callback, third?: Callback): boolean {
    const callback = typeof second === 'function' ? second : checkCallback(third)
    const bytes = checkData(data, typeof second === 'string' ? second : this.#encoding)
    const refusal = this.#admit(bytes)
    if (refusal) {
      if (callback) nextTick(callback, this.#hear(refusal))
      return false
    }
    const queue = this.#queue
    const audience = queue.write(bytes)
    if (callback) audience.add(callback)
    queue.start()
    if (this.#hasRoom(queue.buffered)) return !queue.failure
    this.#needDrain = true
    return false
  }

  /** Resolves once `data` is in the file, or with `fsync` on the disk. One promise serves a batch. */
  append(data: Data): Promise<void> {
    try {
      const bytes = checkData(data, this.#encoding)
      const refusal = this.#admit(bytes)
      return refusal ? Promise.reject(this.#hear(refusal)) : this.#await(this.#queue.write(bytes))
    } catch (error) {
      return Promise.reject(error)
    }
  }

  /** Resolves once all earlier writes are in the file; with `sync`, on the disk before any later. */
  async flush({ sync = false }: { sync?: boolean } = {}): Promise<void> {
    this.#throwIfFailed()
    if (sync && this.#state === 'ending') return this.close()
    if (sync) this.#queue.add(this.#queue.file.sync(), { vital: true })
    const pending = this.#queue.flush()
    if (pending) await this.#await(pending)
  }

  /** Returns once all earlier writes are in the file, or throws. For exit handlers. */
  flushSync(): void {
    this.#queue.runSync()
    this.#throwIfFailed()
  }

  /** Earlier writes go to the file that is open; later ones to whatever the path names by then. */
  async reopen(path?: string | URL | Buffer): Promise<void> {
    this.#throwIfFailed()
    if (this.#state === 'ending' || this.#state === 'closed') throw endedError(this.path)
    if (path !== undefined) this.#path = absolutePath(path)
    if (this.#state === 'unopened') return
    const queue = this.#queue
    queue.add(queue.file.sync(), { vital: true })
    const task = andThen([queue.file.reopen(this.#path)], () => this.emit('open'))
    // Writes that were meant for another path must not fall back to this file.
    await this.#await(queue.add(task, { vital: path !== undefined }))
  }

  /** Writes what waits, syncs and closes. It may be called again, with the same outcome. */
  override end(callback?: Callback): this
  override end(data: Data, callback?: Callback): this
  override end(data: Data, encoding: BufferEncoding, callback?: Callback): this
  override end(...args: unknown[]): this {
    const callback = args.find((arg) => typeof arg === 'function') as Callback | undefined
    const [data, encoding] = args.filter((arg) => arg !== callback) as [Data?, BufferEncoding?]
    const late = this.#state === 'ending' || this.#state === 'closed'
    if (data !== undefined && data !== null) {
      this.write(data, encoding ?? this.#encoding, late ? callback : undefined)
      if (late) return this
    }
    const { failure } = this.#queue
    if (callback) this.#closers.add(callback)
    if (callback && failure) this.#hear(failure)
    if (this.#state === 'closed') nextTick(() => this.#tellClosers())
    else this.#state = 'ending'
    if (!late && !failure) super.end()
    return this
  }

  /** `end()`, as a promise. */
  close(): Promise<void> {
    return new Promise((resolve, reject) => {
      this.end((error) => (error ? reject(error) : resolve()))
    })
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close()
  }

  override cork(): void {
    super.cork()
    this.#queue.corked = true
  }

  override uncork(): void {
    super.uncork()
    this.#queue.corked = this.writableCorked > 0
    this.#queue.start()
  }

  override setDefaultEncoding(encoding: BufferEncoding): this {
    super.setDefaultEncoding(encoding)
    this.#encoding = encoding
    return this
  }

  /** An error is emitted once, and is thrown for want of a listener only if nobody has heard it. */
  override emit(event: string | symbol, ...args: unknown[]): boolean {
    if (event !== 'error') return super.emit(event, ...args)
    const [error] = args
    const was = this.#errors.get(error)
    const silent = was === 'emitted' || (was === 'heard' && this.listenerCount('error') === 0)
    const result = !silent && super.emit(event, ...args)
    // Only now: `pipe`'s listener emits the error again if it finds that it was the only one.
    if (error === this.#queue.failure) this.#errors.set(error, 'emitted')
    else this.#errors.delete(error)
    return result
  }

  override _final(callback: Callback): void {
    this.#closeThen(() => callback(null))
  }

  override _destroy(error: Error | null, callback: Callback): void {
    const queue = this.#queue
    if (!this.writableFinished) queue.abandon(error ?? destroyedError(this.path))
    queue.add(queue.file.close(), { vital: true }).add(() => {
      this.#state = 'closed'
      callback(error)
      this.#tellClosers()
    })
    queue.start()
  }

  /** Makes ready for `data`, or returns the reason to refuse it. */
  #admit(data: Data): Error | undefined {
    const queue = this.#queue
    if (queue.failure) return queue.failure
    if (this.#state === 'unopened') this.#open()
    if (this.#state === 'open' && queue.hasRoomFor(data)) return undefined

    let refusal = endedError(this.path)
    if (this.#state === 'open') {
      // A refused write is a gap, so nothing may follow it. What was accepted is still written.
      refusal = overflowError(this.path, this.#settings.maxBufferedBytes)
      queue.failure = refusal
      this.#closeThen(() => this.destroy(refusal))
    }
    nextTick(() => this.emit('error', refusal))
    return refusal
  }

  #open(): Audience {
    this.#state = 'open'
    const task = andThen([this.#queue.file.open(this.#path)], () => this.emit('open'))
    return this.#queue.add(task, { vital: true })
  }

  #closeThen(next: () => void): void {
    const queue = this.#queue
    queue.add(andThen([queue.file.sync(), queue.file.close()], next), { vital: true })
    queue.start()
  }

  #await(audience: Audience): Promise<void> {
    const promise = audience.promise()
    this.#queue.start()
    return promise
  }

  #hasRoom(buffered: number): boolean {
    return buffered < this.#settings.highWaterMark || buffered === 0
  }

  #onProgress(buffered: number): void {
    if (!this.#needDrain || !this.writableNeedDrain || !this.#hasRoom(buffered)) return
    this.#needDrain = false
    this.emit('drain')
  }

  #tellClosers(): void {
    const { failure = null } = this.#queue
    if (failure && this.#closers.present) this.#hear(failure)
    this.#closers.tell(failure)
  }

  #hear(error: Error): Error {
    if (!this.#errors.has(error)) this.#errors.set(error, 'heard')
    return error
  }

  #throwIfFailed(): void {
    if (this.#queue.failure) throw this.#hear(this.#queue.failure)
  }

  static {
    // The base class's types call these fields, so they cannot be overridden in the usual way.
    const getter = (get: (this: AppendStream) => unknown): PropertyDescriptor => ({ get })
    Object.defineProperties(AppendStream.prototype, {
      writableLength: getter(function () {
        return this.#queue.buffered
      }),
      writableNeedDrain: getter(function () {
        return this.#needDrain && this.#state === 'open' && !this.#queue.failure
      }),
    })
  }
}
