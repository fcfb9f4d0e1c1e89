import assert from 'node:assert/strict'
import { Readable as NodeReadable, PassThrough } from 'node:stream'
import { Readable } from '@millrace/readable'
import { collect, cut, SEED } from '@millrace/test-harness'
import fc from 'fast-check'
import t from 'tap'

const ENCODERS = {
  'UTF-8': (text) => Buffer.from(text),
  'UTF-8 with a mark': (text) => Buffer.from(`\ufeff${text}`),
  'UTF-16LE': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  'UTF-16BE': (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
}

const fromNode = (pieces) => NodeReadable.from(pieces, { objectMode: false })
async function* fromIterable(pieces) {
  yield* pieces
}
const wrap = (...pieces) => new Readable(fromIterable(pieces.map((piece) => Buffer.from(piece))))

// In UTF-16, the last four hold the bytes of LF or CR, alone or across two code units.
const character = fc.constantFrom(...'aaab\n\n\ré日🙂\u010a\u0a00\u0100\u0d0a', '\r\n', 'a\ufeff')
const text = fc.array(character, { maxLength: 200, size: 'max' }).map((all) => all.join(''))
const sizes = fc.array(fc.oneof(fc.integer({ min: 1, max: 5 }), fc.constant(400)), { minLength: 1 })
const source = fc.constantFrom(fromNode, fromIterable)
const check = (t, ...args) =>
  t.resolves(fc.assert(fc.asyncProperty(...args), { seed: SEED, numRuns: 150 }))

function linesOf(text) {
  const lines = text.split(/\r?\n/)
  return lines.at(-1) === '' ? lines.slice(0, -1) : lines
}

for (const [name, encode] of Object.entries(ENCODERS)) {
  t.test(`${name} gives the same lines however it is cut, also after break`, (t) =>
    check(t, text, sizes, source, async (text, sizes, from) => {
      const readable = new Readable(from(cut(encode(text), sizes)))
      const lines = []
      for await (const line of readable.lines()) if (lines.push(line) === 2) break
      lines.push(...(await collect(readable.lines())))
      assert.deepEqual([lines, readable.error], [linesOf(text), null])
    }),
  )
}

t.test('text from setEncoding gives the same lines', (t) =>
  check(t, text, sizes, async (text, sizes) => {
    const stream = fromNode(cut(Buffer.from(`\ufeff${text}`), sizes)).setEncoding('utf8')
    assert.deepEqual(await collect(new Readable(stream).lines()), linesOf(text))
  }),
)

t.test('other reads between lines go on from the very next byte', (t) => {
  const asks = fc.array(fc.constantFrom(0, 0, 0, 0, 1, 3), { minLength: 1 })
  return check(
    t,
    text,
    sizes,
    source,
    asks,
    fc.boolean(),
    async (text, sizes, from, asks, atOnce) => {
      let rest = Buffer.from(`a${text}`)
      const readable = new Readable(from(cut(rest, sizes)))
      const lines = readable.lines()
      const [got, expected] = [[], []]
      for (let i = -1; rest.length > 0; i++) {
        const size = asks[i % asks.length]
        const taken = rest.subarray(0, size || rest.indexOf('\n') + 1 || rest.length)
        rest = rest.subarray(taken.length)
        expected.push(size ? taken : { done: false, value: `${taken}`.replace(/\r?\n$/, '') })
        got.push(size ? readable.read(size) : lines.next())
        if (!atOnce) await got.at(-1)
      }
      assert.deepEqual(await Promise.all(got), expected)
    },
  )
})

t.test('maxBytes counts neither the ending nor the mark', (t) =>
  check(t, text, sizes, fc.nat(30), async (text, sizes, maxBytes) => {
    const readable = wrap(...cut(Buffer.from(`\ufeff${text}`), sizes))
    const all = linesOf(text)
    const long = all.findIndex((line) => Buffer.byteLength(line) > maxBytes)
    assert.deepEqual(
      [await collect(readable.lines({ maxBytes })), readable.error?.code],
      long === -1 ? [all, undefined] : [all.slice(0, long), 'READABLE_TOO_LONG'],
    )
  }),
)

t.test('a line that a failure cuts is not given', async (t) => {
  const stream = new PassThrough()
  const readable = new Readable(stream)
  const lines = readable.lines()
  stream.write('whole\ncut\r')
  t.equal((await lines.next()).value, 'whole')
  stream.destroy(new Error('gone'))
  t.same([await collect(lines), readable.error.message, readable.destroyed], [[], 'gone', true])
})

t.test('an iterator that was left, or whose wrapper let go, gives no more', async (t) => {
  const stream = new PassThrough().end('a\nb\nc\nd\ne\n')
  const readable = new Readable(stream)
  const [left, open] = [readable.lines(), readable.lines()]
  await left.return()
  t.same(
    [(await left.next()).done, (await open.next()).value, (await open.next()).value],
    [true, 'a', 'b'],
  )
  readable.release()
  t.same([(await open.next()).done, `${stream.read(6)}`], [true, 'c\nd\ne\n'])
})

t.test('encoding names input that has no mark', async (t) => {
  const lines = (encoding, bytes) => collect(wrap(bytes).lines({ encoding }))
  t.same(await lines('latin1', [0x80, 0xe9, 13, 10, 0xff]), ['\x80é', 'ÿ'])
  t.same(await lines('windows-1252', [0x80, 10]), ['€'])
  t.same(await lines('utf16le', Buffer.from('\ubbef¿\nb', 'utf16le')), ['\ubbef¿', 'b'])
  t.same(await lines('utf-16be', [0, 97, 0, 10, 0]), ['a', '\ufffd'])
  t.same(await lines('latin1', ENCODERS['UTF-16BE']('é')), ['é'])
  t.same(await lines('utf8', [0xef, 0xbb]), ['\ufffd'])
  t.throws(() => wrap().lines({ encoding: 'hex' }), RangeError)
  t.throws(() => wrap().lines({ encoding: 8 }), TypeError)
  t.throws(() => wrap().lines('utf8'), TypeError)
})
