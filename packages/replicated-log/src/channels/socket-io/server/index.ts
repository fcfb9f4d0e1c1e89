import { createServer, type Server as HttpServer, type IncomingMessage } from 'node:http'
import type { Server as HttpsServer } from 'node:https'
import type { Duplex } from 'node:stream'
import { coded, Fatal, messageOf } from '../../../errors.js'
import { ignore } from '../../../waiting.js'
import { type Failure, PIECE_BYTES, type Reply } from '../protocol.js'
import { admit, failureFrom, isServerFault } from './admission.js'
import { Backlog, type EngineSocket } from './backlog.js'
import { Logs, type ServedLog } from './logs.js'
import { checkServerOptions, type ServerSettings, type SocketIOServerOptions } from './options.js'
import { Requests } from './requests.js'
import { takeUpgrades, type Upgrade } from './upgrades.js'

/** The part of socket.io that is used. Its own types may not be installed. */
interface ServerSocket {
  conn: EngineSocket
  request: IncomingMessage
  handshake: { auth: Record<string, unknown> }
  data: { log: ServedLog }
  on(event: string, listener: (...args: unknown[]) => void): unknown
}

/** The name is in a variable, so that neither the compiler nor a bundler needs the package. */
const PACKAGE = 'socket.io'
/** Members try again many times a second, so warnings are at least this many ms apart. */
const WARNING_INTERVAL = 10_000

/** Serves the `socket.io` channel on an HTTP server. */
class ChannelServer {
  readonly #server: HttpServer | HttpsServer
  readonly #settings: ServerSettings
  readonly #logs: Logs
  readonly #backlogs = new WeakMap<EngineSocket, Backlog>()
  readonly #admitted = new WeakSet<EngineSocket>()
  /** The HTTP server does not close the connections that have become WebSockets. */
  readonly #webSockets = new Set<Duplex>()
  readonly #attached: Promise<void>
  #engine: { close(): void; handleUpgrade(...upgrade: Upgrade): void } | undefined
  #closing: Promise<void> | undefined
  #warnedAt = -Infinity

  constructor(server: HttpServer | HttpsServer, settings: ServerSettings) {
    this.#server = server
    this.#settings = settings
    this.#logs = new Logs(settings)
    takeUpgrades(
      server,
      settings.path,
      (upgrade) => this.#take(upgrade),
      (socket) => this.#track(socket),
    )
    server.on('close', () => this.#engine?.close())
    this.#attached = this.#attach().catch((error) =>
      process.nextTick(() => server.emit('error', error)),
    )
  }

  close(): Promise<void> {
    this.#closing ??= this.#shutDown()
    return this.#closing
  }

  async #shutDown(): Promise<void> {
    this.#server.close().closeAllConnections()
    this.#engine?.close()
    for (const socket of this.#webSockets) socket.destroy()
    await this.#logs.close()
  }

  #track(socket: Duplex): void {
    this.#webSockets.add(socket)
    socket.on('error', ignore).once('close', () => this.#webSockets.delete(socket))
  }

  #take(upgrade: Upgrade): void {
    const [, socket] = upgrade
    this.#attached
      .then(() => {
        if (this.#engine && !this.#closing) this.#engine.handleUpgrade(...upgrade)
        else socket.destroy()
      })
      .catch(() => socket.destroy())
  }

  async #attach(): Promise<void> {
    const { Server } = await import(/* webpackIgnore: true */ /* @vite-ignore */ PACKAGE).catch(
      (cause) => {
        const message = 'enhanceServerForSocketIOChannel needs socket.io: npm install socket.io'
        throw coded('REPLICATED_LOG_NO_CLIENT', message, { cause })
      },
    )
    if (this.#closing) return
    const { path, maxRecordBytes, maxBufferedBytes } = this.#settings
    // socket.io takes over the listeners of its server, so it gets one that never listens.
    const io = new Server(createServer(), {
      path,
      serveClient: false,
      transports: ['websocket'],
      // A record is JSON, so quoting it again at most doubles it.
      maxHttpBufferSize: Math.max(2 * maxRecordBytes, PIECE_BYTES) + 1024,
    })
    this.#engine = io.engine
    io.engine.on('connection', (connection: EngineSocket) => {
      this.#backlogs.set(connection, new Backlog(connection, maxBufferedBytes))
    })
    io.use((socket: ServerSocket, next: (error?: Error) => void) => {
      this.#admit(socket).then(
        () => next(),
        (error) => next(Object.assign(new Error('Not admitted'), { data: this.#report(error) })),
      )
    })
    io.on('connection', (socket: ServerSocket) => this.#serve(socket))
  }

  async #admit({ conn, handshake, request, data }: ServerSocket): Promise<void> {
    // The limits are for each connection, so one connection may ask to be admitted only once.
    if (this.#admitted.has(conn)) {
      request.socket.destroy()
      throw coded('REPLICATED_LOG_REFUSED', 'A connection may join only once')
    }
    this.#admitted.add(conn)
    data.log = await this.#logs.get(await admit(this.#settings, handshake.auth, request))
  }

  #serve(socket: ServerSocket): void {
    const { log } = socket.data
    const backlog = this.#backlogs.get(socket.conn) as Backlog
    const controller = new AbortController()
    const requests = new Requests(log, this.#settings, controller.signal)
    socket.on('disconnect', () => controller.abort())
    socket.on('request', async (method, body, answer) => {
      if (typeof answer !== 'function' || socket.request.socket.destroyed) return
      try {
        const result = await backlog.during(() => requests.answer(method, body))
        answer({ result } satisfies Reply)
      } catch (error) {
        if (error instanceof Fatal && isServerFault(error)) this.#logs.discard(log)
        if (!controller.signal.aborted) answer({ error: this.#report(error) } satisfies Reply)
      }
    })
  }

  /** Warns of a fault of the server's, and gives what the client is to be told. */
  #report(error: unknown): Failure {
    const now = performance.now()
    if (isServerFault(error) && !this.#closing && now - this.#warnedAt >= WARNING_INTERVAL) {
      this.#warnedAt = now
      process.emitWarning(`The socket.io channel's server is failing: ${messageOf(error)}`, {
        code: 'REPLICATED_LOG_FAILING',
      })
    }
    return failureFrom(error)
  }
}

/** Closes the HTTP server, its connections and the logs. */
export interface CloseServer {
  (): Promise<void>
  (callback: (error: Error | null) => void): void
}

/** Makes `server` give the order for members whose channel is `socket.io`. */
export function enhanceServerForSocketIOChannel(
  server: HttpServer | HttpsServer,
  options: SocketIOServerOptions = {},
): CloseServer {
  if (typeof server?.closeAllConnections !== 'function') {
    throw new TypeError('Expected a server from http.createServer or https.createServer')
  }
  const channelServer = new ChannelServer(server, checkServerOptions(options))
  return ((callback?: unknown) => {
    const closed = channelServer.close()
    if (typeof callback !== 'function') return closed
    return void closed.then(
      () => process.nextTick(callback, null),
      (error) => process.nextTick(callback, error),
    )
  }) as CloseServer
}
