// The bounds in docs/replication.md, in simulated time: how soon a member recovers from each fault.
import t from 'tap'
import { range } from './members.js'
import { HOUR, MINUTE, SECOND, simulate } from './simulation.js'

t.setTimeout(10 * MINUTE)

const AFTER_SILENT_LOSS = 2.5 * SECOND
const AFTER_OUTAGE = 4.5 * SECOND
/** How long limits may take to shrink from their caps. */
const FADING = 12 * MINUTE
/** The same limits as the defaults give, at a third of the real time. */
const FEWER_BEATS = { heartbeatInterval: 200, electionTimeout: { min: 1000, max: 1000 } }

function atMost(t, times, bound, what) {
  const longest = Math.max(...times)
  t.ok(longest <= bound, `${what}: at most ${longest} ms in ${times.length}, of ${bound} allowed`)
}

/** Gives how long an append takes after each kind of silent loss. */
async function timeSilentLosses({ network, sleep, timeAppend }) {
  const times = []
  for (const use of [undefined, 'read', 'append']) {
    network.loseSilently(use)
    times.push(await timeAppend())
    await sleep(5 * SECOND)
  }
  return times
}

for (const state of ['refusing', 'silent']) {
  t.test(`an engine that was ${state} is found soon, however long that lasted`, async (t) => {
    const [waits, losses] = [[], []]
    await simulate({}, async (world) => {
      const { network, random, sleep, timeAppend } = world
      for (const i of range(12)) {
        const outage = network.outage(state, 1 + random(i % 2 ? 3 * MINUTE : 20 * SECOND))
        const waiting = i % 3 === 0 && timeAppend()
        await outage
        const end = performance.now()
        await (waiting || timeAppend())
        waits.push(performance.now() - end)
        await sleep(SECOND)
        losses.push(...(await timeSilentLosses(world)))
      }
    })
    atMost(t, waits, AFTER_OUTAGE, 'the wait after an outage')
    atMost(t, losses, AFTER_SILENT_LOSS, 'a silent loss just after it')
  })
}

t.test('in an outage, attempts to connect are one pause apart', async (t) => {
  const attempts = await simulate({}, async ({ network }) => {
    await network.outage('refusing', 20 * MINUTE)
    return network.attempts.filter((time) => time > MINUTE)
  })
  const gaps = attempts.slice(1).map((time, i) => time - attempts[i])
  atMost(t, gaps, 3 * SECOND + 50, 'the gap')
  t.ok(Math.min(...gaps) >= 1.5 * SECOND)
})

t.test('a slow connection adds at most 8 s to a recovery soon after it', async (t) => {
  const losses = await simulate({}, async (world) => {
    const { network, sleep, timeAppend } = world
    network.delays.connect = 10 * SECOND
    network.reset()
    await timeAppend()
    network.delays.connect = 0
    await sleep(15 * SECOND)
    return timeSilentLosses(world)
  })
  // A check and a new read can each be allowed 4 s for a connection of their own.
  atMost(t, losses, AFTER_SILENT_LOSS + 8 * SECOND, 'a silent loss')
})

for (const [work, ms] of [
  ['connect', 25 * SECOND],
  ['append', 100 * SECOND],
  ['read', 100 * SECOND],
]) {
  t.test(`a limit grows to let a slow ${work} through, and shrinks while idle`, async (t) => {
    const losses = await simulate(FEWER_BEATS, async (world) => {
      const { network, sleep, timeAppend } = world
      network.delays[work] = ms
      network.reset()
      await timeAppend()
      network.delays[work] = 0
      await sleep(FADING)
      return timeSilentLosses(world)
    })
    atMost(t, losses, AFTER_SILENT_LOSS, 'a silent loss')
  })
}

for (const [work, cap] of [
  ['connect', 30 * SECOND],
  ['beat', 30 * SECOND],
  ['append', 2 * MINUTE],
  ['read', 2 * MINUTE],
]) {
  t.test(`the limit on a ${work} that never ends stops at its cap`, async (t) => {
    const limits = []
    await simulate(FEWER_BEATS, async ({ member, network, sleep, timeAppend }) => {
      member.on('warning', ({ timeLimit }) => timeLimit && limits.push(timeLimit))
      network.delays[work] = HOUR
      if (work === 'connect') network.reset()
      const appended = timeAppend()
      await sleep(12 * MINUTE)
      network.delays[work] = 0
      await appended
    })
    t.equal(Math.max(...limits), cap)
  })
}

t.test('after days of mixed faults, a member recovers as fast as at first', async (t) => {
  // A long lease makes heartbeats rare, so that days take seconds.
  const options = { heartbeatInterval: 10_000, electionTimeout: { min: 30_000, max: 30_000 } }
  const [first, later, waits] = [[], [], []]
  const sockets = await simulate(options, async (world) => {
    const { network, random, sleep, timeAppend } = world
    const slow = (work, most) => async () => {
      network.delays[work] = random(most)
      if (random(2)) network.reset()
      await timeAppend()
      network.delays[work] = 0
    }
    const faults = [
      () => network.outage('refusing', random(20 * MINUTE)),
      () => network.outage('silent', random(20 * MINUTE)),
      () => network.outage('silent', random(10 * SECOND)),
      () => network.loseSilently(['beat', 'append', 'read', undefined][random(4)]),
      () => network.reset(),
      slow('connect', 20 * SECOND),
      slow('request', SECOND),
      slow('append', MINUTE),
      slow('read', MINUTE),
    ]
    first.push(...(await timeSilentLosses(world)))
    while (performance.now() < 48 * HOUR) {
      for (const _ of range(1 + random(8))) {
        await faults[random(faults.length)]()
        await sleep(random(10 * SECOND))
      }
      if (random(2)) await timeAppend()
      await sleep(MINUTE + FADING)
      later.push(...(await timeSilentLosses(world)))
      await network.outage(random(2) ? 'silent' : 'refusing', MINUTE + random(10 * MINUTE))
      waits.push(await timeAppend())
      await sleep(random(2 * HOUR))
    }
    return network.sockets
  })
  // A heartbeat is due, and runs out its limit. Then a read does, if its connection died too.
  const [interval, beatLimit, limit, slack] = [10 * SECOND, 7.5 * SECOND, 2 * SECOND, 500]
  const bound = interval + beatLimit + limit + slack
  atMost(t, first, bound, 'a silent loss at first')
  atMost(t, later, bound, 'a silent loss later')
  atMost(t, waits, 3 * SECOND + limit + interval + slack, 'the wait after an outage')
  t.equal(sockets.size, 0, 'no connection is left open')
})
