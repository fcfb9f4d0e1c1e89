import { closedError, coded, fatal } from '../../errors.js'
import { onAbort } from '../../on-abort.js'
import { loadClient } from './load-client.js'
import {
  type Description,
  type Failure,
  type Method,
  PROTOCOL_VERSION,
  type Reply,
} from './protocol.js'

/** The part of socket.io-client that is used. Its own types may not be installed. */
interface ClientSocket {
  on(event: 'connect_error', listener: (error: Error & { data?: Failure }) => void): unknown
  on(event: 'disconnect', listener: (reason: string) => void): unknown
  emit(event: 'request', method: Method, body: unknown, answer: (reply: Reply) => void): unknown
  disconnect(): unknown
  io: { engine?: { transport?: { ws?: { terminate?(): void } } } }
}

export interface Target {
  host: string
  path: string
  channel: string
  auth: unknown
  /** Throws if the server's log is not the one that this member has used. */
  checkLog(description: Description): void
}

const errorFrom = ({ code, message, fatal: isFatal }: Failure): Error =>
  (isFatal ? fatal : coded)(code, message)

/**
 * One socket, which connects at once and never again. Any failure or abort closes it, because a
 * request cannot be cancelled and those behind it would wait as long.
 */
export class Connection {
  readonly #target: Target
  readonly #ready: Promise<Description>
  readonly #waiting = new Set<(error: unknown) => void>()
  #socket: ClientSocket | undefined
  #closed: { reason: unknown } | undefined

  constructor(target: Target) {
    this.#target = target
    this.#ready = this.#open()
    this.#ready.catch((error) => this.close(error))
  }

  get isClosed(): boolean {
    return this.#closed !== undefined
  }

  /** Waits until the server has admitted this member, and has the right log. */
  describe(signal: AbortSignal): Promise<Description> {
    return this.#wait(() => this.#ready, signal)
  }

  async request<T>(method: Method, body: unknown, signal: AbortSignal): Promise<T> {
    await this.describe(signal)
    return this.#wait(() => this.#send<T>(method, body), signal)
  }

  close(reason: unknown = closedError()): void {
    if (this.#closed) return
    this.#closed = { reason }
    for (const reject of this.#waiting) reject(reason)
    const webSocket = this.#socket?.io.engine?.transport?.ws
    this.#socket?.disconnect()
    // In Node.js, a graceful close keeps the process alive for 30 s if the server does not answer.
    webSocket?.terminate?.()
  }

  async #open(): Promise<Description> {
    const { host, path, channel, auth, checkLog } = this.#target
    const { io } = await loadClient().catch((cause) => {
      const message = 'The socket.io channel needs its client: npm install socket.io-client'
      throw fatal('REPLICATED_LOG_NO_CLIENT', message, { cause })
    })
    const credentials = await (typeof auth === 'function' ? auth() : auth)
    if (this.#closed) throw this.#closed.reason
    const socket: ClientSocket = io(host, {
      path,
      auth: { version: PROTOCOL_VERSION, channel, credentials },
      transports: ['websocket'],
      forceNew: true,
      // The member reconnects by itself, and must see each failure.
      reconnection: false,
    })
    this.#socket = socket
    socket.on('connect_error', (cause) => {
      const message = `Could not connect to the socket.io server: ${cause.message}`
      this.close(cause.data?.code ? errorFrom(cause.data) : coded('ENOTCONN', message, { cause }))
    })
    socket.on('disconnect', (why) =>
      this.close(coded('ECONNRESET', `The connection to the socket.io server ended: ${why}`)),
    )
    const description = await this.#send<Description>('describe', null)
    checkLog(description)
    return description
  }

  #send<T>(method: Method, body: unknown): Promise<T> {
    return new Promise((resolve, reject) => {
      this.#socket?.emit('request', method, body, ({ result, error }) =>
        error ? reject(errorFrom(error)) : resolve(result as T),
      )
    })
  }

  #wait<T>(work: () => Promise<T>, signal: AbortSignal): Promise<T> {
    return new Promise((resolve, reject) => {
      signal.throwIfAborted()
      if (this.#closed) throw this.#closed.reason
      const stopListening = onAbort(signal, () => fail(signal.reason))
      const forget = (): void => {
        stopListening()
        this.#waiting.delete(fail)
      }
      const fail = (error: unknown): void => {
        forget()
        reject(error)
        this.close(error)
      }
      this.#waiting.add(fail)
      work().then((result) => {
        forget()
        resolve(result)
      }, fail)
    })
  }
}
