import assert from 'node:assert/strict'
import { PassThrough } from 'node:stream'
import { Readable } from '@millrace/readable'
import { cut, SEED } from '@millrace/test-harness'
import fc from 'fast-check'
import t from 'tap'

const prefix = (length) => Buffer.from(length.toString(16).padStart(8, '0'), 'hex')

t.test('input that ends anywhere gives its whole frames, and reports a cut one', async (t) => {
  const bodies = fc.array(fc.uint8Array().map((bytes) => Buffer.from(bytes)))
  const sizes = fc.array(fc.integer({ min: 1, max: 20 }), { minLength: 1 })
  const property = fc.asyncProperty(bodies, sizes, fc.nat(80), async (bodies, sizes, end) => {
    const bytes = Buffer.concat(bodies.flatMap((body) => [prefix(body.length), body])).subarray(
      0,
      end,
    )
    const stream = new PassThrough({ highWaterMark: 1 })
    for (const piece of cut(bytes, sizes)) stream.write(piece)
    const readable = new Readable(stream.end())
    let left = bytes.length
    for (const body of bodies) {
      if (left < 4 + body.length) break
      assert.deepEqual(await readable.readFrame(), body)
      left -= 4 + body.length
    }
    assert.deepEqual(
      [await readable.readFrame(), readable.error?.code],
      [null, left > 0 ? 'READABLE_TRUNCATED' : undefined],
    )
  })
  await t.resolves(fc.assert(property, { seed: SEED, numRuns: 200 }))
})

t.test('a frame past the limit is refused by its length alone', async (t) => {
  for (const [length, maxBytes] of [[2 ** 24 + 1], [2 ** 32 - 1], [4, 3]]) {
    const stream = new PassThrough()
    stream.write(prefix(length))
    const readable = new Readable(stream)
    t.equal(await readable.readFrame({ maxBytes }), null)
    t.match(readable.error, { code: 'READABLE_TOO_LONG', maxBytes: maxBytes ?? 2 ** 24 })
    t.same(stream.read(), prefix(length))
  }
  const exact = new Readable(new PassThrough().end('\0\0\0\x03abc'))
  t.equal(`${await exact.readFrame({ maxBytes: 3 })}`, 'abc')
})

t.test('text has no frames', async (t) => {
  const readable = new Readable(new PassThrough({ encoding: 'utf8' }).end('text'))
  await t.rejects(readable.readFrame(), TypeError)
  t.equal(await readable.readAll(), 'text')
})

t.test('readAll gives everything or nothing', async (t) => {
  const wrap = (text, options) => new Readable(new PassThrough(options).end(text))
  const exact = wrap('abc')
  t.same([`${await exact.readAll({ maxBytes: 3 })}`, exact.error], ['abc', null])
  t.strictSame(await wrap('').readAll(), Buffer.alloc(0))
  t.equal(await wrap('', { encoding: 'utf8' }).readAll(), '')
  const long = wrap(Buffer.alloc(2 ** 26 + 1), { highWaterMark: 2 ** 27 })
  t.same([await long.readAll(), long.error.code], [null, 'READABLE_TOO_LONG'])
  const stream = new PassThrough()
  const broken = new Readable(stream)
  stream.write('part')
  const all = broken.readAll()
  stream.destroy()
  t.same([await all, broken.error.code], [null, 'READABLE_CLOSED'])
})
