// What every channel must do: by itself, and under members.
import { once, setMaxListeners } from 'node:events'
import { patternBytes, until } from '@millrace/test-harness'
import { openChannel } from '../dist/channels/index.js'
import { CheckedChannel } from '../dist/checked-channel.js'
import { cluster, join, range } from './members.js'

// Each call listens to its signal while it runs, and some cases make 150 calls at once.
export const { signal } = new AbortController()
setMaxListeners(0, signal)

function open(t, options) {
  const channel = openChannel(options)
  t.teardown(() => channel.close())
  return channel
}

/** Two ends of one channel. */
async function pair(t, options) {
  const first = open(t, options)
  await first.loadSnapshot(signal)
  return [first, open(t, options)]
}

async function take(channel, after, count) {
  const all = []
  for await (const records of channel.follow(after, signal)) {
    if (all.push(...records) >= count) break
  }
  return all
}

/** Tries again after a timeout, as a member does: a new link's first limit may be too short. */
const patiently = (call) =>
  call().catch((error) => (error.code === 'ETIMEDOUT' ? patiently(call) : Promise.reject(error)))

/** A read may give empty runs first, to show progress. */
async function firstRun(checked) {
  for await (const records of checked.follow(signal)) if (records.length > 0) return records
}

export const CASES = {
  async 'one order, live and from any position'(t, options) {
    const [a, b] = await pair(t, options)
    const live = take(b, 0, 150)
    const texts = range(150).map((i) => `${i} é🙂\n"`)
    await Promise.all(texts.map((text, i) => (i % 2 ? a : b).append(text, signal)))
    const all = await live
    t.same(all.map(({ record }) => record).sort(), texts.toSorted())
    t.ok(all.every(({ position }, i) => position > (all[i - 1]?.position ?? 0)))
    t.same(await take(a, all[9].position, 140), all.slice(10))
  },

  async 'a silent session lapses for good, and beats add nothing'(t, options) {
    const [a, b] = await pair(t, options)
    const beat = (channel, session, others, lease) =>
      channel.beat({ session, others, lease, grace: 10 }, signal)
    await a.append('only', signal)
    const [{ position: head }] = await take(a, 0, 1)
    const start = performance.now()
    t.same(await beat(b, 'quiet', [], 100), { head, lapsed: [] })
    await until(async () => (await beat(a, 'loud', ['quiet'], 30_000)).lapsed.includes('quiet'))
    t.ok(performance.now() - start >= 99)
    t.same(await beat(b, 'quiet', ['loud'], 100), { head, lapsed: ['quiet'] })
  },

  async 'a large snapshot, never replaced by an older one; a trim is never a silent gap'(
    t,
    options,
  ) {
    const [a, b] = await pair(t, options)
    t.equal(await b.loadSnapshot(signal), undefined)
    for (const i of range(6)) await a.append(`${i}`.repeat(2 ** 20), signal)
    const positions = (await take(b, 0, 6)).map(({ position }) => position)
    for (const i of range(20)) await a.append(`${i}`, signal)
    const bytes = patternBytes(4_000_000)
    await a.saveSnapshot({ position: positions[1], bytes: Buffer.of(1) }, signal)
    await b.saveSnapshot({ position: positions[4], bytes }, signal)
    await a.saveSnapshot({ position: positions[2], bytes: Buffer.of(2) }, signal)
    const loaded = await b.loadSnapshot(signal)
    t.ok(loaded.position === positions[4] && loaded.bytes.equals(bytes))
    await b.trim(positions[4], signal)
    await a.trim(positions[1], signal)
    await t.rejects(take(b, positions[1], 1), { code: 'REPLICATED_LOG_TRIMMED' })
    t.equal((await take(a, positions[4], 1))[0].position, positions[5])
  },

  async 'a member that read another log gets nothing from this one, and changes nothing'(
    t,
    options,
  ) {
    const [engine, channel] = await pair(t, options)
    for (const n of range(3)) await engine.append(`{"n":${n}}`, signal)
    const records = await take(engine, 0, 3)
    const having = (lastRead) => {
      const checked = new CheckedChannel(channel, 50, { lease: 30_000 })
      checked.advance(lastRead)
      return checked
    }
    const beat = { session: 's', others: [], lease: 30_000, grace: 10 }
    const isRewound = (call) =>
      t.rejects(patiently(call), { cause: { code: 'REPLICATED_LOG_REWOUND' } })
    const ahead = having({ position: records[2].position + 1e6 })
    await isRewound(() => ahead.beat(beat, signal))
    const refusesAll = async ({ position }) => {
      const stale = having({ position, record: '{"n":"lost"}' })
      await isRewound(() => firstRun(stale))
      await isRewound(() => stale.confirm())
      await isRewound(() => stale.append('{"n":"stale"}', signal))
      await isRewound(() => stale.saveSnapshot({ position, bytes: Buffer.of(1) }, signal))
      await isRewound(() => stale.trimBefore(position, signal))
      await isRewound(() => firstRun(having({ position, checksum: 1 })))
    }
    await Promise.all(records.slice(1).map(refusesAll))
    t.same([await take(engine, 0, 3), await engine.loadSnapshot(signal)], [records, undefined])

    const current = having(records[1])
    await patiently(() => current.trimBefore(records[1].position, signal))
    t.same(await firstRun(current), [records[2]], 'a trim keeps the record to check')
    const { head, lapsed } = await patiently(() => current.beat(beat, signal))
    t.same([head, lapsed], [records[2].position, []])
    t.ok(await patiently(() => current.confirm()))
  },

  async 'members commit the same entries, each in its own order, and call the leader'(t, options) {
    const members = await cluster(t, 'abc', options, {
      rpc: {
        who() {
          return this.id
        },
      },
    })
    const indexes = await Promise.all(
      members.flatMap((member) => range(300).map((n) => member.append([member.id, n]))),
    )
    await until(() => members.every(({ seen }) => seen.length === 900))
    const [a, b, c] = members
    t.same([b.getLog(), c.getLog(), c.events], [a.getLog(), a.getLog(), a.events])
    t.same(
      indexes.map((index) => a.seen[index]),
      members.flatMap(({ id }) => range(300).map((n) => [id, n])),
    )
    t.same(
      a.seen.filter(([id]) => id === 'b').map(([, n]) => n),
      range(300),
    )
    t.equal(await c.dispatchOnLeader('who'), 'a')
    await Promise.all([once(c, 'leaderElected'), a.close()])
    t.same([await c.dispatchOnLeader('who'), await c.append('more'), c.term], ['b', 900, 2])
  },

  async 'a newcomer starts from a snapshot, and those present skip nothing'(t, options) {
    const [a, b] = await cluster(t, 'ab', options, { snapshots: 20 })
    const probe = open(t, options)
    const isTrimmed = () =>
      take(probe, 0, 1).then(
        () => false,
        ({ code }) => code === 'REPLICATED_LOG_TRIMMED',
      )
    await until(async () => {
      for (const n of range(10)) await b.append(`${n}`.repeat(30_000))
      return isTrimmed()
    })
    const late = join(t, 'late', options, { clusterSize: 2, snapshots: 20 })
    const index = await late.append('last')
    await until(() => a.getCommitIndex() === index && b.getCommitIndex() === index)
    t.same(
      [late.restored, a.restored, b.restored, late.members],
      [true, undefined, undefined, ['a', 'b', 'late']],
    )
    t.ok(`${late.seen}` === `${a.seen}` && `${b.seen}` === `${a.seen}` && b.getLog().length < index)
    t.match(await once(join(t, 'unprepared', options), 'error'), [
      { code: 'REPLICATED_LOG_TRIMMED' },
    ])
  },
}
