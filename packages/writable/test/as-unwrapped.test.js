// The peer gets what the same calls on the bare stream would give.
import { once } from 'node:events'
import { createWriteStream } from 'node:fs'
import http from 'node:http'
import { createServer } from 'node:net'
import { Duplex, Writable as NodeWritable } from 'node:stream'
import { createGzip } from 'node:zlib'
import {
  HOST,
  http1Exchange,
  http2Exchange,
  isPending,
  library,
  listen,
  listenerCounts,
  nextTurn,
  readAll,
  runNode,
  script,
  slowSink,
  socketPair,
  stuckSink,
  tempPath,
  webSocketPair,
} from '@millrace/test-harness'
import { Writable } from '@millrace/writable'
import t from 'tap'

const IMPORT = `import { Writable } from '${import.meta.resolve('@millrace/writable')}'`

for (const name of ['stdout', 'stderr']) {
  for (const [kind, redirect] of Object.entries({
    socket: () => 'exec "$@"',
    pipe: () => '"$@" 2>&1 | cat',
    file: (path) => `"$@" >${path} 2>&1; cat ${path}`,
  })) {
    t.test(`${name} to a ${kind} keeps its order with a child and with exit`, async (t) => {
      const code = `${IMPORT}
        import { execFileSync } from 'node:child_process'
        const out = new Writable(process.${name})
        await out.write(['1', '2'])
        await out.write('3')
        execFileSync('printf', ['4'], { stdio: [0, process.${name}.fd, 2] })
        process.${name}.write('5')
        process.exit()`
      const under = ['sh', '-c', redirect(tempPath(t)), '-']
      const { stdout, stderr } = await runNode(t, script(code), { under })
      t.equal(stdout + stderr, '12345')
    })
  }
}

t.test('a reply that is followed by destroy() reaches the peer', async (t) => {
  const [socket, peer] = await socketPair(t)
  await new Writable(socket).write('goodbye')
  socket.destroy()
  t.equal(`${await readAll(peer)}`, 'goodbye')
})

t.test('a burst on a socket is gathered into one call from then on', async (t) => {
  const [socket] = await socketPair(t)
  const calls = t.capture(socket, '_writev', socket._writev)
  const writable = new Writable(socket)
  for (let burst = 0; burst < 2; burst++) {
    for (let i = 0; i < 5; i++) await writable.write('a')
    await writable.flush()
  }
  t.same(
    calls().map(({ args }) => args[0].length),
    [4, 5],
  )
})

t.test('a burst on a socket is sent at exit, and so is one made during exit', async (t) => {
  const server = createServer()
  const code = `${IMPORT}
    import { connect } from 'node:net'
    const socket = connect(${await listen(t, server)}, '${HOST}', async () => {
      const out = new Writable(socket)
      process.on('exit', () => out.write(['d', 'e']))
      for (const text of 'abc') await out.write(text)
      process.exit()
    })`
  const received = once(server, 'connection').then(([socket]) => readAll(socket))
  await runNode(t, script(code))
  t.equal(`${await received}`, 'abcde')
})

t.test('end(body) gives an HTTP request and its response a Content-Length', async (t) => {
  const server = http.createServer()
  const options = { host: HOST, port: await listen(t, server), method: 'POST', agent: false }
  const client = http.request(options)
  const sent = new Writable(client).end('c3a9', 'hex')
  const [request, response] = await once(server, 'request')
  t.same([request.headers['content-length'], `${await readAll(request)}`], ['2', 'é'])
  t.same([await sent, await new Writable(response).end([Buffer.from('hello')])], [true, true])
  const [incoming] = await once(client, 'response')
  t.same([incoming.headers['content-length'], `${await readAll(incoming)}`], ['5', 'hello'])
})

for (const [name, open] of Object.entries({ 'HTTP/1': http1Exchange, 'HTTP/2': http2Exchange })) {
  t.test(`${name}: middleware that replaces end() is given the whole body`, async (t) => {
    const { response } = await open(t, 'GET')
    const ends = t.capture(response, 'end', response.end)
    t.equal(await new Writable(response).end('body'), true)
    t.equal(ends()[0].args[0], 'body')
  })
}

t.test('HTTP/2: an end that waits for its writes still happens after release()', async (t) => {
  const { client, response } = await http2Exchange(t, 'GET')
  const writable = new Writable(response)
  void writable.end('body')
  writable.release()
  t.equal(`${await readAll(client)}`, 'body')
})

t.test('flush() sends no empty message to see whether direct writes have gone', async (t) => {
  const { near, far } = await webSocketPair(t)
  const writable = new Writable(near)
  const sent = t.capture(near, '_write', near._write)
  far.resume()
  near.write(Buffer.alloc(100))
  t.equal(await writable.flush(), true)
  t.same(
    sent().map(({ args }) => args[0].length),
    [100],
  )
})

t.test('flush() sees a direct write go, also if no event says so', async (t) => {
  const stream = stuckSink({ highWaterMark: 100 })
  const writable = new Writable(stream)
  stream.write('direct')
  const flushed = writable.flush()
  t.ok(await isPending(flushed))
  stream.step()
  t.same([await flushed, stream.chunks.map(String)], [true, ['direct']])
})

t.test('flush() covers direct writes to a socket, a response and a file', async (t) => {
  const [socket, peer] = await socketPair(t)
  const { client, response } = await http1Exchange(t)
  const file = createWriteStream(tempPath(t))
  peer.resume()
  client.on('response', (incoming) => incoming.on('error', () => {}).resume())
  for (const stream of [socket, response, file]) {
    const writable = new Writable(stream)
    stream.write(Buffer.alloc(16 * 1024 * 1024))
    t.same([await writable.flush(), stream.writableLength], [true, 0])
  }
  file.destroy()
})

t.test("a user's writev is kept, whatever its source text says", async (t) => {
  const batches = []
  const writer = { ready: Promise.resolve() }
  const writev = (entries, done) => writer.ready.then(() => done(void batches.push(entries.length)))
  t.equal(await new Writable(new NodeWritable({ writev })).end(['a', 'b']), true)
  t.same(batches, [2])
})

t.test('a half-open duplex that looks much like that of ws goes on writing', async (t) => {
  const later = (...args) => setImmediate(args.at(-1))
  const methods = { read() {}, write: later, final: later, destroy: later }
  const stream = new Duplex({ autoDestroy: false, emitClose: false, ...methods })
  stream.on('end', () => {}).on('error', () => {})
  stream.push(null)
  const writable = new Writable(stream)
  t.same([await writable.write('a'), await writable.flush()], [true, true])
})

const streams = {
  socket: async (t) => (await socketPair(t))[0],
  response: async (t) => (await http1Exchange(t)).response,
  fromWeb: () => NodeWritable.fromWeb(new WritableStream()),
  streamx: () => new (library('streamx').Writable)(),
  zlib: () => createGzip(),
  'a slow stream': () => slowSink(),
}
for (const [name, open] of Object.entries(streams)) {
  t.test(`${name}: release() leaves no listener, cork or replaced method`, async (t) => {
    const stream = await open(t)
    const methodsOf = (object) =>
      Object.entries(object ?? {}).filter(
        ([key, value]) => /^_?[a-z]/.test(key) && typeof value === 'function',
      )
    const look = () => [
      listenerCounts(stream),
      methodsOf(stream),
      stream._writableState?.afterWrite,
    ]
    const before = look()
    const writable = new Writable(stream, { stallTimeout: 60_000 })
    await writable.write(['a', 'b'])
    await writable.flush()
    writable.release()
    await nextTurn()
    t.strictSame(look(), before)
    t.notOk(stream.writableCorked)
  })
}
