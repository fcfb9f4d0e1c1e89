import { once } from 'node:events'
import { connect } from 'node:net'
import { FAKE_TIMERS, HOST, outputOf, readAll } from '@millrace/test-harness'
import t from 'tap'
import { ask, get, serve } from './servers.js'

const FORM = 'Content-Type: application/x-www-form-urlencoded'
const CHUNKED = 'Transfer-Encoding: chunked'

const open = ({ url }) => connect(new URL(url).port, HOST)
const head = (line, ...headers) => [`${line} HTTP/1.1`, 'Host: x', ...headers, '\r\n'].join('\r\n')
const last = (line, ...headers) => head(line, 'Connection: close', ...headers)
const chunks = (parts) =>
  [...parts, ''].map((part) => `${part.length.toString(16)}\r\n${part}\r\n`).join('')

/** Sends `text` as it is, and resolves with all that the server sends before it hangs up. */
async function exchange(server, text) {
  const socket = open(server)
  socket.write(text)
  return `${await readAll(socket)}`
}

t.test('methods and paths', async (t) => {
  const server = await serve(t)
  const text = { 'content-type': 'text/plain; charset=utf-8' }
  for (const [request, expected] of Object.entries({
    'GET /nowhere': { status: 404, headers: text, body: '404 page not found\n' },
    'GET /version/': { status: 404 },
    'GET /v2%2Fkeys/a': { status: 404, headers: text },
    'PROPFIND /v2/keys/a': { status: 404, headers: text },
    'HEAD /health': { status: 405, headers: { allow: 'GET' } },
    'OPTIONS *': { status: 405 },
    'PATCH /v2/keys/a': { status: 405, headers: { allow: 'HEAD,GET,PUT,POST,DELETE' } },
    'QUERY /v2/keys/a': { status: 400, body: { message: /Content-Type/ } },
    'HEAD /v2/keys': { status: 200, headers: { 'keep-alive': 'timeout=72' }, body: /^$/ },
    'GET /%76ersion#x': { status: 200 },
    'PUT /v2/keys/c%2Fd%2525': { body: { node: { key: '/c/d%25' } } },
    'GET /v2/keys/a/%2e%2e/b%20?c': { status: 301, headers: { location: '/v2/keys/b%20?c' } },
    'GET /v2/keys/%2': { status: 400, body: { code: 'FST_ERR_BAD_URL' } },
    'GET http://keys.test/v2/keys/a': { body: { cause: '/a' } },
    'GET http://keys.test?a': { status: 200 },
    'GET ftp://keys.test/': { status: 400 },
  })) {
    t.match(await ask(server, ...request.split(' ')), expected, request)
  }
})

t.test('content types', async (t) => {
  const server = await serve(t)
  const put = (key, type) => ask(server, 'PUT', `/v2/keys/${key}`, 'value=1', type)
  const form = 'application/x-www-form-urlencoded'
  t.equal((await put('a%20', `${form}; charset="utf-8"`)).body.node.value, '1')
  t.equal((await put('a%20', 'text/plain')).body.node.value, '')
  t.equal((await put('a%20', `${form}; utf-8`)).status, 415)
  t.equal((await put('a', `${form}; utf-8`)).body.node.value, '1')
})

t.test('a body is taken whole or not at all', async (t) => {
  const server = await serve(t, { maxValueBytes: 10 })
  const put = (parts) => exchange(server, last('PUT /v2/keys/a', FORM, CHUNKED) + chunks(parts))
  const padded = (value, length) => `&value=${value}`.padStart(length, 'x').match(/.{1,7}/g)
  t.match(await put(padded('fits', 4156)), /^HTTP\/1.1 201/)
  t.match(await put(padded('over', 4157)), /^HTTP\/1.1 413/)
  const announced = last('PUT /v2/keys/a', FORM, 'Content-Length: 4157')
  t.match(await exchange(server, announced), /^HTTP\/1.1 413/, 'before the body is sent')
  const cut = open(server).end(`${head('PUT /v2/keys/a', FORM, 'Content-Length: 99')}value=cut`)
  t.match(`${await readAll(cut)}`, /^HTTP\/1.1 400/)
  t.equal((await get(server, '/a')).body.node.value, 'fits')
})

t.test('a wait that was sent with a body still gets its event', async (t) => {
  const server = await serve(t)
  const socket = open(server)
  socket.write(`${last('GET /v2/keys/a?wait=true', 'Content-Length: 1')}x`)
  await once(socket, 'readable')
  await ask(server, 'PUT', '/v2/keys/a', 'value=1')
  t.match(`${await readAll(socket)}`, /"action":"set"/)
})

t.test('requests that cannot be read', async (t) => {
  const server = await serve(t)
  t.match(await exchange(server, 'junk\r\n\r\n'), /^HTTP\/1.1 400 .*"Client Error"/s)
  const withHeader = (bytes) => exchange(server, last('GET /', `X: ${'x'.repeat(bytes)}`))
  t.match(await withHeader(2 ** 20 - 100), /^HTTP\/1.1 200/)
  t.match(await withHeader(2 ** 20), /^HTTP\/1.1 431 .*"statusCode":431/s)
})

t.test('closing refuses late requests, and ends idle and stalled connections', async (t) => {
  const server = await serve(t, { host: 'localhost' })
  const begun = async (next) => {
    const socket = open(server)
    socket.write(head('GET /') + next)
    await once(socket, 'readable')
    return socket
  }
  const sockets = await Promise.all(['', 'GET /', 'GET /version', 'GET /v2/keys/a'].map(begun))
  const closing = server.close()
  for (const socket of sockets.slice(2)) socket.write(head(''))
  const [idle, stalled, version, key] = (await Promise.all(sockets.map((s) => readAll(s)))).map(
    String,
  )
  await closing
  t.notMatch(idle + stalled, /HTTP\/1.1 [^2]/)
  t.match(version, /HTTP\/1.1 503 .*Connection: close.*"Service Unavailable"/s)
  t.match(key, /HTTP\/1.1 503 .*"errorCode":300/s)
})

t.test('it starts, answers and closes under fake timers', async (t) => {
  const code = `${FAKE_TIMERS}
    const { serveKeys } = await import('${new URL('../dist/index.js', import.meta.url)}')
    const { request } = await import('node:http')
    const server = await serveKeys({ channel: { name: 'file', directory: 'keys' }, port: 0 })
    const response = await new Promise((resolve) =>
      request(server.url + '/v2/keys/a?value=1', { method: 'PUT' }, resolve).end())
    await server.close()
    console.log(response.statusCode)`
  t.equal(await outputOf(t, code), '201\n')
})

t.test("it settles when Node's own ticks are faked too", async (t) => {
  const code = `
    const { serveKeys } = await import('${new URL('../dist/index.js', import.meta.url)}')
    const start = (channelName) => serveKeys({ channel: { name: 'memory', channelName }, port: 0 })
    const server = await start('before')
    const { nextTick } = process
    process.nextTick = () => {}
    const [, error] = await Promise.all([server.close(), start('after').catch((error) => error)])
    process.nextTick = nextTick
    console.log(error.message)`
  t.match(await outputOf(t, code), /^Node cannot serve HTTP while process.nextTick is faked/)
})
