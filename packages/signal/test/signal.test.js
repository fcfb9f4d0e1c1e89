import { EventEmitter } from 'node:events'
import { cpSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import bus, { fromEvent, Signal, subscribers } from '@millrace/signal'
import { SEED, tempFolder } from '@millrace/test-harness'
import fc from 'fast-check'
import t from 'tap'

t.test('any run of subscribing, leaving and looking up agrees with a plain list', async (t) => {
  const path = fc.array(fc.constantFrom('', 'a', '*', '__proto__', 'constructor'), {
    minLength: 1,
    maxLength: 2,
  })
  const moves = fc.array(
    fc.tuple(fc.constantFrom('add', 'add', 'end', 'remove', 'look'), path, fc.boolean(), fc.nat(3)),
    { size: 'medium' },
  )
  const agrees = (moves) => {
    const signal = new Signal()
    const all = []
    return moves.every(([move, parts, dotted, n]) => {
      const given = dotted ? parts.join('.') : parts
      if (move === 'add') all.push({ parts, n, end: signal.subscribe(given, n) })
      const same = all.findLast((s) => !s.gone && `${s.parts}` === `${parts}` && s.n === n)
      if (move === 'remove' && signal.unsubscribe(given, n) !== Boolean(same)) return false
      if (move === 'end') all[n]?.end()
      Object.assign({ end: all[n], remove: same }[move] ?? {}, { gone: true })
      const fits = (s) =>
        !s.gone &&
        s.parts.length === parts.length &&
        s.parts.every((part, i) => part === '*' || part === parts[i])
      return `${signal.subscribers(given)}` === `${all.filter(fits).map((s) => s.n)}`
    })
  }
  t.doesNotThrow(() => fc.assert(fc.property(moves, agrees), { seed: SEED, numRuns: 500 }))
})

t.test('emit calls the functions, undisturbed by changes or by throws', async (t) => {
  const [signal, heard, boom] = [new Signal(), [], new Error('boom')]
  signal.subscribe('a', () => {
    leave()
    signal.subscribe('a', () => {
      throw boom
    })
    throw boom
  })
  signal.subscribe('a', 'amqp://queue')
  const leave = signal.subscribe('a', (...args) => heard.push(args))
  t.throws(() => signal.subscribers('a').emit(1, 2), boom)
  t.throws(() => signal.subscribers('a').emit(3), { errors: [boom, boom] })
  t.same([heard, signal.subscribers(['a'])[1]], [[[1, 2]], 'amqp://queue'])
  t.throws(() => signal.subscribers('a').push(1), TypeError)
})

t.test('paths', async (t) => {
  const [signal, parts] = [new Signal(), ['a.b']]
  const leave = signal.subscribe(parts, 1)
  parts[0] = 'changed'
  t.same([signal.subscribers('a.b'), signal.subscribers(['a.b'])], [[], [1]])
  leave()
  t.same(signal.subscribers(['a.b']), [])
  for (const path of [undefined, 7, [1]]) t.throws(() => signal.subscribers(path), TypeError)
})

t.test('the cache is bounded', async (t) => {
  const signal = new Signal()
  const first = signal.subscribers('first')
  t.equal(signal.subscribers('first'), first)
  for (let i = 0; i < 10_000; i++) signal.subscribers(`user.${i}`)
  t.not(signal.subscribers('first'), first)
  t.not(signal.subscribers('x'.repeat(1e6)), signal.subscribers('x'.repeat(1e6)))
})

t.test('two installed copies, and require(), share one bus', async (t) => {
  const folder = tempFolder(t)
  cpSync(new URL('../dist', import.meta.url), folder, { recursive: true })
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }')
  const copy = await import(pathToFileURL(join(folder, 'index.js')))
  copy.subscribe('.*.*.log'.split('.'), 'copy')
  createRequire(import.meta.url)('@millrace/signal').subscribe('.me.app.log', 'required')
  t.not(copy.Signal, Signal)
  t.same(
    [subscribers('.me.app.log'), bus.subscribers('.you.app.log')],
    [['copy', 'required'], ['copy']],
  )
})

t.test('fromEvent calls back once, and leaves no listener', async (t) => {
  const boom = new Error('boom')
  const heard = (event, act) => {
    const [emitter, calls] = [new EventEmitter(), []]
    act(
      emitter,
      fromEvent(emitter, event, (...args) => calls.push(args)),
    )
    t.same(emitter.eventNames(), [])
    return calls
  }
  t.same(
    heard('open', (e) => e.emit('open', 1, 2) && e.emit('open')),
    [[null, 1, 2]],
  )
  t.same(
    heard('open', (e) => e.emit('error', boom)),
    [[boom]],
  )
  t.same(
    heard('error', (e) => e.emit('error', boom)),
    [[boom]],
  )
  t.type(heard('open', (e) => e.emit('error'))[0][0], Error)
  t.same(
    heard('open', (e, stop) => e.prependOnceListener('open', stop).emit('open')),
    [],
  )
  t.throws(() => fromEvent(new EventEmitter(), 'open'), TypeError)
})
