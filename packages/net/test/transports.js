// Each kind of connection, with a plain Node.js socket as the peer.
import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import net from 'node:net'
import tls from 'node:tls'
import { connect, serve } from '@millrace/net'
import { HOST, listen, makeCertificates, tempPath } from '@millrace/test-harness'
import root from 'tap'

const paths = makeCertificates(root)
export const ca = readFileSync(paths.ca)
export const identity = { key: readFileSync(paths.key), cert: readFileSync(paths.cert) }

export const TCP = { name: 'TCP', resets: true }
export const TLS = { name: 'TLS', resets: true }
export const UNIX = { name: 'Unix socket', resets: false }

/** Runs `body` as one test for each transport. */
export function testEach(title, body, transports = [TCP, TLS, UNIX]) {
  for (const kind of transports) root.test(`${kind.name}: ${title}`, (t) => body(t, kind))
}

export function frame(content) {
  const bytes = Buffer.concat([Buffer.alloc(4), Buffer.from(content)])
  bytes.writeUInt32BE(bytes.length - 4)
  return bytes
}

export async function echo({ input, output }) {
  for await (const each of input.frames()) await output.writeFrame(each)
}

/** A promise with its `resolve` as a property. */
export function deferred() {
  let resolve
  const promise = new Promise((settle) => (resolve = settle))
  return Object.assign(promise, { resolve })
}

/** Gives all that arrives, and `'end'` or the code of the error that followed it. */
export function received(socket) {
  const chunks = []
  return new Promise((resolve) => {
    const finish = (outcome) => resolve({ text: Buffer.concat(chunks).toString('latin1'), outcome })
    socket.on('data', (chunk) => chunks.push(chunk)).resume()
    socket.on('end', () => finish('end')).on('error', (error) => finish(error.code))
    socket.on('close', () => finish('close'))
  })
}

/** Starts a server of ours. `open()` gives a plain client, whose `vanish()` drops it abruptly. */
export async function start(t, kind, options, handler) {
  const errors = []
  const firstError = deferred()
  const onError = (error, connection) => {
    errors.push(error.code ?? error.message)
    firstError.resolve({ error, connection })
  }
  const place = kind === UNIX ? { path: tempPath(t) } : { port: 0, host: HOST }
  const secure = kind === TLS ? { tls: identity } : {}
  const server = await serve({ ...place, ...secure, onError, ...options }, handler)
  t.teardown(() => server.close({ timeout: 0 }))

  async function openPlain({ allowHalfOpen = false } = {}) {
    const socket = net.connect({ ...place, port: server.port, allowHalfOpen, noDelay: true })
    t.teardown(() => socket.destroy())
    await once(socket, 'connect')
    return socket.on('error', () => {})
  }

  async function open(settings) {
    const plain = await openPlain(settings)
    const socket = kind === TLS ? tls.connect({ socket: plain, host: HOST, ca }) : plain
    socket.on('error', () => {})
    if (kind === TLS) await once(socket, 'secureConnect')
    socket.vanish = () => (kind.resets ? plain.resetAndDestroy() : plain.destroy())
    return socket
  }

  return { server, errors, firstError, open, openPlain }
}

/** Connects a client of ours to a plain server, and gives both ends. */
export async function connectToPlain(t, kind, options) {
  const server = (kind === TLS ? tls : net).createServer({ ...identity, allowHalfOpen: true })
  const path = tempPath(t)
  if (kind === UNIX) await once(server.listen(path), 'listening')
  const place = kind === UNIX ? { path } : { port: await listen(t, server), host: HOST }
  const [client, [plain], [peer]] = await Promise.all([
    connect({ ...place, tls: kind === TLS && { ca }, ...options }),
    once(server, 'connection'),
    once(server, kind === TLS ? 'secureConnection' : 'connection'),
  ])
  server.close()
  t.teardown(() => {
    client.socket.destroy()
    peer.destroy()
  })
  peer.on('error', () => {})
  peer.vanish = () => (kind.resets ? plain.resetAndDestroy() : plain.destroy())
  return { client, peer }
}

/** Writes without pause until the socket fails. */
export function flood(socket, bytes) {
  const fill = () => {
    while (socket.writable && socket.write(bytes));
  }
  socket.on('drain', fill)
  fill()
}
