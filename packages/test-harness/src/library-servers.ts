// Connections made with the libraries that users combine with ours, each on loopback.
import { generateKeyPairSync } from 'node:crypto'
import { type EventEmitter, once } from 'node:events'
import http from 'node:http'
import net from 'node:net'
import type { Duplex, Writable } from 'node:stream'
import { ignore } from './channel.js'
import { library } from './libraries.js'
import { HOST, listen } from './sockets.js'
import type { Test } from './temporary.js'

type Respond = (response: http.ServerResponse) => void

function express(name: string) {
  return async (respond: Respond): Promise<http.RequestListener> =>
    library(name)()
      .use(library('compression')({ level: 0 })) // level 0, so that a large body stays large
      .use((_request: unknown, response: http.ServerResponse) => respond(response))
}

const frameworks = {
  'Express 4 with compression': express('express4'),
  'Express 5 with compression': express('express'),
  async Fastify(respond: Respond): Promise<http.RequestListener> {
    const app = library('fastify')()
    app.get('/', (_request: unknown, reply: { hijack(): void; raw: http.ServerResponse }) => {
      reply.hijack()
      respond(reply.raw)
    })
    await app.ready()
    return app.routing
  },
  async Koa(respond: Respond): Promise<http.RequestListener> {
    const app = Object.assign(new (library('koa'))(), { silent: true })
    app.use((context: { respond: boolean; res: http.ServerResponse }) => {
      context.respond = false
      respond(Object.assign(context.res, { statusCode: 200 }))
    })
    return app.callback()
  },
}

export type Framework = keyof typeof frameworks
export const FRAMEWORKS = Object.keys(frameworks) as Framework[]

/** A request that has reached a route of `framework`. The response is yet to be written. */
export async function frameworkExchange(
  t: Test,
  framework: Framework,
  { method = 'GET', encoding = 'gzip' } = {},
): Promise<{ client: http.ClientRequest; response: http.ServerResponse }> {
  const server = http.createServer()
  server.on('request', await frameworks[framework]((response) => server.emit('routed', response)))
  const headers = { 'accept-encoding': encoding }
  const client = http.request({ host: HOST, port: await listen(t, server), method, headers }).end()
  t.teardown(() => client.on('error', ignore).destroy())
  const [response] = await once(server, 'routed')
  return { client, response: response.setHeader('content-type', 'text/plain') }
}

export interface Connected {
  near: Duplex
  far: Duplex
  /** Each end's TCP socket, to break the connection beneath the streams. */
  nearSocket: net.Socket
  farSocket: net.Socket
}

export async function webSocketPair(t: Test): Promise<Connected> {
  const { WebSocket, WebSocketServer, createWebSocketStream } = library('ws')
  const server = http.createServer()
  const accepted = once(new WebSocketServer({ server }), 'connection')
  const client = new WebSocket(`ws://${HOST}:${await listen(t, server)}`)
  const [[peer]] = await Promise.all([accepted, once(client, 'open')])
  t.teardown(() => client.terminate())
  const [near, far] = [createWebSocketStream(peer), createWebSocketStream(client)]
  return { near, far, nearSocket: peer._socket, farSocket: client._socket }
}

interface SshClient {
  exec(command: string, done: (error: unknown, channel: Duplex) => void): void
  sftp(done: (error: unknown, sftp: { createWriteStream(path: string): Writable }) => void): void
}

let hostKey: string | Buffer | undefined

/** An SSH connection to a server that lets anyone in, and gives each session to `onSession`. */
async function sshConnection(t: Test, onSession: (session: EventEmitter) => void) {
  const { Client, Server } = library('ssh2')
  const format = { type: 'sec1', format: 'pem' } as const
  hostKey ??= generateKeyPairSync('ec', { namedCurve: 'P-256' }).privateKey.export(format)
  const ssh = new Server({ hostKeys: [hostKey] }, (peer: EventEmitter) => {
    peer.on('error', ignore).on('authentication', (attempt) => attempt.accept())
    peer.on('session', (accept) => onSession(accept()))
  })
  const server = net.createServer({ noDelay: true }, (socket) => ssh.injectSocket(socket))
  const nearSocket = net.connect({ host: HOST, port: await listen(t, server), noDelay: true })
  t.teardown(() => nearSocket.destroy())
  const client = new Client().on('error', ignore).connect({ sock: nearSocket, username: 'test' })
  const [[farSocket]] = await Promise.all([once(server, 'connection'), once(client, 'ready')])
  return { client: client as SshClient, nearSocket, farSocket: farSocket as net.Socket }
}

/** The client's end and the server's end of one channel. */
export async function sshChannelPair(t: Test): Promise<Connected> {
  let far!: Duplex
  const { client, ...sockets } = await sshConnection(t, (session) => {
    session.on('exec', (accept) => {
      far = accept()
    })
  })
  const near = await new Promise<Duplex>((resolve) => client.exec('any', (_, c) => resolve(c)))
  return { near, far, ...sockets }
}

/** A file being uploaded by SFTP. The server fails the request named `failing`, such as 'CLOSE'. */
export async function sftpUpload(t: Test, failing?: string) {
  const stored: Buffer[] = []
  const { client, nearSocket } = await sshConnection(t, (session) => {
    session.on('sftp', (accept) => {
      const sftp = accept()
      sftp.on('OPEN', (id: number) => sftp.handle(id, Buffer.from('file')))
      sftp.on('WRITE', (...args: unknown[]) => stored.push(args[3] as Buffer))
      for (const request of ['FSETSTAT', 'WRITE', 'CLOSE']) {
        sftp.on(request, (id: number) => sftp.status(id, request === failing ? 4 : 0))
      }
    })
  })
  const stream = await new Promise<Writable>((resolve) => {
    client.sftp((_error, sftp) => resolve(sftp.createWriteStream('/file')))
  })
  return { stream, stored, socket: nearSocket }
}
