import crypto from 'node:crypto'
import { createReadStream, readFileSync } from 'node:fs'
import { syncBuiltinESMExports } from 'node:module'
import { BlobLogDecoder } from '@millrace/blob-log'
import { collect, tempPath } from '@millrace/test-harness'
import t from 'tap'
import { clock, fixture, open, segmentsOf, texts, values } from './logs.js'

const ID = '00112233-4455-6677-8899-aabbccddeeff'
const NEW_YEAR = Date.UTC(2026, 0, 1)

t.test('the worked example in the docs is what is written', async (t) => {
  const page = readFileSync(new URL('../../../docs/log-format.md', import.meta.url), 'utf8')
  const hex = page.split('```')[1].replace(/ {3}.*|\s/g, '')
  t.capture(crypto, 'randomBytes', () => Buffer.from('0123456789abcdef', 'hex'))
  t.capture(crypto, 'randomUUID', () => ID)
  syncBuiltinESMExports()
  const time = clock(t, NEW_YEAR)
  const directory = tempPath(t)
  const log = await open(t, directory)
  await log.append('hi', { type: 7 })
  time.now += 5
  await log.appendBatch(['a', ''])
  await log.close()
  t.equal(readFileSync(segmentsOf(directory)[0], 'hex'), hex)
})

t.test(
  'a log of format version 1 opens whole, and BlobLogDecoder reads its segments',
  async (t) => {
    const directory = fixture(t, 'v1')
    let blobs = 0
    for (const path of segmentsOf(directory)) {
      blobs += (await collect(createReadStream(path).pipe(new BlobLogDecoder()))).length
    }
    t.ok(blobs > 12)
    const log = await open(t, directory)
    t.same([await values(log), log.recovery], [[...texts(10), 'één', ''], null])
    t.same([(await log.lastOfType(1)).seq, await log.append('next')], [2, 13])
  },
)

t.test('a log of format version 2 opens whole, with its identity, times and gap', async (t) => {
  const log = await open(t, fixture(t, 'v2'))
  const gaps = []
  t.same(await values(log, { onGap: (gap) => gaps.push(gap) }), [...texts(3), ...texts(2, 7)])
  t.same([log.id, log.recovery, gaps], [ID, null, [{ from: 4, to: 6 }]])
  t.same(
    [await log.timeOf(1), await log.timeOf(8)],
    [new Date(NEW_YEAR), new Date(NEW_YEAR + 3000)],
  )
  t.equal(await log.append('next'), 9)
})
