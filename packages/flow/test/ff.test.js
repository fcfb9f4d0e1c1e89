import { readFile, writeFileSync } from 'node:fs'
import { ff } from '@millrace/flow'
import { runNode, script, tempPath } from '@millrace/test-harness'
import original from 'ff'
import t from 'tap'

const outcome = (f) => new Promise((resolve) => f.onComplete((...all) => resolve(all)))
const boom = new Error('boom')
const path = tempPath(t)
writeFileSync(path, 'text')

const cases = {
  'only the first call fires a deferred': [
    (ff) => {
      const f = ff.defer((...all) => f.pass(all))
      f(1)
      f()
      f(2)
      return f
    },
    [null, [1]],
  ],
  'a returned flow is not waited for': [
    (ff) => {
      const f = ff(() =>
        ff(() => {
          throw boom
        }).onComplete(f.slotPlain()),
      )
      return f
    },
    [null, boom],
  ],
  'steps after then': [
    (ff) => {
      const f = ff(() => {}).then(() => 2)
      return f.next((n) => f(10 * n))
    },
    [null, 20],
  ],
  'every kind of slot, in order': [
    (ff) => {
      const f = ff(() => {
        readFile(path, 'utf8', f())
        f(1, 2)
        setImmediate(f.wait(), null, 'dropped')
        setImmediate(f.waitPlain(), 'no error')
        f.slotMulti(3)(null, 3, 4)
        f.slotPlain()(5, 'dropped')
        const group = f.group()
        setImmediate(group(), null, 6)
        group.pass(7)
        f.group()
      })
      return f
    },
    [null, 'text', 1, 2, 3, 4, undefined, 5, [6, 7], []],
  ],
  'a context, and next': [
    (ff) => {
      const f = ff({ n: 2 }, function () {
        f.pass(this.n)
      })
      return f.next(function (n) {
        f.pass(n * this.n)
      })
    },
    [null, 4],
  ],
  'an error waits for no other slot': [
    (ff) => {
      const f = ff(
        () => {
          f.slot()
          setImmediate(f.wait(), boom)
        },
        () => f.pass('unreached'),
      )
      return f
    },
    [boom],
  ],
  'a throw': [
    (ff) =>
      ff(() => {
        throw boom
      }),
    [boom],
  ],
  'succeed skips the rest': [
    (ff) => {
      const f = ff(
        () => {
          f.succeed(1, 2)
          f.fail(boom)
        },
        () => f.pass('unreached'),
      )
      return f
    },
    [null, 1, 2],
  ],
  'a deferred with steps': [
    (ff) => {
      const f = ff.defer((a, b) => f(a + b))
      setImmediate(f, 1, 2)
      return f
    },
    [null, 3],
  ],
}
for (const [name, [make, expected]] of Object.entries(cases)) {
  t.test(name, async (t) => {
    t.strictSame(await outcome(make(ff)), expected)
    t.strictSame(await outcome(make(original)), expected, 'as in ff 0.2')
  })
}

t.test('handlers run in order, with the context, after the step has returned', async (t) => {
  const heard = []
  const f = ff(heard, () => {
    f.succeed('x')
    heard.push('step')
  })
  f.onError(() => heard.push('error')).onSuccess(function (value) {
    this.push(value)
  })
  await f
  await outcome(f.onSuccess(() => heard.push('late')))
  t.same(heard, ['step', 'x', 'late'])
})

t.test('async steps, and await', async (t) => {
  const f = ff(
    async () => {
      await null
      readFile(path, 'utf8', f.slot())
    },
    (text) => f.pass(text.length),
    (n) => f.next(() => f.pass(n)),
  )
  t.equal(await f, 4)
  await t.rejects(Promise.resolve(ff(() => Promise.reject(boom))), boom)
  const deferred = ff.defer()
  readFile(path, 'utf8', (_, text) => deferred(text))
  t.equal(await deferred, 'text')
})

t.test('a timeout', async (t) => {
  const f = ff(() => f.slot()).timeout(1)
  t.match(await outcome(f), [{ code: 'FF_TIMEOUT' }])
  t.same(await outcome(ff().timeout(2 ** 30)), [null]) // a timer left behind would hang this file
})

t.test('many synchronous steps do not grow the stack', async (t) => {
  const f = ff(() => f(0))
  for (let i = 0; i < 100_000; i++) f.next((n) => f.slot()(null, n + 1))
  t.equal(await f, 100_000)
})

t.test('misuse', async (t) => {
  const f = ff(() => {
    const slot = f.slot()
    slot()
    slot()
  })
  t.match(await outcome(f), [{ code: 'CALLBACK_CALLED_TWICE' }])
  const empty = ff(() => empty.fail())
  t.match(await outcome(empty), [{ code: 'FALSY_ERROR' }])
  const done = ff()
  await done
  t.throws(() => done.next(() => {}), { code: 'FF_FINISHED' })
  for (const misuse of [() => ff({}, 1), () => done.onError(1)]) t.throws(misuse, TypeError)
  for (const misuse of [() => done.slotMulti(-1), () => done.timeout()]) {
    t.throws(misuse, RangeError)
  }
})

t.test('no failure goes unreported', async (t) => {
  const run = (code) =>
    runNode(t, script(`import { ff } from '${import.meta.resolve('@millrace/flow')}'; ${code}`))
  t.match(await run('ff(() => { throw Error("lost") }).onSuccess(() => {})'), {
    code: 1,
    stderr: /lost/,
  })
  t.match(await run('ff().onComplete(() => { throw Error("handler") })'), {
    code: 1,
    stderr: /handler/,
  })
  t.match(await run('ff().then(() => { throw Error("lost") })'), {
    code: 0,
    stderr: /FF_UNHANDLED.*lost/s,
  })
  t.match(await run('const f = ff(() => { f.succeed(); throw Error("after") })'), {
    code: 1,
    stderr: /after/,
  })
})

t.test('with no context, this is the flow, in steps and handlers', async (t) => {
  const seen = []
  function note() {
    seen.push(this)
  }
  for (const start of [[], [null]]) {
    const f = ff(...start, note).onSuccess(note)
    await f
    t.same(
      seen.splice(0).map((each) => each === f),
      [true, true],
    )
  }
})

t.test('a falsy step is skipped, and the results pass it by', async (t) => {
  const f = ff(
    () => f.pass(1),
    null,
    false,
    undefined,
    (n) => f.pass(n + 1),
  ).next(0)
  t.equal(await f, 2)
})
