import net from 'node:net'
import type { TlsOptions } from 'node:tls'
import type { Connection } from './connection.js'
import { type CodedError, shutdownError, toError, tooManyError } from './errors.js'
import { listen } from './listen.js'
import {
  addressOf,
  type CloseOptions,
  COMMON_NAMES,
  checkDuration,
  checkNames,
  type ServeOptions,
  SOCKET_OPTIONS,
  wrapperOptionsOf,
} from './options.js'
import { Session, type Side } from './session.js'
import { type Handshake, ServerHandshake } from './tls.js'
import { afterIo, within } from './waiting.js'

const HANDSHAKE_TIMEOUT = 10_000

/** Serves one connection. If it returns, the connection is closed; if it throws, it is aborted. */
export type Handler = (connection: Connection) => unknown

/** A server that is listening. */
export interface Server {
  /** The TCP port, or `undefined` on a Unix socket. */
  readonly port: number | undefined
  /** The IP address, or the path of the Unix socket. */
  readonly address: string
  /**
   * Stops accepting, ends idle connections, and lets each other one complete its current request.
   * It resolves when all handlers and sockets are done: with `false` if some were given up at `timeout`.
   */
  close(options?: CloseOptions): Promise<boolean>
  /** Calls `close()`. */
  [Symbol.asyncDispose](): Promise<void>
}

/** Listens, and calls `handler` for each connection. It rejects if the system refuses to listen. */
export async function serve(options: ServeOptions, handler: Handler): Promise<Server> {
  checkNames('serve', options, [...COMMON_NAMES, 'maxConnections', 'onError'])
  const address = addressOf(options)
  const sessions = new Sessions(options, handler)
  const listener = net.createServer(SOCKET_OPTIONS, (socket) => sessions.accept(socket))
  await listen(listener, address)
  listener.on('error', (error) => void sessions.report(error, undefined, true))

  async function close(closeOptions: CloseOptions = {}): Promise<boolean> {
    checkNames('close', closeOptions, ['timeout'])
    const { timeout = 10_000 } = closeOptions
    checkDuration('timeout', timeout, 0)
    if (listener.listening) listener.close()
    return sessions.shutDown(timeout)
  }

  const bound = listener.address() as net.AddressInfo
  return {
    port: 'path' in address ? undefined : bound.port,
    address: 'path' in address ? address.path : bound.address,
    close,
    [Symbol.asyncDispose]: async () => void (await close()),
  }
}

/** The sessions of one server, each from when it is accepted until its handler and socket are done. */
class Sessions {
  readonly #open = new Set<Session>()
  readonly #handler: Handler
  readonly #onError: ServeOptions['onError']
  readonly #maxConnections: number
  readonly #side: Side
  /** Set if every connection starts with TLS. */
  readonly #handshake: Handshake | undefined
  #latestHandshake: ServerHandshake | undefined
  #shutdown: { reason: CodedError; done: Promise<boolean> } | undefined
  #onAllDone: ((inTime: boolean) => void) | undefined

  constructor(options: ServeOptions, handler: Handler) {
    const { maxConnections = 10_000, onError, tls = false } = options
    if (typeof handler !== 'function') throw new TypeError('handler must be a function')
    if (onError !== undefined && typeof onError !== 'function') {
      throw new TypeError('onError must be a function')
    }
    if (!(maxConnections >= 1 && Math.floor(maxConnections) === maxConnections)) {
      throw new RangeError(
        `maxConnections must be a whole number, 1 or more; got ${maxConnections}`,
      )
    }
    this.#handler = handler
    this.#onError = onError
    this.#maxConnections = maxConnections
    this.#side = {
      ...wrapperOptionsOf(options, 60_000),
      isServer: true,
      prepareHandshake: (given) => this.#handshakeFor(given),
    }
    this.#handshake = tls === false ? undefined : this.#handshakeFor(tls)
  }

  accept(socket: net.Socket): void {
    const session = new Session(socket, this.#side)
    if (this.#open.size >= this.#maxConnections) {
      const refusal = tooManyError(this.#maxConnections)
      session.abort(refusal)
      void this.report(refusal, session.connection)
      return
    }
    this.#open.add(session)
    // A chain takes less of an idle connection's memory than an async function would.
    const ready = this.#handshake
      ? session.secure(this.#handshake)
      : Promise.resolve(session.connection)
    void ready
      .then(this.#handler)
      .then(this.#onReturned.bind(this, session), this.#onThrown.bind(this, session))
  }

  async #onReturned(session: Session): Promise<void> {
    await session.close()
    void this.report(session.error, session.connection)
    this.#remove(session)
  }

  async #onThrown(session: Session, thrown: unknown): Promise<void> {
    const error = toError(thrown)
    if (session.isOwnError(error)) void this.report(session.error, session.connection)
    else void this.report(error, session.connection, true)
    await session.abortSoon(error)
    this.#remove(session)
  }

  #remove(session: Session): void {
    this.#open.delete(session)
    if (this.#open.size === 0) this.#onAllDone?.(true)
  }

  /** With no `onError`, only a fault of this program is printed, so that peers cannot fill a log. */
  async report(error: CodedError | null, connection?: Connection, isOurs = false): Promise<void> {
    try {
      if (error && this.#onError) await this.#onError(error, connection)
      else if (isOurs) console.error(error)
    } catch (thrown) {
      console.error(thrown)
    }
  }

  /** It may be called again, with a shorter `timeout`. */
  async shutDown(timeout: number): Promise<boolean> {
    if (!this.#shutdown) {
      const done = new Promise<boolean>((resolve) => {
        this.#onAllDone = resolve
        if (this.#open.size === 0) resolve(true)
      })
      this.#shutdown = { reason: shutdownError(), done }
      for (const session of this.#open) session.shutDown(this.#shutdown.reason)
    }
    if (!(await within(this.#shutdown.done, timeout))) {
      for (const session of this.#open) session.abort(this.#shutdown.reason)
      this.#onAllDone?.(false)
    }
    await afterIo() // for the sockets to be freed, and for aborted handlers to see it
    return this.#shutdown.done
  }

  #handshakeFor(options: TlsOptions): Handshake {
    if (!this.#latestHandshake?.isFor(options)) {
      const timeout = Math.min(this.#side.input.timeout, HANDSHAKE_TIMEOUT)
      this.#latestHandshake = new ServerHandshake(options, timeout)
    }
    return this.#latestHandshake
  }
}
