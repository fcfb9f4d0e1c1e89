// An engine that will never take a request over some size.
import { once } from 'node:events'
import { until } from '@millrace/test-harness'
import t from 'tap'
import { tooLargeError } from '../dist/errors.js'
import { cluster, inMemory, intercept, join, range, stopped } from './members.js'

const TOO_LARGE = 'REPLICATED_LOG_TOO_LARGE'

function limitedTo(t, bytes) {
  const engine = { options: inMemory(), refusals: 0 }
  intercept(t, engine.options, 'append', async (append, record) => {
    if (record.length <= bytes) return append(record)
    engine.refusals++
    throw tooLargeError()
  })
  return engine
}

t.test('only the entries that are too large fail, and later batches fit', async (t) => {
  const engine = limitedTo(t, 2000)
  const [a, b] = await cluster(t, 'ab', engine.options)
  const entries = range(200).map((n) => `${n}`.padEnd(n % 50 === 7 ? 3000 : 100))
  const outcomes = await Promise.all(entries.map((each) => a.append(each).catch((e) => e.code)))
  t.same(
    outcomes.map((outcome) => a.seen[outcome] ?? outcome),
    entries.map((entry) => (entry.length > 2000 ? TOO_LARGE : entry)),
  )
  const { refusals } = engine
  await Promise.all(range(200).map((n) => a.append(`${n}`.padEnd(100))))
  await until(() => b.seen.length === 396)
  t.same([b.seen, engine.refusals], [a.seen, refusals])
})

t.test('an entry that an earlier try did store is reported as committed', async (t) => {
  const options = inMemory()
  let delayed
  intercept(t, options, 'append', async (append, record) => {
    if (record.includes('large') && delayed) throw tooLargeError()
    if (record.includes('large')) {
      delayed = record
      throw new Error('no answer')
    }
    if (delayed) await append(delayed)
    await append(record)
  })
  const member = join(t, 'a', options).on('warning', () => {})
  t.same(await Promise.all([member.append('large'), member.append('small')]), [0, 1])
  t.same([await member.append('next'), member.seen], [2, ['large', 'small', 'next']])
})

t.test('a call or a reply that is too large fails its caller', async (t) => {
  const rpc = { repeat: (text, count) => text.repeat(count) }
  const [, b] = await cluster(t, 'ab', limitedTo(t, 2000).options, { rpc })
  await t.rejects(b.dispatchOnLeader('repeat', ['x'.repeat(3000), 0]), { code: TOO_LARGE })
  await t.rejects(b.dispatchOnLeader('repeat', ['x', 3000]), { code: TOO_LARGE })
  t.equal(await b.dispatchOnLeader('repeat', ['x', 2]), 'xx')
})

t.test('a member that can never arrive stops', async (t) => {
  t.equal(await stopped(join(t, 'a'.repeat(500), limitedTo(t, 400).options)), TOO_LARGE)
})

t.test('a snapshot that is too large is given up, and the next is saved', async (t) => {
  const options = inMemory()
  let tries = 0
  const shared = intercept(t, options, 'saveSnapshot', async (save, snapshot) => {
    if (tries++ === 0) throw tooLargeError()
    await save(snapshot)
  })
  const member = join(t, 'a', options, { snapshots: 5 })
  const warning = once(member, 'warning')
  for (const n of range(12)) await member.append(n)
  t.match(await warning, [{ code: 'REPLICATED_LOG_SNAPSHOT', cause: { code: TOO_LARGE } }])
  t.ok((await until(() => shared.loadSnapshot())).position > 5)
})
