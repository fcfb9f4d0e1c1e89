import { EventEmitter } from 'node:events'
import { isPending } from '@millrace/test-harness'
import { Writable } from '@millrace/writable'
import t from 'tap'

const failure = new Error('no room')

/** Like sonic-boom, it shows its writes only through `flush`, and is destroyed while it closes. */
class FlushableStream extends EventEmitter {
  flushes = []
  destroyed = false

  write(_chunk) {
    return true
  }

  flush(callback) {
    this.flushes.push(callback)
  }

  end() {
    this.destroyed = true
  }
}

for (const error of [null, failure]) {
  const outcome = error ? 'fails' : 'succeeds'

  t.test(`flush() waits for the stream's own flush, which ${outcome}`, async (t) => {
    const stream = new FlushableStream()
    const writable = new Writable(stream)
    const flushed = writable.write('a') && writable.flush()
    t.ok(await isPending(flushed))
    stream.flushes.shift()(error)
    t.same([await flushed, writable.error], [!error, error])
  })

  t.test(`end() waits for the stream's close, which ${outcome}`, async (t) => {
    const stream = new FlushableStream()
    const writable = new Writable(stream)
    const ended = writable.end('a')
    stream.flushes.shift()()
    t.same([stream.destroyed, writable.destroyed, await isPending(ended)], [true, false, true])
    stream.emit(error ? 'error' : 'finish', error)
    t.same([await ended, writable.error], [!error, error])
  })
}

t.test('end() gives false if the stream is destroyed before it is empty', async (t) => {
  const stream = new FlushableStream()
  const ended = new Writable(stream).end('a')
  stream.destroyed = true
  stream.flushes.shift()()
  stream.emit('finish')
  t.equal(await ended, false)
})

t.test("end() gives false if the stream's own end throws", async (t) => {
  const stream = new FlushableStream()
  stream.end = () => {
    throw failure
  }
  const writable = new Writable(stream)
  const ended = writable.end('a')
  stream.flushes.shift()()
  t.same([await ended, writable.error], [false, failure])
})
