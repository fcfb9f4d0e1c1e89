// Each test fails if Node.js changes something private that src/compat relies on.
import { once } from 'node:events'
import net from 'node:net'
import { PassThrough } from 'node:stream'
import { getSystemErrorName } from 'node:util'
import {
  endings,
  http1Exchange,
  http2Exchange,
  library,
  nextTurn,
  socketPair,
  sshChannelPair,
  tlsPair,
  until,
} from '@millrace/test-harness'
import t from 'tap'

t.test('_readableState has the length, limit, mode and encoding', async (t) => {
  const stream = new PassThrough({ highWaterMark: 50, encoding: 'utf8' })
  stream.write('abc')
  t.has(stream._readableState, {
    length: 3,
    highWaterMark: 50,
    objectMode: false,
    encoding: 'utf8',
  })
  t.equal(new PassThrough()._readableState.decoder, null)
})

t.test('_readableState.buffer lists the chunks of a stream of objects', async (t) => {
  const stream = new PassThrough({ objectMode: true })
  for (const chunk of ['a', 'b', 'c']) stream.write(chunk)
  stream.read()
  t.same([...stream._readableState.buffer].filter(Boolean), ['b', 'c'])
})

t.test(
  '_readableState.ended comes with the end, and endEmitted once it has been read',
  async (t) => {
    const stream = new PassThrough().end('a')
    await once(stream, 'finish')
    t.has(stream._readableState, { ended: true, endEmitted: false })
    await once(stream.resume(), 'end')
    t.equal(stream._readableState.endEmitted, true)
  },
)

t.test('setting _readableState.flowing starts and stops the flow at once', async (t) => {
  const [stream, seen] = [new PassThrough(), []]
  stream.on('data', (chunk) => seen.push(`${chunk}`))
  await nextTurn()
  for (const [flowing, chunk] of [
    [true, 'a'],
    [false, 'b'],
  ]) {
    stream._readableState.flowing = flowing
    stream.write(chunk)
  }
  t.same([seen, stream.readableLength], [['a'], 1])
})

t.test(
  "with _readableState.flowing unset, isPaused() shows the program's latest call",
  async (t) => {
    for (const call of ['pause', 'resume']) {
      const stream = new PassThrough()[call]()
      stream._readableState.flowing = null
      t.equal(stream.isPaused(), call === 'pause')
    }
  },
)

t.test('_readableState.readableListening is what keeps resume() from flowing', async (t) => {
  const stream = new PassThrough().on('readable', () => {})
  t.same([stream._readableState.readableListening, stream.resume().readableFlowing], [true, false])
  stream._readableState.readableListening = false
  t.equal(stream.pause().resume().readableFlowing, true)
})

t.test('_readableState.reading keeps a stream from asking for more', async (t) => {
  const stream = new PassThrough()
  const asked = t.capture(stream, '_read')
  for (const reading of [true, false]) {
    stream._readableState.reading = reading
    stream.read(0)
    t.equal(asked().length, reading ? 0 : 1)
  }
})

t.test("every socket shares net.Socket's _destroy", async (t) => {
  for (const [socket] of [await socketPair(t), await tlsPair(t)]) {
    t.type(socket._destroy, 'function')
    t.equal(socket._destroy, net.Socket.prototype._destroy)
  }
})

t.test("a socket's _handle has fd and reset, and that of TLS has it as _parent", async (t) => {
  const [[plain], [secure]] = [await socketPair(t), await tlsPair(t)]
  for (const handle of [plain._handle, secure._handle._parent]) t.ok(handle.fd > 2 && handle.reset)
})

t.test('_handle.reading and readStart() say whether TCP is being read', async (t) => {
  const [socket] = await tlsPair(t)
  const tcp = socket._handle._parent
  t.same([tcp.reading, getSystemErrorName(tcp.readStart())], [true, 'EALREADY'])
  t.same([tcp.readStop(), tcp.readStart()], [0, 0])
})

t.test('_handle.getpeername() fails after a reset, and not after an end', async (t) => {
  const [peer, socket] = await socketPair(t, { allowHalfOpen: true })
  await Promise.all([once(socket.resume(), 'end'), once(peer.end(), 'finish')])
  t.equal(socket._handle.getpeername({}), 0)
  peer.resetAndDestroy()
  t.not(socket._handle.getpeername({}), 0)
})

t.test("a socket's end goes through its push()", async (t) => {
  const [peer, socket] = await tlsPair(t)
  const pushed = t.capture(socket, 'push', socket.push)
  peer.end()
  await once(socket.resume(), 'end')
  t.same(pushed().at(-1).args, [null])
})

t.test("a damaged record emits '_tlsError', and sets _hadError", async (t) => {
  const { open } = endings.find(({ name }) => name === 'new TLSSocket: a damaged record')
  const { stream, finish } = await open(t)
  t.equal(stream._hadError, false)
  const [[error]] = await Promise.all([once(stream, '_tlsError'), finish()])
  t.match([error.code, stream._hadError], [/^ERR_SSL/, true])
})

t.test('_dumped is set on a request whose body is thrown away', async (t) => {
  const { request, response } = await http1Exchange(t)
  t.equal(request._dumped, false)
  await once(response.end(), 'finish')
  t.equal(request._dumped, true)
})

t.test('an HTTP/2 stream has _readableState.ended too', async (t) => {
  const { client, request } = await http2Exchange(t)
  t.equal(request.stream._readableState.ended, false)
  client.end()
  t.ok(await until(() => request.stream._readableState.ended))
})

t.test("an ssh2 channel's _client._sock is its socket", async (t) => {
  const { near, far, nearSocket, farSocket } = await sshChannelPair(t)
  t.ok(near._client._sock === nearSocket && far._client._sock === farSocket)
})

t.test("streamx's _readableState has ended, error and map", async (t) => {
  const { Readable } = library('streamx')
  const error = new Error('gone')
  const stream = new Readable({ encoding: 'utf8' }).on('error', () => {})
  stream.destroy(error)
  t.match(stream._readableState, { ended: false, error, map: Function })
})
