import assert from 'node:assert/strict'
import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { Readable } from 'node:stream'
import { BlobLogDecoder } from '@millrace/blob-log'
import {
  cut,
  isPending,
  nextTurn,
  patternBytes,
  readAll,
  SEED,
  slowSink,
} from '@millrace/test-harness'
import fc from 'fast-check'
import t from 'tap'
import { logOf, uint32 } from './reference.js'

/** Gives the blobs that came out whole, and the error that followed them, if any. */
async function decode(bytes, { sizes = [Infinity], ...options } = {}) {
  const decoder = Readable.from(cut(bytes, sizes)).pipe(new BlobLogDecoder(options))
  const entries = []
  try {
    for await (const { stream, ...entry } of decoder) {
      entries.push(stream ? { ...entry, data: await readAll(stream) } : entry)
    }
    return { entries, texts: entries.map(({ data }) => `${data}`) }
  } catch (error) {
    return { entries, texts: entries.map(({ data }) => `${data}`), error }
  }
}

t.test('what the original encoder wrote', async (t) => {
  const original = readFileSync(new URL('fixtures/two-blobs.bloblog', import.meta.url))
  t.strictSame((await decode(original)).entries, [
    { index: 1, crc: 0x51a23824, length: 11, data: Buffer.from('First blob!') },
    { index: 2, crc: 0xdfa6a356, length: 12, data: Buffer.from('Second blob!') },
  ])
})

t.test('a CRC of 0, and one with the top bit set', async (t) => {
  const { entries } = await decode(logOf([Buffer.from('9d0ad96d', 'hex'), '123456789']))
  t.same(
    entries.map(({ crc }) => crc),
    [0, 0xcbf43926],
  )
})

t.test('no header, no blobs, no input', async (t) => {
  const body = logOf(['a', 'b'], null)
  t.match((await decode(body, { header: false })).entries, [{ index: 1 }, { index: 2 }])
  const late = await decode(body.subarray(0, -1), { header: false, firstSequenceNumber: 2 ** 40 })
  t.match(late.error, { index: 2 ** 40 + 1, offset: 9 })
  for (const bytes of [uint32(7), Buffer.alloc(0)]) {
    t.same(await decode(bytes), { entries: [], texts: [] })
  }
})

t.test('eight bytes announce a 4 GiB blob', async (t) => {
  const allocations = t.capture(Buffer, 'allocUnsafe', Buffer.allocUnsafe)
  const decoder = new BlobLogDecoder()
  decoder.write(Buffer.from('0000000100000000ffffffff00', 'hex'))
  t.match(await once(decoder, 'error'), [
    { code: 'BLOB_LOG_TOO_LARGE', length: 0xffffffff, offset: 4 },
  ])
  t.ok(allocations.calls.every(({ args }) => args[0] < 1e6))
  const limited = await decode(logOf(['abc', 'abcd']), { maxBlobBytes: 3 })
  t.match(limited, { texts: ['abc'], error: { code: 'BLOB_LOG_TOO_LARGE', maxBlobBytes: 3 } })
})

t.test('4 KiB of zeros follow the last blob, or are all there is', async (t) => {
  const { texts, error } = await decode(Buffer.concat([logOf(['a']), Buffer.alloc(4096)]))
  t.same(texts, ['a'])
  t.match(error, { code: 'BLOB_LOG_UNFINISHED', index: 2, offset: 13 })
  t.equal((await decode(Buffer.alloc(4096))).error.code, 'BLOB_LOG_BAD_HEADER')
})

for (const stream of [false, true]) {
  t.test(`the input ends at any byte (stream: ${stream})`, async (t) => {
    const log = logOf(['abc', 'defg'])
    for (let length = 1; length < log.length; length++) {
      const { texts, error } = await decode(log.subarray(0, length), { stream })
      const [index, offset] = length < 4 ? [0, 0] : length < 15 ? [1, 4] : [2, 15]
      t.same(texts, length < 15 ? [] : ['abc'])
      if (length === offset) t.equal(error, undefined)
      else t.match(error, { code: 'BLOB_LOG_TRUNCATED', index, offset })
    }
  })
}

t.test('a slow reader gets every good blob before the error', async (t) => {
  const log = logOf(Array.from({ length: 100 }, (_, i) => `blob ${i}`))
  log[log.length - 1] ^= 1
  const decoder = new BlobLogDecoder().end(log)
  await nextTurn()
  const sink = decoder.pipe(slowSink({ objectMode: true }))
  t.match(await once(decoder, 'error'), [{ code: 'BLOB_LOG_BAD_CRC', index: 100 }])
  await once(sink.end(), 'finish')
  t.equal(sink.chunks.length, 99)
})

t.test('it decodes only as fast as it is read', async (t) => {
  const decoder = new BlobLogDecoder({ header: false })
  decoder.write(logOf(Array(1000).fill('a'), null))
  for (let i = 0; i < 1000; i++) decoder.write(logOf(['b'], null))
  await nextTurn()
  t.ok(decoder.readableLength <= 16)
})

t.test('a blob in one-byte pieces is copied once', async (t) => {
  const blob = patternBytes(2000)
  const pieces = cut(logOf([blob]), [1])
  let copied = 0
  const { copy } = Buffer.prototype
  t.capture(Buffer.prototype, 'copy', function (...args) {
    copied += this.length
    return copy.apply(this, args)
  })
  const decoder = Readable.from(pieces).pipe(new BlobLogDecoder())
  t.ok((await once(decoder, 'data'))[0].data.equals(blob))
  t.equal(copied, blob.length)
})

t.test('stream mode holds back the input, and skips a blob that is destroyed', async (t) => {
  const source = Readable.from(cut(logOf([patternBytes(5_000_000), 'next']), [50_000]))
  const blobs = source.pipe(new BlobLogDecoder({ stream: true }))[Symbol.asyncIterator]()
  const { value: first } = await blobs.next()
  const second = blobs.next()
  t.ok(await isPending(second))
  t.ok(first.stream.readableLength < 200_000 && !source.readableEnded)
  first.stream.destroy()
  t.equal(`${await readAll((await second).value.stream)}`, 'next')
})

t.test("destroying the decoder ends a blob's stream", async (t) => {
  const decoder = new BlobLogDecoder({ stream: true })
  decoder.write(logOf(['abc']).subarray(0, -1))
  const { stream } = decoder.read()
  decoder.destroy()
  await t.rejects(readAll(stream), { code: 'ERR_STREAM_PREMATURE_CLOSE' })
})

t.test('options are checked', async (t) => {
  for (const options of [null, { header: 0 }, { firstSequenceNumber: 2 }, { maxBlobBytes: '1' }]) {
    t.throws(() => new BlobLogDecoder(options), TypeError)
  }
  t.throws(() => new BlobLogDecoder({ maxBlobBytes: 0 }), RangeError)
})

const blobs = fc.array(fc.uint8Array({ minLength: 1, maxLength: 700, size: 'max' }), {
  minLength: 1,
})
const reading = fc.record({
  sizes: fc.array(fc.integer({ min: 1, max: 900 }), { minLength: 1 }),
  stream: fc.boolean(),
})

t.test('any blobs, cut anywhere, read back', async (t) => {
  const first = fc.integer({ min: 1, max: 0xffffffff })
  const property = fc.asyncProperty(blobs, first, reading, async (written, from, options) => {
    const { entries, error } = await decode(logOf(written, from), options)
    assert.equal(error, undefined)
    assert.deepEqual(
      entries.map(({ index, data }) => [index, data]),
      written.map((blob, i) => [from + i, Buffer.from(blob)]),
    )
  })
  await t.resolves(fc.assert(property, { seed: SEED, numRuns: 300 }))
})

t.test('any flipped bit gives the blobs before it, then an error that says where', async (t) => {
  const property = fc.asyncProperty(
    blobs,
    fc.nat(),
    fc.nat(7),
    reading,
    async (written, where, bit, options) => {
      const log = logOf(written)
      const at = 4 + (where % (log.length - 4))
      log[at] ^= 1 << bit
      const good = written.findIndex((_, i) => logOf(written.slice(0, i + 1)).length > at)
      const { entries, error } = await decode(log, options)
      assert.deepEqual(
        entries.map(({ data }) => data),
        written.slice(0, good).map((blob) => Buffer.from(blob)),
      )
      assert.deepEqual(
        [error.index, error.offset],
        [good + 1, logOf(written.slice(0, good)).length],
      )
    },
  )
  await t.resolves(fc.assert(property, { seed: SEED, numRuns: 500 }))
})

t.test('arbitrary bytes give a coded error, or are a log', async (t) => {
  const bytes = fc.array(fc.constantFrom(0, 0, 0, 1, 2, 255), { maxLength: 40, size: 'max' })
  const property = fc.asyncProperty(bytes, reading, async (values, options) => {
    const { entries, error } = await decode(Buffer.from(values), options)
    if (error) {
      assert.match(error.code, /^BLOB_LOG_/)
    } else {
      assert.deepEqual(
        logOf(
          entries.map(({ data }) => data),
          null,
        ),
        Buffer.from(values.slice(4)),
      )
    }
  })
  await t.resolves(fc.assert(property, { seed: SEED, numRuns: 500 }))
})

t.test("return() ends an idle loop over the decoder, or over a blob's stream", async (t) => {
  const streaming = new BlobLogDecoder({ stream: true })
  streaming.write(logOf(['a']).subarray(0, -1))
  const [{ stream }] = await once(streaming, 'data')
  for (const idle of [new BlobLogDecoder(), stream]) {
    const loop = idle[Symbol.asyncIterator]()
    const waiting = t.rejects(loop.next(), { code: 'ERR_STREAM_PREMATURE_CLOSE' })
    t.same([(await loop.return()).done, idle.destroyed], [true, true])
    await waiting
  }
})
