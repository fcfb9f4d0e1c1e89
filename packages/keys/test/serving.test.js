import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import https from 'node:https'
import { connect } from 'node:net'
import { serveKeys } from '@millrace/keys'
import { replicatedLog } from '@millrace/replicated-log'
import { closed, HOST, makeCertificates, runNode, tempPath, until } from '@millrace/test-harness'
import t from 'tap'
import { ask, get, inMemory, MAIN, put, serve, spawn, watch } from './servers.js'

t.jobs = 2

t.test('the other routes', async (t) => {
  const server = await serve(t, { name: 'one two', advertise: 'http://keys.test:80' })
  const member = { id: /^[0-9a-f]{16}$/, name: 'one two', clientURLs: ['http://keys.test:80'] }
  for (const [request, expected] of Object.entries({
    'GET /': { status: 200, body: /v2\/keys/ },
    'GET /version': { body: { etcdserver: '3.4.0' } },
    'GET /health': { status: 200, body: { health: 'true' } },
    'GET /v2/members': { body: { members: [member] } },
    'GET /v2/members/leader': { body: member },
    'GET /v2/keys': { body: { node: { dir: true } } },
    'POST /v2/members': { status: 405, headers: { allow: 'GET' } },
    'GET /v2/machines': { body: 'http://keys.test:80' },
    'GET //v2/keys/a': { status: 301, headers: { location: '/v2/keys/a' } },
    'GET /v2/keysx': { status: 404 },
    'GET /v2/keys/%ff': { status: 400 },
  })) {
    t.match(await ask(server, ...request.split(' ')), expected, request)
  }
})

t.test('limits give a clear refusal, and change nothing', async (t) => {
  const server = await serve(t, { maxValueBytes: 10, maxKeyDepth: 2 })
  for (const [refused, status, cause] of [
    [put(server, '/a', `value=${'é'.repeat(6)}`), 413, /larger than 10 bytes/],
    [put(server, '/a', `value=${'x'.repeat(5000)}`), 413, /larger than 10 bytes/],
    [put(server, `/${'k'.repeat(20_000)}`), 400, /longer than 4096 bytes/],
    [put(server, '/a/b/c', 'value=1'), 400, /more than 2 names deep/],
    [ask(server, 'POST', '/v2/keys/a/b', 'value=1'), 400, /more than 2 names deep/],
    [put(server, '/a', 'value=%ff'), 400, /not UTF-8/],
    [put(server, '/a', Buffer.from('value=é', 'latin1')), 400, /not UTF-8/],
    [put(server, '/a', 'ttl=99999999999'), 400, /"ttl" is more than/],
  ]) {
    t.match(await refused, { status, body: { cause } })
  }
  t.match(await put(server, '/a/b', `value=${'é'.repeat(5)}`), {
    status: 201,
    headers: { 'x-etcd-index': '4' },
  })

  const roomy = await serve(t)
  t.equal((await put(roomy, '/a', `value=${'%78'.repeat(2 ** 20)}&ttl=${2 ** 32}`)).status, 201)
  t.equal((await put(roomy, '/a', `value=${'%01'.repeat(2 ** 20)}`)).status, 200)
})

t.test('a waiter that leaves is forgotten', async (t) => {
  const server = await serve(t, { maxWaiters: 2 })
  const [leaving, staying] = [
    await watch(server, '/a?wait=true'),
    await watch(server, '/a?wait=true&waitIndex=5'),
  ]
  t.match(await get(server, '/b?wait=true'), {
    status: 503,
    body: { cause: /already has 2 waiting/ },
  })
  leaving.response.destroy()
  await until(async () => (await watch(server, '/b?wait=true')).response.statusCode === 200)
  for (const value of '12') await put(server, '/a', `value=${value}`)
  t.same([(await staying.next()).node.value, await staying.next()], ['2', null])
})

t.test('so are waiters that shared a connection', async (t) => {
  const server = await serve(t, { maxWaiters: 3 })
  const socket = connect(new URL(server.url).port, HOST)
  socket.write('GET /v2/keys/a?wait=true HTTP/1.1\r\nHost: x\r\n\r\n'.repeat(3))
  await once(socket, 'data')
  socket.destroy()
  const admitted = async () => (await watch(server, '/b?wait=true')).response.statusCode === 200
  for (const place of [1, 2, 3]) await t.resolves(until(admitted), `place ${place}`)
})

t.test('a stream gives the history and goes on, until the server closes', async (t) => {
  const server = await serve(t)
  for (const value of '12') await put(server, '/a', `value=${value}`)
  const { next } = await watch(server, '/a?wait=true&stream=true&waitIndex=1')
  await put(server, '/a', 'refresh=true&ttl=100')
  await put(server, '/a', 'value=3')
  const values = [await next(), await next(), await next()].map(({ node }) => node.value)
  await server[Symbol.asyncDispose]()
  t.same([values, await next()], [['1', '2', '3'], null])
})

t.test('a stream that is not read is cut off', async (t) => {
  const server = await serve(t, { maxWaiters: 1 })
  const { response } = await watch(server, '/a?wait=true&stream=true')
  response.socket.pause()
  response.pause()
  for (let i = 0; i < 15; i++) await put(server, '/a', `value=${'x'.repeat(2 ** 20)}`)
  await Promise.all(
    Array.from({ length: 32 }, async () => {
      for (let i = 0; i < 70; i++) await put(server, '/a', 'value=1')
    }),
  )
  t.equal((await watch(server, '/b?wait=true')).response.statusCode, 200)
  const gone = closed(response)
  response.destroy()
  await gone
})

t.test('TLS with client certificates', async (t) => {
  const files = makeCertificates(t)
  const { url, kill } = await spawn(t, [
    '--data-dir',
    tempPath(t),
    '--cert-file',
    files.cert,
    '--key-file',
    files.key,
    '--trusted-ca-file',
    files.ca,
  ])
  const read = (paths) =>
    Object.fromEntries(Object.entries(paths).map(([name, path]) => [name, readFileSync(path)]))
  const health = async (paths) =>
    (await once(https.get(`${url}/health`, read(paths)), 'response'))[0].resume().statusCode
  t.equal(await health(files), 200)
  await t.rejects(health({ ca: files.ca }), { code: /ALERT_CERTIFICATE_REQUIRED|ECONNRESET/ })
  await t.rejects(health({ ...makeCertificates(t), ca: files.ca }), {
    code: /ALERT_UNKNOWN_CA|ECONNRESET/,
  })
  await once(
    connect(new URL(url).port, HOST).on('error', () => {}),
    'connect',
  )
  t.same(await kill('SIGTERM'), [0, null], 'though a client never shook hands')
})

t.test('what stops it from starting', async (t) => {
  const taken = await serve(t)
  await t.rejects(serveKeys({ channel: inMemory(), port: Number(new URL(taken.url).port) }), {
    code: 'EADDRINUSE',
  })
  for (const bad of [
    { channel: undefined },
    { tls: { ca: 'only' } },
    { advertise: 'host:1' },
    { channel: { name: 'other' } },
  ]) {
    await t.rejects(serveKeys({ channel: inMemory(), port: 0, ...bad }), TypeError)
  }
  await t.rejects(serve(t, { channel: { name: 'file', directory: MAIN } }), { code: 'LOG_FOREIGN' })
  await t.rejects(serve(t, { signal: AbortSignal.abort() }), { name: 'AbortError' })
  const folder = ['--data-dir', tempPath(t), '--listen', '127.0.0.1:0']
  for (const [args, code, stderr] of [
    [[], 2, /give --data-dir/],
    [[...folder, '--listen', '0.0.0.0:0'], 2, /--trusted-ca-file, or --insecure/],
    [[...folder, '--listen', '2379'], 2, /HOST:PORT/],
    [[...folder, '--max-waiters', 'many'], 2, /whole number/],
    [[...folder, '--max-key-depth', '0'], 2, /from 1 to 512/],
    [[...folder, '--cors', 'app.test'], 2, /origins such as/],
    [
      ['--etcd', taken.url, '--listen', '127.0.0.1:0', '--etcd-compact', '--etcd-no-compact'],
      2,
      /not both/,
    ],
    [[...folder, '--etcd-user', 'me'], 2, /needs --etcd/],
    [[...folder, '--data-dir', MAIN], 1, /^millrace-keys: .* is not a folder.*\n$/],
  ]) {
    t.match(await runNode(t, [MAIN, ...args]), { code, stderr, stdout: /^$/ })
  }
  t.match(await runNode(t, [MAIN, '--help']), { code: 0, stdout: /^Serves/ })
})

t.test('an entry that it does not know stops it', async (t) => {
  const channel = inMemory()
  const server = await serveKeys({ channel, port: 0 })
  const newer = replicatedLog({ id: 'newer', clusterSize: 1, channel })
  t.teardown(() => newer.close())
  await Promise.all([
    newer.append({ op: 'rename' }),
    t.rejects(server.closed, { code: 'KEYS_UNREADABLE' }),
  ])
})
