// Time limits, back-off and the warning about a short lease, on memory channels made slow.
import { once } from 'node:events'
import { setTimeout as delay } from 'node:timers/promises'
import t from 'tap'
import { LeaseCoverage } from '../dist/lease-coverage.js'
import { Link } from '../dist/link.js'
import { BackOff } from '../dist/pauses.js'
import { TimeLimit } from '../dist/time-limit.js'
import { within } from '../dist/waiting.js'
import { inMemory, intercept, join, range } from './members.js'

const { signal } = new AbortController()
const timeOut = () => within(1, signal, () => new Promise(() => {}))

t.test('pauses double up to 3 s, differ, and start again after a reset', async (t) => {
  const backOff = new BackOff()
  const pauses = range(40).map(() => backOff.next())
  const ceiling = (i) => Math.min(50 * 2 ** i, 3000)
  t.ok(pauses.every((ms, i) => ms >= ceiling(i) / 2 && ms <= ceiling(i)))
  t.ok(new Set(pauses.slice(10)).size > 10)
  backOff.reset()
  t.ok(backOff.next() <= 50)
})

t.test('a limit grows after timeouts, and one that worked is kept', async (t) => {
  const limit = new TimeLimit({ least: () => 5, most: 2000 })
  for (const _ of range(8)) await t.rejects(limit.run(signal, timeOut), { code: 'ETIMEDOUT' })
  t.equal(limit.ms, 1280)
  await limit.run(signal, () => delay(40))
  t.ok(limit.ms >= 70)
})

t.test('limits follow the round trip and the lease', async (t) => {
  const link = new Link({}, 300)
  t.same([link.readLimit, new Link({}, 6000).readLimit], [500, 1500])
  await link.beat(signal, () => delay(100))
  t.ok(link.readLimit > 1100)
})

t.test('connecting is not charged to a request', async (t) => {
  const connected = delay(600)
  const link = new Link({ connect: () => connected }, 300)
  await t.resolves(link.append(signal, () => connected))
})

t.test('a pause ends when heartbeats succeed again, or at an abort', async (t) => {
  const link = new Link({}, 300)
  await t.rejects(
    link.beat(signal, () => Promise.reject(new Error('down'))),
    { message: 'down' },
  )
  const paused = link.pauseBeforeRetry(600_000, signal)
  await link.beat(signal, async () => {})
  await t.resolves(paused)
  await t.resolves(link.pauseBeforeRetry(600_000, AbortSignal.abort()))
})

for (const method of ['beat', 'append', 'loadSnapshot']) {
  t.test(`a member backs off while ${method} fails`, async (t) => {
    const options = inMemory()
    const times = []
    intercept(t, options, method, async (real, ...args) => {
      if (times.push(performance.now()) <= 5) throw new Error('down')
      return real(...args)
    })
    const member = join(t, 'a', options, { heartbeatInterval: 5, snapshots: 100 })
    await member.on('warning', () => {}).append(0)
    t.ok(times[5] - times[4] > 390)
  })
}

t.test('heartbeats go on while the log is checked', async (t) => {
  const options = inMemory()
  const member = join(t, 'a', options, { heartbeatInterval: 5 }).on('warning', () => {})
  await member.append(0)
  let [beats, release] = [0]
  const released = new Promise((resolve) => {
    release = resolve
  })
  intercept(t, options, 'follow', async function* (follow, ...args) {
    await released
    yield* follow(...args)
  })
  intercept(t, options, 'beat', async (beat, request) => {
    if (++beats === 1) throw new Error('reset')
    if (beats === 10) release()
    return beat(request)
  })
  await released
  t.equal(await member.append(1), 1)
})

t.test('a member warns that its lease is too short for the link', async (t) => {
  const options = inMemory()
  intercept(t, options, 'beat', (beat, request) => delay(30).then(() => beat(request)))
  const member = join(t, 'a', options, { electionTimeout: { min: 50, max: 30_000 } })
  t.match(await once(member, 'warning'), [
    { code: 'REPLICATED_LOG_SLOW_LINK', message: /electionTimeout is too short/ },
  ])
})

t.test('that warning comes once, and not for outages or a rare stall', async (t) => {
  const warnings = []
  const coverage = new LeaseCoverage(300, ({ message }) => warnings.push(message))
  let now = 0
  const beat = (ms) => {
    coverage.answered(now, now + ms)
    now += ms
  }
  for (const n of range(500)) beat(n % 50 === 0 ? 400 : 50)
  for (const _ of range(20)) {
    coverage.failed()
    now += 1000
    beat(50)
  }
  t.same(warnings, [])
  for (const _ of range(100)) beat(160)
  t.match(warnings, { length: 1, 0: /takes 320 ms.*700 or more/ })
})
