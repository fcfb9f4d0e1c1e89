import { once } from 'node:events'
import { Writable as NodeWritable } from 'node:stream'
import {
  closed,
  failingSink,
  listenerCounts,
  nextTurn,
  quickSink,
  socketPair,
  stuckSink,
} from '@millrace/test-harness'
import { Writable } from '@millrace/writable'
import t from 'tap'

t.test('a stream destroyed with no error wakes a write that waits for drain', async (t) => {
  const stream = stuckSink()
  const writable = new Writable(stream)
  const written = writable.write('a')
  stream.destroy()
  t.equal(await written, false)
  t.match(writable.error, { code: 'WRITABLE_CLOSED' })
})

t.test("the user's listener hears the error, which is also in `error`", async (t) => {
  const error = new Error('broken')
  const stream = failingSink(error)
  const writable = new Writable(stream)
  const heard = once(stream, 'error')
  t.equal(await writable.write('a'), false)
  t.equal(writable.error, error)
  t.same(await heard, [error])
})

t.test('a stream that errored before it was wrapped', async (t) => {
  const error = new Error('early')
  const stream = quickSink().destroy(error)
  const writable = new Writable(stream)
  t.same([await writable.write('a'), writable.error], [false, error])
  await closed(stream) // its 'error' event has passed, with no listener of ours
})

t.test('an error that does not destroy the stream, and a second one', async (t) => {
  const stream = quickSink()
  const writable = new Writable(stream)
  stream.emit('error', 'first')
  stream.emit('error', new Error('second'))
  t.equal(await writable.write('a'), false)
  t.match(writable.error, { message: 'first', cause: 'first' })
  t.same(stream.chunks, [])
})

t.test('a stream that throws from write() or end()', async (t) => {
  const error = new Error('thrown')
  const fail = () => {
    throw error
  }
  const writing = new Writable(new NodeWritable({ write: fail }))
  t.same([await writing.write(['a', 'b']), writing.error], [false, error])
  const ending = new Writable(Object.assign(quickSink(), { end: fail }))
  t.same([await ending.end(), ending.error], [false, error])
})

t.test('a failure in the final step fails end()', async (t) => {
  const writable = new Writable(quickSink({ final: (done) => done(new Error('no commit')) }))
  t.equal(await writable.end('a'), false)
  t.equal(writable.error.message, 'no commit')
})

t.test('a write turned away by an ended stream spoils flush() and end()', async (t) => {
  const stream = quickSink()
  const writable = new Writable(stream)
  stream.end()
  t.same(
    [await writable.write('lost'), await writable.flush(), await writable.end()],
    [false, false, false],
  )
})

t.test('a socket destroyed with a write pending: its callback has no error', async (t) => {
  const [socket] = await socketPair(t)
  const writable = new Writable(socket)
  writable.write(Buffer.alloc(32 * 1024 * 1024))
  const waiting = [writable.flush(), writable.end()]
  await nextTurn()
  socket.destroy()
  t.same(await Promise.all(waiting), [false, false])
})

t.test('a socket destroyed while small writes are corked', async (t) => {
  const [socket] = await socketPair(t)
  const writable = new Writable(socket)
  writable.write('corked')
  const flushed = writable.flush()
  socket.destroy()
  t.equal(await flushed, false)
})

t.test('destroy() wakes waiters, and leaves the stream as it found it', async (t) => {
  const stream = stuckSink()
  const before = listenerCounts(stream)
  const writable = new Writable(stream)
  const waiting = [writable.write('a'), writable.flush()]
  writable[Symbol.dispose]()
  t.same(await Promise.all(waiting), [false, false])
  t.same([writable.destroyed, writable.error, await writable.end()], [true, null, false])
  t.same([stream.destroyed, stream.writableEnded], [false, false])
  t.same(listenerCounts(stream), before)

  stream.step(new Error('a write of ours fails afterwards, and nobody listens'))
  await closed(stream)
})

t.test('destroy() between a failure and its event does not let it crash', async (t) => {
  const stream = quickSink()
  const writable = new Writable(stream)
  stream.destroy(new Error('on its way'))
  writable.destroy()
  await closed(stream)
  t.equal(writable.error.message, 'on its way')
})

t.test('misuse rejects, and writes nothing', async (t) => {
  const stream = quickSink()
  const writable = new Writable(stream)
  await t.rejects(writable.write(['fine', 42]), { name: 'TypeError', message: /got number/ })
  await t.rejects(writable.write(), TypeError)
  await t.rejects(writable.end({}), TypeError)
  await t.rejects(new Writable(quickSink({ objectMode: true })).write(null), /call end\(\)/)
  t.same(stream.chunks, [])
  t.equal(await writable.end('still usable'), true)

  t.throws(() => new Writable({}), TypeError)
  t.throws(() => new Writable(stream, { signal: true }), TypeError)
  t.throws(() => new Writable(stream, { stallTimeout: '5' }), TypeError)
  for (const stallTimeout of [0, Number.NaN, 2 ** 31]) {
    t.throws(() => new Writable(stream, { stallTimeout }), RangeError)
  }
})
