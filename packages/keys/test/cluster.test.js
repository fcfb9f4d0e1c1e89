import { needs, startEtcd, startProxy, until } from '@millrace/test-harness'
import t from 'tap'
import { ask, get, put, spawn, watch } from './servers.js'

const shiftedClock = (ms) => [
  '--import',
  `data:text/javascript,const now = Date.now; Date.now = () => now() + ${ms}`,
]
const everything = async (server) =>
  JSON.stringify(
    (await get(server, '/?recursive=true&sorted=true&quorum=true')).body,
    (name, value) => (name === 'ttl' ? undefined : value),
  )

t.jobs = 2
t.test('three servers on three etcd nodes, with clocks an hour apart', needs('etcd'), async (t) => {
  const nodes = await startEtcd(t, 3)
  const start = (urls, shift) =>
    spawn(t, ['--etcd', urls.join(), '--snapshot-every', '200'], { before: shiftedClock(shift) })
  const urls = nodes.map(({ url }) => url)
  const proxy = await startProxy(t, urls[2])
  const fast = await start(urls, 3_600_000)
  const [slow, distant] = await Promise.all([
    start(urls.toReversed(), -3_600_000),
    start([proxy.url], 0),
  ])
  const servers = [fast, slow, distant]
  t.equal((await ask(slow, 'GET', '/v2/members')).body.members.length, 3)

  await t.test('a key lives for its TTL, whoever wrote it and whoever leads', async (t) => {
    for (const [i, server] of servers.entries()) await put(server, `/ttl/${i}`, 'ttl=500')
    const { next } = await watch(distant, '/brief?wait=true&stream=true')
    const start = performance.now()
    await put(slow, '/brief', 'ttl=1')
    t.match([await next(), await next()], [{ action: 'set' }, { action: 'expire' }])
    t.ok(performance.now() - start >= 1000)
    for (const server of servers) {
      t.same(
        (await get(server, '/ttl')).body.node.nodes.map(({ ttl }) => ttl > 440 && ttl <= 500),
        [true, true, true],
      )
    }
  })

  await t.test('refreshes that race the timer leave all servers alike', async (t) => {
    await Promise.all(
      Array.from({ length: 30 }, async (_, i) => {
        await put(servers[i % 3], `/race/${i}`, 'ttl=0')
        const { status } = await put(servers[(i + 1) % 3], `/race/${i}`, 'refresh=true&ttl=500')
        t.equal((await get(servers[(i + 2) % 3], `/race/${i}?quorum=true`)).status, status)
      }),
    )
    t.equal(new Set(await Promise.all(servers.map(everything))).size, 1)
  })

  await t.test('a server that is cut off says so, and serves nothing old', async (t) => {
    await put(fast, '/k', 'value=old')
    const waiting = await watch(distant, '/k?wait=true')
    proxy.cut()
    await put(slow, '/ttl/missed', 'ttl=500')
    t.equal((await put(fast, '/k', 'value=new')).status, 200)
    t.match(await ask(distant, 'GET', '/health'), { status: 503, body: { health: 'false' } })
    t.match(await get(distant, '/k'), { status: 503, body: { errorCode: 300, cause: /cut off/ } })
    t.equal(await waiting.next(), null)
    proxy.mend()
    await until(async () => (await ask(distant, 'GET', '/health')).status === 200)
    t.equal((await get(distant, '/k')).body.node.value, 'new')
    t.ok((await get(distant, '/ttl/missed')).body.node.ttl > 440)
  })

  await t.test(
    'the leader is killed under load; each write is read at once from another',
    async (t) => {
      const [acknowledged, stale] = [[], []]
      let next = 0
      await Promise.all(
        Array.from({ length: 12 }, async (_, client) => {
          while (acknowledged.length < 700) {
            const key = `/load/${next++}`
            const written = await put(servers[client % 3], key, `value=${key}`).catch(() => {})
            if (!written && client % 3 === 0) return
            if (written.status !== 201) throw new Error(JSON.stringify(written.body))
            if (acknowledged.push(key) === 300) fast.kill()
            if ((await get(client % 3 === 1 ? distant : slow, key)).status !== 200) stale.push(key)
          }
        }),
      )
      const newcomer = await start(urls, 0)
      const found = new Set(
        (await get(newcomer, '/load')).body.node.nodes.map(({ value }) => value),
      )
      t.same([stale, acknowledged.filter((key) => !found.has(key))], [[], []])
      t.equal((await get(newcomer, '/k')).body.node.value, 'new')
      const load = async (server) => (await get(server, '/load?quorum=true')).body
      t.same(await load(newcomer), await load(slow))
    },
  )
})

t.test('an etcd that is full is no healthy one', needs('etcd'), async (t) => {
  const [{ url }] = await startEtcd(t, 1, ['--quota-backend-bytes=1000000'])
  const server = await spawn(t, ['--etcd', url, '--data-dir', 'unused'])
  t.match(await put(server, '/k', `value=${'%01'.repeat(2 ** 19)}`), {
    status: 413,
    body: { cause: /as JSON/ },
  })
  const stuck = put(server, '/k', `value=${'x'.repeat(2 ** 20)}`)
  await until(async () => (await ask(server, 'GET', '/health')).status === 503)
  await server.kill('SIGTERM')
  t.match(await stuck, { status: 503, body: { cause: /may or may not/ } })
})
