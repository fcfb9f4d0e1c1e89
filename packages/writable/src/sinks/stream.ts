import { type ChunkEncoding, encode, lengthOf } from '../chunks.js'
import { type Departures, departuresOf } from '../compat/libraries.js'
import { guardAgainstErrors, listenFirst } from '../compat/listeners.js'
import {
  type Callback,
  emitsClose,
  errorOf,
  hasEnded,
  hasRoom,
  hasState,
  hasWritev,
  isObjectMode,
  type NodeStream,
  queuedLength,
  watchSlowDestroy,
} from '../compat/node-stream.js'
import { abortStream, holdBackEnd, socketProgress } from '../compat/sockets.js'
import { poll } from '../platform/poll.js'
import { nextTurn } from '../platform/runtime.js'
import { WriteCounter } from '../write-counter.js'
import { Cork } from './cork.js'
import { Ending } from './ending.js'
import { EMPTY, type Sink, type SinkEvents } from './sink.js'
import { reportWriteError } from './write-error.js'

/**
 * What is known of the callbacks of the stream's `write`:
 * - `in order`: it is Node's own method, which calls back for each write in turn.
 * - `expected`: it has called back before, or nothing else could show that a write is done.
 * - `doubtful`: it may never call back, so a write is also done once the stream holds nothing.
 */
type Callbacks = 'in order' | 'expected' | 'doubtful'

/** Any Node.js stream but a plain socket or an HTTP message: a file, stdout, a transform and so on. */
export class StreamSink implements Sink {
  readonly objectMode: boolean
  readonly #stream: NodeStream
  readonly #departures: Departures
  readonly #writes = new WriteCounter()
  readonly #ending: Ending
  readonly #cork: Cork | undefined
  readonly #cleanups: (() => void)[] = []
  /** Set from `listen` until `release`. */
  #events: SinkEvents | undefined
  /** The stream's `write`, which other code may replace at any time. */
  #write: NodeStream['write']
  #callbacks: Callbacks
  #calledBackInOrder = 0
  #drains = 0
  #owesDrain = false
  #watchesDestroy = false
  /** Flushes that wait for what other code wrote to the stream directly. */
  readonly #whenEmpty: (() => void)[] = []

  constructor(stream: NodeStream) {
    this.#stream = stream
    this.#ending = new Ending(stream, {
      finish: () => this.#events?.finish(),
      fail: (reason) => this.#events?.fail(reason),
    })
    this.#departures = departuresOf(stream)
    const { neverCork, objectMode } = this.#departures
    this.objectMode = !!(isObjectMode(stream) ?? objectMode)
    // Corking pays only where the stream can take many chunks in one call.
    if (hasWritev(stream) && !neverCork) this.#cork = new Cork(stream, true)
    this.#write = stream.write
    const isNodeWrite =
      hasState(stream) && !Object.hasOwn(stream, 'write') && stream.write.length >= 3
    this.#callbacks = isNodeWrite ? 'in order' : this.#judgeCallbacks()
  }

  get broken(): boolean {
    return this.#showsFailure() || this.#ending.closedEarly
  }

  get cause(): unknown {
    return errorOf(this.#stream)
  }

  get ended(): boolean {
    return hasEnded(this.#stream)
  }

  get idle(): boolean {
    return this.#writes.idle
  }

  get progress(): string {
    return `${this.#writes.completed} ${this.#drains} ${socketProgress(this.#stream)}`
  }

  get queued(): number | undefined {
    return queuedLength(this.#stream)
  }

  listen(events: SinkEvents): void {
    const stream = this.#stream
    this.#events = events
    this.#apply(this.#departures.watch)
    // This listener goes first, since another may destroy the stream as soon as it has finished.
    const onFinish = (): void => (this.#showsFailure() ? events.fail() : this.#ending.onFinish())
    this.#cleanups.push(listenFirst(stream, 'finish', onFinish))
    this.#on('drain', () => this.#ifStillOpen(() => this.#onDrain()))
    this.#on('close', () => this.#ending.onClose())
    this.#on('error', events.fail)
  }

  poll(): (() => void) | undefined {
    if (!this.#watchesDestroy)
      this.#cleanups.push(watchSlowDestroy(this.#stream, () => this.#events && this.#check()))
    this.#watchesDestroy = true
    const isSilent =
      !emitsClose(this.#stream) || this.#departures.isClosed || this.#callbacks === 'doubtful'
    return isSilent ? poll(() => this.#check()) : undefined
  }

  write(chunk: unknown, encoding: ChunkEncoding | undefined, inList: boolean): boolean {
    const { write } = this.#departures
    const rest = write ? write(this.#stream, chunk as string | Uint8Array, encoding) : chunk
    if (rest === null) return true
    this.#cork?.beforeWrite(lengthOf(rest), this.#writes.idle && !inList)
    const drains = this.#drains
    if (hasRoom(this.#stream, this.#callWrite(rest, encoding))) return true
    // A synchronous stream may have drained, or emptied, before it asked us to wait.
    this.#owesDrain = drains === this.#drains
    return !this.#owesDrain || (this.#writes.idle && this.queued === 0)
  }

  flush(done: () => void): void {
    const stream = this.#stream
    const { flush } = this.#departures
    if (flush) flush(stream, (error) => (error ? this.#events?.fail(error) : done()))
    else if (this.objectMode) this.#writes.after(this.#writes.issued, done)
    else this.#writes.flush(stream, () => this.#waitForDirectWrites(done), done)
    if (this.#callbacks === 'doubtful') void nextTurn().then(() => this.#check())
  }

  end(): void {
    // A stream with its own flush is emptied first, so that its closing cannot discard a write.
    if (this.#departures.flush) this.flush(() => this.#endNow())
    else this.#endNow()
  }

  abort(reason: unknown): void {
    abortStream(this.#stream, reason)
  }

  release(guard: boolean): void {
    this.#events = undefined
    for (const cleanup of this.#cleanups.splice(0)) cleanup()
    if (guard) guardAgainstErrors(this.#stream)
    this.#cork?.uncork()
  }

  /** Whether the stream's own flags say that writes may have been lost. */
  #showsFailure(): boolean {
    const stream = this.#stream
    const { phase } = this.#ending
    if (stream.errored || this.#departures.isCut?.(stream)) return true
    if (!stream.destroyed && !stream.destroying) return false
    if (phase === 'ended' && this.#departures.destroyedWhileClosing) return false
    return phase !== 'finished' || !!errorOf(stream)
  }

  /** Listens until `release`. */
  #on(event: string, listener: (value?: unknown) => void): void {
    this.#cleanups.push(() => this.#stream.removeListener?.(event, listener))
    this.#stream.on(event, listener)
  }

  /** Applies workarounds from compat/libraries.ts, until `release`. */
  #apply(workarounds: Departures['watch']): void {
    const fail = (reason: unknown): void => this.#events?.fail(reason)
    const parts = { writes: this.#writes, ending: this.#ending, fail }
    for (const workaround of workarounds) this.#cleanups.push(workaround(this.#stream, parts))
  }

  /** All that shows of a `write` that is not Node's own is how many parameters it declares. */
  #judgeCallbacks(): Callbacks {
    const { write, setHeader } = this.#stream
    if (write.length >= 3 || this.#departures.completedByWatch) return 'expected'
    // With no length to go by, the second parameter is taken for a callback, except on a mock of an
    // HTTP response, where it is the encoding.
    return write.length === 1 || this.queued !== undefined || setHeader ? 'doubtful' : 'expected'
  }

  #callWrite(chunk: unknown, encoding: ChunkEncoding | undefined): unknown {
    const stream = this.#stream
    if (stream.write !== this.#write) {
      this.#write = stream.write
      this.#callbacks = this.#judgeCallbacks()
    }
    const number = ++this.#writes.issued
    // One function for every write needs no closure, and Node.js batches the calls to it.
    if (this.#callbacks === 'in order') return stream.write(chunk, encoding, this.#onNextWritten)

    const callback: Callback = (error) => {
      this.#callbacks = 'expected'
      this.#onWritten(number, error)
    }
    // A `write` with three parameters may look for its callback in second place or in third.
    if (stream.write.length >= 3) return stream.write(encode(chunk, encoding), callback, callback)
    // On a Node.js stream, or a mock of an HTTP response, the second place is the encoding's.
    const isNodeLike = stream.writableNeedDrain !== undefined || stream.setHeader !== undefined
    if (isNodeLike) return stream.write(chunk, encoding, callback)
    return stream.write(encode(chunk, encoding), callback)
  }

  readonly #onNextWritten: Callback = (error) => this.#onWritten(++this.#calledBackInOrder, error)

  #onWritten(number: number, error: Parameters<Callback>[0]): void {
    if (error) reportWriteError(this.#stream, error, this.#events)
    else if (this.#departures.closesLate) this.#ifStillOpen(() => this.#complete(number))
    else this.#complete(number)
  }

  #complete(number: number): void {
    this.#writes.complete(number)
    if (this.#writes.idle && !this.queued) this.#events?.drain()
    if (this.#ending.phase === 'finished') this.#ending.checkSoon()
  }

  #onDrain(): void {
    this.#drains++
    this.#owesDrain = false
    this.#checkWrites()
    this.#events?.drain()
  }

  #ifStillOpen(action: () => void): void {
    const { closesLate, isClosed } = this.#departures
    if (!closesLate) action()
    else void nextTurn().then(() => (isClosed?.(this.#stream) ? this.#events?.fail() : action()))
  }

  /**
   * A socket, a file or zlib counts bytes, and sends nothing for an empty write. Any other stream
   * might send one as a message, so such a stream is watched until it holds nothing.
   */
  #waitForDirectWrites(done: () => void): void {
    if (!this.#events || this.ended) return // after an end, 'finish' answers the flush
    if (typeof this.#stream.bytesWritten === 'number') {
      this.write(EMPTY, undefined, false)
      return
    }
    const stopPolling = poll(() => (this.#events ? this.#check() : stopPolling()))
    this.#whenEmpty.push(stopPolling, done)
  }

  /** Looks at the stream for what no event has reported. */
  #check(): void {
    if (this.broken) this.#events?.fail()
    this.#checkWrites()
    this.#ending.check()
    // Waiting one turn of the event loop lets an `end()` that needs no connection finish first.
    if (this.#departures.isClosed?.(this.#stream)) void nextTurn().then(() => this.#events?.fail())
  }

  #checkWrites(): void {
    if (this.queued) return
    const writes = this.#writes
    if (this.#callbacks === 'doubtful' && !this.#owesDrain) writes.completeUpTo(writes.issued)
    for (const action of this.#whenEmpty.splice(0)) action()
  }

  #endNow(): void {
    const stream = this.#stream
    if (this.broken) this.#events?.fail()
    if (!this.#events || this.ended) return
    this.#apply(this.#departures.beforeEnd)
    this.#ending.phase = 'ended'
    try {
      holdBackEnd(stream)
      stream.end()
    } catch (error) {
      this.#events?.fail(error)
    }
    // A mock may emit no events at all.
    if (stream.writableFinished && !hasState(stream)) this.#ending.onFinish()
  }
}
