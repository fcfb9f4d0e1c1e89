import { getEventListeners } from 'node:events'
import {
  closed,
  isPending,
  nextTurn,
  quickSink,
  recordWarnings,
  socketPair,
  stuckSink,
} from '@millrace/test-harness'
import { Writable } from '@millrace/writable'
import t from 'tap'

/** Puts `setInterval` under the test's control. Gives the function that lets time pass. */
function controlTime(t) {
  const timers = new Set()
  t.capture(globalThis, 'setInterval', (run, interval) => {
    const timer = { run, interval }
    timers.add(timer)
    return timer
  })
  t.capture(globalThis, 'clearInterval', (timer) => timers.delete(timer))
  return (milliseconds) => {
    for (const timer of timers) {
      for (let at = timer.interval; at <= milliseconds && timers.has(timer); at += timer.interval) {
        timer.run()
      }
    }
  }
}

t.test('an abort wakes waiters, and a later error cannot crash the process', async (t) => {
  const controller = new AbortController()
  const stream = stuckSink()
  const writable = new Writable(stream, { signal: controller.signal })
  const written = writable.write('a')
  controller.abort()
  t.same(
    [await written, writable.error, stream.destroyed],
    [false, controller.signal.reason, false],
  )
  await closed(stream.destroy(new Error('later')))
})

t.test('a signal that has already aborted', async (t) => {
  const stream = quickSink()
  const writable = new Writable(stream, { signal: AbortSignal.abort('enough') })
  t.same([await writable.write('a'), writable.error.message, stream.chunks], [false, 'enough', []])
})

t.test('many streams share a signal with no warning, and leave no listener on it', async (t) => {
  const warnings = recordWarnings(t)
  const { signal } = new AbortController()
  const writables = Array.from({ length: 50 }, () => new Writable(quickSink(), { signal }))
  await Promise.all(writables.map((writable) => writable.end()))
  await nextTurn()
  t.same([warnings, getEventListeners(signal, 'abort')], [[], []])
})

t.test('stallTimeout counts only waiting, and starts again with each chunk taken', async (t) => {
  const pass = controlTime(t)
  const stream = stuckSink()
  const writable = new Writable(stream, { stallTimeout: 400 })
  pass(10_000)
  const written = writable.write(['a', 'b', 'c'])
  pass(300)
  stream.step()
  pass(400)
  t.ok(await isPending(written))
  pass(100)
  t.same([await written, writable.error.code], [false, 'WRITABLE_STALLED'])
})

t.test('one large write that drains slowly is progress', async (t) => {
  const [socket, peer] = await socketPair(t)
  const pass = controlTime(t)
  const writable = new Writable(socket, { stallTimeout: 400 })
  const written = writable.write(Buffer.alloc(128 * 1024 * 1024))
  for (let round = 0; round < 3; round++) {
    for (let taken = 0; taken < 20_000_000; await nextTurn()) taken += peer.read()?.length ?? 0
    pass(300)
  }
  t.equal(writable.error, null)
  pass(500)
  t.equal(await written, false)
})
