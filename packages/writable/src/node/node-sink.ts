import type { EventEmitter } from 'node:events'
import { nextTurn } from '../platform.js'
import { poll } from '../poll.js'
import type { Sink, SinkEvents } from '../sink.js'
import { WriteCounter } from '../write-counter.js'
import { type CallbackStyle, callbackStyle } from './callbacks.js'
import { Cork } from './cork.js'
import { type Callback, guardAgainstErrors, hasEnded, queuedLength, type Stream } from './stream.js'

const EMPTY = new Uint8Array(0)

/** What all Node.js streams share: writing, and learning which writes are done. */
export abstract class NodeSink<Kind extends Stream> implements Sink {
  abstract readonly objectMode: boolean
  abstract readonly broken: boolean
  abstract readonly cause: unknown
  /** Whether the stream can fail, or complete a write, with no event. */
  protected abstract readonly silent: boolean

  protected readonly stream: Kind
  protected readonly writes = new WriteCounter()
  /** Set from `listen` until `release`. */
  protected events: SinkEvents | undefined
  protected readonly cleanups: (() => void)[] = []
  protected readonly callbacks: CallbackStyle
  #cork: Cork | undefined
  #calledBack = 0
  #drains = 0
  #owesDrain = false
  #lastQueued = 0
  #timesShrunk = 0

  constructor(stream: Kind) {
    this.stream = stream
    this.callbacks = callbackStyle(stream)
  }

  get ended(): boolean {
    return hasEnded(this.stream)
  }

  get progress(): string {
    const queued = this.queued ?? 0
    if (queued < this.#lastQueued) this.#timesShrunk++
    this.#lastQueued = queued
    return `${this.writes.completed} ${this.#drains} ${this.#timesShrunk}`
  }

  listen(events: SinkEvents): void {
    this.events = events
    this.#cork = Cork.for(this.stream)
    this.on(this.stream, 'drain', () => this.onDrain())
    this.on(this.stream, 'error', events.fail)
  }

  watch(): (() => void) | undefined {
    return this.silent || this.callbacks.mayDrop ? poll(() => this.check()) : undefined
  }

  write(chunk: unknown, inList = false): boolean {
    const alone = !inList && this.writes.completed === this.writes.issued
    this.#cork?.beforeWrite(this.objectMode ? 0 : (chunk as Uint8Array).length, alone)
    const drains = this.#drains
    const number = ++this.writes.issued
    const callback = this.callbacks.inOrder ? this.#onNextWritten : this.#callbackFor(number)
    const result = this.callbacks.needsEncoding
      ? this.stream.write(chunk, undefined, callback)
      : this.stream.write(chunk, callback)
    if (result !== false) return true
    // A synchronous stream may have drained, or emptied, before it asked us to wait.
    this.#owesDrain = drains === this.#drains
    return !this.#owesDrain || (this.writes.completed === number && this.queued === 0)
  }

  flush(done: () => void): void {
    const { issued } = this.writes
    this.writes.after(issued, () => {
      if (this.objectMode || !this.stream.writableLength) return done()
      // The rest was written to the stream directly. A write behind it shows when it is gone.
      if (this.writes.issued === issued && this.events && !this.ended) this.write(EMPTY)
      this.writes.after(issued + 1, done)
    })
    if (this.callbacks.mayDrop) void nextTurn().then(() => this.check())
  }

  end(): void {
    this.stream.end()
  }

  release(guard: boolean): void {
    this.events = undefined
    for (const cleanup of this.cleanups.splice(0)) cleanup()
    if (guard) guardAgainstErrors(this.stream)
    this.#cork?.uncork()
  }

  protected get queued(): number | undefined {
    return queuedLength(this.stream)
  }

  /** Listens until `release`. */
  protected on(
    emitter: EventEmitter,
    event: string,
    listener: (value?: unknown) => void,
    place?: 'first',
  ): void {
    if (!this.events) return // adding an earlier listener made the stream report at once
    let holder: EventEmitter | undefined
    this.cleanups.push(() => (holder ?? emitter).removeListener?.(event, listener))
    // Middleware may give the listener to another stream, and return that one.
    holder = emitter[place && 'prependListener' in emitter ? 'prependListener' : 'on'](
      event,
      listener,
    )
  }

  /** Looks at the stream for what no event has reported. */
  protected check(): void {
    if (this.broken) this.events?.fail()
    else if (this.callbacks.mayDrop) this.inferCompleted()
  }

  /** With no callbacks, the writes are done once the stream holds nothing and wants more. */
  protected inferCompleted(): void {
    if (!this.#owesDrain && !this.queued) this.writes.completeUpTo(this.writes.issued)
  }

  protected onDrain(): void {
    this.#drains++
    this.#owesDrain = false
    if (this.callbacks.mayDrop) this.check()
    this.events?.drain()
  }

  protected onWritten(number: number): void {
    // A destroyed socket calls back with no error, for bytes that it never sent.
    if (this.broken) this.events?.fail()
    else this.writes.complete(number)
    // An HTTP request emits no more 'drain' once its response is complete.
    if (this.writes.completed === this.writes.issued && !this.queued) this.events?.drain()
  }

  // One function for every write: it needs no closure, and Node.js batches calls to it.
  readonly #onNextWritten: Callback = (error) => this.#onCallback(++this.#calledBack, error)

  #callbackFor(number: number): Callback {
    return (error) => this.#onCallback(number, error)
  }

  #onCallback(number: number, error: Parameters<Callback>[0]): void {
    this.callbacks.mayDrop = false
    if (error) {
      guardAgainstErrors(this.stream) // its 'error' event follows, even if it has been let go
      this.events?.fail(error.code === 'ERR_STREAM_DESTROYED' ? undefined : error)
    } else {
      this.onWritten(number)
    }
  }
}
