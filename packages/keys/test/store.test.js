import assert from 'node:assert/strict'
import { SEED } from '@millrace/test-harness'
import fc from 'fast-check'
import t from 'tap'
import { load, save } from '../dist/store/snapshot.js'
import { Store } from '../dist/store/store.js'

const maybe = (...values) => fc.constantFrom(undefined, undefined, ...values)
const write = fc.record({
  op: fc.constantFrom('put', 'put', 'post', 'delete', 'expire', 'snapshot'),
  key: fc
    .array(fc.constantFrom('/a', '/7', '/__proto__', '/é\n'), { maxLength: 3 })
    .map((names) => names.join('')),
  now: fc.constantFrom(0, 1000),
  value: maybe('', '"\n🙂', 'x'.repeat(100_000)),
  dir: maybe(true),
  recursive: maybe(true),
  ttl: maybe(0, 1),
  prevExist: maybe(true, false),
})

function outcome(store, each) {
  try {
    return JSON.stringify(
      (each.op === 'expire' ? store.expire(each.key, 1000) : store.apply(each))?.event,
    )
  } catch (refusal) {
    return JSON.stringify(refusal.body ?? assert.fail(refusal))
  }
}

t.test('a store from a snapshot goes on as the original does', async (t) => {
  const property = fc.property(fc.array(write, { size: 'medium' }), (writes) => {
    let [original, copy] = [new Store(), new Store()]
    for (const each of writes) {
      if (each.op === 'snapshot') copy = load(save(copy))
      else assert.equal(outcome(copy, each), outcome(original, each))
    }
    assert.deepEqual(copy.root, original.root)
    assert.ok(save(copy).equals(save(original)))
  })
  t.doesNotThrow(() => fc.assert(property, { seed: SEED, numRuns: 40 }))
  t.throws(() => load(Buffer.from('{"v":2}\n')), { code: 'KEYS_UNREADABLE' })
})

t.test('an expiry that comes after a refresh does nothing', async (t) => {
  const store = new Store()
  store.apply({ op: 'put', key: '/k', value: 'v', ttl: 1, now: 0 })
  store.apply({ op: 'put', key: '/k', refresh: true, ttl: 1, now: 999 })
  t.same([store.expire('/k', 1000), store.get('/k').value], [undefined, 'v'])
  t.equal(store.expire('/k', 1999).event.action, 'expire')
})

t.test('large values shorten the history, and a wait for what is gone is refused', async (t) => {
  const [store, value] = [new Store(), 'x'.repeat(2 ** 20)]
  for (let i = 0; i < 20; i++) store.apply({ op: 'put', key: '/k', value, now: 0 })
  const { start, events } = store.history
  t.same([events.length, store.history.find('/k', false, start, store.index).length], [7, 7])
  t.throws(() => store.history.find('/k', false, start - 1, store.index), {
    body: { errorCode: 401 },
  })
})
