// The order in which waits end, their limits, and the failures that must end them.
import { getEventListeners, once } from 'node:events'
import net from 'node:net'
import { Writable as NodeWritable } from 'node:stream'
import {
  block,
  closed,
  freePort,
  HOST,
  listen,
  nextTurn,
  quickSink,
  readAll,
  recordWarnings,
  SEED,
  slowSink,
  socketPair,
  stuckSink,
  tlsPair,
} from '@millrace/test-harness'
import { Writable } from '@millrace/writable'
import fc from 'fast-check'
import t from 'tap'

t.test('concurrent writes resolve in call order', async (t) => {
  const sizes = fc.array(fc.constantFrom(1, 100, 20_000, 300_000), { minLength: 1, maxLength: 5 })
  const sinks = fc.tuple(fc.constantFrom(quickSink, slowSink), fc.constantFrom(1, 50_000, 2 ** 30))
  const bytes = Buffer.alloc(300_000)
  const property = fc.asyncProperty(
    sizes,
    sinks,
    fc.boolean(),
    async (lengths, [sink, highWaterMark], join) => {
      const output = new Writable(sink({ highWaterMark }), { join })
      const resolved = []
      let called = 0
      async function writer(_, id) {
        for (let round = 0; round < 25; round++) {
          const number = called++
          await output.write(bytes.subarray(0, lengths[number % lengths.length]))
          resolved.push(number)
          if (round % 7 === id) await nextTurn()
        }
      }
      await Promise.all(Array.from({ length: 20 }, writer))
      return resolved.every((number, index) => number === index)
    },
  )
  await t.resolves(fc.assert(property, { seed: SEED, numRuns: 60 }))
})

t.test('flush() takes a timeout and a signal, which cancel only that call', async (t) => {
  const sink = stuckSink({ highWaterMark: 100 })
  const output = new Writable(sink)
  const [stop, reason] = [new AbortController(), new Error('enough')]
  await output.write('a')
  const cancelled = output.flush({ signal: stop.signal })
  await t.rejects(output.flush({ timeout: 1 }), { code: 'WRITABLE_TIMEOUT', timeout: 1 })
  stop.abort(reason)
  await t.rejects(cancelled, reason)
  await t.rejects(output.flush({ signal: stop.signal }), reason)
  const { signal } = new AbortController()
  const flushed = output.flush({ signal, timeout: 600_000 })
  sink.step()
  t.same([await flushed, output.error], [true, null])
  await nextTurn()
  t.same(getEventListeners(signal, 'abort'), [])
})

t.test('flushes resolve in call order, with options or without', async (t) => {
  const output = new Writable(slowSink({ highWaterMark: 100 }))
  const order = []
  output.write('a')
  await Promise.all(
    [0, 1, 2, 3].map((n) =>
      output.flush(n % 2 ? undefined : { timeout: 600_000 }).then(() => order.push(n)),
    ),
  )
  t.same(order, [0, 1, 2, 3])
})

t.test('what flush() and write() cannot use is refused, or gets a warning', async (t) => {
  const warnings = recordWarnings(t)
  const output = new Writable(quickSink())
  await t.rejects(output.flush({ timeout: -1 }), RangeError)
  await t.rejects(output.flush({ signal: true }), TypeError)
  t.ok((await output.flush({ timeOut: 1 })) && (await output.flush(() => {})))
  await output.write('a', 'utf8', { timeout: 1 })
  await nextTurn()
  t.match(
    warnings.map(({ message }) => message),
    [/"timeOut"/, /not in an object/, /after the encoding/],
  )
})

t.test('a peer that made room while the process was busy has not stalled', async (t) => {
  const checks = []
  t.capture(globalThis, 'setInterval', (check) => checks.push(check))
  const sink = stuckSink()
  const output = new Writable(sink, { stallTimeout: 100 })
  const written = output.write(['a', 'b'])
  await nextTurn()
  for (let i = 0; i < 4; i++) checks[0]()
  sink.step() // what the next poll for I/O would report
  for (let i = 0; i < 3; i++) await nextTurn()
  sink.step()
  t.same([await written, output.error], [true, null])
})

t.test("the same holds for a flush's timeout", async (t) => {
  const output = new Writable(slowSink({ highWaterMark: 100 }))
  await nextTurn()
  output.write('a')
  const flushed = output.flush({ timeout: 5 })
  block(20)
  t.equal(await flushed, true)
})

t.test('a write to a Web stream that was closed has one code on every Node.js', async (t) => {
  const stream = new WritableStream()
  await stream.close()
  const output = new Writable(stream)
  t.same([await output.write('a'), output.error.code], [false, 'WRITABLE_ENDED'])
})

t.test('a Web stream fails while two things wait', async (t) => {
  let controller
  const sink = { start: (given) => (controller = given), write: () => new Promise(() => {}) }
  const output = new Writable(new WritableStream(sink, { highWaterMark: 10 }))
  await output.write('stuck')
  const waits = Promise.all([output.closed, output.flush()])
  await nextTurn()
  controller.error(new Error('gone'))
  t.same([await waits, output.error.message], [[undefined, false], 'gone'])
})

t.test('a stream is destroyed, and its own destroy never finishes', async (t) => {
  class Slow extends NodeWritable {
    _write() {}
    _destroy() {}
  }
  for (const stream of [new Slow(), NodeWritable.fromWeb(new TransformStream().writable)]) {
    const output = new Writable(stream)
    const waits = Promise.all([output.write(Buffer.alloc(2 ** 20)), output.flush()])
    await nextTurn()
    stream.destroy()
    t.same([await waits, output.error.code], [[false, false], 'WRITABLE_CLOSED'])
  }
})

for (const [name, open] of Object.entries({ TCP: socketPair, TLS: tlsPair })) {
  t.test(`${name}: abort() right after end() is a reset`, async (t) => {
    const [peer, socket] = await open(t)
    const output = new Writable(socket)
    const ended = output.end()
    await new Promise(process.nextTick)
    output.abort()
    await t.rejects(readAll(peer), { code: 'ECONNRESET' })
    t.equal(await ended, false)
  })

  t.test(`${name}: abort() at any moment of the end closes the socket`, async (t) => {
    for (let turns = 0; turns < 4; turns++) {
      const [peer, socket] = await open(t)
      peer.on('error', () => {})
      const output = new Writable(socket)
      output.end()
      for (let turn = 0; turn < turns; turn++) await nextTurn()
      output.abort()
      await closed(socket.resume())
    }
    t.pass('each has closed')
  })
}

t.test(
  'abort() closes a socket during its name look-up, and resets one that connects',
  async (t) => {
    const looking = net.connect({ host: 'localhost', port: await freePort(), lookup() {} })
    new Writable(looking).abort()
    await closed(looking)

    const server = net.createServer()
    const connecting = net.connect(await listen(t, server), HOST)
    const output = new Writable(connecting)
    output.end()
    await new Promise(process.nextTick) // the kernel has connected, and Node.js has yet to learn it
    output.abort()
    await t.rejects(readAll((await once(server, 'connection'))[0]), { code: 'ECONNRESET' })
  },
)
