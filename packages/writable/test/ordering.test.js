import { Writable as NodeWritable } from 'node:stream'
import { runInNewContext } from 'node:vm'
import {
  isPending,
  listenerCounts,
  nextTurn,
  quickSink,
  recordWarnings,
  SEED,
  slowSink,
  stuckSink,
} from '@millrace/test-harness'
import { Writable } from '@millrace/writable'
import fc from 'fast-check'
import t from 'tap'

t.test('fifty writes wait at once', async (t) => {
  const warnings = recordWarnings(t)
  const stream = slowSink()
  const writable = new Writable(stream)
  const before = listenerCounts(stream)
  const arrays = Array.from({ length: 50 }, (_, i) => [`${i}a`, `${i}b`, `${i}c`])
  const writes = arrays.map((array) => writable.write(array))
  t.same(listenerCounts(stream), before)
  t.same(await Promise.all(writes), Array(50).fill(true))
  t.same(stream.chunks.map(String), arrays.flat())
  t.same(warnings, [])
})

t.test('the small writes of one tick make one call, in order with direct writes', async (t) => {
  const calls = []
  const writev = (entries, done) => {
    calls.push(entries.map(({ chunk }) => `${chunk}`))
    done()
  }
  const stream = new NodeWritable({ writev })
  const writable = new Writable(stream)
  await writable.write('a')
  stream.write('direct')
  await writable.write(['b', runInNewContext('new Uint8Array([99])')])
  await nextTurn()
  t.same(calls, [['a', 'direct', 'b', 'c']])
  t.equal(stream.writableCorked, 0)
})

t.test('object mode: falsy values pass, and an array value goes inside an array', async (t) => {
  const stream = slowSink({ objectMode: true })
  const writable = new Writable(stream)
  for (const value of [0, '', false, { a: 1 }, [[1, 2]], []]) await writable.write(value)
  t.equal(await writable.flush(), true)
  t.strictSame(stream.chunks, [0, '', false, { a: 1 }, [1, 2]])
})

t.test('flush() waits for earlier writes, and not for all later ones', async (t) => {
  const stream = stuckSink({ highWaterMark: 100 })
  const writable = new Writable(stream)
  writable.write('a')
  const flushed = writable.flush()
  writable.write(['b', 'c'])
  t.ok(await isPending(flushed))
  stream.step()
  stream.step()
  t.equal(await flushed, true)
  t.equal(stream.writableLength, 1)
})

t.test('flush() waits for what was written to the stream directly', async (t) => {
  const stream = stuckSink()
  const writable = new Writable(stream)
  stream.write('direct')
  const flushed = writable.flush()
  t.ok(await isPending(flushed))
  stream.step()
  stream.step()
  t.equal(await flushed, true)
})

for (const [name, chunk] of Object.entries({
  small: 'x',
  empty: '',
  none: [],
  large: Buffer.alloc(65536),
})) {
  t.test(`an endless loop of ${name} writes leaves timers their turn`, async (t) => {
    const writable = new Writable(new NodeWritable({ writev: (_chunks, done) => done() }))
    setTimeout(() => writable.destroy(), 1)
    while (await writable.write(chunk));
    t.equal(writable.error, null)
  })
}

t.test('end() resolves twice, and flush() after it', async (t) => {
  const writable = new Writable(quickSink())
  t.same(
    [await writable.end('a'), await writable.end(), await writable.flush()],
    [true, true, true],
  )
  t.same([writable.destroyed, writable.error], [true, null])
})

t.test('whatever happens, every promise settles, and none claims lost bytes', async (t) => {
  const actions = fc.constantFrom(
    'write',
    'write',
    'flush',
    'step',
    'step',
    'turn',
    'end',
    'fail',
    'close',
  )
  const property = fc.asyncProperty(fc.array(actions, { maxLength: 30 }), async (script) => {
    let taken = 0
    let offered = 0
    let pending
    const write = (chunk, _encoding, done) => {
      pending = (error) => {
        pending = undefined
        if (!error && !stream.destroyed) taken += chunk.length
        done(error)
      }
    }
    const stream = new NodeWritable({ highWaterMark: 3, write })
    const writable = new Writable(stream)
    const promises = []
    const truthful = (promise, needed) => promise.then((ok) => !ok || taken >= needed)
    let ended = false
    for (const action of script) {
      if (action === 'write') promises.push(truthful(writable.write('x'), 0))
      if (action === 'write' && !ended) offered++
      if (action === 'flush' || action === 'end') {
        promises.push(truthful(writable[action](), offered))
      }
      if (action === 'end') ended = true
      if (action === 'step') pending?.()
      if (action === 'fail') pending?.(new Error('failed'))
      if (action === 'close') stream.destroy()
      if (action === 'turn') await nextTurn()
    }
    do {
      pending?.()
      await nextTurn()
    } while (pending)
    const all = Promise.all(promises)
    return !(await isPending(all)) && (await all).every(Boolean)
  })
  await t.resolves(fc.assert(property, { seed: SEED, numRuns: 500 }))
})

t.test('lone writes stop being corked, and a list or a burst is gathered again', async (t) => {
  const calls = []
  const stream = quickSink({
    writev(entries, done) {
      calls.push(entries.length)
      done()
    },
  })
  const writable = new Writable(stream)
  const writeAlone = async () => {
    const corks = []
    for (let i = 0; i < 20; i++) {
      writable.write('a')
      corks.push(stream.writableCorked)
      await writable.flush()
    }
    return [corks[0], corks.at(-1)]
  }
  t.same(await writeAlone(), [1, 0])
  await writable.write(['a', 'b'])
  await writable.flush()
  t.same(await writeAlone(), [1, 0])
  for (let i = 0; i < 4; i++) await writable.write('a')
  await writable.flush()
  t.same(calls, [2, 3])
})
