import assert from 'node:assert/strict'
import { Readable as NodeReadable } from 'node:stream'
import { Readable } from '@millrace/readable'
import { collect, cut, library, nextTurn, SEED } from '@millrace/test-harness'
import fc from 'fast-check'
import t from 'tap'

const sources = {
  'Readable.from': (chunks) => NodeReadable.from(chunks),
  Minipass(chunks) {
    const stream = new (library('minipass').Minipass)({ objectMode: true })
    for (const chunk of chunks) stream.write(chunk)
    return stream.end()
  },
  'Web stream': (chunks) => ReadableStream.from(chunks),
}

for (const [name, from] of Object.entries(sources)) {
  const wrap = (...chunks) => new Readable(from(chunks))

  t.test(`${name}: strings and bytes are read, as the first chunk's kind`, async (t) => {
    t.strictSame(await collect(wrap('one\ntw', '', 'o\n').lines()), ['one', 'two'])
    t.strictSame(await wrap('a', 'b').readAll(), 'ab')
    t.strictSame(await wrap('', Uint8Array.of(97), 'é').readAll(), Buffer.from('aé'))
    t.strictSame(await wrap(Buffer.of(0, 0), Buffer.of(0, 1, 7)).readFrame(), Buffer.of(7))
    t.strictSame(await wrap().readAll(), Buffer.alloc(0))
  })

  t.test(`${name}: bytes behind text are decoded, however they are cut`, async (t) => {
    const unit = fc.constantFrom(0x61, 0xc3, 0xa9, 0xe6, 0x97, 0xf0, 0x9f, 0xff)
    const sizes = fc.array(fc.integer({ min: 1, max: 4 }), { minLength: 1 })
    const tail = fc.constantFrom([], ['z'])
    const property = fc.asyncProperty(fc.array(unit), sizes, tail, async (units, sizes, tail) => {
      const bytes = Buffer.from(units)
      assert.equal(await wrap('>', ...cut(bytes, sizes), ...tail).readAll(), `>${bytes}${tail}`)
    })
    await t.resolves(fc.assert(property, { seed: SEED, numRuns: 200 }))
  })

  t.test(`${name}: read() keeps to the chunks, and takes one that is not data`, async (t) => {
    const input = wrap('ab', 'cd', 'e', { f: 1 })
    t.same([await input.read(1), await input.read(), await input.read()], ['a', 'b', 'cd'])
    await t.rejects(input.read(2), TypeError)
    t.same([await collect(input), input.error], [['e', { f: 1 }], null])
  })
}

t.test('an object-mode stream takes back the rest of its last chunk', async (t) => {
  const stream = NodeReadable.from(['head\nrest'])
  const input = new Readable(stream)
  await input.readUntil('\n')
  await nextTurn()
  input.release()
  t.same([(await collect(stream)).join(''), input.error], ['rest', null])
})

t.test('half a character is handed back too', async (t) => {
  const stream = new NodeReadable({ objectMode: true, read() {} })
  const input = new Readable(stream)
  stream.push('a')
  stream.push(Buffer.of(0x62, 0xc3))
  t.equal(await input.read(2), 'ab')
  input.release()
  t.same(stream.read(), Buffer.of(0xc3))
})
