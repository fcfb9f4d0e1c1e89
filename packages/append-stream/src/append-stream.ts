import { Writable } from 'node:stream'
import { checkCallback, checkData, type Data } from './arguments.js'
import { ErrorEvents } from './error-events.js'
import { type CodedError, codeOf, destroyedError, endedError, overflowError } from './errors.js'
import { isExiting, onExit } from './exit-hook.js'
import { CREATE_FILE, type CreateFile, File } from './file.js'
import { destroyOnAbort } from './on-abort.js'
import {
  type AppendStreamOptions,
  checkOptions,
  checkTarget,
  type Path,
  type Settings,
} from './options.js'
import { type Job, Queue } from './queue.js'
import { afterTurn, nextTick } from './scheduling.js'
import { type Callback, Waiters } from './waiters.js'

type OpenCallback = (error: CodedError | null, stream: AppendStream) => void

export type Arguments = [
  path: Path | number | AppendStreamOptions | null | undefined,
  options?: AppendStreamOptions | OpenCallback | undefined,
  callback?: OpenCallback | undefined,
]

/** How long `flushSync()` waits with no progress. With one last pause, that is under two seconds. */
const FLUSH_SYNC_LIMIT = 1800

/**
 * A writable stream onto a file. `write` goes straight to a queue that packs batches: the base
 * class would make an object for every write, and is left with the life cycle and the events.
 */
export class AppendStream extends Writable {
  readonly #settings: Settings
  readonly #file: File
  readonly #queue: Queue
  readonly #closers = new Waiters()
  readonly #errors = new ErrorEvents(this)
  #state: 'unopened' | 'open' | 'ending' | 'closed' = 'unopened'
  #encoding: BufferEncoding = 'utf8'
  #needDrain = false
  #removeExitHook: (() => void) | undefined

  constructor(...[path, options, callback]: Arguments) {
    const onOpen = checkCallback(typeof options === 'function' ? options : callback)
    const settings = checkOptions(path, typeof options === 'function' ? {} : (options ?? {}))
    super({ highWaterMark: Math.min(settings.highWaterMark, Number.MAX_SAFE_INTEGER) })
    this.#settings = settings
    const createFile = (options as { [CREATE_FILE]?: CreateFile } | undefined)?.[CREATE_FILE]
    this.#file =
      createFile?.(settings, (task) => this.#await(this.#queue.add(task))) ?? new File(settings)
    this.#queue = new Queue(settings, this.#file, (job) => this.#settle(job))
    if (settings.signal !== undefined) destroyOnAbort(settings.signal, this)
    if (settings.lazy || this.destroyed) {
      if (onOpen) afterTurn(() => onOpen(null, this))
      return
    }
    const opening = this.#open()
    if (onOpen) opening.add((error) => onOpen(error, this))
    this.#start()
  }

  /** The absolute path of the file. */
  get path(): string {
    return this.#settings.path
  }

  /** `callback` is called, never at once, when `data` is in the file or never will be. */
  override write(data: Data, callback?: Callback): boolean
  override write(data: Data, encoding: BufferEncoding, callback?: Callback): boolean
  override write(data: Data, second?: BufferEncoding | Callback, third?: Callback): boolean {
    const callback = typeof second === 'function' ? second : checkCallback(third)
    const bytes = checkData(data, typeof second === 'string' ? second : this.#encoding)
    const refusal = this.#admit(bytes)
    if (refusal) {
      if (callback) nextTick(callback.bind(undefined, this.#errors.delivered(refusal)))
      return false
    }
    const waiters = this.#queue.write(bytes)
    if (callback) waiters.add(callback)
    this.#start()
    if (this.#queue.holdsUnder(this.#settings.highWaterMark || 1)) return !this.#queue.failure
    this.#needDrain = true
    return false
  }

  /** Resolves once `data` is in the file, or with `fsync` on the disk. One promise serves a batch. */
  append(data: Data): Promise<void> {
    try {
      const bytes = checkData(data, this.#encoding)
      const refusal = this.#admit(bytes)
      if (refusal) throw this.#errors.delivered(refusal)
      return this.#await(this.#queue.write(bytes))
    } catch (error) {
      return Promise.reject(error)
    }
  }

  // The `sync` property lets a subclass override `flush` with the promise form alone.
  flush(callback: Callback & { sync?: never }): void
  /** Resolves once all earlier writes are in the file; with `sync`, on the disk before any later. */
  flush(options?: { sync?: boolean }): Promise<void>
  flush(argument: { sync?: boolean } | Callback = {}): Promise<void> | void {
    const flushed = this.#flush(typeof argument !== 'function' && !!argument?.sync)
    if (typeof argument === 'function') {
      const callBack: Callback = (error) => nextTick(() => argument(error))
      return void flushed.then(() => callBack(null), callBack)
    }
    // Some loggers drop the promise. Its error is not unhandled if a listener gets it.
    if (this.listenerCount('error') > 0) flushed.catch(() => {})
    return flushed
  }

  /** Returns once all earlier writes are in the file, or throws. */
  flushSync(): void {
    this.#queue.runSync(FLUSH_SYNC_LIMIT)
    this.#throwIfFailed()
  }

  /** Earlier writes go to the file that is open; later ones to whatever the path names by then. */
  async reopen(path?: Path): Promise<void> {
    this.#throwIfFailed()
    if (this.#state === 'ending' || this.#state === 'closed') throw endedError(this.#settings)
    if (path !== undefined) Object.assign(this.#settings, checkTarget(path))
    if (this.#state === 'unopened') return
    this.#queue.add(this.#file.syncBeforeClose())
    // Writes that were meant for another path must not fall back to this file.
    const job = { fatal: path !== undefined, onSuccess: () => this.emit('open') }
    await this.#await(this.#queue.add(this.#file.reopen({ ...this.#settings }), job))
  }

  /** Writes what waits, syncs and closes. It may be called again, with the same outcome. */
  override end(callback?: Callback): this
  override end(data: Data, callback?: Callback): this
  override end(data: Data, encoding: BufferEncoding, callback?: Callback): this
  override end(...args: unknown[]): this {
    const callback = args.find((arg) => typeof arg === 'function') as Callback | undefined
    const [data, encoding] = args.filter((arg) => arg !== callback) as [Data?, BufferEncoding?]
    const again = this.#state === 'ending' || this.#state === 'closed'
    if (data !== undefined && data !== null) {
      this.write(data, encoding ?? this.#encoding, again ? callback : undefined)
      if (again) return this
    }
    const { failure } = this.#queue
    if (callback) this.#closers.add(callback)
    if (callback && failure) this.#errors.delivered(failure)
    if (this.#state === 'closed') nextTick(() => this.#notify(this.#closers, failure ?? null))
    else this.#state = 'ending'
    if (!again && !failure) super.end()
    return this
  }

  /** `end()`, as a promise. */
  close(): Promise<void> {
    return new Promise((resolve, reject) =>
      this.end((error) => (error ? reject(error) : resolve())),
    )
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
    this.#start()
  }

  override setDefaultEncoding(encoding: BufferEncoding): this {
    super.setDefaultEncoding(encoding)
    this.#encoding = encoding
    return this
  }

  override emit(event: string | symbol, ...args: unknown[]): boolean {
    if (event !== 'error') return super.emit(event, ...args)
    const fatal = args[0] === this.#queue.failure
    return this.#errors.emitOnce(args[0], fatal, () => super.emit(event, ...args))
  }

  override _final(callback: Callback): void {
    this.#closeFile(() => callback(null))
  }

  override _destroy(error: Error | null, callback: Callback): void {
    if (!this.writableFinished) this.#queue.abandon(error ?? destroyedError(this.#settings))
    this.#queue.add(this.#file.close()).add(() => {
      this.#state = 'closed'
      this.#removeExitHook?.()
      callback(error)
      this.#notify(this.#closers, this.#queue.failure ?? null)
    })
    this.#start()
  }

  /** Prepares the stream to accept `data`, or returns the reason to refuse it. */
  #admit(data: Data): Error | undefined {
    const queue = this.#queue
    if (queue.failure) return queue.failure
    if (this.#state === 'unopened') this.#open()
    if (this.#state === 'open' && this.#hasRoomFor(data)) return undefined

    const refusal = (this.#state === 'open' ? overflowError : endedError)(this.#settings)
    if (this.#state === 'open') {
      // A refused write would leave a gap in the file, so no write may follow it. What was accepted
      // is still written.
      queue.failure = refusal
      this.#closeFile(() => this.destroy(refusal))
    }
    nextTick(() => this.emit('error', refusal))
    return refusal
  }

  /** Counting a string's bytes takes a pass over it, so that is done only near the limit. */
  #hasRoomFor(data: Data): boolean {
    const queue = this.#queue
    const most = this.#settings.maxBufferedBytes
    if (queue.holdsUnder(most - 3 * data.length)) return true
    return queue.buffered === 0 || queue.buffered + Buffer.byteLength(data) <= most
  }

  #open(): Waiters {
    this.#state = 'open'
    if (this.#settings.flushOnExit) this.#removeExitHook = onExit(() => this.#flushAtExit())
    const onSuccess = (): boolean => this.emit('open')
    return this.#queue.add(this.#file.open({ ...this.#settings }), { onSuccess })
  }

  async #flush(sync: boolean): Promise<void> {
    this.#throwIfFailed()
    if (sync && this.#state === 'ending' && this.#settings.syncOnClose) return this.close()
    if (sync && this.#state === 'ending') throw endedError(this.#settings)
    if (sync) this.#queue.add(this.#file.sync())
    const waiters = this.#queue.flush()
    if (waiters) await this.#await(waiters)
  }

  #flushAtExit(): void {
    try {
      this.#queue.runSync(Infinity)
      if (this.#queue.failure) throw this.#queue.failure
    } catch (error) {
      // A plain `destroy()` is no failure, at exit or at any other time.
      if (codeOf(error) !== 'ERR_STREAM_DESTROYED') this.#errors.emitAtExit(error)
    }
  }

  #closeFile(onSuccess: () => void): void {
    this.#queue.add(this.#file.syncBeforeClose())
    this.#queue.add(this.#file.close(), { onSuccess })
    this.#start()
  }

  #start(): void {
    if (this.#removeExitHook && isExiting()) this.#flushAtExit()
    else this.#queue.start()
  }

  #await(waiters: Waiters): Promise<void> {
    const promise = waiters.promise()
    this.#start()
    return promise
  }

  #settle({ waiters, error, fatal, onSuccess }: Job): void {
    // This is read before the callbacks, which may write again.
    const drained = this.#needDrain && this.#queue.holdsUnder(this.#settings.highWaterMark || 1)
    this.#notify(waiters, error)
    if (error) return void (fatal ? this.destroy(error) : this.#errors.emitNonFatal(error))
    onSuccess?.()
    if (!drained || !this.writableNeedDrain) return
    this.#needDrain = false
    this.emit('drain')
  }

  #notify(waiters: Waiters, error: Error | null): void {
    if (error && !waiters.isEmpty) this.#errors.delivered(error)
    waiters.settle(error)
  }

  #throwIfFailed(): void {
    if (this.#queue.failure) throw this.#errors.delivered(this.#queue.failure)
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
