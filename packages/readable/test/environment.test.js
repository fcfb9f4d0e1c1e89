import { getEventListeners, getMaxListeners } from 'node:events'
import { Readable as NodeReadable, PassThrough } from 'node:stream'
import { Readable } from '@millrace/readable'
import {
  closed,
  collect,
  library,
  nextTurn,
  readAll,
  runNode,
  script,
} from '@millrace/test-harness'
import t from 'tap'

t.test('reads settle under fake timers, and stallTimeout follows their clock', async (t) => {
  const { install, timers } = library('@sinonjs/fake-timers')
  // Jest fakes `nextTick` only on its own copy of `process`, which Node's streams do not use.
  const clock = install({ toFake: Object.keys(timers).filter((name) => name !== 'nextTick') })
  const silent = new Readable(new PassThrough(), { stallTimeout: 1000 })
  const destroyed = new (library('minipass').Minipass)()
  const reads = [silent.read(), new Readable(destroyed).read()]
  const items = await collect(new Readable(NodeReadable.from(Array(2000).fill('a'))))
  destroyed.destroy()
  await reads[1]
  clock.tick(1000)
  clock.uninstall()
  t.same([items.length, await reads[0], silent.error.code], [2000, null, 'READABLE_STALLED'])
})

t.test('reads settle when nextTick was faked before the package was loaded', async (t) => {
  const code = `
    import { library } from '${import.meta.resolve('@millrace/test-harness')}'
    const clock = library('@sinonjs/fake-timers').install({ toFake: ['nextTick', 'setTimeout', 'setImmediate', 'queueMicrotask'] })
    const { Readable } = await import('${import.meta.resolve('@millrace/readable')}')
    const input = new Readable(ReadableStream.from(Array(2000).fill('a')))
    const { length } = await input.readAll()
    clock.uninstall()
    console.log(length)`
  t.equal((await runNode(t, script(code))).stdout, '2000\n')
})

t.test('wrappers share one listener on a signal, and leave its limit alone', async (t) => {
  const { signal } = new AbortController()
  const limit = getMaxListeners(signal)
  const readables = Array.from({ length: 20 }, () => new Readable(new PassThrough(), { signal }))
  t.same([getEventListeners(signal, 'abort').length, getMaxListeners(signal)], [1, limit])
  for (const readable of readables) readable.destroy()
  t.same(getEventListeners(signal, 'abort'), [])
})

t.test('a stream that hides _readableState is read through its public methods', async (t) => {
  const stream = new PassThrough().end('a\nb')
  const facade = new Proxy(stream, {
    get: (_, name) =>
      name === '_readableState' ? undefined : (stream[name]?.bind?.(stream) ?? stream[name]),
  })
  const readable = new Readable(facade)
  t.equal(`${await readable.readUntil('\n')}`, 'a\n')
  t.same([`${await readAll(readable)}`, readable.error], ['b', null])
})

t.test('a cut shows even where destroy cannot be watched', async (t) => {
  const stream = new (library('readable-stream-2').PassThrough)()
  const readable = new Readable(Object.preventExtensions(stream))
  const read = readable.read()
  stream.destroy()
  t.same([await read, readable.error.code], [null, 'READABLE_CLOSED'])
})

t.test('a destroyed stream that withholds its buffer is cut short', async (t) => {
  const stream = new PassThrough().end('held')
  const readable = new Readable(stream)
  await nextTurn()
  stream.read = () => null
  await closed(stream.destroy())
  t.same([await readable.read(), readable.error.code], [null, 'READABLE_CLOSED'])
})

t.test('it works without builtin modules, Symbol.species and timer objects', async (t) => {
  const code = `
    import { Readable as NodeReadable } from 'node:stream'
    process.getBuiltinModule = undefined
    Object.defineProperty(Buffer, Symbol.species, { value: undefined })
    const { setTimeout } = globalThis
    globalThis.setTimeout = (...args) => Number(setTimeout(...args))
    const { Readable } = await import('${import.meta.resolve('@millrace/readable')}')
    const stream = NodeReadable.from(Array(2000).fill('ab'), { objectMode: false, highWaterMark: 1 })
    const input = new Readable(stream, { stallTimeout: 60000 })
    let text = ''
    for (let piece; (piece = await input.read(3)); ) text += piece
    console.log(text === 'ab'.repeat(2000), input.error)`
  t.equal((await runNode(t, script(code))).stdout, 'true null\n')
})
