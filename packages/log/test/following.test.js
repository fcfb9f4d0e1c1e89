import fs from 'node:fs'
import { tempFolder, unsyncedFs } from '@millrace/test-harness'
import t from 'tap'
import { clock, filled, open, segmentsOf, texts } from './logs.js'

t.test('a read that began before the first segment starts where the log does', async (t) => {
  const directory = tempFolder(t)
  const reader = await open(t, directory, { readOnly: true })
  const first = reader.read({ live: true }).next()
  const below = reader.read({ live: true, to: 9 }).next()
  const named = t.rejects(reader.read({ live: true, from: 1 }).next(), { code: 'LOG_TRIMMED' })
  await reader.flush()
  await (await open(t, directory, { firstSeq: 500 })).append('first')
  t.match(await first, { value: { seq: 500, value: 'first' } })
  t.match(await below, { done: true })
  await named
})

t.test('seqAt on a read-only log lists the folder only when the segments change', async (t) => {
  const time = clock(t)
  const directory = await filled(t, 20, { segmentBytes: 1 })
  const writer = await open(t, directory, { segmentBytes: 1000 })
  let listings = 0
  const readdir = (...args) => {
    listings++
    fs.readdir(...args)
  }
  const reader = await open(t, directory, { readOnly: true, fs: { ...unsyncedFs, readdir } })
  listings = 0
  for (const text of texts(3)) {
    time.now++
    const seq = await writer.append(text)
    t.same([await reader.seqAt(time.now), await reader.seqAt(time.now + 1)], [seq, seq + 1])
  }
  t.equal(listings, 0)

  await writer.append('x'.repeat(2000))
  t.equal(await reader.seqAt(time.now + 1), 25, 'a new segment is seen')
  await writer.trim(10)
  t.same([await reader.seqAt(0), reader.firstSeq], [10, 10], 'a trim is seen')
  await writer.close()
  fs.copyFileSync(segmentsOf(await filled(t, 1))[0], segmentsOf(directory).at(-1))
  await t.rejects(reader.seqAt(0), { code: 'LOG_FOREIGN' })
})
