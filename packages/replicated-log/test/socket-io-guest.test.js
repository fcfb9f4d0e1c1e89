// The channel's server on an HTTP server that the application uses too.
import { once } from 'node:events'
import { createServer, request } from 'node:http'
import { createRequire } from 'node:module'
import { enhanceServerForSocketIOChannel } from '@millrace/replicated-log'
import { HOST, listen } from '@millrace/test-harness'
import { Server } from 'socket.io'
import { io } from 'socket.io-client'
import t from 'tap'
import { join } from './members.js'

const require = createRequire(import.meta.resolve('@millrace/test-harness'))
const { WebSocket, WebSocketServer } = require('ws')

/** Starts a server with the application's `setUp` done before or after the channel's. */
async function share(t, order, setUp) {
  const server = createServer(async (request, response) =>
    response.end(`${request.url} ${await request.toArray()}`),
  )
  if (order === 'before') setUp(server)
  const close = enhanceServerForSocketIOChannel(server)
  t.teardown(() => close())
  if (order === 'after') setUp(server)
  const host = `http://${HOST}:${await listen(t, server)}`
  const member = join(t, 'a', { name: 'socket.io', host, channel: 'c' })
  t.equal(await member.append('entry'), 0)
  return { server, host }
}

function connect(t, host, options) {
  const client = io(host, { forceNew: true, reconnection: false, ...options })
  t.teardown(() => client.disconnect())
  return client
}

/** Connects as a member from before 0.2.0 does, with no mark in its URL. */
async function assertServesOldMember(t, host) {
  const client = connect(t, host, { transports: ['websocket'], auth: { version: 1, channel: 'c' } })
  t.match(await client.emitWithAck('request', 'describe', null), { result: { logId: String } })
}

for (const order of ['before', 'after']) {
  for (const path of ['/socket.io', '/own']) {
    t.test(`the application's socket.io at ${path}, set up ${order}`, async (t) => {
      const seen = []
      const { host } = await share(t, order, (server) =>
        new Server(server, { path }).on('connection', (socket) => {
          seen.push(socket.id)
          socket.on('echo', (text, answer) => answer(text))
        }),
      )
      for (const transports of [['websocket'], ['polling', 'websocket']]) {
        const client = connect(t, host, { path, transports })
        if (transports.length > 1) await once(client.io.engine, 'upgrade')
        t.equal(await client.emitWithAck('echo', 'hello'), 'hello')
      }
      t.equal(seen.length, 2, 'it sees no member')
      if (path === '/own') await assertServesOldMember(t, host)
    })
  }

  for (const path of [undefined, '/live']) {
    t.test(`the application's ws at ${path ?? 'any path'}, set up ${order}`, async (t) => {
      const { host } = await share(t, order, (server) =>
        new WebSocketServer({ server, path }).on('connection', (socket) => socket.send('hello')),
      )
      const client = new WebSocket(`${host}/live`)
      t.equal(`${await once(client, 'message').then(([data]) => data)}`, 'hello')
      client.terminate()
      await assertServesOldMember(t, host)
    })
  }
}

t.test('routes get every request, even under the path or with an Upgrade header', async (t) => {
  const { host } = await share(t, 'before', () => {})
  t.equal(await (await fetch(`${host}/socket.io/page`)).text(), '/socket.io/page ')
  const headers = { connection: 'Upgrade', upgrade: 'h2c' }
  const sent = request(`${host}/form`, { method: 'POST', headers }).end('body')
  const [response] = await once(sent, 'response')
  t.equal(`${await response.toArray()}`, '/form body')
})

t.test('a second channel server needs another path', async (t) => {
  const { server, host } = await share(t, 'before', () => {})
  t.throws(() => enhanceServerForSocketIOChannel(server), /another path/)
  const close = enhanceServerForSocketIOChannel(server, { path: '/second' })
  t.teardown(() => close())
  const at = (path) => ({ name: 'socket.io', host, channel: 'c', path })
  t.equal(await join(t, 'b', at('/second')).append(1), 0)
  t.equal(await join(t, 'b', at()).append(1), 1)
})
