import { setImmediate as nextTurn } from 'node:timers/promises'
import { chunkError, closedError, toError } from './errors.js'
import { checkOptions, listenForAbort, type WritableOptions } from './options.js'
import { Sink, type WritableStreamLike } from './sink.js'
import { Waiters } from './waiters.js'
import { watchdog } from './watchdog.js'

// Shared, so that a write with nothing to wait for allocates no promise.
const TRUE = Promise.resolve(true)
const FALSE = Promise.resolve(false)
const EMPTY = Buffer.alloc(0)

/** A chunk this long is worth a system call of its own. */
const LARGE_CHUNK = 16 * 1024

// Awaited writes to a sink that accepts at once never leave the microtask queue, so the event
// loop is given a turn after every few megabytes, or few thousand writes.
const CREDIT_PER_TURN = 4 * 1024 * 1024
const COST_OF_A_WRITE = 1024

type State = 'open' | 'ending' | 'finished' | 'stopped'

/** Wraps a writable stream so that writes can be awaited. A failure gives `false`, never a hang. */
export class Writable<Chunk = unknown> {
  readonly #sink: Sink
  readonly #waiters: Waiters
  #unlisten: (() => void) | undefined
  #state: State = 'open'
  #error: Error | null = null
  /** Once a write has been turned away, "everything was written" can never be true. */
  #refused = false
  #credit = CREDIT_PER_TURN
  #issued = 0
  #completed = 0
  /** The highest count of completed writes that anyone has waited for. */
  #awaited = 0

  constructor(stream: WritableStreamLike, options: WritableOptions = {}) {
    checkOptions(options)
    const { signal, stallTimeout = Infinity } = options
    const sink = new Sink(stream)
    this.#sink = sink
    const completed = (): number => this.#completed
    this.#waiters = new Waiters(watchdog(sink, stallTimeout, completed, (e) => this.#fail(e)))
    if (sink.ended) this.#settle('stopped', sink.cause ?? null)
    else if (sink.broken) this.#fail()
    else if (signal?.aborted) this.#fail(signal.reason)
    else if (sink.bodiless) this.#settle('finished', null)
    else this.#listen(signal)
  }

  /** Whether the stream has finished or failed, or has been let go. */
  get destroyed(): boolean {
    return !this.#alive()
  }

  /** Why writing stopped, or `null` if nothing went wrong. */
  get error(): Error | null {
    return this.#alive() ? null : this.#error
  }

  /**
   * Hands a chunk, or each chunk of an array, to the stream before it returns. `true` means "go
   * on", not "sent": see `flush()`. `false` means that the stream has failed, closed or ended.
   */
  write(chunks: Chunk | readonly Chunk[]): Promise<boolean> {
    const misuse = chunkError(chunks, this.#sink.objectMode)
    if (misuse) return Promise.reject(misuse)
    if (!this.#accepting()) return FALSE

    let room = true
    if (Array.isArray(chunks)) for (const chunk of chunks) room = this.#put(chunk)
    else room = this.#put(chunks)
    this.#credit -= COST_OF_A_WRITE

    const ready = room && this.#state === 'open' ? TRUE : this.#waitFor('drain')
    return this.#credit > 0 ? ready : this.#afterTurn(ready)
  }

  /** `true` once the stream has passed on all earlier writes: for a socket, to the kernel. */
  async flush(): Promise<boolean> {
    const sink = this.#sink
    if (this.#refused) return false
    if (sink.ended) return this.#waitFor('finish')
    const issued = this.#issued
    if (!(await this.#waitFor(issued))) return false
    if (sink.objectMode || !sink.stream.writableLength) return true

    // The rest may have been written to the stream directly. A write behind it shows when it is gone.
    if (this.#issued === issued) {
      if (this.#state !== 'open' || sink.ended) return this.#waitFor('finish')
      this.#put(EMPTY)
    }
    return this.#waitFor(issued + 1)
  }

  /** Ends the stream, after `chunks` if given. `true` only if it finished with all written. */
  async end(chunks?: Chunk | readonly Chunk[]): Promise<boolean> {
    if (chunks !== undefined) {
      const misuse = chunkError(chunks, this.#sink.objectMode)
      if (misuse) throw misuse
      void this.write(chunks)
    }
    const whole = !this.#refused
    if (this.#alive()) {
      this.#state = 'ending'
      // An ended HTTP/2 stream reports a reset just as it reports success, so it is emptied first.
      if (this.#sink.kind === 'http2' && !this.#sink.ended) await this.#waitFor(this.#issued)
    }
    try {
      if (this.#state !== 'stopped' && !this.#sink.ended) this.#sink.stream.end()
    } catch (error) {
      this.#fail(error)
    }
    return (await this.#waitFor('finish')) && whole
  }

  /** Lets go of the stream without destroying it. Whoever waits gets `false`. */
  destroy(): void {
    if (this.#alive()) this.#release('stopped')
  }

  [Symbol.dispose](): void {
    this.destroy()
  }

  #listen(signal: AbortSignal | undefined): void {
    const unlisten = this.#sink.listen({
      drain: () => this.#waiters.wake('drain', this.#alive()),
      finish: () => this.#alive() && this.#settle('finished', null),
      error: (error) => this.#fail(error),
      close: () => this.#fail(),
    })
    const onAbort = (): void => this.#fail(signal?.reason)
    if (signal) listenForAbort(signal, onAbort)
    this.#unlisten = () => {
      unlisten()
      signal?.removeEventListener('abort', onAbort)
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
    if (this.#state === 'open' && this.#alive() && !this.#sink.ended) return true
    this.#refused = true
    return false
  }

  /** Returns whether the stream has room for more. */
  #put(chunk: unknown): boolean {
    const sink = this.#sink
    const length = sink.objectMode ? 0 : (chunk as string | Uint8Array).length
    if (length < LARGE_CHUNK) sink.cork()
    this.#credit -= length
    this.#issued++
    try {
      return this.#state === 'open' && sink.write(chunk, this.#onWritten)
    } catch (error) {
      this.#fail(error)
      return false
    }
  }

  // A destroyed socket calls this with no error, for bytes that it never sent.
  readonly #onWritten = (error?: (Error & { code?: string }) | null): void => {
    if (error) {
      this.#sink.guard() // its 'error' event follows, even if the stream has been let go
      this.#fail(error.code === 'ERR_STREAM_DESTROYED' ? undefined : error)
    } else if (this.#alive()) {
      this.#completed++
      if (this.#completed <= this.#awaited) this.#waiters.wake(this.#completed, true)
      // An HTTP request emits no more 'drain' once its response is complete.
      const idle = this.#completed === this.#issued && !this.#sink.stream.writableLength
      if (idle) this.#waiters.wake('drain', true)
    }
  }

  #waitFor(goal: 'drain' | 'finish' | number): Promise<boolean> {
    if (!this.#alive()) return this.#state === 'finished' ? TRUE : FALSE
    if (typeof goal === 'number') {
      if (goal <= this.#completed) return TRUE
      this.#awaited = Math.max(this.#awaited, goal)
    }
    return this.#waiters.waitFor(goal)
  }

  async #afterTurn(ready: Promise<boolean>): Promise<boolean> {
    await nextTurn()
    this.#credit = CREDIT_PER_TURN
    return (await ready) && (this.#alive() || this.#state === 'finished')
  }

  #fail(reason?: unknown): void {
    if (this.#state === 'finished' || this.#state === 'stopped') return
    this.#settle('stopped', toError(reason ?? this.#sink.cause ?? closedError()))
  }

  /** The caller did not ask for the stream back, so it stays guarded against a crash. */
  #settle(state: 'finished' | 'stopped', error: Error | null): void {
    this.#error = error
    this.#sink.guard()
    this.#release(state)
  }

  #release(state: 'finished' | 'stopped'): void {
    this.#state = state
    this.#unlisten?.()
    this.#waiters.wakeAll(state === 'finished')
    this.#sink.uncork()
  }
}
