// TCP and TLS pairs and HTTP exchanges, on loopback.
import { once } from 'node:events'
import http from 'node:http'
import http2 from 'node:http2'
import net from 'node:net'
import tls from 'node:tls'
import type { Test } from './temporary.js'

export const HOST = '127.0.0.1'

/** Starts `server` on a free loopback port. It and its connections end with the test. */
export async function listen(t: Test, server: net.Server): Promise<number> {
  const sockets: net.Socket[] = []
  server.on('connection', (socket) => sockets.push(socket))
  t.teardown(() => {
    server.close()
    for (const socket of sockets) socket.destroy()
  })
  await once(server.listen(0, HOST), 'listening')
  return (server.address() as net.AddressInfo).port
}

export async function socketPair(
  t: Test,
  options: { allowHalfOpen?: boolean } = {},
): Promise<[client: net.Socket, server: net.Socket]> {
  const server = net.createServer(options)
  const client = net.connect({ ...options, host: HOST, port: await listen(t, server) })
  t.teardown(() => client.destroy())
  const [[accepted]] = await Promise.all([once(server, 'connection'), once(client, 'connect')])
  return [client, accepted]
}

// TLS with a pre-shared key, so that there is no certificate to expire.
const psk = Buffer.alloc(32, 7)
export const PSK_SERVER = { ciphers: 'PSK+HIGH', pskCallback: () => psk }
export const PSK_CLIENT = {
  ciphers: 'PSK+HIGH',
  pskCallback: () => ({ psk, identity: 'test' }),
  checkServerIdentity: () => undefined,
}

export async function tlsPair(t: Test): Promise<[client: tls.TLSSocket, server: tls.TLSSocket]> {
  const server = tls.createServer(PSK_SERVER)
  const client = tls.connect({ host: HOST, port: await listen(t, server), ...PSK_CLIENT })
  t.teardown(() => client.destroy())
  const [accepted] = await once(server, 'secureConnection')
  return [client, accepted]
}

export interface Http1Exchange {
  client: http.ClientRequest
  request: http.IncomingMessage
  response: http.ServerResponse
}

/** A POST whose headers have arrived, and whose bodies are yet to be written. */
export async function http1Exchange(t: Test): Promise<Http1Exchange> {
  const server = http.createServer()
  const client = http.request({ host: HOST, port: await listen(t, server), method: 'POST' })
  t.teardown(() => client.on('error', () => {}).destroy())
  client.flushHeaders()
  const [request, response] = await once(server, 'request')
  return { client, request, response }
}

export interface Http2Exchange {
  session: http2.ClientHttp2Session
  client: http2.ClientHttp2Stream
  request: http2.Http2ServerRequest
  response: http2.Http2ServerResponse
}

export async function http2Exchange(t: Test, method = 'POST'): Promise<Http2Exchange> {
  const server = http2.createServer()
  const session = http2.connect(`http://${HOST}:${await listen(t, server)}`).on('error', () => {})
  const client = session.request({ ':method': method })
  t.teardown(() => {
    client.on('error', () => {})
    session.destroy()
  })
  const [request, response] = await once(server, 'request')
  return { session, client, request, response }
}
