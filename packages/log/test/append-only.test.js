import { appendOnlyLog, memoryLog } from '@millrace/log'
import tests from '@millrace/log/tests'
import { collect, runNode } from '@millrace/test-harness'
import t from 'tap'
import { open } from './logs.js'

const teardown = (_t, _log, _blob, done) => done()

tests(t.test, { setup: (_t, done) => done(null, memoryLog()), teardown })
tests(t.test, {
  setup: (t, done) =>
    open(t, undefined, { encoding: 'binary' }).then((log) => done(null, appendOnlyLog(log))),
  teardown,
})

t.test('reverse, a missing record, and an error', async (t) => {
  const disk = await open(t)
  for (const log of [memoryLog(), appendOnlyLog(disk)]) {
    log.append('a')
    log.append('b')
    t.same(await collect(log.createReadStream({ reverse: true })), ['a', 'b'])
    t.strictSame(await new Promise((done) => log.get(9, (...args) => done(args))), [
      null,
      undefined,
    ])
  }
  await disk.close()
  t.match(await new Promise((done) => appendOnlyLog(disk).append('c', done)), {
    code: 'LOG_CLOSED',
  })
})

t.test('under tape the suite passes a good log, and fails a bad one', async (t) => {
  const run = (log) => {
    const code = `
      const { memoryLog } = require('@millrace/log')
      require('@millrace/log/tests')(require('tape'), {
        setup: (t, done) => done(null, ${log}),
        teardown: (t, log, blob, done) => done(),
      })`
    return runNode(t, ['--eval', code], { cwd: import.meta.dirname })
  }
  t.match(await run('memoryLog()'), { code: 0, stdout: /# pass +6\n/ })
  t.match(await run(`{ ...memoryLog(), get: (seq, done) => done(new Error('no')) }`), { code: 1 })
})
