// Something between a member and etcd answers in etcd's place.
import http from 'node:http'
import {
  askEtcd,
  freePort,
  HOST,
  listen,
  needs,
  startEtcd,
  startProxy,
} from '@millrace/test-harness'
import t from 'tap'
import { openChannel } from '../dist/channels/index.js'
import { join, range } from './members.js'
import { WRONG_REPLIES } from './wrong-replies.js'

const { signal } = new AbortController()
const on = (endpoints, channelName, more) => ({ name: 'etcd', channelName, endpoints, ...more })

function open(t, ...args) {
  const channel = openChannel(on(...args))
  t.teardown(() => channel.close())
  return channel
}

/** Passes requests on, unless `intercept` gives true. `edit` may change each chunk of a reply. */
async function startGateway(t, url) {
  const gateway = { paths: [], intercept: () => false, edit: (chunk) => chunk }
  const server = http.createServer((request, response) => {
    gateway.paths.push(request.url)
    if (gateway.intercept(request, response)) return
    const options = { method: 'POST', headers: request.headers }
    const upstream = http.request(url + request.url, options, (reply) => {
      response.statusCode = reply.statusCode
      reply.on('data', (chunk) => response.write(gateway.edit(`${chunk}`)))
      reply.on('end', () => response.end()).on('error', () => response.destroy())
    })
    request.pipe(upstream.on('error', () => response.destroy()))
    response.on('close', () => response.writableEnded || upstream.destroy())
  })
  return Object.assign(gateway, { url: `http://${HOST}:${await listen(t, server)}` })
}

async function read(channel, count) {
  const records = []
  for await (const run of channel.follow(0, signal)) {
    if (records.push(...run) >= count) return records
  }
}

t.test('replies', needs('etcd'), async (t) => {
  const [{ url }] = await startEtcd(t, 1, ['--bcrypt-cost=4'])
  const gateway = await startGateway(t, url)
  const writer = open(t, [url], 'c')
  for (const n of range(3)) await writer.append(`${n}`, signal)
  const beat = (channel) => channel.beat({ session: 's', others: [], lease: 30_000 }, signal)
  const calls = {
    'kv/range': (channel) => read(channel, 3),
    'kv/txn': (channel) => channel.loadSnapshot(signal),
    'lease/grant': beat,
    'lease/keepalive': (channel) => beat(channel).then(() => beat(channel)),
    watch: (channel) => read(channel, 4),
    'auth/authenticate': (channel) => channel.connect(signal),
  }

  for (const [path, call] of Object.entries(calls)) {
    await t.test(`a wrong reply to ${path} is an error that will be retried`, async (t) => {
      const account = path === 'auth/authenticate' && { username: 'u', password: 'p' }
      const headerOnly = [(response) => response.end('{"header":{"revision":"9"}}'), /well-formed/]
      // For a range, a header alone is how etcd says that there are no keys.
      const replies = { ...WRONG_REPLIES, ...(path !== 'kv/range' && { headerOnly }) }
      for (const [name, [answer, message]] of Object.entries(replies)) {
        gateway.intercept = (request, response) => request.url === `/v3/${path}` && answer(response)
        const channel = open(t, [gateway.url], 'c', account)
        await t.rejects(call(channel), { message, endpoint: gateway.url }, name)
      }
      gateway.intercept = () => false
    })
  }

  await t.test('a listing that lacks records is an error', async (t) => {
    gateway.intercept = (request, response) =>
      request.url === '/v3/kv/range' && response.end('{"header":{"revision":"9"}}')
    await t.rejects(read(open(t, [gateway.url], 'c'), 1), /fewer records/)
    gateway.intercept = () => false
  })

  await t.test('a watch that lacks a record is an error', async (t) => {
    const writer = open(t, [url], 'watched')
    const watching = {}
    watching.promise = new Promise((resolve) => (watching.resolve = resolve))
    let dropped
    gateway.edit = (chunk) => {
      if (chunk.includes('"created"')) watching.resolve()
      if (dropped || !chunk.includes('"events"')) return chunk
      dropped = writer.append('second', signal)
      return ''
    }
    const failed = t.rejects(read(open(t, [gateway.url], 'watched'), 1), /fewer records/)
    await watching.promise
    await writer.append('first', signal)
    await failed
    await dropped
    gateway.edit = (chunk) => chunk
  })

  await t.test('a member warns of an error reply, and then gets all history', async (t) => {
    const a = join(t, 'a', on([url], 'members'))
    for (const n of range(3)) await a.append(n)
    let ranges = 0
    gateway.intercept = (request, response) =>
      request.url === '/v3/kv/range' &&
      ++ranges <= 4 &&
      response.writeHead(503).end('{"error_msg":"no healthy upstream"}')
    const warnings = []
    const b = join(t, 'b', on([gateway.url], 'members')).on('warning', (w) => warnings.push(w))
    await b.append('b')
    t.same([b.seen, b.leader], [[0, 1, 2, 'b'], 'a'])
    t.match(warnings[0].message, /503.*no healthy upstream/)
    gateway.intercept = () => false
  })

  await t.test('connecting', async (t) => {
    const silent = await startProxy(t, url)
    silent.cut()
    const gateway = await startGateway(t, url)
    const channel = open(t, [silent.url, gateway.url], 'c')
    await channel.connect(signal)
    await channel.loadSnapshot(signal)
    await channel.connect(signal)
    t.same(gateway.paths, ['/v3/kv/range', '/v3/kv/txn'], 'passes a silent endpoint, once')

    const closed = `http://${HOST}:${await freePort()}`
    await t.rejects(open(t, [closed], 'c').connect(signal), { code: 'ECONNREFUSED' })
    const slow = await startProxy(t, url, { roundTrip: 400 })
    await t.resolves(open(t, [slow.url, closed], 'c').connect(signal), 'waits for a slow one')
    const controller = new AbortController()
    const connecting = open(t, [silent.url], 'c').connect(controller.signal)
    controller.abort()
    await t.rejects(connecting, { code: 'ABORT_ERR' })
  })

  await t.test('reading on from the last record lists nothing', async (t) => {
    const compact = async () => {
      const { header } = await askEtcd(url, 'kv/put', { key: btoa('other') })
      await askEtcd(url, 'kv/compaction', { revision: header.revision })
    }
    for (const [name, isOldWriter, isCompacted] of [
      ['after a compaction', false, true],
      ['with the random keys from before 0.2.0', true, false],
      ['except with both', true, true],
    ]) {
      const [reader, writer] = [open(t, [gateway.url], name), open(t, [url], name)]
      const put = (key, value) => ({
        request_put: {
          key: btoa(`millrace/${encodeURIComponent(name)}/${key}`),
          value: btoa(value),
        },
      })
      const append = (n) =>
        isOldWriter
          ? askEtcd(url, 'kv/txn', { success: [put(`log/ffff${n}`, n), put('head', '')] })
          : writer.append(`${n}`, signal)
      await append(1)
      const [last] = await read(reader, 1)
      for (const n of range(69)) await append(n + 2)
      if (isCompacted) await compact()
      gateway.paths.length = 0
      const records = []
      for await (const run of reader.follow(last.position - 1, signal)) {
        if (records.push(...run) === 70) break
      }
      t.same(
        records.map(({ record, ordinal }) => [Number(record), ordinal]),
        range(70).map((n) => [n + 1, n + 1]),
      )
      t.equal(gateway.paths.includes('/v3/kv/range'), isOldWriter && isCompacted, name)
    }
  })
})
