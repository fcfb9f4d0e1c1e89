// The browser's stand-ins must behave as Node's own functions do.
import { SEED } from '@millrace/test-harness'
import fc from 'fast-check'
import t from 'tap'
import * as browser from '../dist/platform/browser.js'
import * as node from '../dist/platform/node.js'

const onBoth = async (t, use) => t.strictSame(await use(browser), await use(node))

t.test('both have the same names', (t) => onBoth(t, Object.keys))

t.test('text, bytes and checksums', async (t) => {
  const samples = fc.sample(fc.tuple(fc.string({ unit: 'binary' }), fc.uint8Array()), {
    seed: SEED,
  })
  await onBoth(t, ({ crc32, byteLength, concatBytes, encodeText, decodeText }) =>
    samples.map(([text, bytes]) => [
      [crc32(text), crc32(bytes), byteLength(text), decodeText(encodeText(`.${text}`))],
      [...concatBytes([bytes, encodeText(text)])],
    ]),
  )
})

t.test('kinds of value, and ids', (t) =>
  onBoth(t, ({ isAnyArrayBuffer, isNativeError, inspect, randomUUID }) => [
    [new ArrayBuffer(1), new TypeError('x'), {}, null].map((value) => [
      isAnyArrayBuffer(value),
      isNativeError(value),
    ]),
    [inspect(1), inspect(undefined), typeof inspect(1n)],
    /^[\da-f]{8}-[\da-f]{4}-4[\da-f]{3}-[89ab][\da-f]{3}-[\da-f]{12}$/.test(randomUUID()),
  ]),
)

t.test('scheduling', (t) =>
  onBoth(t, async ({ nextTick, nextTurn, pause }) => {
    const order = []
    const controller = new AbortController()
    const paused = pause(600_000, controller.signal).then(() => order.push('aborted'))
    nextTick((name) => order.push(name), 'tick')
    await nextTurn().then(() => order.push('turn'))
    await pause(1, controller.signal)
    controller.abort()
    await Promise.all([paused, pause(600_000, controller.signal)])
    return order
  }),
)

t.test('events', (t) =>
  onBoth(t, ({ EventEmitter }) => {
    const [emitter, calls] = [new EventEmitter(), []]
    const always = (n) => calls.push(`always ${n}`)
    emitter.addListener('a', always).once('a', (n) => calls.push(`once ${n}`))
    calls.push(emitter.emit('a', 1), emitter.emit('a', 2), emitter.listenerCount('a'))
    calls.push(emitter.removeListener('a', always).emit('a', 3))
    emitter.on('a', always).on('b', always).removeAllListeners('a')
    calls.push(emitter.emit('a', 4), emitter.emit('b', 5), emitter.removeAllListeners().emit('b'))
    t.throws(() => emitter.emit('error', new Error('unheard')), { message: 'unheard' })
    return calls
  }),
)
