import { cut, isPending, patternBytes, readAll } from '@millrace/test-harness'
import { Writable } from '@millrace/writable'
import t from 'tap'

const reason = new Error('enough')

t.test('strings become UTF-8, unless they are to be kept; other values pass', async (t) => {
  for (const [keepStrings, text] of [
    [false, Uint8Array.of(0xc3, 0xa9)],
    [true, 'é'],
  ]) {
    const got = []
    const stream = new WritableStream({ write: (chunk) => void got.push(chunk) })
    t.equal(await new Writable(stream, { keepStrings }).end(['é', { a: 1 }]), true)
    t.strictSame([got, stream.locked], [[text, { a: 1 }], false])
  }
})

t.test("a reader's reason for cancelling becomes error, at any time", async (t) => {
  for (const when of ['before wrapping', 'before writing', 'while writing']) {
    const { readable, writable: stream } = new TransformStream()
    if (when === 'before wrapping') await readable.cancel(reason)
    const writable = new Writable(stream)
    if (when === 'before writing') await readable.cancel(reason)
    const written = writable.write('a')
    if (when === 'while writing') await readable.cancel(reason)
    t.same([await written, writable.error, stream.locked], [false, reason, false], when)
  }
})

t.test('the stream fails during a write that never ends', async (t) => {
  let controller
  const sink = { start: (given) => (controller = given), write: () => new Promise(() => {}) }
  const writable = new Writable(new WritableStream(sink, { highWaterMark: 5 }))
  await writable.write('a')
  const flushed = writable.flush()
  t.ok(await isPending(flushed))
  controller.error(reason)
  t.same([await flushed, writable.error], [false, reason])
})

t.test("end() gives the outcome of the stream's own close", async (t) => {
  const writable = new Writable(new WritableStream({ close: () => Promise.reject(reason) }))
  t.same([await writable.end('a'), writable.error], [false, reason])
})

t.test('a stream with a high-water mark of 0 takes one write at a time', async (t) => {
  const writable = new Writable(new WritableStream({}, { highWaterMark: 0 }))
  t.same(
    [await writable.write('a'), await writable.write('b'), await writable.end()],
    [true, true, true],
  )
})

t.test('letting go releases the lock, and leaves earlier chunks in the queue', async (t) => {
  const { readable, writable: stream } = new TransformStream()
  const first = new Writable(stream)
  t.throws(() => new Writable(stream), TypeError)
  const written = first.write(['a', 'b'])
  first.release()
  t.same([await written, first.error, stream.locked], [false, null, false])
  const received = readAll(readable)
  t.equal(await new Writable(stream).end('c'), true)
  t.equal(`${await received}`, 'abc')
})

t.test('an abort releases the lock', async (t) => {
  const stream = new WritableStream()
  const writable = new Writable(stream, { signal: AbortSignal.abort(reason) })
  t.same([writable.error, stream.locked], [reason, false])
})

t.test('bytes go through a CompressionStream into a Response', async (t) => {
  const body = patternBytes(300_000)
  const { readable, writable } = new CompressionStream('gzip')
  const response = new Response(readable.pipeThrough(new DecompressionStream('gzip')))
  const received = response.arrayBuffer()
  t.equal(await new Writable(writable).end(cut(body, [1, 70_000])), true)
  t.ok(body.equals(Buffer.from(await received)))
})

t.test('an endless loop of writes lets timers run', async (t) => {
  const writable = new Writable(new WritableStream())
  setTimeout(() => writable.end())
  while (await writable.write('a'));
  t.equal(writable.error.code, 'WRITABLE_ENDED')
})
