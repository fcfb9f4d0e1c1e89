// One test for each thing that src/compat assumes about private state. If one fails, the runtime or
// the library has changed, and the function that the test calls has to follow.
import { http1Exchange, library } from '@millrace/test-harness'
import t from 'tap'
import {
  isEndedOrDestroyed,
  isIdleAndUncorked,
  isPipedToNonTransform,
} from '../dist/compat/stream-state.js'
import { viewClass } from '../dist/compat/view-class.js'

for (const name of ['node:stream', 'readable-stream']) {
  const { PassThrough, Transform, Writable } = library(name)

  t.test(`${name}: _writableState.ending is set by end()`, async (t) => {
    const stream = new PassThrough()
    t.equal(isEndedOrDestroyed(stream), false)
    t.equal(isEndedOrDestroyed(stream.end()), true)
  })

  t.test(`${name}: _writableState.destroyed is set by destroy()`, async (t) => {
    t.equal(isEndedOrDestroyed(new PassThrough().destroy()), true)
  })

  t.test(`${name}: _writableState.length counts a write until it is called back`, async (t) => {
    let finish
    const stream = new Writable({
      objectMode: true,
      write: (_blob, _encoding, done) => {
        finish = done
      },
    })
    stream.write('blob')
    t.equal(isIdleAndUncorked(stream), false)
    finish()
    t.equal(isIdleAndUncorked(stream), true)
  })

  t.test(`${name}: _writableState.corked counts calls of cork()`, async (t) => {
    const stream = new PassThrough()
    stream.cork()
    t.equal(isIdleAndUncorked(stream), false)
    stream.uncork()
    t.equal(isIdleAndUncorked(stream), true)
  })

  t.test(`${name}: _readableState.pipes is an array of the destinations`, async (t) => {
    const [stream, destination] = [new PassThrough(), new Writable()]
    stream.pipe(destination)
    t.equal(isPipedToNonTransform(stream), true)
    t.equal(isPipedToNonTransform(stream.unpipe(destination)), false)
  })

  t.test(`${name}: a transform has _transform`, async (t) => {
    const stream = new PassThrough()
    stream.pipe(new Transform())
    t.equal(isPipedToNonTransform(stream), false)
  })
}

t.test('Buffer[Symbol.species] is a class that makes a Buffer over given memory', async (t) => {
  const View = viewClass(Buffer.alloc(0))
  t.equal(View, Buffer[Symbol.species])
  const { buffer } = Uint8Array.of(1, 2, 3, 4)
  const view = new View(buffer, 1, 2)
  t.ok(Buffer.isBuffer(view))
  t.same([...view], [2, 3])
  t.equal(view.buffer, buffer)
})

t.test("_consuming is false until a request's _read has been called", async (t) => {
  const { request } = await http1Exchange(t)
  t.equal(request._consuming, false)
  request._read(0)
  t.equal(request._consuming, true)
})
