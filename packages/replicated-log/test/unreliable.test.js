// Whole members, on an engine that loses, doubles, delays and reorders what they send.
import assert from 'node:assert/strict'
import { nextTurn, SEED, until } from '@millrace/test-harness'
import fc from 'fast-check'
import t from 'tap'
import { Ledger } from '../dist/ledger.js'
import { cluster, inMemory, intercept, range } from './members.js'

const OFTEN = { heartbeatInterval: 2 }

t.test('no entry is lost, doubled or reordered, and no term has two leaders', async (t) => {
  const fate = fc.constantFrom('fine', 'fine', 'lost', 'unacknowledged', 'doubled', 'held', 'evict')
  let rejoined = 0
  const property = fc.asyncProperty(
    fc.array(fate, { minLength: 8, maxLength: 20 }),
    async (fates) => {
      const [options, endings, history, queue] = [inMemory(), [], [], []]
      const scope = { teardown: (action) => endings.push(action) }
      intercept(scope, options, 'append', async (append, record) => {
        const next = queue.shift()
        const { session } = JSON.parse(record)
        history.push(record)
        if (next === 'evict' && session) {
          await append(JSON.stringify({ v: 1, kind: 'depart', sessions: [session] }))
        }
        if (next !== 'lost' && next !== 'held') await append(record)
        if (next === 'doubled') for (const old of history.toReversed()) await append(old)
        if (next === 'held') nextTurn().then(() => append(record))
        if (['lost', 'held', 'unacknowledged'].includes(next)) throw new Error(next)
      })
      const members = await cluster(scope, 'abc', options, { ...OFTEN, snapshots: 7 })
      for (const member of members) member.on('warning', () => {})
      queue.push(...fates)
      const acknowledged = await Promise.all(
        members.map(async (member) => {
          const indexes = []
          for (const n of range(6)) {
            indexes.push(
              ...(await Promise.all(
                [0, 1].map((k) => member.append(`${member.id}${2 * n + k}`, { term: null })),
              )),
            )
          }
          return indexes
        }),
      )
      await until(() => members.every(({ seen }) => seen.length >= 36))
      for (const [i, { id, seen }] of members.entries()) {
        assert.deepEqual([seen, seen.length], [members[0].seen, 36])
        assert.deepEqual(
          acknowledged[i].map((index) => seen[index]),
          range(12).map((n) => id + n),
        )
        assert.deepEqual(
          acknowledged[i],
          acknowledged[i].toSorted((a, b) => a - b),
        )
      }
      const elections = [
        ...new Set(
          members.flatMap(({ events }) => events.filter((event) => event.startsWith('leader'))),
        ),
      ]
      assert.equal(new Set(elections.map((event) => event.split(' ')[2])).size, elections.length)
      rejoined += members[0].events.filter((event) => event.startsWith('depart')).length
      await Promise.all(endings.map((end) => end()))
    },
  )
  await fc.assert(property, { seed: SEED, numRuns: 25 })
  t.ok(rejoined > 10, `${rejoined} members were removed, and came back`)
})

t.test('what a deposed leader appends is fenced off, in an rpc function too', async (t) => {
  const options = inMemory()
  const [lapsed, sessions] = [[], []]
  intercept(t, options, 'beat', async (beat, request) => {
    if (!sessions.includes(request.session)) sessions.push(request.session)
    return { ...(await beat(request)), lapsed }
  })
  let gate
  let reached
  intercept(t, options, 'append', async (append, record) => {
    if (record.includes('as leader')) await until(() => b.term === 2)
    await append(record)
  })
  const rpc = {
    async slow() {
      reached = true
      await until(() => this.term === 2 && this.isPresent())
      gate = t.rejects(this.append('from the rpc'), { code: 'REPLICATED_LOG_FENCED', term: 1 })
    },
  }
  const [a, b] = await cluster(t, 'ab', options, { ...OFTEN, rpc, clusterSize: 1 })
  const call = t.rejects(b.dispatchOnLeader('slow'), { code: 'REPLICATED_LOG_UNKNOWN_OUTCOME' })
  await until(() => reached)
  const fenced = t.rejects(a.append('as leader'), { code: 'REPLICATED_LOG_FENCED', term: 1 })
  const unfenced = a.append('as anyone', { term: null })
  lapsed.push(sessions[0])
  await Promise.all([call, fenced, unfenced, until(() => gate)])
  t.same([a.seen, a.isLeader(), a.members, a.leader], [['as anyone'], false, ['b', 'a'], 'b'])
})

t.test(
  'a member that was left behind learns from the snapshot what became of its entries',
  async (t) => {
    const options = inMemory()
    let [deaf, followers] = [false, 0]
    const shared = intercept(t, options, 'follow', async function* (follow, after, signal) {
      // The first follower is a. One that takes a single chunk is only checking the log.
      let isB = false
      const isFirst = ++followers === 1
      for await (const records of follow(after, signal)) {
        if (isB && deaf) {
          await until(() => !deaf)
          return
        }
        yield records
        isB = !isFirst
      }
    })
    const [a, b] = await cluster(t, 'ab', options, { ...OFTEN, clusterSize: 1, snapshots: 5 })
    deaf = true
    const appended = b.append('from b')
    await until(() => a.seen.length === 1)
    await shared.append(
      JSON.stringify({ v: 1, kind: 'depart', sessions: [a.getLog()[0].id.replace(/\.0$/, '')] }),
    )
    for (const n of range(100)) await a.append(n)
    deaf = false
    t.same([await appended, await b.append('back'), b.restored], [0, 101, true])
    t.same(b.events.slice(-2), ['depart b', 'arrive b'])
  },
)

t.test('a late copy of an arrival brings nobody back', async (t) => {
  const ledger = new Ledger({ arrived() {}, departed() {}, elected() {} })
  const arrive = { kind: 'arrive', session: 's', id: 'a', clusterSize: 1, departures: 0, at: 0 }
  for (const [i, record] of [
    arrive,
    arrive,
    { kind: 'depart', sessions: ['s'] },
    arrive,
  ].entries()) {
    ledger.apply(i + 1, record)
  }
  t.match(ledger.state, { present: { length: 0 }, term: 1, leader: null })
})
