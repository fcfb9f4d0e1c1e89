import { once } from 'node:events'
import { quickSink, slowSink, socketPair } from '@millrace/test-harness'
import { Writable } from '@millrace/writable'
import t from 'tap'

for (const when of ['before', 'after']) {
  t.test(`a reply after the peer's end, wrapped ${when} it, names allowHalfOpen`, async (t) => {
    const [peer, socket] = await socketPair(t)
    const early = when === 'before' ? new Writable(socket) : undefined
    peer.end().resume()
    await once(socket.resume(), 'finish')
    const writable = early ?? new Writable(socket)
    t.same([await writable.write('reply'), await writable.flush()], [false, false])
    t.match(writable.error, { code: 'WRITABLE_ENDED', message: /allowHalfOpen/ })
  })
}

const causes = {
  'a direct end': [({ stream }) => stream.end(), 'WRITABLE_ENDED'],
  'an end() that is under way': [({ writable }) => void writable.end('a'), 'WRITABLE_ENDED'],
  'a finished end()': [({ writable }) => writable.end(), 'WRITABLE_ENDED'],
  'release()': [({ writable }) => writable.release(), 'WRITABLE_RELEASED'],
  'destroy()': [({ stream }) => stream.destroy(), 'WRITABLE_CLOSED'],
}
const calls = {
  write: (writable) => writable.write('late'),
  'an empty list': (writable) => writable.write([]),
  writeFrame: (writable) => writable.writeFrame(Buffer.of(1)),
  'end(chunk)': (writable) => writable.end('late'),
}
for (const [cause, [stop, code]] of Object.entries(causes)) {
  t.test(`every call that is refused after ${cause} leaves a coded error`, async (t) => {
    for (const [name, call] of Object.entries(calls)) {
      const stream = slowSink()
      const writable = new Writable(stream)
      await stop({ stream, writable })
      t.same([await call(writable), writable.error?.code], [false, code], name)
      t.notMatch(writable.error.message, /allowHalfOpen/)
    }
  })
}

t.test('flush() and end() after release() say why they give false', async (t) => {
  for (const method of ['flush', 'end']) {
    const writable = new Writable(quickSink())
    writable.release()
    t.equal(writable.error, null)
    t.same([await writable[method](), writable.error.code], [false, 'WRITABLE_RELEASED'])
  }
})
