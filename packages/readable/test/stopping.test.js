// stop() and fatalTimeout.
import { PassThrough } from 'node:stream'
import { Readable } from '@millrace/readable'
import { isPending, recordWarnings } from '@millrace/test-harness'
import t from 'tap'

const reason = new Error('stopped')

function wrap(text, options) {
  const stream = new PassThrough()
  stream.write(text)
  return [new Readable(stream, options), stream]
}

t.test('stop() hands back what is unread, and is an error only for a read', async (t) => {
  const [input, stream] = wrap('one\ntwo\n')
  await input.readLine()
  input.stop(reason)
  t.same([input.destroyed, input.error, `${stream.read(4)}`], [true, null, 'two\n'])
  input.cancel()
  t.same([await input.read(), input.error, stream.destroyed], [null, reason, false])
})

t.test('stop() after a clean end changes nothing', async (t) => {
  const input = new Readable(new PassThrough().end())
  await input.read()
  input.stop(reason)
  t.same([await input.read(), input.error], [null, null])
})

t.test('finishRead completes a read that has begun, even if it is made again', async (t) => {
  const [input, stream] = wrap('one\ntw')
  await input.readLine()
  await t.rejects(input.readLine({ timeout: 1 }), { code: 'READABLE_TIMEOUT' })
  input.stop(reason, { finishRead: true })
  t.equal(`${await input.peek(1)}`, 't')
  const line = input.readLine()
  t.ok(await isPending(line))
  stream.write('o\nthree\n')
  t.same([await line, input.destroyed, `${stream.read(6)}`], ['two', true, 'three\n'])
  t.same([await input.readLine(), input.error], [null, reason])
})

t.test('finishRead starts no other read, and ends one that has nothing', async (t) => {
  const [busy] = wrap('one\ntwo\n')
  await busy.readLine()
  const [idle] = wrap('')
  const waiting = idle.readLine()
  for (const input of [busy, idle]) input.stop(reason, { finishRead: true })
  t.same([await busy.readLine(), await waiting], [null, null])
  t.same([busy.error, idle.error], [reason, reason])
})

t.test("with fatalTimeout, the constructor's timeout ends every read", async (t) => {
  const [input] = wrap('half', { timeout: 5, fatalTimeout: true })
  await t.rejects(input.readLine({ timeout: 5 }), { code: 'READABLE_TIMEOUT' })
  t.equal(input.error, null)
  t.same(await Promise.all([input.readLine(), input.read({ timeout: Infinity })]), [null, null])
  t.match(input.error, { code: 'READABLE_TIMEOUT', timeout: 5, message: /nothing more is read/ })
})

t.test('misuse is refused', async (t) => {
  const warnings = recordWarnings(t)
  t.throws(() => wrap('', { fatalTimeout: 1 }), /fatalTimeout must be true or false/)
  t.throws(() => wrap('')[0].stop(), /needs a reason/)
  t.throws(() => wrap('')[0].stop(reason, { finishRead: 'yes' }), TypeError)
  t.throws(() => wrap('')[0].stop(reason, true), TypeError)
  wrap('')[0].stop(reason, { finish: true })
  await new Promise(setImmediate)
  t.match(warnings, [{ message: /"finish"/ }])
})
