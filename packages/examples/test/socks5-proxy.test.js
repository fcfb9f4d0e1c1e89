import { randomBytes } from 'node:crypto'
import { EventEmitter, once } from 'node:events'
import { connect, createServer } from 'node:net'
import { buffer } from 'node:stream/consumers'
import { HOST, listen, needs } from '@millrace/test-harness'
import t from 'tap'
import { serveSocks5 } from '../dist/socks5-proxy.js'
import { curl } from './fixtures/curl.js'

// With no Content-Length, only the way that the connection closes says whether the body is whole.
const HEAD = 'HTTP/1.0 200 OK\r\n\r\n'

const startOrigin = (t, answer) =>
  listen(
    t,
    createServer((socket) => socket.on('error', () => {}).once('data', () => answer(socket))),
  )
async function startProxy(t, port, options) {
  const proxy = await serveSocks5({ host: HOST, port: 0, targets: [`${HOST}:${port}`], ...options })
  t.teardown(() => proxy.close({ timeout: 0 }))
  return proxy.port
}
const download = (t, proxy, port) =>
  curl(t, ['--socks5', `${HOST}:${proxy}`, `http://${HOST}:${port}/`])
const request = (port, command = 1) =>
  Buffer.of(5, 1, 0, 5, command, 0, 3, HOST.length, ...Buffer.from(HOST), port >> 8, port & 255)

t.test('curl gets a whole download', needs('curl'), async (t) => {
  const body = randomBytes(8_000_000)
  const origin = await startOrigin(t, (socket) => socket.write(HEAD, () => socket.end(body)))
  const { code, bytes } = await download(t, await startProxy(t, origin), origin).outcome
  t.equal(code, 0)
  t.ok(bytes.equals(body))
})

t.test('curl learns that a download was reset', needs('curl'), async (t) => {
  const origin = await startOrigin(t, async (socket) => {
    socket.write(`${HEAD}half`)
    await client.firstOutput
    socket.resetAndDestroy()
  })
  const client = download(t, await startProxy(t, origin), origin)
  const { code, bytes } = await client.outcome
  t.same([code, `${bytes}`], [56, 'half'])
})

t.test(
  'curl is refused a target that is not listed, whatever the environment says',
  needs('curl'),
  async (t) => {
    let connections = 0
    const other = await listen(
      t,
      createServer((socket) => {
        connections++
        socket.destroy()
      }),
    )
    const listed = await startOrigin(t, (socket) => socket.end(HEAD))
    const address = `http://${HOST}:${other}`
    t.intercept(process, 'env', {
      value: { ...process.env, no_proxy: '*', http_proxy: address, ALL_PROXY: address },
    })
    const outcome = await download(t, await startProxy(t, listed), other).outcome
    t.match(outcome, { code: 97, stderr: /\(2\)/ })
    t.equal(connections, 0)
  },
)

t.test('bytes sent behind the request are relayed, and so is a half-close', async (t) => {
  const echoAtEnd = createServer({ allowHalfOpen: true }, (socket) => {
    const chunks = []
    socket.on('data', (chunk) => chunks.push(chunk))
    socket.on('end', () => socket.end(Buffer.concat(chunks)))
  })
  const origin = await listen(t, echoAtEnd)
  const client = connect(await startProxy(t, origin), HOST)
  const answer = await buffer(client.end(Buffer.concat([request(origin), Buffer.from('early')])))
  t.same([answer[3], `${answer.subarray(12)}`], [0, 'early'])
})

t.test('a request that is unsupported or cut short connects to nothing', async (t) => {
  const origin = await listen(
    t,
    createServer(() => t.fail('connected')),
  )
  const proxy = await startProxy(t, origin)
  const ask = async (bytes) => [...(await buffer(connect(proxy, HOST).end(bytes)))].slice(0, 4)
  t.same(await ask(Buffer.of(4)), [])
  t.same(await ask(Buffer.of(5, 1, 2)), [5, 255])
  t.same(await ask(request(origin, 2)), [5, 0, 5, 7])
  t.same(await ask(Buffer.of(5, 1, 0, 5, 1, 0, 9)), [5, 0, 5, 8])
  t.same(await ask(request(origin).subarray(0, -1)), [5, 0])
})

t.test('the timeout drops an idle handshake, and spares an older idle relay', async (t) => {
  const errors = new EventEmitter()
  const onError = (error) => errors.emit('code', error.code)
  const origin = await startOrigin(t, (socket) => socket.end('late'))
  const proxy = await startProxy(t, origin, { timeout: 500, stallTimeout: 500, onError })
  const client = connect(proxy, HOST)
  client.write(request(origin))
  await once(client, 'readable')
  for (let i = 0; i < 2; i++) {
    const [[code]] = await Promise.all([once(errors, 'code'), buffer(connect(proxy, HOST))])
    t.equal(code, 'READABLE_TIMEOUT')
  }
  t.equal(`${(await buffer(client.end('now'))).subarray(12)}`, 'late')
})

t.test('a client that stops reading is dropped, and its target is reset', async (t) => {
  const origin = createServer((socket) => socket.write(Buffer.alloc(64_000_000)))
  const port = await listen(t, origin)
  const client = connect(await startProxy(t, port, { stallTimeout: 500 }), HOST).on(
    'error',
    () => {},
  )
  t.teardown(() => client.destroy())
  client.write(request(port))
  const [socket] = await once(origin, 'connection')
  t.match((await once(socket, 'error'))[0], { code: /ECONNRESET|EPIPE/ })
})

t.test(
  'curl learns of a reset that comes together with the last bytes',
  needs('curl'),
  async (t) => {
    const origin = await startOrigin(t, (socket) =>
      socket.write(`${HEAD}half`, () => socket.resetAndDestroy()),
    )
    t.equal((await download(t, await startProxy(t, origin), origin).outcome).code, 56)
  },
)

for (const ender of ['client', 'target']) {
  t.test(`a pair that stays idle after the ${ender} has ended its side is dropped`, async (t) => {
    const origin = createServer({ allowHalfOpen: true })
    const port = await listen(t, origin)
    const errors = new EventEmitter()
    const onError = (error) => errors.emit('code', error.code)
    const proxy = await startProxy(t, port, { stallTimeout: 200, onError })
    const client = connect({ port: proxy, host: HOST, allowHalfOpen: true })
    t.teardown(() => client.destroy())
    client.write(request(port))
    const [target] = await once(origin, 'connection')

    const [ended, silent] = ender === 'client' ? [client, target] : [target, client]
    const reported = once(errors, 'code')
    silent.on('error', () => {})
    await t.rejects(buffer(ended.end()), { code: 'ECONNRESET' })
    t.same(await reported, ['NET_RELAY_STALLED'])
  })
}
