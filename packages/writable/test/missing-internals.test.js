import { getEventListeners, getMaxListeners } from 'node:events'
import { createServer } from 'node:http'
import { connect } from 'node:net'
import {
  HOST,
  listen,
  nextTurn,
  patternBytes,
  readAll,
  recordWarnings,
  runNode,
  script,
  slowSink,
  socketPair,
  until,
} from '@millrace/test-harness'
import { Writable } from '@millrace/writable'
import t from 'tap'

/** Shows a stream's documented members, and nothing whose name starts with an underscore. */
function publicView(stream) {
  const get = (target, key) => {
    if (key === 'constructor' || key[0] === '_') return undefined
    return typeof target[key] === 'function' ? target[key].bind(target) : target[key]
  }
  return new Proxy(stream, { get })
}

t.test('a stream that shows no internals is written, flushed and ended', async (t) => {
  const stream = slowSink()
  const writable = new Writable(publicView(stream), { stallTimeout: 60_000 })
  t.same([await writable.write(['a', 'b']), await writable.flush()], [true, true])
  t.same([stream.chunks.join(''), await writable.end('c')], ['ab', true])
})

t.test('a stream that shows no internals is destroyed', async (t) => {
  const stream = slowSink()
  const ended = new Writable(publicView(stream)).end(['a', 'b'])
  stream.destroy()
  t.equal(await ended, false)
})

t.test('a socket with no writeQueueSize is written in slices, each of them progress', async (t) => {
  const [socket, peer] = await socketPair(t)
  Object.defineProperty(socket._handle, 'writeQueueSize', { value: undefined })
  const timers = []
  t.capture(globalThis, 'setInterval', (check) => timers.push(check))
  const writable = new Writable(socket, { stallTimeout: 400 })
  const body = patternBytes(48 * 1024 * 1024)
  const ended = writable.write(body) && writable.end(['é', 'b'])
  const received = []
  for (let taken = 0, round = 1; round <= 3; round++) {
    for (; taken < round * 12_000_000; await nextTurn()) {
      received.push(peer.read() ?? Buffer.alloc(0))
      taken += received.at(-1).length
    }
    for (let check = 0; check < 3; check++) timers[0]()
  }
  received.push(await readAll(peer))
  t.equal(await ended, true)
  t.ok(Buffer.concat(received).equals(Buffer.concat([body, Buffer.from('éb')])))
})

t.test("with none of Node's modules at hand, a long loop still lets timers run", async (t) => {
  const code = `
    import { Writable as Stream } from 'node:stream'
    delete process.getBuiltinModule
    const { Writable } = await import('${import.meta.resolve('@millrace/writable')}')
    const out = new Writable(new Stream({ write: (_chunk, _encoding, done) => done() }))
    setTimeout(() => out.end())
    while (await out.write('a'));
    console.log(out.error.code)`
  t.equal((await runNode(t, script(code))).stdout, 'WRITABLE_ENDED\n')
})

t.test('many streams share one listener on a signal, and do not raise its limit', async (t) => {
  const controller = new AbortController()
  const { signal } = controller
  const limit = getMaxListeners(signal)
  const writables = Array.from({ length: 50 }, () => new Writable(slowSink(), { signal }))
  t.same([getEventListeners(signal, 'abort').length, getMaxListeners(signal)], [1, limit])
  controller.abort()
  t.ok(writables.every((writable) => writable.error === signal.reason))
})

t.test('pipelined responses share one listener on their socket', async (t) => {
  const [warnings, responses] = [recordWarnings(t), []]
  const server = createServer((_request, response) => responses.push(response))
  const client = connect(await listen(t, server), HOST)
  client.write('GET / HTTP/1.1\r\nHost: a\r\n\r\n'.repeat(30))
  await until(() => responses.length === 30)
  const { socket } = responses[0]
  const limit = socket.getMaxListeners()
  const ended = responses.slice(1).map((response) => new Writable(response).end('a'))
  client.destroy()
  t.same(new Set(await Promise.all(ended)), new Set([false]))
  t.same([warnings, socket.getMaxListeners()], [[], limit])
})
