import { once } from 'node:events'
import { statSync } from 'node:fs'
import { FaultyDisk, openDescriptors, tempPath, until } from '@millrace/test-harness'
import t from 'tap'
import { clock, filled, open, segmentsOf, texts, values } from './logs.js'

const SMALL = { segmentBytes: 300 }

t.test('trim drops whole segments, and numbering goes on even when all are gone', async (t) => {
  const directory = await filled(t, 30, SMALL)
  const log = await open(t, directory)
  await log.trim(16)
  t.ok(log.firstSeq > 10 && log.firstSeq <= 16)
  t.same(await values(log), texts(30).slice(log.firstSeq - 1))
  const [, kept] = await Promise.all([log.trim(Infinity), log.append('made after the call')])
  t.same([kept, await values(log)], [31, ['made after the call']])
  await log.trim(Infinity)
  await log.close()
  const again = await open(t, directory)
  t.same(
    [again.firstSeq, again.lastSeq, await values(again), await again.append('a')],
    [32, 31, [], 32],
  )
})

t.test('a segment that cannot be deleted stays readable', async (t) => {
  const disk = new FaultyDisk()
  const log = await open(t, await filled(t, 10, SMALL), { fs: disk.fs })
  disk.failOnce('unlink', 'EBUSY')
  await t.rejects(log.trim(9), { code: 'EBUSY' })
  t.same(await values(log), texts(10))
})

t.test('retention by size', async (t) => {
  const directory = await filled(t, 100, { ...SMALL, retention: { maxBytes: 1000 } })
  const bytes = segmentsOf(directory).reduce((sum, path) => sum + statSync(path).size, 0)
  t.ok(bytes > 600 && bytes <= 1025, `${bytes} bytes`)
  const log = await open(t, directory, { retention: { maxBytes: 1 } })
  t.same([segmentsOf(directory).length, (await values(log)).at(-1)], [1, 'record 100'])
})

t.test('a log stays near a maxBytes that is below the segment size', async (t) => {
  for (const segmentBytes of [undefined, 90_000]) {
    const log = await open(t, undefined, { segmentBytes, retention: { maxBytes: 100_000 } })
    const held = []
    for (let i = 0; i < 150; i++) {
      await log.append('x'.repeat(2000))
      await log.trim(0) // waits for retention
      if (i >= 50) held.push((log.lastSeq - log.firstSeq + 1) * 2000)
    }
    const [least, most] = [Math.min(...held), Math.max(...held)]
    t.ok(least >= 70_000 && most <= 125_000, `from ${least} to ${most} bytes`)
  }
})

t.test('retention by age, on opening and on an idle log', async (t) => {
  const time = clock(t)
  const directory = await filled(t, 20, SMALL)
  time.now += 3_600_000
  const later = await open(t, directory, { segmentBytes: 1 })
  await later.append('fresh')
  await later.close()
  t.equal((await open(t, directory, { retention: { maxAge: 3_600_000 } })).firstSeq, 21)
  time.restore()

  const log = await open(t, tempPath(t), { retention: { maxAge: 20 } })
  await log.append('soon gone')
  await until(() => log.firstSeq > 1)
  t.equal(await log.append('next'), 2)
})

t.test('opening does not make a segment younger', async (t) => {
  const time = clock(t)
  const directory = await filled(t, 3)
  time.now += 3_600_000
  await (await open(t, directory)).close()
  t.equal((await open(t, directory, { retention: { maxAge: 3_600_000 } })).firstSeq, 4)
})

t.test('retention that fails warns, and appends go on', async (t) => {
  const disk = new FaultyDisk()
  const log = await open(t, undefined, { segmentBytes: 1, retention: { maxBytes: 1 }, fs: disk.fs })
  disk.failOnce('unlink', 'EBUSY')
  const warned = once(process, 'warning')
  await Promise.all([log.append('a'), log.append('b')])
  t.match(await warned, [{ message: /retention failed: EBUSY/ }])
  t.equal(await log.append('c'), 3)
})

t.test('a read that has loaded ahead leaves no file open, and skips nothing', async (t) => {
  const directory = await filled(t, 60, SMALL)
  const log = await open(t, directory)
  const left = log.readBatches()
  await left.next()
  await left.next()
  await left.return()
  const sealed = segmentsOf(directory).slice(0, -1)
  t.same(sealed.flatMap(openDescriptors), [])

  const seen = []
  const overtaken = async () => {
    for await (const { seq, value } of log.read()) {
      seen.push(value)
      if (seq === 15) await log.trim(55)
    }
  }
  await t.rejects(overtaken(), { code: 'LOG_TRIMMED' })
  t.same(seen, texts(60).slice(0, Math.max(15, seen.length)))
})
