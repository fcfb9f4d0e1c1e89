import { quickSink, SEED } from '@millrace/test-harness'
import { Writable } from '@millrace/writable'
import fc from 'fast-check'
import t from 'tap'

t.test('frames that are written at once come out whole, each behind its length', async (t) => {
  const lengths = fc.array(fc.oneof(fc.nat(3), fc.nat(5000), fc.constant(70_000)))
  const property = fc.asyncProperty(lengths, async (lengths) => {
    const stream = quickSink()
    const writable = new Writable(stream)
    const expected = []
    const written = lengths.map((length, i) => {
      const bytes = new Uint8Array(length).fill(i)
      expected.push(Buffer.from(length.toString(16).padStart(8, '0'), 'hex'), bytes)
      return writable.writeFrame(bytes)
    })
    const outcomes = await Promise.all([...written, writable.end()])
    return outcomes.every(Boolean) && Buffer.concat(stream.chunks).equals(Buffer.concat(expected))
  })
  await t.resolves(fc.assert(property, { seed: SEED }))
})

t.test('a frame that is not bytes, or is too long, is refused with nothing written', async (t) => {
  const stream = quickSink()
  const writable = new Writable(stream)
  await t.rejects(writable.writeFrame('text'), { name: 'TypeError', message: /got string/ })
  await t.rejects(writable.writeFrame(new Uint8Array(2 ** 32)), RangeError)
  t.same([stream.chunks, await writable.end()], [[], true])
  t.equal(await writable.writeFrame(Buffer.of(1)), false)
})

for (const [prefix, hex] of Object.entries({
  u8: 'c8',
  u16be: '00c8',
  u16le: 'c800',
  u32be: '000000c8',
  u32le: 'c8000000',
  varint: 'c801',
})) {
  t.test(`an array of frames behind ${prefix} goes out as one chunk`, async (t) => {
    const stream = quickSink()
    const frames = [Buffer.alloc(200, 1), Buffer.alloc(200, 2)]
    t.equal(await new Writable(stream).writeFrame(frames, { prefix }), true)
    t.same(stream.chunks, [
      Buffer.concat(frames.flatMap((each) => [Buffer.from(hex, 'hex'), each])),
    ])
  })
}

t.test('a long frame among short ones is not copied', async (t) => {
  const [stream, long] = [quickSink(), Buffer.alloc(16_384)]
  const writable = new Writable(stream)
  await writable.writeFrame([Buffer.of(1), long, Buffer.of()], { prefix: 'varint' })
  t.same([await writable.writeFrame([]), await writable.end()], [true, true])
  t.same(stream.chunks, [Buffer.of(1, 1, 0x80, 0x80, 1), long, Buffer.of(0)])
  t.equal(stream.chunks[1], long)
})

t.test('one frame that does not fit its prefix refuses the whole array', async (t) => {
  const stream = quickSink()
  const writable = new Writable(stream)
  const frames = [Buffer.alloc(255), Buffer.alloc(256)]
  await t.rejects(writable.writeFrame(frames, { prefix: 'u8' }), RangeError)
  await t.rejects(writable.writeFrame(frames, { prefix: 'u24' }), TypeError)
  await t.rejects(writable.writeFrame(frames, 'u8'), { message: /\{ prefix \}/ })
  t.same([await writable.end(), stream.chunks], [true, []])
})
