// The rows of the table in channels.ts whose streams come from other libraries.
import { once } from 'node:events'
import http from 'node:http'
import { PassThrough, pipeline, Readable, Writable } from 'node:stream'
import { TransformStream } from 'node:stream/web'
import { createGunzip } from 'node:zlib'
import { type Channel, type ChannelKind, channel, ignore, type Limit } from './channel.js'
import { library } from './libraries.js'
import {
  type Connected,
  FRAMEWORKS,
  type Framework,
  frameworkExchange,
  sshChannelPair,
  webSocketPair,
} from './library-servers.js'
import { HOST, listen } from './sockets.js'
import type { Test } from './temporary.js'

function kind(name: string, open: ChannelKind['open'], ...limits: Limit[]): ChannelKind {
  return { name, open, limits, live: true }
}

async function response(t: Test, framework: Framework): Promise<Channel> {
  const { client, response } = await frameworkExchange(t, framework)
  response.flushHeaders()
  const [incoming] = await once(client.on('error', ignore), 'response')
  const compressed = incoming.headers['content-encoding'] === 'gzip'
  const body = compressed ? pipeline(incoming, createGunzip(), ignore) : incoming
  return channel(response, body, { loseReader: () => incoming.on('error', ignore).destroy() })
}

function overConnection({ near, far, nearSocket, farSocket }: Connected): Channel {
  return channel(near, far, {
    loseReader: () => farSocket.resetAndDestroy(),
    loseWriter: () => nearSocket.resetAndDestroy(),
  })
}

const webSocket: ChannelKind['open'] = async (t) => overConnection(await webSocketPair(t))

function passThrough(name: string, className = 'PassThrough'): ChannelKind['open'] {
  return async () => {
    const stream = new (library(name)[className])()
    return channel(stream, stream)
  }
}

async function undiciBody(t: Test): Promise<Channel> {
  const server = http.createServer()
  const client = new (library('undici').Client)(`http://${HOST}:${await listen(t, server)}`)
  t.teardown(() => client.destroy())
  const answer = client.request({ path: '/', method: 'GET' })
  const [, response] = await once(server, 'request')
  response.flushHeaders()
  return channel(response, (await answer).body)
}

async function undiciUpload(t: Test): Promise<Channel> {
  const server = http.createServer()
  const client = new (library('undici').Client)(`http://${HOST}:${await listen(t, server)}`)
  t.teardown(() => client.destroy())
  const upload = client.pipeline({ path: '/', method: 'POST' }, () => new PassThrough())
  const arrived = once(server, 'request')
  upload.on('error', ignore).write('x') // undici sends the headers with the first byte
  const [request] = await arrived
  await once(request, 'readable')
  request.read(1)
  return channel(upload, request)
}

async function fromWeb(): Promise<Channel> {
  const { readable, writable } = new TransformStream()
  return channel(Writable.fromWeb(writable), Readable.fromWeb(readable))
}

/** The streams of the libraries that users combine with ours. */
export const libraryChannelKinds: ChannelKind[] = [
  ...FRAMEWORKS.map((name) => {
    const limits: Limit[] = name.includes('compression') ? ['holds small writes'] : []
    return kind(name, (t) => response(t, name), ...limits)
  }),
  kind('ws', webSocket, 'cut looks whole', 'takes any write'),
  kind('ssh2', async (t) => overConnection(await sshChannelPair(t))),
  kind('undici response', undiciBody),
  kind('undici upload', undiciUpload, 'takes any write'),
  kind('streamx', passThrough('streamx'), 'takes any write'),
  kind('Minipass', passThrough('minipass', 'Minipass'), 'takes any write'),
  kind('readable-stream 2', passThrough('readable-stream-2'), 'takes any write'),
  kind('readable-stream 3', passThrough('readable-stream-3'), 'takes any write'),
  kind('fromWeb', fromWeb, 'takes any write'),
]
