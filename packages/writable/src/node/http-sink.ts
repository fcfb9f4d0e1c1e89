import { sleep } from '../platform.js'
import { shareListener } from '../shared-listener.js'
import type { SinkEvents } from '../sink.js'
import { hasNoBody, type Message, UNWANTED_BODY, UnwantedBody } from './message.js'
import { Middleware } from './middleware.js'
import { NodeSink } from './node-sink.js'
import { makeProgressVisible, socketProgress } from './socket-progress.js'
import type { Stream } from './stream.js'

/**
 * An HTTP message. Its own flags and events are not enough: it calls itself writable, and emits
 * 'finish', after its connection has gone.
 */
export class HttpSink extends NodeSink<Message> {
  readonly objectMode = false
  protected readonly silent: boolean
  /** Where the events come from: for an HTTP/2 response, the stream beneath it. */
  readonly #source: Message
  readonly #isHttp2: boolean
  readonly #middleware: Middleware | undefined
  /** Set once a response that can have no body has been answered with its headers. */
  #unwanted: UnwantedBody | undefined

  constructor(message: Message, showProgress: boolean) {
    super(message)
    this.#source = (message.setHeader ? message.stream : undefined) ?? message
    this.#isHttp2 = 'rstCode' in this.#source
    this.silent = this.#isHttp2
    this.#middleware = Middleware.around(message)
    if (showProgress) makeProgressVisible(this.#socket)
  }

  get broken(): boolean {
    return this.#gone && !this.#unwanted
  }

  get cause(): unknown {
    return this.#source.errored ?? this.#socket?.errored
  }

  override get ended(): boolean {
    return super.ended || !!this.#middleware?.compressor?.writableEnded
  }

  override get progress(): string {
    const compressed = this.#middleware?.compressor?.bytesWritten
    return `${super.progress} ${socketProgress(this.#socket)} ${compressed}`
  }

  override listen(events: SinkEvents): void {
    const source = this.#source
    const onClose = (): void => this.#onClose()
    super.listen(events)
    // This listener goes first, since the HTTP server's own listener takes the socket away from a
    // response.
    this.on(source, 'finish', () => this.#headersOnlyHttp2 || events.finish(), 'first')
    this.on(source, 'close', onClose)
    if (this.#isHttp2) this.on(source, 'aborted', onClose)

    // A pipelined response has no socket until its turn, and gets no event if the client leaves.
    const shared = source.socket ? undefined : this.#socket
    if (!shared?.on) return
    const attach = (notifyAll: () => void) => {
      shared.on('close', notifyAll)
      return () => shared.removeListener('close', notifyAll)
    }
    this.cleanups.push(shareListener(shared, attach, onClose))
  }

  override write(chunk: unknown, inList?: boolean): boolean {
    if (!this.#headersOnlyHttp2 && !hasNoBody(this.stream)) return super.write(chunk, inList)
    // Node.js drops such a write without sending the headers, so an endless body would never answer.
    if (!this.#isHttp2 && !this.#gone) this.stream.write(chunk)
    if (!this.#unwanted) this.stream.flushHeaders?.()
    this.#unwanted ??= new UnwantedBody()
    if (this.#unwanted.add()) this.end()
    return true
  }

  override flush(done: () => void): void {
    const middleware = this.#middleware
    const { issued } = this.writes
    if (this.#unwanted) {
      done()
    } else if (middleware && (middleware.compressor || this.callbacks.mayDrop)) {
      middleware.flush((error) => {
        if (error || this.broken) return this.events?.fail()
        this.writes.completeUpTo(issued)
        done()
      })
    } else {
      super.flush(done)
    }
  }

  override end(): void {
    if (this.#headersOnlyHttp2 || (this.#unwanted && this.#gone)) {
      super.end()
      this.events?.finish()
    } else if (this.#isHttp2 && !this.#middleware?.compressor) {
      // An ended HTTP/2 stream reports a reset just as it reports success, so it is emptied first.
      this.flush(() => this.events && !this.ended && super.end())
    } else {
      super.end()
      // A mock response may emit no events at all.
      const isMock = !this.#middleware && this.callbacks.mayDrop
      if (isMock && this.stream.writableFinished) this.events?.finish()
    }
  }

  protected override get queued(): number | undefined {
    return this.#middleware?.compressor?.writableLength || super.queued
  }

  protected override check(): void {
    // A reset HTTP/2 stream holds its pending writes, and emits nothing, until its other half is read.
    if (this.#isHttp2 && this.#source.closed) this.#onClose()
    else super.check()
  }

  protected override inferCompleted(): void {
    if (!this.#middleware) super.inferCompleted()
  }

  get #socket(): Stream | undefined {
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

  /** The stream of an HTTP/2 response that can have no body ends before the response does. */
  get #headersOnlyHttp2(): boolean {
    return this.#isHttp2 && !!this.#source.writableEnded && !this.ended
  }

  #onClose(): void {
    if (this.#headersOnlyHttp2 && this.stream.headersSent) this.#unwanted ??= new UnwantedBody()
    if (!this.#unwanted) this.events?.fail()
    else if (this.ended) this.events?.finish()
    // The client has its whole answer and may leave. A body that is being written gets time to end.
    else void sleep(UNWANTED_BODY.milliseconds).then(() => this.events?.finish())
  }
}
