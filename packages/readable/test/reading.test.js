import assert from 'node:assert/strict'
import { Readable as NodeReadable, PassThrough } from 'node:stream'
import { Readable } from '@millrace/readable'
import { collect, cut, nextTurn, patternBytes, readAll, SEED } from '@millrace/test-harness'
import fc from 'fast-check'
import t from 'tap'

function streamOf(pieces, { later = false, ...options } = {}) {
  const rest = [...pieces].reverse()
  const push = () => stream.push(rest.pop() ?? null)
  const stream = new NodeReadable({ ...options, read: later ? () => setImmediate(push) : push })
  return stream
}

t.test('read(n) above the high-water mark, from small pieces, does not spin', async (t) => {
  const bytes = patternBytes(100_000)
  const stream = streamOf(cut(bytes, [100]), { later: true, highWaterMark: 1024 })
  const reads = t.capture(stream, 'read', stream.read)
  t.ok((await new Readable(stream).read(bytes.length)).equals(bytes))
  t.ok(reads.calls.length < 5 * 1000, 'a few calls for each piece')
  t.equal(stream.readableHighWaterMark, 1024)
})

t.test('read() after a counted read gives the rest of the chunk', async (t) => {
  const readable = new Readable(streamOf(['head:rest'], { later: true }))
  t.equal(`${await readable.read(5)}`, 'head:')
  t.equal(`${await readable.read()}`, 'rest')
})

t.test("a 'data' listener beside it sees each byte once", async (t) => {
  const stream = streamOf(['a\nb', 'b\ncc', 'c\n'], { later: true })
  const readable = new Readable(stream)
  let seen = ''
  stream.on('data', (chunk) => {
    seen += chunk
  })
  while (await readable.readUntil('\n'));
  t.equal(seen, 'a\nbb\nccc\n')
})

t.test('object mode keeps falsy values, and has nothing to count', async (t) => {
  const readable = new Readable(NodeReadable.from([0, '', false, { a: 1 }]))
  await t.rejects(readable.read(1), TypeError)
  await t.rejects(readable.readUntil('\n'), TypeError)
  t.strictSame(await collect(readable), [0, '', false, { a: 1 }])
})

t.test('maxBytes ends the reading, and the bytes go back to the stream', async (t) => {
  const stream = streamOf(['1234\n12', '345\n'])
  const readable = new Readable(stream)
  t.equal(`${await readable.readUntil('\n', { maxBytes: 5 })}`, '1234\n')
  t.same([await readable.readUntil('\n', { maxBytes: 5 }), await readable.read()], [null, null])
  t.match(readable.error, { code: 'READABLE_TOO_LONG', maxBytes: 5 })
  t.equal(`${await readAll(stream)}`, '12345\n')
})

t.test('a line that never ends meets the default limit', async (t) => {
  const chunk = Buffer.alloc(1024 * 1024, 'x')
  const stream = new NodeReadable({ read: () => stream.push(chunk) })
  const readable = new Readable(stream)
  t.equal(await readable.readUntil('\n'), null)
  t.match(readable.error, { code: 'READABLE_TOO_LONG', maxBytes: 64 * 1024 * 1024 })
})

t.test('setEncoding() over bytes read ahead is refused, and loses nothing', async (t) => {
  const stream = new PassThrough()
  const readable = new Readable(stream)
  stream.write('head\nbody')
  await readable.readUntil('\n')
  stream.setEncoding('utf8')
  await t.rejects(readable.read(1), /destroy\(\) before setEncoding/)
  readable.destroy()
  t.equal(await new Readable(stream).read(4), 'body')
})

t.test('misuse', async (t) => {
  const stream = new PassThrough()
  const readable = new Readable(stream)
  await t.rejects(readable.read('1'), TypeError)
  for (const size of [-1, 1.5, Number.NaN, 2 ** 60]) {
    await t.rejects(readable.read(size), RangeError)
  }
  await t.rejects(readable.readUntil(10), TypeError)
  await t.rejects(readable.readUntil(''), RangeError)
  await t.rejects(readable.readUntil('\n', { maxBytes: '1' }), TypeError)
  await t.rejects(readable.readUntil('\n', { maxBytes: 0 }), RangeError)
  t.throws(() => new Readable({}), TypeError)
  t.throws(() => new Readable(stream, { signal: {} }), TypeError)
  t.throws(() => new Readable(stream, { stallTimeout: '1' }), TypeError)
  t.throws(() => new Readable(stream, { stallTimeout: -1 }), RangeError)
})

t.test('any reads, over input cut anywhere, agree with slicing the whole', async (t) => {
  const unit = fc.constantFrom('a', 'b', '\r', '\n', 'é', '🙂', '\u0a0d')
  const scenario = fc.record({
    text: fc.string({ unit, maxLength: 60, size: 'max' }),
    sizes: fc.array(fc.integer({ min: 1, max: 20 }), { minLength: 1 }),
    asks: fc.array(fc.oneof(fc.nat(9), fc.constantFrom('\n', '\r\n', 'aba', 'é'))),
    encoding: fc.constantFrom(undefined, 'utf8'),
    highWaterMark: fc.constantFrom(0, 1, 4, 16384),
    later: fc.boolean(),
    together: fc.boolean(),
  })
  const property = fc.asyncProperty(
    scenario,
    async ({ text, sizes, asks, together, ...options }) => {
      // Given half a character, a Node.js stream with no buffer stops for good, whoever reads it.
      fc.pre(!(options.encoding && options.later && options.highWaterMark === 0))
      const stream = streamOf(cut(Buffer.from(text), sizes), options)
      const readable = new Readable(stream)
      let rest = options.encoding ? text : Buffer.from(text)
      const checks = []
      for (const ask of asks) {
        if (rest.length === 0) break
        const found = typeof ask === 'string' ? rest.indexOf(ask) : 0
        const width =
          typeof ask === 'number' ? ask : options.encoding ? ask.length : Buffer.byteLength(ask)
        const expected = rest.slice(0, found === -1 ? rest.length : found + width)
        rest = rest.slice(expected.length)
        const read = typeof ask === 'number' ? readable.read(ask) : readable.readUntil(ask)
        checks.push(read.then((actual) => assert.deepEqual(actual, expected)))
        if (!together) await nextTurn(await checks.at(-1))
      }
      await Promise.all(checks)
      readable.destroy()
      const unread = await collect(new Readable(stream))
      assert.deepEqual(options.encoding ? unread.join('') : Buffer.concat(unread), rest)
    },
  )
  await t.resolves(fc.assert(property, { seed: SEED, numRuns: 1500 }))
})
