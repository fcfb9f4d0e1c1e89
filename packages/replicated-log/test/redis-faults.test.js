// What a member of the redis channel makes of a server that is down, or is not Redis.
import { createServer } from 'node:net'
import { askRedis, freePort, HOST, listen, needs, startRedis, until } from '@millrace/test-harness'
import t from 'tap'
import { openChannel } from '../dist/channels/index.js'

const { signal } = new AbortController()

function open(t, port) {
  const connectionString = `redis://${HOST}:${port}`
  const channel = openChannel({ name: 'redis', channelName: 'c', connectionString })
  t.teardown(() => channel.close())
  return channel
}

/** Starts a server that gives `onData` each socket that has sent something, and the text. */
const serve = (t, onData) =>
  listen(
    t,
    createServer((socket) =>
      socket.on('error', () => {}).on('data', (data) => onData(socket, `${data}`)),
    ),
  )

t.test('each failure has a code', async (t) => {
  const append = (port) => open(t, port).append('r', signal)
  await t.rejects(append(await freePort()), { code: 'ECONNREFUSED' })
  await t.rejects(append(await serve(t, (socket) => socket.end())), { code: 'ECONNRESET' })
  const web = await serve(t, (socket) => socket.write('HTTP/1.1 502 Bad Gateway\r\n\r\n'))
  await t.rejects(append(web), { code: 'EPROTO' })
})

t.test("an error from Redis has Redis's code", needs('redis-server'), async (t) => {
  const redis = await startRedis(t)
  askRedis(redis, 'CONFIG', 'SET', 'min-replicas-to-write', 1)
  await t.rejects(open(t, new URL(redis.url).port).append('r', signal), {
    code: 'REDIS_NOREPLICAS',
  })
})

t.test('only a well-formed reply is a success', async (t) => {
  for (const reply of ['+OK', ':1', '$-1', '*0', '*1\r\n+ok']) {
    const port = await serve(t, (socket, text) => {
      for (const [, command] of text.matchAll(/\*\d+\r\n\$\d+\r\n(\w+)/g)) {
        socket.write(`${/EVAL|HMGET/.test(command) ? reply : '+OK'}\r\n`)
      }
    })
    const channel = open(t, port)
    for (const call of [
      () => channel.append('r', signal),
      () => channel.beat({ session: 's', others: [], lease: 1, grace: 1 }, signal),
      () => channel.follow(0, signal).next(),
      () => channel.saveSnapshot({ position: 1, bytes: Buffer.from('a') }, signal),
      () => channel.loadSnapshot(signal),
      () => channel.trim(1, signal),
    ]) {
      await t.rejects(call(), { code: 'EPROTO', message: /malformed/ })
    }
  }
})

t.test('however often it is asked, it backs off', async (t) => {
  const times = []
  const server = createServer((socket) => {
    times.push(performance.now())
    socket.destroy()
  })
  const channel = open(t, await listen(t, server))
  await until(() => channel.append('r', signal).catch(() => times.length >= 6))
  t.ok(times[5] - times[0] >= 25 + 50 + 100 + 200 + 400 - 10, 'the pauses double')
})
