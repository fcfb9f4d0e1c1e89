import {
  type CodedError,
  chunkError,
  closedError,
  isBytes,
  stalledError,
  toError,
} from './errors.js'
import { frame } from './frame.js'
import { nodeSink } from './node/index.js'
import type { WritableStreamLike } from './node/stream-like.js'
import { checkOptions, type WritableOptions } from './options.js'
import { nextTurn } from './platform.js'
import { onAbort } from './shared-listener.js'
import type { Sink } from './sink.js'
import { watchForStall } from './stall.js'
import { type Goal, Waiters } from './waiters.js'
import { WebSink, type WebWritableStream } from './web-sink.js'

// Shared, so that a write with nothing to wait for allocates no promise.
const TRUE = Promise.resolve(true)
const FALSE = Promise.resolve(false)

// Awaited writes to a sink that accepts at once never leave the microtask queue, so the event
// loop is given a turn after every few megabytes, or few thousand writes.
const BUDGET_PER_TURN = 4 * 1024 * 1024
const COST_OF_A_WRITE = 1024

type State = 'open' | 'ending' | 'finished' | 'stopped'

/** Wraps a writable stream so that writes can be awaited. A failure gives `false`, never a hang. */
export class Writable<Chunk = unknown> {
  readonly #sink: Sink
  readonly #waiters = new Waiters(() => this.#watch())
  readonly #stallTimeout: number
  #forgetSignal: (() => void) | undefined
  #state: State = 'open'
  /** After a failure with no reason it is `undefined`, until `error` asks the stream for one. */
  #error: CodedError | null | undefined = null
  #closed: Promise<void> | undefined
  #onClosed: (() => void) | undefined
  /** Once a write has been refused, "everything was written" can never be true. */
  #refused = false
  #budget = BUDGET_PER_TURN

  constructor(stream: WritableStreamLike | WebWritableStream, options: WritableOptions = {}) {
    checkOptions(options)
    const { signal, stallTimeout = Infinity, keepStrings = false } = options
    const sink: Sink =
      typeof (stream as WebWritableStream)?.getWriter === 'function'
        ? new WebSink(stream as WebWritableStream, keepStrings)
        : nodeSink(stream as WritableStreamLike, stallTimeout !== Infinity)
    this.#sink = sink
    this.#stallTimeout = stallTimeout
    if (sink.ended) this.#settle('stopped', sink.cause ? toError(sink.cause) : null)
    else if (sink.broken) this.#fail()
    else if (signal?.aborted) this.#fail(signal.reason)
    else this.#listen(signal)
  }

  /** Whether the stream has finished or failed, or has been let go. */
  get destroyed(): boolean {
    return !this.#alive()
  }

  /** Why writing stopped, or `null` if nothing went wrong. */
  get error(): CodedError | null {
    if (this.#alive()) return null
    if (this.#error === undefined) this.#error = toError(this.#sink.cause ?? closedError())
    return this.#error
  }

  /** Resolves once `destroyed` is true, also if nobody writes. It never rejects. */
  get closed(): Promise<void> {
    this.#closed ??= new Promise((resolve) => {
      if (!this.#alive()) return resolve()
      const stopWatching = this.#sink.watch()
      this.#onClosed = () => {
        stopWatching?.()
        resolve()
      }
    })
    return this.#closed
  }

  /**
   * Hands a chunk, or each chunk of an array, to the stream before it returns. `true` means "go
   * on", not "sent": see `flush()`. `false` means that the stream has failed, closed or ended.
   */
  write(chunks: Chunk | readonly Chunk[]): Promise<boolean> {
    const misuse = chunkError(chunks, this.#sink.objectMode)
    if (misuse) return Promise.reject(misuse)
    if (this.#state !== 'open') return this.#refuse()

    let room = true
    if (!Array.isArray(chunks)) room = this.#put(chunks, false)
    else if (!this.#accepting()) return this.#refuse()
    else for (const chunk of chunks) room = this.#put(chunk, chunks.length > 1)
    if (this.#refused) return FALSE
    this.#budget -= COST_OF_A_WRITE

    const ready = room && this.#state === 'open' ? TRUE : this.#waitFor('drain')
    return this.#budget > 0 ? ready : this.#afterTurn(ready)
  }

  /** Writes the length of `bytes`, as 32 bits big-endian, and then `bytes`. Answers as `write` does. */
  writeFrame(bytes: Uint8Array): Promise<boolean> {
    try {
      return this.write(frame(bytes) as Chunk[])
    } catch (misuse) {
      return Promise.reject(misuse)
    }
  }

  /** `true` once the stream has passed on all earlier writes: for a socket, to the kernel. */
  flush(): Promise<boolean> {
    if (this.#refused) return FALSE
    if (!this.#alive() || this.#sink.ended) return this.#waitFor('finish')
    const goal = {}
    const flushed = this.#waitFor(goal)
    this.#attempt(() => this.#sink.flush(() => this.#waiters.wake(goal, this.#alive())))
    return flushed
  }

  /** Ends the stream, after `chunks` if given. `true` only if it finished with all written. */
  async end(chunks?: Chunk | readonly Chunk[]): Promise<boolean> {
    if (chunks !== undefined) {
      const misuse = chunkError(chunks, this.#sink.objectMode)
      if (misuse) throw misuse
      void this.write(chunks)
    }
    const whole = !this.#refused
    if (this.#alive()) this.#state = 'ending'
    if (this.#state !== 'stopped' && !this.#sink.ended) this.#attempt(() => this.#sink.end())
    return (await this.#waitFor('finish')) && whole
  }

  /** Lets go of the stream without destroying it. Waiting calls give `false`. */
  release(): void {
    if (this.#alive()) this.#settle('stopped', null, { guard: false })
  }

  /** Another name for `release()`. */
  destroy(): void {
    this.release()
  }

  [Symbol.dispose](): void {
    this.destroy()
  }

  #listen(signal: AbortSignal | undefined): void {
    this.#forgetSignal = signal && onAbort(signal, () => this.#fail(signal.reason))
    this.#sink.listen({
      drain: () => this.#waiters.wake('drain', this.#alive()),
      finish: () => this.#alive() && this.#settle('finished', null),
      endedBefore: () => this.#settle('stopped', null),
      fail: (reason) => this.#fail(reason),
    })
  }

  #watch(): (() => void) | undefined {
    const timeout = this.#stallTimeout
    const stopSink = this.#sink.watch()
    if (timeout === Infinity) return stopSink
    const stopStall = watchForStall(this.#sink, timeout, () => this.#fail(stalledError(timeout)))
    return () => {
      stopSink?.()
      stopStall()
    }
  }

  /** Asks the stream itself, since its events come a tick or more after the fact. */
  #alive(): boolean {
    if (this.#state === 'finished' || this.#state === 'stopped') return false
    if (!this.#sink.broken) return true
    this.#fail()
    return false
  }

  #accepting(): boolean {
    return this.#alive() && !this.#sink.ended
  }

  #refuse(): Promise<boolean> {
    this.#refused = true
    return FALSE
  }

  /** Returns whether the stream has room for more. */
  #put(chunk: unknown, inList: boolean): boolean {
    const sink = this.#sink
    if (!sink.objectMode || isBytes(chunk)) this.#budget -= (chunk as string | Uint8Array).length
    try {
      if (this.#accepting()) return sink.write(chunk, inList)
    } catch (error) {
      this.#fail(error)
    }
    this.#refused = true
    return false
  }

  #attempt(action: () => void): void {
    try {
      action()
    } catch (error) {
      this.#fail(error)
    }
  }

  #waitFor(goal: Goal): Promise<boolean> {
    if (this.#alive()) return this.#waiters.waitFor(goal)
    return this.#state === 'finished' ? TRUE : FALSE
  }

  async #afterTurn(ready: Promise<boolean>): Promise<boolean> {
    await nextTurn()
    this.#budget = BUDGET_PER_TURN
    return (await ready) && (this.#alive() || this.#state === 'finished')
  }

  #fail(reason?: unknown): void {
    if (this.#state === 'finished' || this.#state === 'stopped') return
    const cause = reason ?? this.#sink.cause
    this.#settle('stopped', cause === undefined || cause === null ? undefined : toError(cause))
  }

  /** Unless the caller released the stream, a listener stays so that a late error cannot crash. */
  #settle(state: 'finished' | 'stopped', error?: CodedError | null, { guard = true } = {}): void {
    this.#state = state
    this.#error = error
    this.#forgetSignal?.()
    this.#waiters.wakeAll(state === 'finished')
    this.#sink.release(guard)
    this.#onClosed?.()
  }
}
