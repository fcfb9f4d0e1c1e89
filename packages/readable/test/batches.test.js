// frames(), readMessages(), maxCount, and the constructor's prefix.
import { PassThrough } from 'node:stream'
import { Readable } from '@millrace/readable'
import { collect, cut, SEED } from '@millrace/test-harness'
import fc from 'fast-check'
import t from 'tap'

const wrap = (text, options) => new Readable(new PassThrough().end(text, 'latin1'), options)
const measure = (bytes) => 1 + bytes[0]

t.test("frames() gives each frame, with the constructor's prefix or its own", async (t) => {
  const input = wrap('\x01a\x00\0\x02bc\x01d\x05cut', { prefix: 'u8' })
  const frames = []
  for await (const frame of input.frames()) if (frames.push(`${frame}`) === 2) break
  t.same(frames, ['a', ''])
  t.equal(`${(await input.frames({ prefix: 'u16be' }).next()).value}`, 'bc')
  t.equal(`${await input.readFrame()}`, 'd')
  t.same([await collect(input.frames()), input.error.code], [[], 'READABLE_TRUNCATED'])
})

t.test('frames() has the limits of a read, and return() ends a wait', async (t) => {
  const stream = new PassThrough()
  const input = new Readable(stream, { prefix: 'u8', throwOnError: true })
  stream.write('\x02a')
  await t.rejects(input.frames({ timeout: 1 }).next(), { code: 'READABLE_TIMEOUT' })
  const frames = input.frames()
  const waiting = frames.next()
  await frames.return()
  t.same([(await waiting).done, (await frames.next()).done], [true, true])
  stream.write('b\x09')
  const limited = input.frames({ maxBytes: 2 })
  t.equal(`${(await limited.next()).value}`, 'ab')
  await t.rejects(limited.next(), { code: 'READABLE_TOO_LONG' })
})

t.test('a batch of messages ends before one that measure throws at', async (t) => {
  const input = wrap('\x01a\x01b\xffc')
  const strict = (bytes) => (bytes[0] === 255 ? JSON.parse('') : measure(bytes))
  t.same((await input.readMessages(strict)).map(String), ['\x01a', '\x01b'])
  await t.rejects(input.readMessages(strict), SyntaxError)
  t.equal(input.buffered, 2)
})

t.test('batches give everything once, and at most maxCount at a time', async (t) => {
  const kinds = [
    [(text) => `${text}\n`, (input, options) => input.readLines(options), String],
    [
      (text) => String.fromCharCode(text.length) + text,
      (input, options) => input.readFrames(options),
      String,
    ],
    [
      (text) => String.fromCharCode(text.length) + text,
      (input, options) => input.readMessages(measure, options),
      (bytes) => `${bytes.subarray(1)}`,
    ],
  ]
  const sizes = fc.array(fc.integer({ min: 1, max: 40 }), { minLength: 1 })
  const property = fc.asyncProperty(
    fc.constantFrom(...kinds),
    fc.array(fc.string(), { maxLength: 30 }),
    sizes,
    fc.integer({ min: 1, max: 5 }),
    fc.boolean(),
    async ([encode, read, decode], texts, pieces, maxCount, own) => {
      const stream = new PassThrough()
      const input = new Readable(stream, { prefix: 'u8', maxCount: own ? 1000 : maxCount })
      for (const piece of cut(Buffer.from(texts.map(encode).join('')), pieces)) stream.write(piece)
      stream.end()
      const batches = []
      while (!input.destroyed)
        batches.push((await read(input, own ? { maxCount } : undefined)) ?? [])
      const same = JSON.stringify(batches.flat().map(decode)) === JSON.stringify(texts)
      return same && input.error === null && batches.every(({ length }) => length <= maxCount)
    },
  )
  await t.resolves(fc.assert(property, { seed: SEED }))
})

t.test('a wrong prefix or maxCount is refused', async (t) => {
  t.throws(() => wrap('', { prefix: 'u24' }), /prefix must be one of/)
  t.throws(() => wrap('').frames({ prefix: 'u24' }), /prefix must be one of/)
  t.throws(() => wrap('', { maxCount: '1' }), TypeError)
  for (const maxCount of [0, 1.5, Number.NaN])
    await t.rejects(wrap('').readLines({ maxCount }), RangeError)
})
