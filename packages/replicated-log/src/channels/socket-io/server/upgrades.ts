// Shares an HTTP server with the application. Only a member's WebSocket is taken from it.
import { createServer, type IncomingMessage, type Server } from 'node:http'
import type { Duplex } from 'node:stream'
import { MEMBER_QUERY } from '../protocol.js'

export type Upgrade = [request: IncomingMessage, socket: Duplex, head: Buffer]

const pathsByServer = new WeakMap<Server, Set<string>>()

/** Node.js emits `upgrade` only on a server that has a listener for it. */
const placeholder = (): void => {}

/**
 * Offers the upgrade to the application's own socket.io, and says whether that took it. engine.io
 * has no API for this: its listener is known by an option that it reads, and it sets `_query` at
 * once on a request for its path.
 */
function offerToSocketIO(server: Server, upgrade: Upgrade): boolean {
  for (const listener of server.listeners('upgrade')) {
    if (`${listener}`.includes('destroyUpgrade')) Reflect.apply(listener, server, upgrade)
  }
  return '_query' in upgrade[0]
}

/** A listener added with `once` is waiting to see an upgrade, and is not a WebSocket server. */
function notifyObservers(server: Server, upgrade: Upgrade): void {
  for (const listener of server.rawListeners('upgrade')) {
    if ('listener' in listener) Reflect.apply(listener, server, upgrade)
  }
}

/** Members from before 0.2.0 do not mark their requests, so they look like any socket.io client. */
function senderOf({ url = '' }: IncomingMessage, prefix: string): 'member' | 'unknown' | 'other' {
  if (!url.startsWith(prefix)) return 'other'
  const query = new URLSearchParams(url.slice(url.indexOf('?') + 1))
  if (query.has(MEMBER_QUERY)) return 'member'
  return query.has('EIO') && !query.has('sid') ? 'unknown' : 'other'
}

/**
 * A server with no `upgrade` listener treats an upgrade, such as curl's to HTTP/2, as a plain
 * request. This does the same, by having such a server parse the request again.
 */
function serveAsRequest(server: Server, [request, socket, head]: Upgrade): void {
  const lines = [`${request.method} ${request.url} HTTP/${request.httpVersion}`]
  const { rawHeaders } = request
  for (let i = 0; i < rawHeaders.length; i += 2) lines.push(rawHeaders.slice(i, i + 2).join(': '))
  const header = Buffer.from(`${lines.join('\r\n')}\r\n\r\n`, 'latin1')
  socket.unshift(Buffer.concat([header, head]))
  const parser = createServer({ maxHeaderSize: 2 * header.length + 1024 }, (again, response) => {
    // Later requests belong on a connection that the application's server parses.
    response.shouldKeepAlive = false
    server.emit('request', again, response)
  })
  parser.setTimeout(server.requestTimeout).emit('connection', socket)
}

/**
 * Calls `take` for members' upgrades under `path`. The server's `on` listeners never see those, whenever
 * they were added, since two WebSocket servers on one socket crash the process. `track` gets each
 * socket that the server would otherwise not close.
 */
export function takeUpgrades(
  server: Server,
  path: string,
  take: (upgrade: Upgrade) => void,
  track: (socket: Duplex) => void,
): void {
  const prefix = `${path.replace(/\/$/, '')}/`
  const paths = pathsByServer.get(server) ?? new Set()
  if (paths.has(prefix)) {
    throw new TypeError(`This server has a socket.io channel at ${path} already; give another path`)
  }
  pathsByServer.set(server, paths.add(prefix))
  const isInnermost = paths.size === 1
  if (isInnermost) server.on('upgrade', placeholder)

  const emit = server.emit
  server.emit = (event: string, ...args: unknown[]): boolean => {
    const pass = (): boolean => Reflect.apply(emit, server, [event, ...args])
    if (event !== 'upgrade') return pass()
    const upgrade = args as Upgrade
    const sender = senderOf(upgrade[0], prefix)
    if (sender === 'unknown' && offerToSocketIO(server, upgrade)) return true
    if (sender === 'other' && (!isInnermost || server.listenerCount('upgrade') > 1)) return pass()
    track(upgrade[1])
    if (sender === 'other') {
      serveAsRequest(server, upgrade)
    } else {
      take(upgrade)
      notifyObservers(server, upgrade)
    }
    return true
  }
}
