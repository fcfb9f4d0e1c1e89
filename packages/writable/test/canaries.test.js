// Each test fails if Node.js, or a library, changes something private that src/compat relies on.
import { once } from 'node:events'
import net from 'node:net'
import { Duplex, PassThrough, Writable } from 'node:stream'
import { Worker } from 'node:worker_threads'
import { createGzip } from 'node:zlib'
import {
  freePort,
  http1Exchange,
  library,
  nextTurn,
  readAll,
  runNode,
  script,
  socketPair,
  sshChannelPair,
  tempPath,
  tlsPair,
  webSocketPair,
} from '@millrace/test-harness'
import t from 'tap'

t.test('_writableState has the flags of a stream', async (t) => {
  const stream = new PassThrough({
    autoDestroy: false,
    emitClose: false,
    defaultEncoding: 'latin1',
  })
  t.has(stream._writableState, { autoDestroy: false, emitClose: false, defaultEncoding: 'latin1' })
  t.has(new PassThrough()._writableState, { autoDestroy: true, emitClose: true })
})

t.test(
  "_writev is absent, and _destroy is only the base's, unless a stream has its own",
  async (t) => {
    const [plain, own] = [new Writable(), new Writable({ writev() {}, destroy() {} })]
    t.notOk(
      plain._writev ||
        Object.hasOwn(plain, '_destroy') ||
        Object.hasOwn(Duplex.prototype, '_destroy'),
    )
    t.ok(own._writev && Object.hasOwn(own, '_destroy'))
  },
)

t.test('_handle.writeQueueSize is what the kernel has yet to take, beneath TLS too', async (t) => {
  const [[plain], [secure]] = [await socketPair(t), await tlsPair(t)]
  for (const socket of [plain, secure])
    socket.on('error', () => {}).write(Buffer.alloc(32 * 2 ** 20))
  t.ok(plain._handle.writeQueueSize > 0 && secure._handle._parent.writeQueueSize > 0)
})

t.test('resetAndClosing makes destroy() reset a socket', async (t) => {
  const [socket, peer] = await socketPair(t)
  Object.assign(socket, { resetAndClosing: true }).destroy()
  await t.rejects(readAll(peer), { code: 'ECONNRESET' })
})

t.test(
  'a TLS socket closes through the close() of _handle._parent, which reset() can replace',
  async (t) => {
    const [peer, socket] = await tlsPair(t)
    socket._handle._parent.close = socket._handle._parent.reset
    socket.destroy()
    await t.rejects(readAll(peer), { code: 'ECONNRESET' })
  },
)

t.test('_handle.getsockname() fails during a name look-up, and not after it', async (t) => {
  const looking = net.connect({ host: 'localhost', port: await freePort(), lookup() {} })
  t.not(looking._handle.getsockname({}), 0)
  looking.destroy()
  t.equal((await socketPair(t))[0]._handle.getsockname({}), 0)
})

t.test("a socket's _final is what ends it", async (t) => {
  const [socket, peer] = await socketPair(t)
  socket._final = (done) => done()
  await once(socket.end(), 'finish')
  net.Socket.prototype._write.call(socket, Buffer.from('still open'), 'buffer', () => {})
  t.equal(`${await once(peer, 'data')}`, 'still open')
})

t.test(
  'stdout has _isStdio, a file there is a SyncWriteStream, and an exit sets _exiting',
  async (t) => {
    const code = `
    const { _isStdio, constructor } = process.stdout
    process.on('exit', () => console.error(_isStdio, constructor.name, process._exiting))`
    const under = ['sh', '-c', `exec "$@" > ${tempPath(t)}`, 'sh']
    t.equal((await runNode(t, script(code), { under })).stderr, 'true SyncWriteStream true\n')
  },
)

t.test("an HTTP message's _header is the text that it sent", async (t) => {
  const { response } = await http1Exchange(t)
  t.match(response.writeHead(200, { 'content-encoding': 'br' })._header, /^content-encoding: br/m)
})

t.test("zlib calls its _flush at 'prefinish', after a listener that comes first", async (t) => {
  const gzip = createGzip()
  const calls = []
  gzip.prependListener('prefinish', () =>
    Object.assign(gzip, { _flush: (done) => done(null, calls.push('flush') && null) }),
  )
  await once(gzip.end(), 'finish')
  t.same([calls, typeof gzip._readableState.ended], [['flush'], 'boolean'])
})

t.test('Writable.fromWeb has its own _write, _writev, _final and _destroy', async (t) => {
  t.hasOwnProps(Writable.fromWeb(new WritableStream()), ['_write', '_writev', '_final', '_destroy'])
})

t.test(
  "a worker's stdin has its port under kPort, which cannot be referenced once closed",
  async (t) => {
    const worker = new Worker('', { eval: true, stdin: true })
    const { stdin } = worker
    const port =
      stdin[Object.getOwnPropertySymbols(stdin).find(({ description }) => description === 'kPort')]
    await once(worker, 'exit')
    await nextTurn()
    port.ref()
    t.equal(port.hasRef(), false)
  },
)

t.test("ws's stream gets its _read after its _destroy, and does not destroy itself", async (t) => {
  const { near } = await webSocketPair(t)
  t.same(
    Object.keys(near).filter((key) => /^_(read|destroy)$/.test(key)),
    ['_destroy', '_read'],
  )
  t.has(near._writableState, { autoDestroy: false, emitClose: false })
})

t.test('an ssh2 channel has a state for each direction, and its stderr has _channel', async (t) => {
  const { far } = await sshChannelPair(t)
  t.same(
    [far.incoming.state, far.outgoing.state, far.stderr._channel === far],
    ['open', 'open', true],
  )
})

t.test("streamx's _writableState has its queue, and calls afterWrite", async (t) => {
  const stream = new (library('streamx').Writable)()
  stream.write('a')
  t.match(stream._writableState, { queue: { length: 1 }, buffered: Number })
  await new Promise((resolve) => Object.assign(stream._writableState, { afterWrite: resolve }))
})
