import type { ChunkEncoding } from '../chunks.js'
import { guardAgainstErrors, listenFirst, shareListener } from '../compat/listeners.js'
import { type Message, Middleware } from '../compat/middleware.js'
import {
  type Callback,
  errorOf,
  hasEnded,
  type NodeStream,
  nodeWriteOf,
} from '../compat/node-stream.js'
import { abortStream, socketProgress } from '../compat/sockets.js'
import { poll } from '../platform/poll.js'
import { sleep } from '../platform/runtime.js'
import { WriteCounter } from '../write-counter.js'
import { EMPTY, type FlushCallback, type Sink, type SinkEvents } from './sink.js'
import { reportWriteError } from './write-error.js'

/** Whether this is an HTTP/1 request or response, an HTTP/2 response, or an HTTP/2 stream. */
export function isHttpMessage(stream: NodeStream): stream is Message {
  const looksLikeOne = typeof stream.setHeader === 'function' || 'rstCode' in stream
  return looksLikeOne && nodeWriteOf(stream) !== undefined
}

/**
 * An HTTP message. Its own flags and events are not enough: it calls itself writable, and emits
 * 'finish', after its connection has gone. So the connection is asked too.
 */
export class HttpSink implements Sink {
  readonly objectMode = false
  readonly #message: Message
  /** Where the events come from: for an HTTP/2 response, the stream beneath it. */
  readonly #source: Message
  readonly #isHttp2: boolean
  readonly #nodeWrite: NodeStream['write']
  /** The writes made with `#nodeWrite`. */
  readonly #writes = new WriteCounter()
  readonly #cleanups: (() => void)[] = []
  /** Set from `listen` until `release`. */
  #events: SinkEvents | undefined
  /** Set once `write` is found to have been replaced, which may happen at any time. */
  #knownMiddleware: Middleware | undefined
  /** Set once a response that can have no body has been answered with its headers. */
  #unwanted: UnwantedBody | undefined
  /** The end of an HTTP/2 message, while it waits for the writes before it. */
  #pendingEnd: (() => void) | undefined
  #drains = 0

  constructor(message: Message) {
    this.#message = message
    this.#source = (message.setHeader ? message.stream : undefined) ?? message
    this.#isHttp2 = 'rstCode' in this.#source
    this.#nodeWrite = nodeWriteOf(message) as NodeStream['write']
  }

  get broken(): boolean {
    return this.#gone && !this.#unwanted
  }

  get cause(): unknown {
    return errorOf(this.#source) ?? errorOf(this.#socket)
  }

  get ended(): boolean {
    return hasEnded(this.#message) || !!this.#middleware?.ended
  }

  get idle(): boolean {
    return this.#writes.idle && !this.#middleware
  }

  get progress(): string {
    const own = `${this.#writes.completed} ${this.#drains}`
    return `${own} ${socketProgress(this.#socket)} ${this.#middleware?.progress}`
  }

  get queued(): number | undefined {
    return this.#source.writableLength
  }

  listen(events: SinkEvents): void {
    const source = this.#source
    const onClose = (): void => this.#onClose()
    this.#events = events
    // Each listener goes first: on 'finish', the server takes the socket away from a response.
    this.#cleanups.push(
      listenFirst(this.#message, 'drain', () => this.#onDrain()),
      listenFirst(this.#message, 'error', events.fail),
      listenFirst(source, 'finish', () => this.#headersOnlyHttp2 || events.finish()),
      listenFirst(source, 'close', onClose),
    )
    if (this.#isHttp2) this.#cleanups.push(listenFirst(source, 'aborted', onClose))

    // A pipelined response has no socket until its turn, and gets no event if the client leaves.
    const shared = source.socket ? undefined : this.#socket
    if (!shared?.on) return
    const attach = (notifyAll: () => void) => listenFirst(shared, 'close', notifyAll)
    this.#cleanups.push(shareListener(shared, attach, onClose))
  }

  poll(): (() => void) | undefined {
    if (!this.#isHttp2 && !this.#middleware) return undefined
    return poll(() => {
      // A reset HTTP/2 stream holds its writes, and emits nothing, until its other half is read.
      if (this.#isHttp2 && this.#source.closed) this.#onClose()
      else if (this.broken) this.#events?.fail()
      // Middleware may ask for a wait, and then emit no 'drain'.
      else if (this.#middleware?.hasRoom) this.#events?.drain()
    })
  }

  write(chunk: unknown, encoding: ChunkEncoding | undefined): boolean {
    if (this.#hasNoBody) return this.#discard(chunk)
    return this.#middleware?.write(chunk, encoding) ?? this.#writeDirectly(chunk, encoding)
  }

  flush(done: FlushCallback): void {
    const middleware = this.#middleware
    if (this.#unwanted) done()
    else if (!middleware) this.#flushMessage(done)
    else middleware.flush((error) => (error ? done(error) : this.#flushMessage(done)))
  }

  end(...last: [chunk?: unknown, encoding?: ChunkEncoding | undefined]): void {
    const message = this.#message
    if (this.#headersOnlyHttp2 || (this.#unwanted && this.#gone)) {
      message.end()
      this.#events?.finish()
    } else if (this.#isHttp2) {
      // An ended HTTP/2 stream reports a reset just as it reports success, so it is emptied first.
      this.#pendingEnd = () => message.end(...last)
      this.#flushMessage(() => this.#events && this.#endIfPending())
    } else {
      message.end(...last)
    }
  }

  /** Given the whole body, HTTP/1 sends a Content-Length, and middleware can judge by its size. */
  endWith(chunk: unknown, encoding: ChunkEncoding | undefined): void {
    const needsChunk = !this.#isHttp2 || (Object.hasOwn(this.#message, 'end') && !this.#hasNoBody)
    if (needsChunk) {
      this.end(chunk, encoding)
    } else {
      this.write(chunk, encoding)
      this.end()
    }
  }

  abort(reason: unknown): void {
    // A pipelined response must leave the socket to the responses ahead of it.
    const socket = this.#isHttp2 ? undefined : this.#message.socket
    abortStream(this.#message, reason, socket ?? this.#message)
  }

  release(guard: boolean): void {
    this.#events = undefined
    for (const cleanup of this.#cleanups.splice(0)) cleanup()
    this.#knownMiddleware?.release()
    if (guard) guardAgainstErrors(this.#message)
    // After a failure, an end would pass the body off as whole.
    if (!guard) this.#endIfPending()
  }

  get #middleware(): Middleware | undefined {
    if (!this.#knownMiddleware && this.#message.write !== this.#nodeWrite) {
      this.#knownMiddleware = new Middleware(this.#message, this.#source, () => this.#onDrain())
    }
    return this.#knownMiddleware
  }

  get #socket(): NodeStream | undefined {
    return this.#isHttp2 ? undefined : (this.#source.socket ?? this.#source.req?.socket)
  }

  /** Whether the peer has left, or the message has been destroyed. */
  get #gone(): boolean {
    const source = this.#source
    if (source.destroyed || source.errored) return true
    if (this.#isHttp2) return !!(source.aborted || source.rstCode)
    const socket = this.#socket
    return !!(socket?.destroyed || socket?.errored)
  }

  /** Whether this is a response whose body Node.js throws away. */
  get #hasNoBody(): boolean {
    const { statusCode, req } = this.#message
    if (this.#headersOnlyHttp2) return true
    return statusCode === 204 || statusCode === 304 || (!!statusCode && req?.method === 'HEAD')
  }

  /** The stream of an HTTP/2 response that can have no body ends before the response does. */
  get #headersOnlyHttp2(): boolean {
    return this.#isHttp2 && !!this.#source.writableEnded && !this.ended
  }

  #writeDirectly(chunk: unknown, encoding?: ChunkEncoding): boolean {
    this.#writes.issued++
    return this.#nodeWrite.call(this.#message, chunk, encoding, this.#onWritten) !== false
  }

  #flushMessage(done: () => void): void {
    // After an end, 'finish' answers the flush.
    const canWrite = (): boolean => !!this.#events && !this.broken && !hasEnded(this.#message)
    this.#writes.flush(this.#source, () => canWrite() && this.#writeDirectly(EMPTY), done)
  }

  #endIfPending(): void {
    const end = this.#pendingEnd
    this.#pendingEnd = undefined
    if (!this.broken && !this.ended) end?.()
  }

  /** Node.js drops such a write without sending the headers, so an endless body would never answer. */
  #discard(chunk: unknown): true {
    if (!this.#isHttp2 && !this.#gone) this.#message.write(chunk)
    if (!this.#unwanted) this.#message.flushHeaders?.()
    this.#unwanted ??= new UnwantedBody()
    if (this.#unwanted.add()) this.end()
    return true
  }

  readonly #onWritten: Callback = (error) => {
    if (error) return reportWriteError(this.#message, error, this.#events)
    if (this.broken) return this.#events?.fail()
    this.#writes.complete()
    // An HTTP request emits no more 'drain' once its response is complete.
    if (this.#writes.idle && !this.queued) this.#onDrain()
  }

  #onDrain(): void {
    this.#drains++
    if (this.#knownMiddleware?.hasRoom ?? true) this.#events?.drain()
  }

  #onClose(): void {
    if (this.#headersOnlyHttp2 && this.#message.headersSent) this.#unwanted ??= new UnwantedBody()
    if (!this.#unwanted) this.#events?.fail()
    else if (this.ended) this.#events?.finish()
    // The client has its whole answer and may leave. A body that is being written gets time to end.
    else void sleep(UNWANTED_BODY.milliseconds).then(() => this.#events?.finish())
  }
}

/** How long a body that nobody will get may go on, before it is taken to be endless. */
const UNWANTED_BODY = { milliseconds: 1000, fewestWrites: 4, mostWrites: 100_000 }

/** Counts the writes of a response body that Node.js throws away. */
class UnwantedBody {
  readonly #start = performance.now()
  #writes = 0

  /** Counts one write, and returns whether the body has now gone on for too long. */
  add(): boolean {
    const { milliseconds, fewestWrites, mostWrites } = UNWANTED_BODY
    if (++this.#writes <= fewestWrites) return false
    return this.#writes > mostWrites || performance.now() - this.#start > milliseconds
  }
}
