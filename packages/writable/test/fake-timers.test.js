import { createRequire } from 'node:module'
import { runNode, script } from '@millrace/test-harness'
import t from 'tap'

const fakeTimers = createRequire(import.meta.resolve('@millrace/test-harness')).resolve(
  '@sinonjs/fake-timers',
)
const TIMERS = ['setTimeout', 'setInterval', 'setImmediate', 'Date', 'performance']

// Each program prints what it got. One that hangs exits with nothing printed.
for (const [runner, toFake] of [
  ['Vitest', TIMERS],
  ['Jest', [...TIMERS, 'nextTick', 'queueMicrotask']],
]) {
  t.test(`under ${runner}'s fake timers, a long loop of writes ends`, async (t) => {
    const code = `
      import { writeSync } from 'node:fs'
      import { EventEmitter } from 'node:events'
      import timers from ${JSON.stringify(fakeTimers)}
      timers.install({ toFake: ${JSON.stringify(toFake)} })
      const { Writable } = await import('${import.meta.resolve('@millrace/writable')}')
      let count = 0
      const stream = Object.assign(new EventEmitter(), {
        write: (chunk) => ++count > 0,
        end: () => stream.emit('finish'),
      })
      const out = new Writable(stream, { stallTimeout: 1000 })
      for (let i = 0; i < 20_000; i++) await out.write('a')
      writeSync(1, JSON.stringify([await out.flush(), await out.end(), count]))`
    t.equal((await runNode(t, script(code))).stdout, '[true,true,20000]')
  })
}
