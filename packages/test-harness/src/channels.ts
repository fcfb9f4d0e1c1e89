// One table of every kind of stream, each with ways to break it.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { createReadStream, createWriteStream } from 'node:fs'
import { constants } from 'node:http2'
import type { Socket } from 'node:net'
import { PassThrough } from 'node:stream'
import { createGunzip, createGzip } from 'node:zlib'
import { PassThrough as UserlandPassThrough } from 'readable-stream'
import { type Channel, type ChannelKind, channel, ignore } from './channel.js'
import { libraryChannelKinds } from './library-channels.js'
import { http1Exchange, http2Exchange, socketPair, tlsPair } from './sockets.js'
import { closed } from './streams.js'
import { type Test, tempPath } from './temporary.js'

const kinds: Record<string, ChannelKind['open']> = {
  async TCP(t) {
    const [client, server] = await socketPair(t)
    return channel(client, server, { loseWriter: () => client.resetAndDestroy() })
  },
  async TLS(t) {
    const [client, server] = await tlsPair(t)
    const raw = (server as unknown as { _parent: Socket })._parent
    return channel(server, client, { loseWriter: () => raw.resetAndDestroy() })
  },
  async 'HTTP/1 request'(t) {
    const { client, request } = await http1Exchange(t)
    return channel(client, request)
  },
  async 'HTTP/1 response'(t) {
    const { client, response } = await http1Exchange(t)
    client.on('error', ignore).end()
    response.flushHeaders()
    const [incoming] = await once(client, 'response')
    return channel(response, incoming)
  },
  async 'HTTP/2 request'(t) {
    const { client, request } = await http2Exchange(t)
    return channel(client, request, {
      loseReader: () => request.stream.destroy(),
      loseWriter: () => client.on('error', ignore).destroy(new Error('gone')),
    })
  },
  async 'HTTP/2 response'(t) {
    const { client, response } = await http2Exchange(t, 'GET')
    return channel(response, client, {
      loseReader: () => client.close(constants.NGHTTP2_CANCEL),
      loseWriter: () => response.destroy(new Error('gone')),
    })
  },
  async 'HTTP/2 stream, with the connection lost'(t) {
    const { session, client, response } = await http2Exchange(t, 'GET')
    const { stream } = response
    stream.respond()
    return channel(stream, client, {
      loseReader: () => session.destroy(),
      loseWriter: () => stream.session?.destroy(),
    })
  },
  async 'child process'(t) {
    const child = spawn('cat', { stdio: ['pipe', 'pipe', 'ignore'] })
    t.teardown(() => {
      child.kill()
      child.stdout.destroy()
    })
    // A pipe cannot show that its writer died, so this breaks the reading end.
    return channel(child.stdin, child.stdout, { loseWriter: () => child.stdout.destroy() })
  },
  async zlib() {
    const [gzip, gunzip] = [createGzip({ level: 0, flush: 2 }), createGunzip()]
    gzip.pipe(gunzip)
    return channel(gzip, gunzip, {
      loseReader: () => gzip.destroy(),
      loseWriter: () => {
        gzip.unpipe()
        gunzip.end()
      },
    })
  },
  async PassThrough() {
    const stream = new PassThrough()
    return channel(stream, stream)
  },
  async 'readable-stream'() {
    const stream = new UserlandPassThrough()
    return channel(stream, stream)
  },
}

async function file(t: Test): Promise<Channel> {
  const path = tempPath(t)
  const input = createWriteStream(path)
  const written = closed(input)
  let lost = false
  t.teardown(() => input.on('error', ignore).destroy())
  return {
    input,
    output: async () => {
      await written
      return createReadStream(lost ? `${path}.missing` : path)
    },
    loseReader: () => input.destroy(),
    loseWriter: () => {
      lost = true
      input.end()
    },
  }
}

/** Every kind of stream that `Writable` and `Readable` are to work on. */
export const channelKinds: ChannelKind[] = [
  ...Object.entries(kinds).map(([name, open]) => ({ name, open, live: true })),
  { name: 'file', open: file, live: false },
  ...libraryChannelKinds,
]
