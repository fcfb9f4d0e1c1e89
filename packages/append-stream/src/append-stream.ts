import { addAbortSignal, Writable } from 'node:stream'
import { checkCallback, checkData, checkTarget, type Data, type Path } from './arguments.js'
import { afterTurn, nextTick } from './compat/scheduling.js'
import { noteUtilityListeners } from './compat/utility-listeners.js'
import { ErrorEvents, emitNonFatal } from './error-events.js'
import { type CodedError, coded } from './errors.js'
import { onExit } from './exit-hook.js'
import { File } from './file.js'
import { warnOfUnknown } from './hints.js'
import { type Callback, Job } from './job.js'
import { onAbort } from './on-abort.js'
import { type AppendStreamOptions, checkOptions, type Settings } from './options.js'
import { Queue } from './queue.js'
import type { Task } from './system-call.js'

export type OpenCallback = (error: CodedError | null, stream: AppendStream) => void

export type Arguments = [
  path: Path | number | AppendStreamOptions | null | undefined,
  options?: AppendStreamOptions | OpenCallback | undefined,
  callback?: OpenCallback | undefined,
]

/** Queues work of the file's own. Unless it is `fatal`, the stream survives its failure. */
export type Enqueue = (task: Task, options: { fatal: boolean }) => Job

/** The private last argument, by which a subclass of the stream supplies a subclass of `File`. */
export type CreateFile = (settings: Settings, enqueue: Enqueue) => File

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
  /** It holds the callbacks of `end()`, and is settled when the stream has closed. */
  readonly #closing = new Job()
  readonly #errors = new ErrorEvents()
  #state: 'unopened' | 'open' | 'ending' | 'closed' = 'unopened'
  #encoding: BufferEncoding = 'utf8'
  #needDrain = false
  #removeExitHook: (() => void) | undefined

  constructor(...[path, options, callback, createFile]: [...Arguments, CreateFile?]) {
    const onOpen = checkCallback(typeof options === 'function' ? options : callback)
    const settings = checkOptions(path, typeof options === 'function' ? {} : (options ?? {}))
    super({ highWaterMark: Math.min(settings.highWaterMark, Number.MAX_SAFE_INTEGER) })
    noteUtilityListeners(this)
    this.#settings = settings
    this.#file = createFile?.(settings, (...args) => this.#enqueue(...args)) ?? new File(settings)
    this.#queue = new Queue(settings, this.#file, this, (job) => this.#onFinished(job))
    if (settings.signal !== undefined) destroyOnAbort(settings.signal, this)
    const opening = settings.lazy || this.destroyed ? undefined : this.#open()
    if (onOpen && opening) opening.wait((error) => onOpen(error, this))
    else if (onOpen) afterTurn(() => onOpen(null, this))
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
    const job = this.#accept(data, typeof second === 'string' ? second : this.#encoding)
    if (!(job instanceof Job)) {
      if (callback) nextTick(callback.bind(undefined, this.#errors.delivered(job)))
      this.#needDrain = true
      return false
    }
    if (callback) job.wait(callback)
    if (!this.#queue.isFull) return !this.#queue.failure
    this.#needDrain = true
    return false
  }

  /** Resolves once `data` is in the file, or with `fsync` on the disk. One promise serves a batch. */
  append(data: Data): Promise<void> {
    try {
      const job = this.#accept(data, this.#encoding)
      if (job instanceof Job) return job.promise()
      throw this.#errors.delivered(job)
    } catch (error) {
      return Promise.reject(error)
    }
  }

  /** Calls back once all earlier writes are in the file. */
  flush(
    callback: Callback & {
      /** It is here so that a subclass can override `flush` with the promise form alone. */
      sync?: never
    },
  ): void
  /** Resolves once all earlier writes are in the file; with `sync`, on the disk before any later. */
  flush(options?: {
    /** Also syncs the file to the disk. Default: `false`. */
    sync?: boolean
  }): Promise<void>
  flush(argument: { sync?: boolean } | Callback = {}): Promise<void> | void {
    if (typeof argument === 'function') {
      const callBack: Callback = (error) => nextTick(() => argument(error))
      return void this.#flush(false).then(() => callBack(null), callBack)
    }
    warnOfUnknown('flush()', argument, ['sync'])
    const flushed = this.#flush(!!argument?.sync)
    // Some loggers drop the promise. Its error is not unhandled if a listener gets it.
    if (this.listenerCount('error') > 0) flushed.catch(() => {})
    return flushed
  }

  /** Returns once all earlier writes are in the file, or throws. */
  flushSync(): void {
    const unfinished = this.#queue.runSync(FLUSH_SYNC_LIMIT)
    if (unfinished) throw unfinished
    this.#throwIfFailed()
  }

  /** Earlier writes go to the file that is open; later ones to whatever the path names by then. */
  async reopen(path?: Path): Promise<void> {
    this.#throwIfFailed()
    if (this.writableEnded) throw coded('ERR_STREAM_WRITE_AFTER_END', this.#settings)
    if (path !== undefined) Object.assign(this.#settings, checkTarget(path))
    if (this.#state === 'unopened') return
    // Writes that were meant for another path must not fall back to this file.
    const opening = this.#open({ fatal: path !== undefined, syncFirst: this.#settings.syncOnClose })
    if (path === undefined) this.#queue.overtakeRetry(opening)
    await opening.promise()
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
    if (callback) this.#closing.wait(callback)
    if (callback && failure) this.#errors.delivered(failure)
    if (this.#state === 'closed') nextTick(() => this.#closing.settle(failure ?? null))
    else this.#state = 'ending'
    return again || failure ? this : super.end()
  }

  /** `end()`, as a promise. */
  close(): Promise<void> {
    return new Promise((resolve, fail) => this.end((error) => (error ? fail(error) : resolve())))
  }

  /** Calls `close()`. */
  [Symbol.asyncDispose](): Promise<void> {
    return this.close()
  }

  override uncork(): void {
    super.uncork()
    this.#queue.start()
  }

  override setDefaultEncoding(encoding: BufferEncoding): this {
    super.setDefaultEncoding(encoding)
    this.#encoding = encoding
    return this
  }

  override emit(event: string | symbol, ...args: unknown[]): boolean {
    if (event !== 'error') return super.emit(event, ...args)
    const fatal = args[0] === this.#queue.failure
    return this.#errors.emitOnce(this, args[0], fatal, () => super.emit(event, ...args))
  }

  override _final(callback: Callback): void {
    const onSuccess = (): void => callback(this.#queue.failure ?? null)
    this.#queue.onClosing()
    this.#queue.add(this.#file.close({ sync: this.#settings.syncOnClose }), { onSuccess })
  }

  override _destroy(error: Error | null, callback: Callback): void {
    if (!this.writableFinished) this.#queue.abandon(error ?? undefined)
    this.#queue.add(this.#file.close()).wait(() => {
      this.#state = 'closed'
      this.#removeExitHook?.()
      callback(error)
      this.#closing.error = this.#queue.failure ?? null
      this.#onFinished(this.#closing)
    })
  }

  /** Queues the data and gives its job, or gives the reason to refuse it. */
  #accept(given: Data, encoding: BufferEncoding): Job | Error {
    const data = checkData(given, encoding)
    if (this.#state === 'unopened' && !this.#queue.failure) this.#open()
    if (this.#queue.failure) return this.#queue.failure
    const job = this.#state === 'open' ? this.#queue.write(data) : undefined
    // With `retry`, an overflow refuses that write alone.
    if (job instanceof Job || (job && !this.#queue.failure)) return job
    // After an overflow, what was accepted is still written, and then the stream fails.
    if (this.#state === 'open') super.end()
    const error = this.#queue.failure ?? coded('ERR_STREAM_WRITE_AFTER_END', this.#settings)
    nextTick(this.emit.bind(this, 'error', error))
    return error
  }

  #open({ fatal = true, syncFirst = false } = {}): Job {
    this.#state = 'open'
    if (this.#settings.flushOnExit) this.#removeExitHook ??= onExit(() => this.#queue.start())
    const [file, target] = [this.#file, { ...this.#settings }]
    function* open(): Task {
      if (syncFirst) yield* file.sync()
      yield* file.open(target)
    }
    const onSuccess = (): boolean => this.emit('open')
    return this.#queue.add(open(), { fatal, onSuccess, repeat: fatal ? open : undefined })
  }

  #enqueue(...[task, options]: Parameters<Enqueue>): Job {
    if (this.#state === 'unopened') this.#open()
    const job = this.#queue.add(task, options)
    if (!options.fatal) this.#queue.overtakeRetry(job)
    return job
  }

  async #flush(sync: boolean): Promise<void> {
    this.#throwIfFailed()
    if (sync && this.#state === 'ending') {
      if (this.#settings.syncOnClose) return this.close()
      throw coded('ERR_STREAM_WRITE_AFTER_END', this.#settings)
    }
    await (sync ? this.#queue.add(this.#file.sync()) : this.#queue.flush())?.promise()
  }

  #onFinished(job: Job): void {
    // This is read before the callbacks, which may write again.
    const drained = this.#needDrain && !this.#queue.isFull
    if (job.error && job.fatal && job.waiters.length > 0) this.#errors.delivered(job.error)
    job.settle(job.error)
    if (job.error) return void (job.fatal ? this.destroy(job.error) : emitNonFatal(this, job.error))
    job.onSuccess?.()
    if (!drained || !this.writableNeedDrain) return
    this.#needDrain = false
    this.emit('drain')
  }

  #throwIfFailed(): void {
    if (this.#queue.failure) throw this.#errors.delivered(this.#queue.failure)
  }

  static {
    // The base class's types call these fields, so they cannot be overridden in the usual way.
    const define = (name: string, get: (this: AppendStream) => unknown): unknown =>
      Object.defineProperty(AppendStream.prototype, name, { get })
    define('writableLength', function () {
      return this.#queue.buffered
    })
    define('writableNeedDrain', function () {
      return this.#needDrain && this.#state === 'open' && !this.#queue.failure
    })
  }
}

/** Does what `addAbortSignal` does, with one listener for all streams: Node.js warns at eleven. */
function destroyOnAbort(signal: AbortSignal, stream: Writable): void {
  // Node.js destroys the stream at once if the signal has aborted, and refuses what is not a signal.
  const destroy = (): void => void addAbortSignal(signal, stream)
  if (signal?.aborted === false) stream.once('close', onAbort(signal, destroy))
  else destroy()
}
