import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { runInNewContext } from 'node:vm'
import { BlobLogEncoder } from '@millrace/blob-log'
import { nextTurn, patternBytes, readAll, SEED, slowSink } from '@millrace/test-harness'
import fc from 'fast-check'
import { Transform } from 'readable-stream'
import t from 'tap'
import { logOf } from './reference.js'

function encode(blobs, first) {
  const encoder = new BlobLogEncoder(first)
  for (const blob of blobs) encoder.write(Buffer.from(blob))
  return readAll(encoder.end())
}

t.test('byte for byte what the original encoder wrote', async (t) => {
  const original = readFileSync(new URL('fixtures/two-blobs.bloblog', import.meta.url))
  t.same(await encode(['First blob!', 'Second blob!'], 1), original)
  t.same(await encode(['First blob!', 'Second blob!']), original.subarray(4))
  t.equal((await encode([], 0xffffffff)).toString('hex'), 'ffffffff')
  t.equal((await encode(['123456789'])).toString('hex', 0, 4), 'cbf43926')
  t.type(new BlobLogEncoder(), Transform)
})

t.test('a lone blob is not held back', async (t) => {
  const encoder = new BlobLogEncoder()
  encoder.write(runInNewContext('new Uint8Array([97])'))
  const [chunk] = await once(encoder, 'data')
  t.ok(Buffer.isBuffer(chunk) && chunk.equals(logOf(['a'], null)))
})

t.test('it pushes back when nobody reads', async (t) => {
  const encoder = new BlobLogEncoder(1)
  let count = 0
  while (count < 100_000 && encoder.write(Buffer.alloc(64))) count++
  t.ok(count < 5000, `took ${count}`)
  await once(encoder.resume(), 'drain')
})

const refused = [
  ['text', 'BLOB_LOG_NOT_BYTES'],
  [new Uint16Array(1), 'BLOB_LOG_NOT_BYTES'],
  [Buffer.alloc(0), 'BLOB_LOG_EMPTY'],
]
for (const [blob, code] of refused) {
  t.test(`${blob.constructor.name} of length ${blob.length} gives ${code}`, async (t) => {
    const encoder = new BlobLogEncoder(1)
    const sink = encoder.pipe(slowSink())
    for (const each of [Buffer.from('before'), blob, Buffer.from('after')]) encoder.write(each)
    t.match(await once(encoder, 'error'), [{ code }])
    await once(sink.end(), 'finish')
    t.same(Buffer.concat(sink.chunks), logOf(['before']))

    const unread = new BlobLogEncoder(1).end(blob)
    t.match(await once(unread, 'error'), [{ code }])
  })
}

t.test('a write after end() is an error', async (t) => {
  const encoder = new BlobLogEncoder()
  encoder.write(Buffer.from('a'))
  encoder.end().write(Buffer.from('b'))
  t.match(await once(encoder, 'error'), [{ code: 'ERR_STREAM_WRITE_AFTER_END' }])
})

t.test('the first sequence number is checked', async (t) => {
  for (const first of [0, -1, 1.5, 2 ** 32]) t.throws(() => new BlobLogEncoder(first), RangeError)
  for (const first of ['1', null]) t.throws(() => new BlobLogEncoder(first), TypeError)
})

t.test('any blobs, written in any way by two encoders at once, give the format', async (t) => {
  const size = fc.oneof(
    fc.integer({ min: 1, max: 400 }),
    fc.integer({ min: 8000, max: 8300 }),
    fc.constant(70_000),
  )
  const how = fc.constantFrom('plain', 'plain', 'callback', 'cork', 'uncork', 'turn')
  const steps = fc.array(fc.tuple(size, how, fc.nat(1)), { maxLength: 60, size: 'max' })
  const property = fc.asyncProperty(steps, async (script) => {
    const sides = [1, 2].map((first) => ({ first, encoder: new BlobLogEncoder(first), blobs: [] }))
    const outputs = sides.map(({ encoder }) => readAll(encoder))
    for (const [seed, [length, way, side]] of script.entries()) {
      const { encoder, blobs } = sides[side]
      blobs.push(patternBytes(length, seed))
      encoder.write(blobs.at(-1), way === 'callback' ? () => {} : undefined)
      if (way === 'turn') await nextTurn()
      else encoder[way]?.()
    }
    for (const { encoder } of sides) encoder.end()
    const logs = await Promise.all(outputs)
    return sides.every(({ first, blobs }, i) => logs[i].equals(logOf(blobs, first)))
  })
  await t.resolves(fc.assert(property, { seed: SEED }))
})

t.test('it pushes back on small blobs that come one to a tick', async (t) => {
  const encoder = new BlobLogEncoder(1)
  for (let i = 0; i < 1000 && encoder.write(Buffer.alloc(4096)); i++) await nextTurn()
  t.ok(encoder.writableNeedDrain && encoder.readableLength < 100_000)
})

t.test('it encodes where the state of the base class is hidden', async (t) => {
  const encoder = new BlobLogEncoder(1)
  const state = encoder._writableState
  const blobs = [Buffer.from('a'), Buffer.from('b')]
  for (const blob of blobs) {
    // Only the encoder's own look-up, which comes first, finds nothing.
    Object.defineProperty(encoder, '_writableState', {
      configurable: true,
      get: () => void Object.defineProperty(encoder, '_writableState', { value: state }),
    })
    encoder.write(blob)
  }
  t.same(Buffer.concat(await encoder.end().toArray()), logOf(blobs))
})
