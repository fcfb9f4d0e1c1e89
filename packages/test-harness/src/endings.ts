// Every kind of stream that can be read, with each way in which it can end: truly, or cut short.
// Whatever must tell a whole upload from a cut one is tested on this table.
import { once } from 'node:events'
import http from 'node:http'
import net from 'node:net'
import { Duplex, PassThrough, type Readable, type Writable } from 'node:stream'
import tls from 'node:tls'
import { type Channel, type ChannelKind, ignore } from './channel.js'
import { channelKinds } from './channels.js'
import { HOST, http1Exchange, listen, PSK_CLIENT, PSK_SERVER, socketPair } from './sockets.js'
import type { Test } from './temporary.js'

/** A stream on which `UPLOAD` is about to arrive. */
export interface Upload {
  stream: Readable | AsyncIterable<Uint8Array>
  /** Sends `UPLOAD`. Call it once the stream has its reader. */
  send(): unknown
  /** Ends or cuts the stream, and perhaps sends more first. Call it once some bytes have been read. */
  finish(): unknown
}

export interface Ending {
  name: string
  /** Whether this is a true end, so that the stream gives `UPLOAD` and nothing else. */
  whole: boolean
  open(t: Test): Promise<Upload>
}

export const UPLOAD = Buffer.from('the bytes of an upload')

type Open = Ending['open']
type Finish = (channel: Channel, stream: Readable) => unknown

/** The three ways to end that every channel has, and one more that most have. */
function endingsOf({ name, open, limits }: ChannelKind): Ending[] {
  const row = (way: string, whole: boolean, finish: Finish): Ending => ({
    name: `${name}: ${way}`,
    whole,
    async open(t) {
      const channel = await open(t)
      const stream = await channel.output()
      const input: Writable & { flush?(): void } = channel.input.on('error', ignore)
      const send = (): void => {
        input.write(UPLOAD)
        if (limits?.includes('holds small writes')) input.flush?.()
      }
      return { stream, send, finish: () => finish(channel, stream) }
    },
  })
  // Destroyed without an error, `Writable.fromWeb` closes its Web stream as `end()` does.
  const lose: Finish = ({ input, loseWriter }) =>
    name === 'fromWeb' ? input.destroy(new Error('gone')) : loseWriter()
  return [
    row('ended', true, ({ input }) => input.end()),
    row('destroyed', false, (_, stream) => stream.destroy()),
    row('destroyed with an error', false, (_, stream) => stream.destroy(new Error('gone'))),
    ...(limits?.includes('cut looks whole') ? [] : [row('its writer is lost', false, lose)]),
  ]
}

function onSocket(
  finish: (peer: net.Socket) => unknown,
  prepare = (socket: net.Socket): Upload['stream'] => socket,
): Open {
  return async (t) => {
    const [peer, socket] = await socketPair(t)
    return { stream: prepare(socket), send: () => peer.write(UPLOAD), finish: () => finish(peer) }
  }
}

/** Node.js 20 takes a reset that arrives together with bytes for an end. */
const resetBehindBytes = (peer: net.Socket): unknown =>
  peer.write('more', () => peer.resetAndDestroy())

/** A TLS upload. `last` makes the client's last records, and `deliver` puts them on the wire. */
function onTls(
  server: 'createServer' | 'new TLSSocket',
  last: (client: tls.TLSSocket) => unknown,
  deliver: (tcp: net.Socket, records: Buffer) => unknown,
): Open {
  return async (t) => {
    const [tcp, plain] = await socketPair(t, { allowHalfOpen: true })
    let held: Buffer[] | undefined
    const wire = new Duplex({
      read: ignore,
      write(bytes, _encoding, done) {
        if (held) held.push(bytes)
        else tcp.write(bytes)
        done()
      },
    })
    tcp
      .setNoDelay()
      .on('error', ignore)
      .on('data', (bytes) => wire.push(bytes))
    const client = tls.connect({ socket: wire, ...PSK_CLIENT }).on('error', ignore)
    const secureServer = tls.createServer(PSK_SERVER)
    const secured = once(client, 'secureConnect')
    let stream: tls.TLSSocket
    if (server === 'createServer') {
      secureServer.emit('connection', plain)
      ;[stream] = await once(secureServer, 'secureConnection')
    } else {
      stream = new tls.TLSSocket(plain, { ...PSK_SERVER, isServer: true })
    }
    await secured
    async function finish(): Promise<void> {
      held = []
      await last(client)
      deliver(tcp, Buffer.concat(held))
    }
    return { stream, send: () => client.write(UPLOAD), finish }
  }
}

const moreData = (client: tls.TLSSocket): unknown =>
  new Promise((resolve) => client.write('more', resolve))
const closeNotify = (client: tls.TLSSocket): unknown => once(client.end(), 'finish')
const thenReset = (tcp: net.Socket, records: Buffer): unknown =>
  tcp.write(records, () => tcp.resetAndDestroy())
const damaged = (tcp: net.Socket, records: Buffer): unknown =>
  tcp.end(records.fill(~(records.at(-1) as number), records.length - 1))

/** An HTTP/1.0 response, whose body only the close of its connection ends. */
function untilClose(finish: (peer: net.Socket) => unknown): Open {
  return async (t) => {
    const server = net.createServer((socket) => socket.resume().write('HTTP/1.0 200 OK\r\n\r\n'))
    const request = http.get({ host: HOST, port: await listen(t, server) }).on('error', ignore)
    const [[peer], [stream]] = await Promise.all([
      once(server, 'connection'),
      once(request, 'response'),
    ])
    return { stream, send: () => peer.write(UPLOAD), finish: () => finish(peer) }
  }
}

/** A file of a multipart parser, which has thrown the rest away at a size limit. */
const truncatedFile: Open = async () => {
  const stream = new PassThrough()
  return {
    stream,
    send: () => stream.write(UPLOAD),
    finish: () => Object.assign(stream, { truncated: true }).end(),
  }
}

const cutRequest: Open = async (t) => {
  const { client, request } = await http1Exchange(t)
  return {
    stream: request,
    send: () => client.write(UPLOAD),
    finish: () => client.on('error', ignore).socket?.end(),
  }
}

const asWebStream = (socket: net.Socket): Upload['stream'] => Duplex.toWeb(socket).readable
const asIterator = (socket: net.Socket): Upload['stream'] => socket[Symbol.asyncIterator]()

const TRUE_ENDS: Record<string, Open> = {
  'TLS: close_notify, and a reset behind it': onTls('createServer', closeNotify, thenReset),
  'new TLSSocket: close_notify, and a reset behind it': onTls(
    'new TLSSocket',
    closeNotify,
    thenReset,
  ),
  'HTTP/1.0 response: closed': untilClose((peer) => peer.end()),
  'Web stream: ended': onSocket((peer) => peer.end(), asWebStream),
  'async iterator: ended': onSocket((peer) => peer.end(), asIterator),
}

const CUTS: Record<string, Open> = {
  'TCP: a reset right behind the bytes': onSocket(resetBehindBytes),
  'TCP that other code reads too: a reset right behind the bytes': onSocket(
    resetBehindBytes,
    (socket) => socket.on('data', ignore),
  ),
  'TLS: a reset right behind the bytes': onTls('createServer', moreData, thenReset),
  'TLS: a damaged record': onTls('createServer', moreData, damaged),
  'new TLSSocket: a damaged record': onTls('new TLSSocket', moreData, damaged),
  'HTTP/1.0 response: a reset right behind the bytes': untilClose(resetBehindBytes),
  'HTTP/1 request: its connection ends inside the body': cutRequest,
  'multipart file: truncated': truncatedFile,
  'Web stream: failed': onSocket((peer) => peer.resetAndDestroy(), asWebStream),
  'async iterator: failed': onSocket((peer) => peer.resetAndDestroy(), asIterator),
}

export const endings: Ending[] = [
  ...channelKinds.filter(({ live }) => live).flatMap(endingsOf),
  ...Object.entries(TRUE_ENDS).map(([name, open]) => ({ name, whole: true, open })),
  ...Object.entries(CUTS).map(([name, open]) => ({ name, whole: false, open })),
]
