// The conformance suite, and faults of the network, on each channel that crosses one.
import { once } from 'node:events'
import { httpReply, startProxy, until } from '@millrace/test-harness'
import t from 'tap'
import { CASES } from './conformance.js'
import { cluster, ENGINES, join, range } from './members.js'

/** Where each channel's options have the address of its server. */
const ADDRESS = {
  etcd: [({ endpoints }) => endpoints[0], (url) => ({ endpoints: [url] })],
  redis: [({ connectionString }) => connectionString, (url) => ({ connectionString: url })],
  'socket.io': [({ host }) => host, (url) => ({ host: url })],
}

async function through(t, options, link) {
  const [get, set] = ADDRESS[options.name]
  const proxy = await startProxy(t, get(options), link)
  return { proxy, distant: { ...options, ...set(proxy.url) } }
}

const FAULTS = {
  'a reset': (proxy) => proxy.reset(),
  async 'a silent cut'(proxy, member) {
    proxy.cut()
    await once(member, 'warning')
    proxy.mend()
  },
  'a 503 with JSON of its own': (proxy) =>
    proxy.answer(/^/, httpReply(503, '{"message":"busy"}'), 3),
  'a 200 with an empty object': (proxy) => proxy.answer(/^/, httpReply(200, '{}'), 3),
}

/** A distant member appends through the fault. It, and one that joins then, must see every entry. */
async function survives(t, options, link, fault) {
  const { proxy, distant } = await through(t, options, link)
  const [near] = await cluster(t, 'a', options)
  await Promise.all(range(20).map((n) => near.append(n)))
  const far = join(t, 'far', distant).on('warning', () => {})
  await far.append('before')
  const struck = fault(proxy, far)
  const late = join(t, 'late', distant).on('warning', () => {})
  await Promise.all([struck, near.append('near'), far.append('far'), late.append('late')])
  await until(() => [near, far, late].every(({ seen }) => seen.length === 24))
  t.same([far.seen, late.seen], [near.seen, near.seen])
  await Promise.all([near, far, late].map((member) => member.close()))
}

t.setTimeout(600_000)
t.jobs = 3
for (const engine of Object.keys(ADDRESS)) {
  const [testOptions, start] = ENGINES[engine]
  t.test(engine, { ...testOptions, timeout: 600_000 }, async (t) => {
    const newChannel = await start(t)
    t.jobs = 10
    for (const roundTrip of [150, 300]) {
      const link = { roundTrip, bytesPerSecond: 10_000_000 }
      const limit = { timeout: 300_000 }
      for (const [name, check] of Object.entries(CASES)) {
        t.test(`${roundTrip} ms: ${name}`, limit, async (t) =>
          check(t, (await through(t, newChannel(t), link)).distant),
        )
      }
      for (const [name, fault] of Object.entries(FAULTS)) {
        t.test(`${roundTrip} ms: ${name}`, limit, (t) => survives(t, newChannel(t), link, fault))
      }
    }
  })
}
