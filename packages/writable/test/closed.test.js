import { isPending, quickSink } from '@millrace/test-harness'
import { Writable } from '@millrace/writable'
import t from 'tap'

const ways = {
  'end()': ({ writable }) => writable.end(),
  'release()': ({ writable }) => writable.release(),
  'an abort': ({ controller }) => controller.abort(),
  'an error': ({ stream }) => stream.destroy(new Error('broken')),
  'a direct end': ({ stream }) => stream.end(),
}
for (const [name, stop] of Object.entries(ways)) {
  t.test(`closed resolves after ${name}`, async (t) => {
    const [stream, controller] = [quickSink(), new AbortController()]
    const writable = new Writable(stream, { signal: controller.signal })
    t.ok(await isPending(writable.closed))
    stop({ writable, stream, controller })
    t.same([await writable.closed, writable.destroyed], [undefined, true])
  })
}

t.test('closed is already resolved on a stream that is gone', async (t) => {
  t.notOk(await isPending(new Writable(quickSink().destroy()).closed))
})

t.test('waiting on closed is not a stall', async (t) => {
  const timers = t.capture(globalThis, 'setInterval')
  t.ok(await isPending(new Writable(quickSink(), { stallTimeout: 1 }).closed))
  t.same(timers(), [])
})
