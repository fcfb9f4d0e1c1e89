import { once } from 'node:events'
import net from 'node:net'
import { connect } from '@millrace/net'
import { HOST, isPending, listen, patternBytes, readAll } from '@millrace/test-harness'
import t from 'tap'
import { connectToPlain, deferred, received, start, TCP, TLS, testEach } from './transports.js'

/** A plain client and a plain origin, with a proxy between them. */
async function tunnel(t, kind, options = {}) {
  const upstream = net.createServer({ allowHalfOpen: true })
  const port = await listen(t, upstream)
  const whole = deferred()
  const proxy = await start(t, kind, options, async ({ relay }) =>
    whole.resolve(await relay(await connect({ port, host: HOST }))),
  )
  const [client, [origin]] = await Promise.all([
    proxy.open({ allowHalfOpen: true }),
    once(upstream, 'connection'),
  ])
  origin.on('error', () => {}).write('.')
  await once(client, 'data')
  return { ...proxy, client, origin, whole }
}

testEach('each direction is copied, and ends by itself', async (t, kind) => {
  const { client, origin, whole, errors } = await tunnel(t, kind)
  const bytes = patternBytes(4 * 2 ** 20)
  const download = readAll(client.end(bytes))
  origin.end(await readAll(origin.iterator({ destroyOnReturn: false })))
  t.ok((await download).equals(bytes))
  t.same([await whole, errors], [true, []])
})

testEach(
  'a reset is passed on, in both directions',
  async (t, kind) => {
    const down = await tunnel(t, kind)
    down.origin.resetAndDestroy()
    t.same([(await received(down.client)).outcome, await down.whole], ['ECONNRESET', false])
    const up = await tunnel(t, kind)
    up.client.vanish()
    t.same([(await received(up.origin)).outcome, await up.whole], ['ECONNRESET', false])
  },
  [TCP, TLS],
)

for (const [ender, other] of [
  ['client', 'origin'],
  ['origin', 'client'],
]) {
  testEach(`an idle pair is dropped once the ${ender} has ended`, async (t, kind) => {
    const pair = await tunnel(t, kind, { stallTimeout: 100 })
    pair[ender].end()
    t.equal((await received(pair[other])).outcome, 'end')
    t.same([await pair.whole, (await pair.firstError).error.code], [false, 'NET_RELAY_STALLED'])
    await pair.server.close({ timeout: Infinity })
  })
}

t.test('an open pair outlasts the time limits, and a shutdown waits for it', async (t) => {
  const { client, origin, server, whole, open } = await tunnel(t, TCP, {
    timeout: 10,
    stallTimeout: 500,
  })
  const later = await tunnel(t, TCP, { stallTimeout: 600 })
  later.client.end()
  await later.whole // by now, both limits of the first pair have passed
  t.ok(await isPending(server.close({ timeout: Infinity })))
  await t.rejects(open(), { code: 'ECONNREFUSED' })
  client.end('late')
  t.equal((await received(origin.end())).text, 'late')
  t.equal(await whole, true)
})

t.test('relay() needs a connection', async (t) => {
  const { client, peer } = await connectToPlain(t, TCP)
  await t.rejects(client.relay(peer), new TypeError('relay() needs another connection'))
})
