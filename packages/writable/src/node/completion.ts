import type { SinkEvents } from '../sink.js'
import { type Callback, queuedLength, replaceMethod, type Stream } from './stream.js'

/**
 * Decides when an ended stream has really succeeded. 'finish' only says that the writes are done.
 * After it, zlib still has its last block to make, and a file stream its sync and its close.
 */
export class Completion {
  /** Whether the stream has finished its writes, so that being destroyed is no longer a failure. */
  finished = false
  readonly #stream: Stream
  readonly #events: SinkEvents
  #flushing = false
  #closed = false
  #insideEnd = false

  constructor(stream: Stream, events: SinkEvents) {
    this.#stream = stream
    this.#events = events
  }

  /** Runs `end`. If the stream closes inside it, a 'finish' or 'error' may yet follow there. */
  watchEnd(end: () => void): void {
    this.#watchFinalStep()
    this.#insideEnd = true
    end()
    this.#insideEnd = false
    if (this.#closed) this.onClose()
  }

  /** A stream that destroys itself in its last step emits no 'finish'. */
  #watchFinalStep(): void {
    const stream = this.#stream
    const final = stream._final
    // A socket's last step reports success when someone else has destroyed it, too.
    if (typeof final !== 'function' || stream._readableState) return
    const restore = replaceMethod(stream, '_final', (callback) => {
      restore()
      const done: Callback = (error) => {
        if (stream.destroyed && error) this.#events.fail(error)
        else if (stream.destroyed) this.onFinish()
        callback(error)
      }
      return final.call(stream, done)
    })
  }

  /** A transform with a last step of its own, such as zlib, starts `_flush` on this event. */
  onPrefinish(): void {
    const stream = this.#stream
    const flush = stream._flush
    // Output that has already ended, like gunzip's before padding, has nothing left to wait for.
    if (typeof flush !== 'function' || stream._readableState?.ended) return
    const restore = replaceMethod(stream, '_flush', (callback) => {
      this.#flushing = true
      // Little output is left, so it is buffered. The outcome then does not depend on a reader.
      const push = stream.push
      const restorePush = replaceMethod(stream, 'push', (chunk, encoding) => {
        push?.call(stream, chunk, encoding)
        return true
      })
      flush.call(stream, (error, data) => {
        restorePush()
        const interrupted = stream.destroyed
        callback(error, data)
        this.#flushing = false
        if (error || interrupted) this.#events.fail(error ?? undefined)
        else this.check()
      })
    })
    void Promise.resolve().then(restore)
  }

  onFinish(): void {
    this.finished = true
    // Streams start to destroy themselves right after they have emitted 'finish'.
    void Promise.resolve().then(() => this.check())
  }

  /** Some streams emit 'finish' while they still hold writes. */
  onWritten(): void {
    if (this.finished) this.onFinish()
  }

  onClose(): void {
    this.#closed = true
    if (this.#insideEnd) return
    if (this.finished && !this.#hasWorkLeft()) this.#events.finish()
    else this.#events.fail()
  }

  /** Reports the outcome, if there is one by now. */
  check(): void {
    if (!this.finished || this.#closed) return
    if (this.#hasWorkLeft()) {
      if (this.#stream.destroyed) this.#events.fail()
    } else if (!this.#isClosing()) this.#events.finish()
  }

  #hasWorkLeft(): boolean {
    return this.#flushing || !!queuedLength(this.#stream)
  }

  /** Whether the stream is releasing its resources, and will say how that went. */
  #isClosing(): boolean {
    const { closed, destroyed, destroying, _writableState } = this.#stream
    if (!destroyed) return !!destroying
    return closed === undefined ? !!_writableState?.emitClose : !closed
  }
}
