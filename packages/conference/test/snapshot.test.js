import { Conference } from '@millrace/conference'
import { SEED } from '@millrace/test-harness'
import fc from 'fast-check'
import t from 'tap'

t.test('a snapshot is a copy, in the layout of the conference package', async (t) => {
  const [conference, question] = [new Conference(), { call: 1 }]
  for (const member of ['a', 'b']) conference.arrive(member)
  conference.map('x', question)
  conference.reduce('x', 'a', 1)
  conference.arrive('late')
  const snapshot = conference.snapshot()
  question.call = 2
  t.strictSame(snapshot, {
    instances: ['a', 'b', 'late'],
    broadcasts: { x: { key: 'x', missing: ['late'], map: { call: 1 }, reduce: { a: 1 } } },
  })
})

t.test('what is not a snapshot is refused, and changes nothing', async (t) => {
  const conference = new Conference({ members: ['a'], maps: [] })
  for (const bad of [undefined, {}, { instances: [], broadcasts: { x: {} } }]) {
    t.throws(() => conference.join(bad), TypeError)
  }
  t.same(conference.toJSON().members, ['a'])
})

t.test('a conference that joins at any point concludes what the first one does', async (t) => {
  const name = fc.constantFrom('a', '7', '3', '__proto__')
  const calls = fc.array(
    fc.oneof(
      fc.tuple(fc.constantFrom('arrive', 'arrive', 'depart'), name),
      fc.tuple(fc.constant('map'), name, fc.nat()),
      fc.tuple(fc.constant('reduce'), name, name, fc.option(fc.nat(), { nil: undefined })),
    ),
    { maxLength: 30, size: 'max' },
  )
  const run = (conference, calls) => calls.map(([method, ...args]) => conference[method](...args))
  const property = fc.property(calls, calls, calls, (before, discarded, after) => {
    const [first, second] = [new Conference(), new Conference()]
    run(first, before)
    run(second, discarded)
    second.join(first.snapshot())
    return JSON.stringify(run(first, after)) === JSON.stringify(run(second, after))
  })
  t.doesNotThrow(() => fc.assert(property, { seed: SEED, numRuns: 500 }))
})
