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
