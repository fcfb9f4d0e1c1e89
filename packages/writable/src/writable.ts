import { type ChunkEncoding, checkChunks, checkEncoding, lengthOf } from './chunks.js'
import {
  abortedError,
  type CodedError,
  closedError,
  endedError,
  releasedError,
  toError,
} from './errors.js'
import {
  copyFrame,
  encodeFrames,
  LONGEST_COPY,
  type Prefix,
  prefixNamed,
  prefixSize,
} from './frames.js'
import {
  checkFlushOptions,
  checkFrameOptions,
  checkOptions,
  type FlushOptions,
  type FrameOptions,
  type WritableOptions,
} from './options.js'
import { onAbort } from './platform/on-abort.js'
import { allocate, nextTurn } from './platform/runtime.js'
import { openSink } from './sinks/open.js'
import type { Sink, WritableStreamLike } from './sinks/sink.js'
import type { WebWritableStream } from './sinks/web.js'
import { type Goal, Waiters, watchLimits } from './waiters.js'

// Shared, so that a write with nothing to wait for allocates no promise.
const TRUE = Promise.resolve(true)
const FALSE = Promise.resolve(false)

// Awaited writes to a stream that accepts at once never leave the microtask queue, so the event
// loop is given a turn after every few megabytes, or few thousand writes.
const BUDGET_PER_TURN = 4 * 1024 * 1024
const COST_OF_A_WRITE = 1024

/** `ending` lasts from a call of `end()` until its outcome. The last three states are final. */
type State = 'open' | 'ending' | 'finished' | 'failed' | 'released'

/** Wraps a writable stream so that writes can be awaited. A failure gives `false`, never a hang. */
export class Writable<Chunk = unknown> {
  readonly #stream: object
  readonly #sink: Sink
  readonly #stallTimeout: number
  readonly #prefix: Prefix
  #state: State = 'open'
  #error: CodedError | null = null
  /** Once a write has been refused, "everything was written" can never be true. */
  #refused = false
  /** Set from when the stream has no room until it drains. */
  #full = false
  /** Once this is spent, writes wait for the event loop's turn. */
  #budget = BUDGET_PER_TURN
  #yielding = false
  /** Made by the first call that has to wait. */
  #waiters: Waiters | undefined
  #closed: Promise<void> | undefined
  #onClosed: (() => void) | undefined
  #forgetSignal: (() => void) | undefined

  /** Wraps a Node.js stream or a Web stream. `Chunk` narrows what `write` and `end` take. */
  constructor(stream: WritableStreamLike | WebWritableStream, options: WritableOptions = {}) {
    checkOptions(options)
    const { signal, stallTimeout = Infinity } = options
    const sink = openSink(stream, options)
    this.#stream = stream
    this.#sink = sink
    this.#stallTimeout = stallTimeout
    this.#prefix = prefixNamed(options.prefix ?? 'u32be')
    if (sink.ended) this.#fail(sink.cause ?? endedError(stream))
    else if (sink.broken) this.#fail()
    else if (signal?.aborted) this.#fail(signal.reason)
    else this.#listen(signal)
  }

  /** Whether the stream has finished or failed, or has been let go. */
  get destroyed(): boolean {
    return !this.#alive()
  }

  /** Why the stream failed or a call was refused, or `null` if nothing went wrong. */
  get error(): CodedError | null {
    if (this.#alive() || this.#state !== 'failed') return this.#error
    // A stream often gives its reason a moment after it has failed, so it is asked only now.
    this.#error ??= toError(this.#sink.cause ?? closedError())
    return this.#error
  }

  /** Resolves once `destroyed` is true, also if nobody writes. It never rejects. */
  get closed(): Promise<void> {
    this.#closed ??= new Promise((resolve) => {
      if (!this.#alive()) return resolve()
      const stopPolling = this.#sink.poll?.()
      this.#onClosed = stopPolling ? () => resolve(void stopPolling()) : resolve
    })
    return this.#closed
  }

  /**
   * Hands a chunk, or each chunk of an array, to the stream, in call order. `true` means "go
   * on", not "sent": see `flush()`. `false` means that the stream has failed, closed or ended.
   */
  write(chunks: Chunk | readonly Chunk[], encoding?: ChunkEncoding): Promise<boolean>
  write(chunks: unknown, encoding?: unknown, unused?: unknown): Promise<boolean> {
    try {
      if (typeof chunks !== 'string') checkChunks(chunks, this.#sink.objectMode)
      const isAlone = encoding === undefined && unused === undefined
      return this.#write(chunks, isAlone ? undefined : checkEncoding(encoding, unused))
    } catch (misuse) {
      return Promise.reject(misuse)
    }
  }

  /** Writes `bytes`, or each of an array, behind its length. It answers as `write` does. */
  writeFrame(bytes: Uint8Array | readonly Uint8Array[], options?: FrameOptions): Promise<boolean> {
    try {
      if (options) checkFrameOptions(options)
      const prefix = options?.prefix == null ? this.#prefix : prefixNamed(options.prefix)
      if (!Array.isArray(bytes)) return this.#writeFrame(bytes as Uint8Array, prefix)
      const chunks = encodeFrames(bytes, prefix)
      return this.#write(chunks.length === 1 ? chunks[0] : chunks, undefined)
    } catch (misuse) {
      return Promise.reject(misuse)
    }
  }

  /** `true` once the stream has passed on all earlier writes: for a socket, to the kernel. */
  flush(options?: FlushOptions): Promise<boolean> {
    const goal = {}
    // Every flush goes this way, so that they resolve in call order. Misuse rejects, as for a write.
    return new Promise((resolve, reject) => {
      const limits = checkFlushOptions(options)
      limits.signal?.throwIfAborted()
      const stopWatching = watchLimits(limits, (reason) => {
        reject(reason)
        this.#waiters?.wake(goal, false)
      })
      void this.#flush(goal).then(resolve).finally(stopWatching)
    })
  }

  /** Ends the stream, after `chunks` if given. `true` only if it finished with all written. */
  end(chunks?: Chunk | readonly Chunk[], encoding?: ChunkEncoding): Promise<boolean>
  async end(chunks: unknown = [], encoding?: unknown, unused?: unknown): Promise<boolean> {
    checkChunks(chunks, this.#sink.objectMode)
    const list: readonly unknown[] = Array.isArray(chunks) ? chunks : [chunks]
    if (this.#accepting()) this.#end(list, checkEncoding(encoding, unused))
    else if (list.length > 0 || this.#state === 'released') this.#refuse()
    const whole = !this.#refused
    return (await this.#waitFor('finish')) && whole
  }

  /**
   * Tells the peer that the output is not whole: resets a TCP socket, destroys another Node.js
   * stream, aborts a Web stream. It does nothing once the stream has finished or been released.
   */
  abort(reason?: unknown): void {
    if (this.#state === 'finished' || this.#state === 'released') return
    const error = toError(reason ?? abortedError())
    if (this.#alive()) this.#fail(error)
    this.#sink.abort(reason ?? error)
  }

  /** Lets go of the stream without destroying it. Waiting calls give `false`. */
  release(): void {
    if (this.#alive()) this.#settle('released')
  }

  /** Another name for `release()`. */
  destroy(): void {
    this.release()
  }

  /** Lets go of the stream without a flush, as `release()` does. */
  [Symbol.dispose](): void {
    this.destroy()
  }

  /** Flushes, and then lets go of the stream, which stays open. A failure shows in `error`. */
  async [Symbol.asyncDispose](): Promise<void> {
    if (this.#alive()) await this.flush()
    this.release()
  }

  #listen(signal: AbortSignal | undefined): void {
    this.#forgetSignal = signal && onAbort(signal, () => this.#fail(signal.reason))
    this.#sink.listen({
      drain: () => {
        this.#full = false
        this.#wakeWriters()
      },
      finish: () => this.#alive() && this.#settle('finished'),
      fail: (reason) => this.#fail(reason),
    })
  }

  #write(chunks: unknown, encoding: ChunkEncoding | undefined): Promise<boolean> {
    let room = true
    if (!Array.isArray(chunks)) room = this.#put(chunks, encoding, false)
    else if (!this.#accepting()) this.#refuse()
    else for (const chunk of chunks) room = this.#put(chunk, encoding, chunks.length > 1)
    return this.#refused ? FALSE : this.#afterWrite(room)
  }

  /** One short frame needs no arrays, and no buffer of its own if it can be joined to others. */
  #writeFrame(bytes: Uint8Array, prefix: Prefix): Promise<boolean> {
    const size = prefixSize(bytes, prefix) + bytes.length
    if (bytes.length > LONGEST_COPY) return this.#write(encodeFrames([bytes], prefix), undefined)
    const sink = this.#sink
    const room =
      sink.joinFrame && this.#accepting() ? sink.joinFrame(bytes, prefix, size) : undefined
    if (room !== undefined) {
      this.#budget -= size
      return this.#afterWrite(room)
    }
    const chunk = allocate(size)
    copyFrame(chunk, 0, bytes, prefix)
    return this.#write(chunk, undefined)
  }

  #afterWrite(room: boolean): Promise<boolean> {
    if (!room) this.#full = true
    this.#budget -= COST_OF_A_WRITE
    if (this.#budget <= 0 && !this.#yielding) void this.#giveTurn()
    return this.#mayGoOn() && this.#state === 'open' ? TRUE : this.#waitFor('room')
  }

  /** While this is false, all writes share one wait, so they resolve in call order. */
  #mayGoOn(): boolean {
    return !this.#full && !this.#yielding
  }

  #wakeWriters(): void {
    if (this.#mayGoOn() && this.#waiters?.has('room')) this.#waiters.wake('room', this.#alive())
  }

  async #giveTurn(): Promise<void> {
    this.#yielding = true
    await nextTurn()
    this.#yielding = false
    this.#budget = BUDGET_PER_TURN
    this.#wakeWriters()
  }

  /** Gives one chunk to the stream, and returns whether the stream has room for more. */
  #put(chunk: unknown, encoding: ChunkEncoding | undefined, inList: boolean): boolean {
    this.#budget -= lengthOf(chunk)
    try {
      if (this.#accepting()) return this.#sink.write(chunk, encoding, inList)
    } catch (error) {
      this.#fail(error)
    }
    this.#refuse()
    return false
  }

  #flush(goal: object): Promise<boolean> {
    if (this.#refused || this.#state === 'released') return this.#refuse()
    if (!this.#accepting()) return this.#waitFor('finish')
    const flushed = this.#waitFor(goal)
    const done = (error?: Error): void => {
      if (!this.#alive()) return
      if (error) this.#error = error
      this.#waiters?.wake(goal, !error)
    }
    this.#attempt(() => this.#sink.flush(done))
    return flushed
  }

  #end(chunks: readonly unknown[], encoding: ChunkEncoding | undefined): void {
    const sink = this.#sink
    const inOneCall = chunks.length === 1 && sink.endWith !== undefined
    if (!inOneCall) for (const chunk of chunks) this.#put(chunk, encoding, chunks.length > 1)
    if (!this.#accepting()) return
    this.#state = 'ending'
    this.#attempt(() => (inOneCall ? sink.endWith?.(chunks[0], encoding) : sink.end()))
  }

  /** Asks the stream itself, since its events come a tick or more after the fact. */
  #alive(): boolean {
    if (this.#settled()) return false
    if (!this.#sink.broken) return true
    this.#fail()
    return false
  }

  #accepting(): boolean {
    if (this.#state === 'open' && this.#sink.surelyOpen) return true
    return this.#alive() && this.#state === 'open' && !this.#sink.ended
  }

  #settled(): boolean {
    return this.#state !== 'open' && this.#state !== 'ending'
  }

  /** Turns a call away. Unless the stream has failed, which is reason enough, this sets `error`. */
  #refuse(): Promise<boolean> {
    if (!this.#refused && this.#state !== 'failed') {
      this.#error = this.#state === 'released' ? releasedError() : endedError(this.#stream)
    }
    this.#refused = true
    return FALSE
  }

  #attempt(action: () => void): void {
    try {
      action()
    } catch (error) {
      this.#fail(error)
    }
  }

  #waitFor(goal: Goal): Promise<boolean> {
    if (!this.#alive()) return this.#state === 'finished' ? TRUE : FALSE
    this.#waiters ??= new Waiters(this.#sink, this.#stallTimeout, (error) => this.#fail(error))
    return this.#waiters.waitFor(goal)
  }

  #fail(reason?: unknown): void {
    if (this.#settled()) return
    const cause = reason ?? this.#sink.cause
    this.#error = cause === undefined || cause === null ? null : toError(cause)
    this.#settle('failed')
  }

  #settle(state: 'finished' | 'failed' | 'released'): void {
    this.#state = state
    if (state !== 'failed' && !this.#refused) this.#error = null
    this.#forgetSignal?.()
    this.#onClosed?.() // first, so that its listeners act before a waiting caller goes on
    this.#waiters?.wakeAll(state === 'finished')
    // Only a caller who asks for the stream back takes over its errors.
    this.#sink.release(state !== 'released')
  }
}
