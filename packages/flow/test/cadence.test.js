import { readFile, unlink, writeFileSync } from 'node:fs'
import { promisify } from 'node:util'
import { cadence } from '@millrace/flow'
import { tempPath } from '@millrace/test-harness'
import t from 'tap'

/** All that the function gives its callback. */
const call = (...steps) => new Promise((resolve) => cadence(...steps)((...all) => resolve(all)))
const boom = Object.assign(new Error('boom'), { code: 'BOOM' })
const fail = () => {
  throw boom
}

t.test('steps over real files, with promisify, `this` and a filtered catch', async (t) => {
  const path = tempPath(t)
  writeFileSync(path, 'text')
  const take = cadence(function (async, file) {
    async(
      [() => readFile(file, this.encoding, async()), /^ENOENT$/g, () => [async.break, 'none']],
      function (body) {
        async(
          () => unlink(file, async()),
          () => this.prefix + body,
        )
      },
    )
  })
  const owner = { encoding: 'utf8', prefix: '>', take: promisify(take) }
  t.same(
    [await owner.take(path), await owner.take(path), await owner.take(path)],
    ['>text', 'none', 'none'],
  )
  await t.rejects(owner.take('/'), { code: 'EISDIR' })
  t.equal(take.length, 2)
})

t.test('parallel results keep the order in which the callbacks were made', async (t) => {
  const result = await call((async) => {
    const [first, second] = [async(), async()]
    async(() => [[3]])
    second(null, 2)
    setImmediate(first, null, 0, 1)
  })
  t.strictSame(result, [null, 0, 1, 2, [3]])
  t.strictSame(await call(() => {}), [])
})

t.test('a catch waits for every callback, and gets every error', async (t) => {
  const result = await call((async) =>
    async([
      () => {
        setImmediate(async(), 'late')
        async()('early')
      },
      (error, errors) => [error, errors],
    ]),
  )
  t.same(result, [null, 'early', ['early', 'late']])
})

t.test('a callback of a step that threw cannot disturb a later step', async (t) => {
  let straggler
  const result = await call((async) =>
    async([
      () => {
        straggler = async()
        fail()
      },
      () => {
        setImmediate(async(), null, 'right')
        straggler(null, 'wrong')
      },
    ]),
  )
  t.same(result, [null, 'right'])
})

t.test('finalizers run newest first, and the first error stands', async (t) => {
  const order = []
  const result = await call((async) =>
    async(
      () => 1,
      [(n) => order.push(n)],
      () => 2,
      [
        (n) => {
          order.push(n)
          throw new Error('second')
        },
      ],
      fail,
      [() => order.push('unreached')],
    ),
  )
  t.same([result, order], [[boom], [2, 1]])
})

t.test('steps may return promises', async (t) => {
  t.strictSame(await call((async) => void async.map([[1, 2]], async () => {})), [
    null,
    [undefined, undefined],
  ])
  t.same(
    await call(
      async () => ['a', 'b'],
      (list) => list.length,
    ),
    [null, 2],
  )
  t.same(
    await call((async) => void async.loop([0], async (n) => (n < 3 ? n + 1 : [async.break, n]))),
    [null, 3],
  )
  t.same(
    await call((async) =>
      async([
        async () => {
          async()
          await null
          fail()
        },
        (error) => error.code,
      ]),
    ),
    [null, 'BOOM'],
  )
  t.match(await call(() => Promise.reject()), [{ code: 'FALSY_ERROR' }])
  t.match(
    await call(async (async) => {
      await null
      async()
    }),
    [{ code: 'CADENCE_OUTSIDE_STEP' }],
  )
})

t.test('a million synchronous turns do not grow the stack', async (t) => {
  const result = await call((async) => {
    async.loop(
      [0],
      (n) => async()(null, n + 1),
      (n) => async(() => (n < 1e6 ? n : [async.break, n])),
    )
  })
  t.same(result, [null, 1e6])
})

t.test('a callback called twice is reported, and nothing runs twice', async (t) => {
  let callback
  let runs = 0
  const done = call(
    (async) => {
      callback = async()
    },
    () => ++runs,
  )
  callback()
  t.throws(() => callback(boom), { code: 'CALLBACK_CALLED_TWICE', cause: boom })
  t.same([await done, runs], [[null, 1], 1])
})

t.test("an exception in the caller's callback is the caller's", async (t) => {
  let calls = 0
  t.throws(
    () =>
      cadence(() => 1)(() => {
        calls++
        fail()
      }),
    boom,
  )
  t.equal(calls, 1)
})

t.test('misuse', async (t) => {
  t.throws(() => cadence(), TypeError)
  t.throws(() => cadence(fail)(1), /must be a callback/)
  for (const body of [
    (a) => a('step'),
    (a) => a([fail, 'x', fail]),
    (a) => a.loop(fail),
    (a) => a.loop([]),
    (a) => a.map([1], fail),
  ]) {
    t.type((await call(body))[0], TypeError)
  }
  let label
  await call((async) => {
    label = async.block(() => {})
  })
  t.match(await call(() => label.break), [{ code: 'CADENCE_STRAY_LABEL' }])
})
