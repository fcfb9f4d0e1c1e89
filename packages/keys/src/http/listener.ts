import { once } from 'node:events'
import http, { type RequestListener, type Server } from 'node:http'
import https from 'node:https'
import type { AddressInfo, Socket } from 'node:net'
import { type Duplex, PassThrough } from 'node:stream'
import { scheduler } from 'node:timers/promises'
import type { SecureContextOptions } from 'node:tls'
import type { CodedError } from '../errors.js'
import { HttpError } from './http-error.js'

const SERVER_OPTIONS = {
  maxHeaderSize: 2 ** 20, // as in etcd, whose own client puts prevValue in the URL
  keepAlive: true, // so that a waiter whose machine has gone is noticed
  keepAliveInitialDelay: 30_000,
  keepAliveTimeout: 72_000, // longer than a load balancer's
  requestTimeout: 60_000,
}

/** How long the last answers have to reach clients that are slow to read them. */
const LINGER = 1000
/** How long a fake clock has to run a tick before start-up fails. */
const TICK_TIMEOUT = 1000

const MALFORMED = new HttpError(400, 'Client Error')
const CLIENT_ERRORS = new Map<string | undefined, HttpError>([
  ['ERR_HTTP_REQUEST_TIMEOUT', new HttpError(408, 'Client Timeout')],
  ['HPE_HEADER_OVERFLOW', new HttpError(431, 'Exceeded maximum allowed HTTP header size')],
])

/** Node gives no response object for a request that it cannot read, so this writes to the socket. */
function refuseUnreadable(error: CodedError, socket: Duplex): void {
  if (socket.writable && error.code !== 'ECONNRESET') {
    const { status, text } = CLIENT_ERRORS.get(error.code) ?? MALFORMED
    const headers = `Content-Length: ${text.length}\r\nContent-Type: application/json`
    socket.write(`HTTP/1.1 ${status} ${http.STATUS_CODES[status]}\r\n${headers}\r\n\r\n${text}`)
  }
  socket.destroy()
}

/**
 * Node cannot listen while fake timers hold back the `process.nextTick` of its own modules. A stream
 * closes on such a tick, so one that stays open shows that listening would never finish.
 */
async function checkTicksRun(): Promise<void> {
  let hasTicked = false
  new PassThrough().destroy().on('close', () => {
    hasTicked = true
  })
  await scheduler.yield()
  for (let waited = 0; !hasTicked; waited += 10) {
    if (waited >= TICK_TIMEOUT) {
      throw new TypeError('Node cannot serve HTTP while process.nextTick is faked; leave it real')
    }
    await scheduler.wait(10)
  }
}

function createServer(tls: SecureContextOptions | undefined): Server {
  if (!tls) return http.createServer(SERVER_OPTIONS)
  const checks = { requestCert: tls.ca !== undefined, rejectUnauthorized: true }
  return https.createServer({ ...SERVER_OPTIONS, ...tls, ...checks })
}

/** An HTTP or HTTPS server and its connections. */
export class Listener {
  readonly #server: Server
  /** The server's own list lacks the sockets that have not finished their TLS handshake. */
  readonly #sockets = new Set<Socket>()

  constructor(tls: SecureContextOptions | undefined, onRequest: RequestListener) {
    this.#server = createServer(tls)
      .on('request', onRequest)
      .on('clientError', refuseUnreadable)
      .on('connection', (socket) => {
        this.#sockets.add(socket.on('close', () => this.#sockets.delete(socket)))
      })
  }

  async listen(host: string, port: number): Promise<AddressInfo> {
    await checkTicksRun()
    this.#server.listen({ host: host === 'localhost' ? '127.0.0.1' : host, port })
    await once(this.#server, 'listening')
    return this.#server.address() as AddressInfo
  }

  /** Stops listening, lets `finishRequests` answer what is under way, and ends every connection. */
  async close(finishRequests: () => Promise<void> | undefined): Promise<void> {
    let isOpen = true
    const closed = new Promise((resolve) => this.#server.close(resolve)).then(() => {
      isOpen = false
    })
    try {
      await finishRequests()
    } finally {
      // The pauses are counted because a test's fake timers would stop a clock.
      for (let waited = 0; isOpen && waited <= LINGER; waited += 10) {
        this.#server.closeIdleConnections()
        if (waited === LINGER) for (const socket of this.#sockets) socket.destroy()
        await Promise.race([closed, scheduler.wait(10)])
      }
    }
  }
}
