import assert from 'node:assert/strict'
import { createRequire } from 'node:module'
import { Conference } from '@millrace/conference'
import { SEED } from '@millrace/test-harness'
import fc from 'fast-check'
import t from 'tap'

function among(...members) {
  const conference = new Conference()
  for (const member of members) conference.arrive(member)
  return conference
}

t.test('the last answer concludes a map, and toArray keeps the order of the answers', async (t) => {
  const conference = among('1/0', '2/0', '3/0')
  t.strictSame(
    [
      conference.map('x', { call: 1 }),
      conference.reduce('x', '1/0', 1),
      conference.reduce('x', '3/0', 3),
    ],
    [[], [], []],
  )
  const reductions = conference.reduce('x', '2/0', 2)
  t.strictSame(reductions, [
    { key: 'x', map: { call: 1 }, reduce: { '1/0': 1, '2/0': 2, '3/0': 3 } },
  ])
  t.strictSame(Conference.toArray(reductions[0]), [
    { promise: '1/0', value: 1 },
    { promise: '3/0', value: 3 },
    { promise: '2/0', value: 2 },
  ])
})

t.test('a map waits for those who were there, and a departure releases it', async (t) => {
  const conference = among('a', 'b', 'c')
  for (const key of 'xy') conference.map(key, key)
  conference.arrive('late')
  for (const key of 'yx') for (const member of ['a', 'late', 'c']) conference.reduce(key, member, 1)
  t.same(conference.depart('c'), [])
  t.strictSame(
    conference.depart('b'),
    ['x', 'y'].map((key) => ({ key, map: key, reduce: { a: 1, c: 1 } })),
  )
  t.same(among().map('alone', 1), [{ key: 'alone', map: 1, reduce: {} }])
})

t.test('any calls, with any names, agree with a model, through a snapshot too', async (t) => {
  const name = fc.constantFrom('a', '7', '__proto__', 'constructor')
  const calls = fc.array(
    fc.tuple(
      fc.constantFrom('arrive', 'depart', 'map', 'reduce', 'reduce', 'snapshot'),
      name,
      name,
    ),
    { size: 'medium' },
  )
  const property = fc.property(calls, (calls) => {
    let [conference, present, open] = [new Conference(), [], []]
    for (const [n, [call, key, member]] of calls.entries()) {
      if (call === 'snapshot') conference = new Conference(JSON.parse(JSON.stringify(conference)))
      const args = { arrive: [member], depart: [member], map: [key, n], reduce: [key, member, n] }[
        call
      ]
      const results = (args && conference[call](...args)) ?? []

      if (call === 'arrive') present = [...present, member]
      if (call === 'depart') present = present.filter((each) => each !== member)
      if (call === 'map' && !open.some((map) => map.key === key)) {
        open.push({ key, n, owed: present, answers: [] })
      }
      for (const map of open) {
        const answers = call === 'reduce' && map.key === key && map.owed.includes(member)
        if (answers) map.answers.push([member, n])
        if (answers || call === 'depart') map.owed = map.owed.filter((each) => each !== member)
      }
      const done = open.filter(({ owed }) => owed.length === 0)
      open = open.filter(({ owed }) => owed.length > 0)
      assert.deepEqual(
        results,
        done.map((map) => ({ key: map.key, map: map.n, reduce: Object.fromEntries(map.answers) })),
      )
    }
  })
  t.doesNotThrow(() => fc.assert(property, { seed: SEED, numRuns: 500 }))
})

t.test('require() gives the class, and a bad state is refused', async (t) => {
  t.equal(createRequire(import.meta.url)('@millrace/conference'), Conference)
  t.throws(() => new Conference({}), TypeError)
})
