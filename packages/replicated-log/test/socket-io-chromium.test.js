import { needs, openPage, until } from '@millrace/test-harness'
import t from 'tap'
import { openChannel } from '../dist/channels/index.js'
import { join, range } from './members.js'
import { startServer } from './socket-io-server.js'

t.test('a member in Chromium, bundled with no shims', needs('chromium'), async (t) => {
  const channel = (await startServer(t)).at('foo')
  const probe = openChannel(channel)
  t.teardown(() => probe.close())
  const { signal } = new AbortController()
  const saved = async () => (await probe.loadSnapshot(signal))?.position ?? 0
  const page = await openPage(t, new URL('fixtures/page.js', import.meta.url), (_, response) =>
    response.end(),
  )

  const first = join(t, 'first', channel, { snapshots: 5, rpc: { double: (n) => 2 * n } })
  for (const n of range(6)) await first.append(n)
  const position = await until(saved).then(saved)
  const { seen, read, answer } = await page.call('join', channel)
  t.same([seen, answer], [[...range(6), 'from the page é🙂'], 42], 'it appends, reads and calls')
  t.ok(read < seen.length, "it starts from Node's snapshot")

  await first.close()
  const second = join(t, 'second', channel, { snapshots: 5 })
  t.equal(await second.dispatchOnLeader('where'), 'object', 'it leads, and answers calls')
  for (const n of range(6)) await second.append(`${n}`.repeat(60_000))
  await until(async () => (await saved()) > position)
  const third = join(t, 'third', channel, { snapshots: 5 })
  await third.append('last')
  t.same([third.restored, third.seen.slice(0, 7), third.seen.length], [true, seen, 14])

  t.match(await page.call('refusals'), [/In a browser/, /cannot run in a browser/])
  await page.call('close')
  await until(() => second.isLeader())
  await Promise.all([second.close(), third.close()])
})
