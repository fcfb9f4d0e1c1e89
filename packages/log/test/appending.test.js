import { statSync } from 'node:fs'
import { Log } from '@millrace/log'
import { collect, FaultyDisk, isPending, openDescriptors, tempPath } from '@millrace/test-harness'
import t from 'tap'
import { open, segmentsOf, texts, values } from './logs.js'

t.test('records are numbered from 1 in call order, across batches and restarts', async (t) => {
  const directory = tempPath(t)
  let log = await Log.open(directory)
  t.same([log.firstSeq, log.lastSeq, log.recovery], [1, 0, null])
  const appends = [
    log.append('é'),
    log.appendBatch([Uint8Array.of(0), ''], { type: 255 }),
    log.appendBatch([]),
  ]
  await log[Symbol.asyncDispose]()
  t.same(await Promise.all(appends), [1, [2, 3], []])
  t.same(openDescriptors(directory), [])
  log = await Log.open(directory)
  t.equal(await log.append(Buffer.alloc(0)), 4)
  t.strictSame(await collect(log.read({ to: 3 })), [
    { seq: 1, type: 0, value: Buffer.from('é') },
    { seq: 2, type: 255, value: Buffer.of(0) },
    { seq: 3, type: 255, value: Buffer.alloc(0) },
  ])
  await log.close()
})

t.test('all who wait share one sync, and no reader sees a record before it', async (t) => {
  const disk = new FaultyDisk()
  const log = await open(t, undefined, { fs: disk.fs })
  const before = disk.count('fdatasync')
  const appended = Promise.all(texts(64).map((text) => log.append(text, { type: 1 })))
  const release = await disk.hold('fdatasync')
  const last = log.lastOfType(1)
  t.ok(await isPending(Promise.race([appended, last])))
  t.same([log.lastSeq, await log.get(1), await values(log)], [0, undefined, []])
  release()
  await appended
  t.same([disk.count('fdatasync') - before, log.lastSeq, (await last).seq], [1, 64, 64])
})

t.test("durability 'os' syncs only for flush(), or for a reader", async (t) => {
  const disk = new FaultyDisk()
  const log = await open(t, undefined, { fs: disk.fs, durability: 'os' })
  const before = disk.count('fdatasync')
  const syncs = () => disk.count('fdatasync') - before
  for (const text of texts(3)) await log.append(text)
  t.same([log.lastSeq, syncs()], [3, 0])
  await Promise.all([log.flush(), log.flush()])
  await log.append('last')
  t.equal(syncs(), 1)
  t.same([(await log.get(4)).value, syncs()], ['last', 2])
})

t.test('a value is taken when it is appended', async (t) => {
  const scratch = Buffer.alloc(1)
  const encoding = { encode: (n) => scratch.fill(n), decode: (bytes) => bytes[0] }
  const log = await open(t, undefined, { encoding })
  await Promise.all([log.append(1), log.appendBatch([2, 3])])
  t.same(await values(log), [1, 2, 3])
})

t.test('json, and a record that is not JSON', async (t) => {
  const directory = tempPath(t)
  const log = await open(t, directory, { encoding: 'json' })
  await log.appendBatch([{ a: '\ud800' }, null])
  await t.rejects(log.appendBatch([1, undefined]), TypeError)
  await log.close()
  await (await open(t, directory)).append('not JSON')
  const seen = []
  const reader = await open(t, directory, { encoding: 'json', readOnly: true })
  await t.rejects(
    async () => {
      for await (const { value } of reader.read()) seen.push(value)
    },
    { code: 'LOG_DECODE', seq: 3 },
  )
  t.same(seen, [{ a: '\ud800' }, null])
})

t.test('a refused append takes no number, and the log goes on', async (t) => {
  const log = await open(t, undefined, { maxRecordBytes: 100, maxBufferedBytes: 200 })
  await t.rejects(log.appendBatch(['a', 'é'.repeat(51)]), {
    code: 'LOG_RECORD_TOO_LARGE',
    length: 102,
  })
  const first = log.append('x'.repeat(100))
  await t.rejects(log.append('y'.repeat(100)), { code: 'LOG_OVERFLOW' })
  t.same([await first, await log.append('z')], [1, 2])
})

t.test('segments keep to their size, and a batch stays in one', async (t) => {
  const directory = tempPath(t)
  const log = await open(t, directory, { segmentBytes: 500 })
  await Promise.all(texts(150).map((text, i) => log.append(text, { type: i % 7 })))
  const count = segmentsOf(directory).length
  t.ok(count > 10 && segmentsOf(directory).every((path) => statSync(path).size <= 500))
  await log.appendBatch(texts(100, 151))
  t.equal(segmentsOf(directory).length, count + 1)
  await log.close()
  t.same(await values(await open(t, directory)), texts(250))
})

t.test('sequence numbers past 2^32', async (t) => {
  const directory = tempPath(t)
  const log = await open(t, directory, { firstSeq: 2 ** 32 - 2, segmentBytes: 300 })
  for (const text of texts(6)) await log.append(text)
  await log.close()
  const again = await open(t, directory, { firstSeq: 5 })
  t.same([again.firstSeq, await again.append('next')], [2 ** 32 - 2, 2 ** 32 + 4])
  t.equal((await again.get(2 ** 32 + 1)).value, 'record 4')
})

t.test('misuse', async (t) => {
  const directory = tempPath(t)
  const wrong = [
    null,
    { encoding: 'hex' },
    { durability: true },
    { retention: 1 },
    { readOnly: 1 },
    { segmentBytes: '1' },
  ]
  for (const options of wrong) await t.rejects(Log.open(directory, options), TypeError)
  await t.rejects(Log.open(''), TypeError)
  await t.rejects(Log.open(directory, { retention: { maxAge: 0 } }), RangeError)
  await t.rejects(Log.open(directory, { readOnly: true }), { code: 'ENOENT' })

  const log = await open(t, directory, { encoding: 'binary' })
  await t.rejects(log.append({}), /use the 'json' encoding/)
  await t.rejects((await open(t)).append(Buffer.of(1)), TypeError)
  await t.rejects(log.appendBatch('ab'), TypeError)
  for (const type of [256, -1, 1.5]) await t.rejects(log.append('a', { type }), RangeError)
  await t.rejects(log.get('1'), TypeError)
  for (const options of [{ live: true, reverse: true }, { signal: 1 }]) {
    await t.rejects(values(log, options), TypeError)
  }
  for (const options of [{ from: 0 }, { from: 1, to: 5, reverse: true }]) {
    await t.rejects(values(log, options), RangeError)
  }

  await t.rejects((await open(t, directory, { readOnly: true })).append('a'), {
    code: 'LOG_READ_ONLY',
  })
  await log.close()
  for (const call of [log.append('a'), log.get(1), log.flush(), values(log)]) {
    await t.rejects(call, { code: 'LOG_CLOSED' })
  }
})

t.test('appends and batches that share a write resolve in call order', async (t) => {
  const log = await open(t)
  const order = []
  const calls = [
    log.appendBatch(['a', 'b']),
    log.append('c'),
    log.appendBatch(['d']),
    log.append('e'),
  ]
  await Promise.all(calls.map((call) => call.then((result) => order.push(result))))
  t.strictSame(order, [[1, 2], 3, [4], 5])
})
