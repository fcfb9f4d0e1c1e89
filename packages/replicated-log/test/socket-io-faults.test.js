// What a member of the socket.io channel makes of a server that is down, slow or not what it seems.
import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { createServer } from 'node:http'
import https from 'node:https'
import { enhanceServerForSocketIOChannel } from '@millrace/replicated-log'
import { freePort, HOST, listen, makeCertificates, until } from '@millrace/test-harness'
import { Server } from 'socket.io'
import t from 'tap'
import { openChannel } from '../dist/channels/index.js'
import { join } from './members.js'
import { startServer } from './socket-io-server.js'

const { signal } = new AbortController()
const BEAT = { session: 's', others: [], lease: 1000, grace: 1000 }
const at = (host, more) => ({ name: 'socket.io', host, channel: 'c', ...more })

function open(t, options) {
  const channel = openChannel(options)
  t.teardown(() => channel.close())
  return channel
}

t.test('a failure to connect names its cause', async (t) => {
  const closed = `http://${HOST}:${await freePort()}`
  await t.rejects(open(t, at(closed)).connect(signal), { code: 'ECONNREFUSED' })
  const proxy = createServer((_, response) => response.writeHead(502).end())
  await t.rejects(open(t, at(`http://${HOST}:${await listen(t, proxy)}`)).connect(signal), {
    code: 'EPROTO',
    status: 502,
    message: /502/,
  })
  const auth = () => Promise.reject(new Error('no token'))
  await t.rejects(open(t, at(closed, { auth })).connect(signal), {
    code: 'ENOTCONN',
    message: /auth failed: no token/,
  })
})

t.test('tls gives an authority and a client certificate', async (t) => {
  const files = makeCertificates(t)
  const [ca, cert, key] = [files.ca, files.cert, files.key].map((path) => readFileSync(path))
  const server = https.createServer({ ca, cert, key, requestCert: true })
  const close = enhanceServerForSocketIOChannel(server)
  t.teardown(() => close())
  const host = `https://${HOST}:${await listen(t, server)}`
  await t.rejects(open(t, at(host)).connect(signal), {
    code: /CERT|VERIFY/,
    message: /certificate/,
  })
  t.equal(await join(t, 'a', at(host, { tls: { ca, cert, key } })).append(1), 0)
  t.throws(() => openChannel(at(host.replace('https', 'http'), { tls: { ca } })), /needs an https/)
  t.throws(() => openChannel(at(host, { tls: { cert: 'a/path.pem' } })), /PEM/)
})

t.test('however often it is asked, it backs off, and then recovers', async (t) => {
  const port = await freePort()
  let calls = 0
  const channel = open(t, at(`http://${HOST}:${port}`, { auth: () => calls++ }))
  const tryOnce = () => channel.connect(signal).catch((error) => error.code)
  await tryOnce()
  const [start, codes] = [performance.now(), new Set()]
  calls = 0
  await until(async () => {
    for (const code of await Promise.all([tryOnce(), tryOnce()])) codes.add(code)
    return calls >= 5
  })
  t.ok(performance.now() - start >= 50 + 100 + 200 + 400 - 50, 'the pauses double')
  t.same([...codes], ['ECONNREFUSED'])
  await startServer(t, {}, port)
  await until(async () => (await tryOnce()) === undefined)
})

t.test('a request that is given up leaves its connection to the next', async (t) => {
  const admissions = []
  const { host } = await startServer(t, {
    authorize: () => new Promise((resolve) => admissions.push(resolve)),
  })
  const channel = open(t, at(host))
  const impatient = new AbortController()
  const givenUp = Promise.all([
    t.rejects(channel.append('never sent', impatient.signal), { name: 'AbortError' }),
    t.rejects(channel.follow(0, impatient.signal).next(), { name: 'AbortError' }),
  ])
  await until(() => admissions.length === 2)
  impatient.abort()
  await givenUp
  for (const admit of admissions) admit(true)
  await channel.append('sent', signal)
  t.same((await channel.follow(0, signal).next()).value, [{ position: 1, record: 'sent' }])
  t.equal(admissions.length, 2)
})

t.test('a connect that times out ends its attempt', async (t) => {
  const server = createServer()
  const channel = open(t, at(`http://${HOST}:${await listen(t, server)}`))
  const impatient = new AbortController()
  const givenUp = t.rejects(channel.connect(impatient.signal), { code: 'ETIMEDOUT' })
  const [{ socket }] = await once(server, 'request')
  impatient.abort(Object.assign(new Error('too slow'), { code: 'ETIMEDOUT' }))
  await Promise.all([givenUp, once(socket, 'close')])
})

t.test('only a well-formed reply is a success', async (t) => {
  const description = { result: { logId: 'x', maxRecordBytes: 100, maxSnapshotBytes: 100 } }
  let replies
  const server = createServer()
  const io = new Server(server)
  io.on('connection', (socket) =>
    socket.on('request', (method, _, answer) => answer(replies[method])),
  )
  t.teardown(() => io.close())
  const host = `http://${HOST}:${await listen(t, server)}`
  const bytes = Buffer.from('abc')
  const calls = {
    describe: [(c) => c.connect(signal), {}],
    append: [(c) => c.append('r', signal), { result: false }],
    trim: [(c) => c.trim(1, signal), []],
    save: [(c) => c.saveSnapshot({ position: 1, bytes }, signal), 'ok'],
    beat: [(c) => c.beat(BEAT, signal), { result: { head: '1', lapsed: [] } }],
    read: [(c) => c.follow(0, signal).next(), { result: [{ position: 2, record: 'r' }] }],
    load: [(c) => c.loadSnapshot(signal), { result: { position: 1, size: 4, offset: 0, bytes } }],
  }
  for (const [method, [call, nearMiss]] of Object.entries(calls)) {
    for (const reply of [null, { message: 'busy' }, { error: 'busy' }, nearMiss]) {
      replies = { describe: description, [method]: reply }
      await t.rejects(call(open(t, at(host))), { code: 'EPROTO', message: method })
    }
  }
})
