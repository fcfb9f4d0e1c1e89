// TLS handshakes on a socket that is already connected. `tls` as an option and `startTls` both use them.
import { isIP, type Socket } from 'node:net'
import tls, { type ConnectionOptions, type TLSSocket, type TlsOptions } from 'node:tls'
import {
  joinUnread,
  plainSocketOf,
  setResetOnDestroy,
  useSecureContext,
} from './compat/tls-server.js'
import { type CodedError, certificateError } from './errors.js'
import { checkDuration, checkObject } from './options.js'

export type HandshakeCallback = (outcome: TLSSocket | CodedError) => void

export interface Handshake {
  /** How long it may take, in ms. */
  readonly timeout: number
  /** Calls `done` once, unless the socket is destroyed first. */
  start(socket: Socket, done: HandshakeCallback): void
}

/** The handshake of a client that has connected to `host`. */
export function clientHandshake(
  options: ConnectionOptions,
  host: string,
  timeout: number,
): Handshake {
  checkObject('tls', options)
  // Without a server name, a host with several certificates cannot choose.
  const name = options.host ?? host
  const servername = isIP(name) ? {} : { servername: name }
  const secureContext = options.secureContext ?? tls.createSecureContext(options)
  return {
    timeout,
    start(socket, done) {
      try {
        joinUnread(socket)
        const secure = tls.connect({ host, ...servername, ...options, secureContext, socket })
        secure.on('error', done).once('secureConnect', () => done(secure.off('error', done)))
      } catch (error) {
        done(error as CodedError)
      }
    },
  }
}

/**
 * The handshakes of a server. They go through a `tls.Server` that never listens, because a bare
 * `TLSSocket` would accept any client's certificate, and hide the error of a damaged record.
 */
export class ServerHandshake implements Handshake {
  readonly timeout: number
  readonly #options: TlsOptions
  readonly #server: tls.Server
  readonly #callbacks = new WeakMap<Socket, HandshakeCallback>()

  constructor(options: TlsOptions, defaultTimeout: number) {
    checkObject('tls', options)
    const { cert, key, pfx, pskCallback, secureContext, SNICallback } = options
    if (!((key && cert) || pfx || pskCallback || secureContext || SNICallback)) {
      throw new TypeError('A TLS server needs a certificate: give key and cert')
    }
    this.timeout = options.handshakeTimeout ?? defaultTimeout
    checkDuration('handshakeTimeout', this.timeout)
    this.#options = { ...options }
    this.#server = tls.createServer({ ...options, handshakeTimeout: 2 ** 31 - 1 })
    if (secureContext) useSecureContext(this.#server, secureContext)
    this.#server.on('secureConnection', (secure) => {
      secure.allowHalfOpen = true
      this.#finish(secure, secure)
    })
    this.#server.on('tlsClientError', (error, secure) => {
      const refusal = error.message === 'socket hang up' && secure.authorizationError
      this.#finish(secure, refusal ? certificateError(`${refusal}`) : error)
    })
  }

  /** Whether this one can serve for `options` too, which saves reading the keys again. */
  isFor(options: TlsOptions): boolean {
    const names = Object.keys({ ...options, ...this.#options }) as (keyof TlsOptions)[]
    return names.every((name) => options?.[name] === this.#options[name])
  }

  start(socket: Socket, done: HandshakeCallback): void {
    this.#callbacks.set(socket, done)
    socket.allowHalfOpen = false // a peer that ends its side now can never complete the handshake
    // Under TLS 1.3, a client whose certificate is refused would take a plain close for a clean end.
    setResetOnDestroy(socket, !!this.#options.requestCert)
    joinUnread(socket)
    this.#server.emit('connection', socket)
  }

  #finish(secure: TLSSocket, outcome: TLSSocket | CodedError): void {
    const socket = plainSocketOf(secure)
    const done = this.#callbacks.get(socket)
    this.#callbacks.delete(socket)
    if (outcome === secure) setResetOnDestroy(socket, false)
    done?.(outcome)
  }
}
