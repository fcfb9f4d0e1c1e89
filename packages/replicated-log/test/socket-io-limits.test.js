// The server's guards, tried with a client that is not a member.
import { once } from 'node:events'
import { io } from 'socket.io-client'
import t from 'tap'
import { join, range } from './members.js'
import { startServer } from './socket-io-server.js'

function connect(t, host, auth = { version: 1, channel: 'foo' }) {
  const socket = io(host, { auth, transports: ['websocket'], forceNew: true, reconnection: false })
  t.teardown(() => socket.disconnect())
  return socket
}

const event = (socket, name) => new Promise((resolve) => socket.once(name, resolve))

t.test('a bad handshake is refused', async (t) => {
  const { host } = await startServer(t)
  for (const auth of [{}, { version: 1, channel: {} }, { version: 1, channel: 'x'.repeat(257) }]) {
    const { data } = await event(connect(t, host, auth), 'connect_error')
    t.match(data, { code: 'REPLICATED_LOG_REFUSED', fatal: true })
  }
})

t.test('a bad request is refused, and changes nothing', async (t) => {
  const { host, at } = await startServer(t, { maxRecordBytes: 2000, maxSnapshotBytes: 10 })
  const socket = connect(t, host)
  const beat = { session: 's', others: [], lease: 1, grace: 1 }
  const piece = { position: 0, size: 1, offset: 0, bytes: Buffer.of(1) }
  socket.emit('request', 'append', 'with no way to answer')
  socket.emit('request', 'read', 'not a position', () => {})
  for (const [method, body] of [
    ['constructor', null],
    ['append', {}],
    ['append', 'é'.repeat(1001)],
    ['trim', 1],
    ['read', -1],
    ['load', 0.5],
    ['beat', null],
    ['beat', { ...beat, others: ['x'.repeat(65)] }],
    ['beat', { ...beat, lease: '1' }],
    ['save', { ...piece, position: 1 }],
    ['save', { ...piece, size: 11 }],
    ['save', { ...piece, offset: 1 }],
    ['save', { ...piece, bytes: 'a' }],
  ]) {
    const reply = await socket.emitWithAck('request', method, body)
    t.equal(reply.error?.code, 'REPLICATED_LOG_REFUSED', method)
  }
  socket.emit('request', 'read', 0, () => {})
  t.match(await socket.emitWithAck('request', 'read', 0), { error: { message: /before the last/ } })
  const member = join(t, 'a', at('foo'), { snapshots: 100 })
  t.equal(await member.append(1), 0)
  await member.close()
})

t.test('a message far over the limit ends the connection', async (t) => {
  const socket = connect(t, (await startServer(t, { maxRecordBytes: 2000 })).host)
  await t.rejects(socket.emitWithAck('request', 'append', 'x'.repeat(300_000)), /disconnected/)
})

t.test('a client that sends faster than it is answered is cut off', async (t) => {
  const { host } = await startServer(t, { maxRecordBytes: 2000, maxBufferedBytes: 4000 })
  const socket = connect(t, host)
  await event(socket, 'connect')
  const appends = range(200).map(() => socket.emitWithAck('request', 'append', 'x'))
  await t.rejects(Promise.all(appends), /disconnected/)
})

t.test('a client that asks and does not read is cut off, and members go on', async (t) => {
  const { server, host, at } = await startServer(t, { maxBufferedBytes: 2 ** 22 })
  const member = join(t, 'a', at('foo'))
  await member.append('x'.repeat(1_000_000))
  const socket = connect(t, host)
  const [[, accepted]] = await Promise.all([once(server, 'upgrade'), event(socket, 'connect')])
  socket.io.engine.transport.ws.pause()
  let asked = 0
  for (; !accepted.destroyed && asked < 200; asked++) {
    socket.emit('request', 'read', 0, () => {})
    await member.append(asked)
  }
  socket.io.engine.transport.ws.terminate()
  t.ok(asked < 200, `cut off after ${asked} requests`)
  await member.close()
})
