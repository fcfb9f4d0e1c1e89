import assert from 'node:assert/strict'
import { randomUUID } from 'node:crypto'
import fs from 'node:fs'
import { collect, SEED, tempPath, unsyncedFs } from '@millrace/test-harness'
import fc from 'fast-check'
import t from 'tap'
import { openForWriting } from '../dist/open.js'
import { checkOptions } from '../dist/options.js'
import { open, texts, values } from './logs.js'

/** Writes records with given times, and gaps, as a repair does. Gives one item for each number. */
async function write(directory, steps, segmentBytes) {
  const settings = checkOptions(directory, { segmentBytes, fs: unsyncedFs })
  const parts = await openForWriting({ ...settings, id: randomUUID() })
  const { writer } = parts.writing
  const model = []
  let time = 1000
  for (const { lost, size = 1, later = 0, type = 0 } of steps) {
    time += lost ? 0 : later
    const value = 'x'.repeat(size)
    if (lost) for (let i = 0; i < lost; i++) model.push({ seq: model.length + 1 })
    else model.push({ seq: model.length + 1, time, entry: { seq: model.length + 1, type, value } })
    await (lost
      ? writer.appendGap(model.length)
      : writer.appendAt([Buffer.from(value)], type, time))
  }
  await parts.close()
  return model
}

t.test('every kind of read agrees with an array, on any times and gaps', async (t) => {
  const record = fc.record({ size: fc.constantFrom(1, 9000), later: fc.nat(2), type: fc.nat(1) })
  const step = fc.oneof(record, record, fc.record({ lost: fc.integer({ min: 1, max: 3 }) }))
  const check = async (steps, segmentBytes, from, span) => {
    const directory = tempPath(t)
    const model = await write(directory, steps, segmentBytes)
    const log = await open(t, directory, { readOnly: true })
    for (const { seq, time, entry } of model) {
      assert.deepEqual([await log.get(seq), (await log.timeOf(seq))?.getTime()], [entry, time])
    }
    for (let time = 999; time < 1002 + 2 * steps.length; time++) {
      const expected = model.find((item) => item.time >= time)?.seq ?? model.length + 1
      assert.equal(await log.seqAt(new Date(time)), expected)
    }
    assert.deepEqual(await log.lastOfType(1), model.findLast(({ entry }) => entry?.type)?.entry)
    for (const reverse of [false, true]) {
      const seen = []
      const onGap = (gap) => {
        const lost = Array.from({ length: gap.to - gap.from + 1 }, (_, i) => gap.from + i)
        seen.push(...(reverse ? lost.reverse() : lost))
      }
      const range = reverse ? { from: from + span, to: from } : { from, to: from + span }
      for await (const entry of log.read({ ...range, reverse, onGap })) seen.push(entry)
      const expected = model.slice(from - 1, from + span).map(({ seq, entry }) => entry ?? seq)
      assert.deepEqual(seen, reverse ? expected.reverse() : expected)
    }
    await log.close()
  }
  const property = fc.asyncProperty(
    fc.array(step, { maxLength: 14, size: 'max' }),
    fc.constantFrom(1, 30_000, 1_000_000),
    fc.integer({ min: 1, max: 6 }),
    fc.nat(20),
    check,
  )
  await t.resolves(fc.assert(property, { seed: SEED, numRuns: 30 }))
})

t.test('a live read steps over a gap at the end, and a consumer is told of it', async (t) => {
  const directory = tempPath(t)
  await write(directory, [{}, { lost: 2 }])
  const log = await open(t, directory)
  const live = collect(log.read({ from: 2, to: 4, live: true }))
  await log.append('after')
  t.same(await live, [{ seq: 4, type: 0, value: 'after' }])

  const consumer = await log.consumer('a')
  const read = consumer.read()
  t.equal((await read.next()).value.seq, 1)
  await t.rejects(read.next(), { code: 'LOG_GAP', from: 2, to: 3, consumer: 'a' })
  const gaps = []
  t.same(await values(consumer, { onGap: (gap) => gaps.push(gap) }), ['x', 'after'])
  t.same(gaps, [{ from: 2, to: 3 }])
  await consumer.commit(3)
  t.same(await values(consumer), ['after'])
})

t.test('seqAt reads little, and is right after the clock has stepped back', async (t) => {
  const start = Date.now()
  let now = start
  const { now: realNow } = Date
  Date.now = () => now
  t.teardown(() => Object.assign(Date, { now: realNow }))
  let bytes = 0
  const read = (...args) => {
    bytes += args[3]
    fs.read(...args)
  }
  const log = await open(t, undefined, { segmentBytes: 500_000, fs: { ...unsyncedFs, read } })
  for (let i = 0; i < 100; i++) {
    now = start + (i === 31 ? -5000 : i * 10)
    await log.appendBatch(texts(1000))
  }
  bytes = 0
  t.equal(await log.seqAt(new Date(start + 301)), 32_001)
  t.ok(bytes < 40_000, `${bytes} bytes`)
  t.same(await log.timeOf(31_001), new Date(start + 300))
  t.same([await log.seqAt(0), await log.seqAt(now + 1)], [1, 100_001])
  t.equal(await log.timeOf(100_001), undefined)
  await t.rejects(log.seqAt('today'), TypeError)
  await t.rejects(log.seqAt(new Date('today')), RangeError)
})
