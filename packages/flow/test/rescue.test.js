import { readFile } from 'node:fs/promises'
import { runInNewContext } from 'node:vm'
import { coalesce, rescue } from '@millrace/flow'
import { tempPath } from '@millrace/test-harness'
import t from 'tap'

function rethrows(error, ...patterns) {
  try {
    rescue(error, ...patterns)
    return false
  } catch (thrown) {
    return thrown === error
  }
}
const missing = await readFile(tempPath(t)).catch((error) => error)
const wrap = (cause) => new Error('wrapper', { cause })

t.test('every part of one pattern must hold', async (t) => {
  class Plain {}
  const global = /no such/g
  for (const pattern of [
    [Error],
    [missing.message],
    [global],
    [global],
    [{ code: /^ENO/ }],
    [Error, { code: 'ENOENT' }, (error) => error.errno < 0],
  ]) {
    t.equal(rescue(missing, [Plain], pattern), missing)
  }
  for (const pattern of [
    [TypeError],
    ['ENOENT'],
    [Error, { code: 'EPERM' }],
    [() => false],
    [{ code: { length: 6 } }],
  ]) {
    t.ok(rethrows(missing, pattern))
  }
  t.same(rescue({ response: { status: 404 } }, [{ response: { status: 404 } }]), {
    response: { status: 404 },
  })
  t.equal(rescue('text', ['text']), 'text')
  t.ok(rethrows(missing) && rethrows(undefined, [Error]))
})

t.test('causes, however deep, and cycles', async (t) => {
  let deep = missing
  for (let i = 0; i < 50_000; i++) deep = { cause: deep }
  t.equal(rescue(deep, [{ code: 'ENOENT' }]), missing)
  const [ring, crowd] = [wrap(), new AggregateError([missing])]
  ring.cause = wrap(ring)
  crowd.errors.push(crowd)
  t.ok(rethrows(ring, [TypeError]) && rethrows(crowd, [{ code: 'ENOENT' }]))
})

t.test('an unmatched sibling is never swallowed', async (t) => {
  const both = wrap(
    new AggregateError([wrap(missing), missing, new RangeError()], '', { cause: missing }),
  )
  t.ok(rethrows(both, [{ code: 'ENOENT' }]))
  t.equal(rescue(both, [RangeError], [{ code: 'ENOENT' }]), missing)
  t.ok(rethrows(new AggregateError([]), [TypeError]))
})

t.test('a bad pattern keeps the error as its cause', async (t) => {
  for (const pattern of [Error, [], [null]]) {
    t.throws(() => rescue(missing, pattern), { name: 'TypeError', cause: missing })
  }
})

t.test('near misses match nothing', async (t) => {
  function Old() {
    return true
  }
  t.ok(
    rethrows(missing, [new Error('another')], [Old]) &&
      rethrows(wrap('text'), [(error) => error.message.includes('z')]),
  )
  t.throws(() => rescue(missing, [async () => false]), { name: 'TypeError', cause: missing })
  t.equal(rescue(Object.assign(wrap(missing), { errors: ['field'] }), [missing]), missing)
})

t.test('coalesce', async (t) => {
  t.strictSame(
    [
      coalesce(null, undefined, 0, 1),
      coalesce(''),
      coalesce(false, 1),
      coalesce(undefined),
      coalesce(),
    ],
    [0, '', false, null, null],
  )
})

t.test('a built-in class matches an error from another realm', async (t) => {
  const error = runInNewContext('new RangeError("far")')
  t.equal(rethrows(error, [Error]), false)
  t.equal(rethrows(error, [RangeError]), false)
  t.equal(rethrows(error, [TypeError]), true)
})

t.test('a handler gets the error that fits; a value is returned as it is', async (t) => {
  const outer = new TypeError('outer', { cause: missing })
  t.equal(
    rescue(outer, [{ code: 'ENOENT' }], (error) => error),
    missing,
  )
  for (const value of [null, undefined, 0, 'text', { a: 1 }])
    t.equal(rescue(outer, [TypeError], value), value)
  t.throws(() => rescue(outer, [RangeError], t.fail), outer)
  t.throws(() => rescue(outer, [TypeError], 1, 2), { name: 'TypeError', cause: outer })
})

t.test('of several cases, the first pattern that fits decides', async (t) => {
  const outer = new TypeError('outer', { cause: missing })
  t.equal(rescue(outer, [RangeError], 1, [{ code: 'ENOENT' }], 2, [TypeError], 3), 2)
  t.equal(rescue(outer, [TypeError], [{ code: 'ENOENT' }], 2), outer)
  const both = new AggregateError([missing, new RangeError('far')])
  t.equal(rescue(both, [RangeError], 1, [{ code: 'ENOENT' }], 2), 2)
})
