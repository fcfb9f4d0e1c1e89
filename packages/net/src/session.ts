// A session is the life of one socket, from when it is connected until it is destroyed. It has one
// `Connection`, and a second one after `startTls`.
import { Socket } from 'node:net'
import { scheduler } from 'node:timers/promises'
import { Readable, type ReadOptions } from '@millrace/readable'
import { Writable } from '@millrace/writable'
import { endAndDiscard } from './closing.js'
import type { Connection } from './connection.js'
import {
  type CodedError,
  closedError,
  handshakeCutError,
  handshakeTimeoutError,
  isFailure,
  securedError,
} from './errors.js'
import type { WrapperOptions } from './options.js'
import { relay } from './relay.js'
import type { Handshake, HandshakeCallback } from './tls.js'
import { afterIo, within } from './waiting.js'

/** How long earlier replies have to reach the peer, before a reset discards them. */
const RESET_DELAY = 50

/** What the sessions of one server, or that of one client, are set up with. */
export interface Side extends WrapperOptions {
  isServer: boolean
  /** Throws if the options are wrong. */
  prepareHandshake(options: object): Handshake
}

export class Session {
  /** The latest connection. */
  connection: Connection
  readonly #side: Side
  /** The socket as it was connected, beneath any TLS. */
  readonly #plain: Socket
  /** The connection's output; or, if the program has released that, another wrapper of the socket. */
  #output!: Writable
  /** `securing` lasts from a call of `startTls` until its outcome. */
  #state: 'open' | 'securing' | 'closing' | 'aborted' = 'open'
  /** `unmarked`: the handler does not call `nextRequest`, so each read counts as a request. */
  #request: 'unmarked' | 'awaited' | 'begun' = 'unmarked'
  #failure: CodedError | null = null
  #shutdown: CodedError | undefined
  #closed: Promise<boolean> | undefined
  #endHandshake: HandshakeCallback | undefined
  /** Made at its first use, since most handlers need none. */
  #controller: AbortController | undefined
  #signalReason: CodedError | undefined

  constructor(socket: Socket, side: Side) {
    this.#side = side
    this.#plain = socket
    this.connection = this.#wrap(socket)
  }

  get error(): CodedError | null {
    this.#noteFailure(null)
    return this.#failure
  }

  get signal(): AbortSignal {
    this.#controller ??= new AbortController()
    if (this.#signalReason) this.#controller.abort(this.#signalReason)
    return this.#controller.signal
  }

  /** Whether `thrown` is something that this session gave to the handler, or was caused by one. */
  isOwnError(thrown: Error): boolean {
    const { input, output } = this.connection
    const own: unknown[] = [this.error, this.#shutdown, input.error, output.error].filter(Boolean)
    return own.includes(thrown) || (thrown.name === 'AbortError' && own.includes(thrown.cause))
  }

  close(): Promise<boolean> {
    this.#closed ??= this.#close()
    return this.#closed
  }

  /** Ends the session at once, so that the peer sees a failure. Every failure comes here. */
  abort(error: CodedError): void {
    if (this.#state === 'aborted') return
    this.#state = 'aborted'
    this.#noteFailure(error)
    // A client may still read what had arrived, since that often says why it was dropped.
    if (this.#side.isServer) this.connection.input.stop(error)
    this.#output.abort(error)
    this.connection.socket.destroy()
    this.#endHandshake?.(error)
    this.#abortSignal(error)
  }

  /**
   * Aborts after a moment in which nothing more can be written. Node.js takes a reset that arrives
   * together with the last bytes for a clean end, so the two must not travel together.
   */
  async abortSoon(error: CodedError): Promise<void> {
    this.connection.output.release()
    if (this.#state === 'open') await scheduler.wait(RESET_DELAY)
    this.abort(error)
  }

  /** Lets the current request be completed, and no other be started. */
  shutDown(reason: CodedError): void {
    this.#shutdown = reason
    if (this.#request === 'unmarked') this.connection.input.stop(reason, { finishRead: true })
    void afterIo().then(() => {
      if (this.#request === 'awaited') this.connection.input.stop(reason)
      if (this.#state === 'securing' && this.#plain.bytesRead === 0) this.abort(reason)
    })
    this.#abortSignal(reason)
  }

  async nextRequest(options?: ReadOptions): Promise<boolean> {
    const { input } = this.connection
    if (this.#shutdown) input.stop(this.#shutdown)
    this.#request = 'awaited'
    if ((options || input.buffered === 0) && !(await input.peek(1, options))) return false
    this.#request = 'begun'
    return true
  }

  relay(other: Session): Promise<boolean> {
    this.#request = other.#request = 'begun'
    const stallTimeout = Math.min(this.#side.output.stallTimeout, other.#side.output.stallTimeout)
    return relay(this, other, stallTimeout)
  }

  async startTls(options: object): Promise<Connection> {
    return this.secure(this.#side.prepareHandshake(options))
  }

  async secure(handshake: Handshake): Promise<Connection> {
    if (this.#state !== 'open' || this.error) throw this.error ?? closedError()
    this.#state = 'securing'
    // Unread bytes go back to the socket, and so to TLS: they are its handshake, or they fail it.
    this.connection.input.stop(securedError())
    const secured = this.#shakeHands(handshake)
    if (!(await within(secured, handshake.timeout))) {
      this.abort(handshakeTimeoutError(handshake.timeout))
    }
    return secured
  }

  async #shakeHands(handshake: Handshake): Promise<Connection> {
    const output = this.#output
    if (!(await output.flush()) || output.destroyed) this.abort(output.error ?? closedError())
    if (this.#state === 'aborted') throw output.error
    output.release()
    return new Promise((resolve, reject) => {
      // The secured socket is wrapped inside the callback, since it may fail in the same tick.
      const done: HandshakeCallback = (outcome) => {
        if (this.#endHandshake !== done) return
        this.#endHandshake = undefined
        if (outcome instanceof Socket) {
          this.#state = 'open'
          this.#request = 'unmarked'
          this.connection = this.#wrap(outcome)
          if (this.#shutdown) this.shutDown(this.#shutdown)
          resolve(this.connection)
        } else {
          this.abort(outcome)
          reject(outcome)
        }
      }
      this.#endHandshake = done
      const { socket } = this.connection
      // TLS would wait for ever behind an end that the plain socket has already taken.
      if (socket.readableEnded) done(handshakeCutError())
      else
        handshake.start(
          socket.once('end', () => done(handshakeCutError())),
          done,
        )
    })
  }

  async #close(): Promise<boolean> {
    const { input, socket } = this.connection
    const closed = closedError()
    if (this.#state === 'securing') this.abort(closed)
    if (this.#state === 'aborted') return false
    this.#state = 'closing'
    this.#noteFailure(this.#output.error)
    input.stop(closed)
    await null // so that an output which was released just now has been replaced
    const error = await endAndDiscard({
      socket,
      plain: this.#plain,
      output: this.#output,
      stallTimeout: this.#side.output.stallTimeout,
      isShuttingDown: () => !!this.#shutdown,
    })
    this.#noteFailure(error)
    this.#abortSignal(this.#failure ?? closed)
    return error === null && this.#failure === null && this.#state === 'closing'
  }

  #wrap(socket: Socket): Connection {
    void socket.remoteAddress // Node.js remembers it from now on, so `onError` can still show it
    const input = new Readable(socket, this.#side.input)
    const output = this.#wrapOutput(socket)
    socket.on('error', this.abort.bind(this))
    return new SessionConnection(this, socket, input, output)
  }

  #wrapOutput(socket: Socket): Writable {
    const output = new Writable(socket, this.#side.output)
    this.#output = output
    void output.closed.then(this.#onOutputClosed.bind(this))
    return output
  }

  #onOutputClosed(): void {
    const { error } = this.#output
    const { socket } = this.connection
    if (socket.writableFinished) return
    if (error && error.code !== 'WRITABLE_RELEASED') this.abort(error)
    else if (this.#state === 'open' || this.#state === 'closing') this.#wrapOutput(socket)
  }

  /** Keeps the first failure. One of the input may have come earlier, and raised no event. */
  #noteFailure(error: CodedError | null): void {
    const { input, socket } = this.connection
    // Many clients reset a connection once they have their reply. That cuts nothing short.
    const isDone = this.#side.isServer && this.#closed && socket.writableFinished
    const latest = isDone && error?.code === 'ECONNRESET' ? null : error
    this.#failure ??= [input.error, latest].find(isFailure) ?? null
  }

  #abortSignal(reason: CodedError): void {
    this.#signalReason ??= reason
    this.#controller?.abort(this.#signalReason)
  }
}

/** Its methods come from getters, so that a handler can destructure them, and an idle one holds none. */
class SessionConnection implements Connection {
  readonly #session: Session

  constructor(
    session: Session,
    readonly socket: Socket,
    readonly input: Readable,
    readonly output: Writable<string | Uint8Array>,
  ) {
    this.#session = session
  }

  get signal(): AbortSignal {
    return this.#session.signal
  }

  get error(): CodedError | null {
    return this.#session.error
  }

  get close(): Connection['close'] {
    return () => this.#session.close()
  }

  get nextRequest(): Connection['nextRequest'] {
    return (options) => this.#session.nextRequest(options)
  }

  get relay(): Connection['relay'] {
    return async (other) => {
      if (other instanceof SessionConnection) return this.#session.relay(other.#session)
      throw new TypeError('relay() needs another connection')
    }
  }

  get startTls(): Connection['startTls'] {
    return (options = {}) => this.#session.startTls(options)
  }

  async [Symbol.asyncDispose](): Promise<void> {
    await this.close()
  }
}
