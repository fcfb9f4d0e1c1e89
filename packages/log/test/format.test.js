import crypto from 'node:crypto'
import { cpSync, createReadStream, readFileSync } from 'node:fs'
import { syncBuiltinESMExports } from 'node:module'
import { BlobLogDecoder } from '@millrace/blob-log'
import { collect, tempPath } from '@millrace/test-harness'
import t from 'tap'
import { open, segmentsOf, texts, values } from './logs.js'

t.test('the worked example in the docs is what is written', async (t) => {
  const page = readFileSync(new URL('../../../docs/log-format.md', import.meta.url), 'utf8')
  const hex = page.split('```')[1].replace(/ {3}.*|\s/g, '')
  t.capture(crypto, 'randomBytes', () => Buffer.from('0123456789abcdef', 'hex'))
  syncBuiltinESMExports()
  const directory = tempPath(t)
  const log = await open(t, directory)
  await log.append('hi', { type: 7 })
  await log.appendBatch(['a', ''])
  await log.close()
  t.equal(readFileSync(segmentsOf(directory)[0], 'hex'), hex)
})

t.test(
  'a log of format version 1 opens whole, and BlobLogDecoder reads its segments',
  async (t) => {
    const directory = tempPath(t)
    cpSync(new URL('fixtures/v1', import.meta.url), directory, { recursive: true })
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
