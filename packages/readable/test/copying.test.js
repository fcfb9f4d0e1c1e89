import { getEventListeners } from 'node:events'
import { Readable as NodeReadable, PassThrough } from 'node:stream'
import { Readable } from '@millrace/readable'
import {
  cut,
  isPending,
  nextTurn,
  patternBytes,
  quickSink,
  readAll,
  slowSink,
  socketPair,
  stuckSink,
} from '@millrace/test-harness'
import { Writable } from '@millrace/writable'
import t from 'tap'

const BODY = patternBytes(300_000)

for (const [name, open] of Object.entries({
  'a Node.js stream': () => NodeReadable.from(cut(BODY, [1, 70_000]), { objectMode: false }),
  'a Web stream': () => ReadableStream.from(cut(BODY, [1, 70_000])),
})) {
  t.test(`${name}: counted copies leave the output open, and the last ends it`, async (t) => {
    const [input, sink] = [new Readable(open()), slowSink()]
    const output = new Writable(sink)
    const { signal } = new AbortController()
    for (const bytes of [0, 5, 100_000])
      t.equal(await input.copyTo(output, { bytes, signal }), true)
    t.same(
      [await input.readExactly(1), sink.writableEnded],
      [BODY.subarray(100_005, 100_006), false],
    )
    t.same([await input.copyTo(output), sink.writableFinished], [true, true])
    const expected = Buffer.concat([BODY.subarray(0, 100_005), BODY.subarray(100_006)])
    t.ok(Buffer.concat(sink.chunks).equals(expected))
    t.same(getEventListeners(signal, 'abort'), [])
  })
}

t.test('an output that is full holds the input back', async (t) => {
  let produced = 0
  const source = new NodeReadable({ read: () => source.push(Buffer.alloc(65_536, ++produced)) })
  const output = new Writable(stuckSink())
  const copied = new Readable(source).copyTo(output)
  t.ok(await isPending(copied))
  t.ok(produced < 5, `${produced} chunks`)
  output.release()
  t.equal(await copied, false)
})

t.test('a reset input is delivered, and then resets the output', async (t) => {
  const [[origin, near], [far, client]] = [await socketPair(t), await socketPair(t)]
  const copied = new Readable(near).copyTo(new Writable(far))
  const received = new Readable(client)
  origin.write('half')
  t.equal(`${await received.readExactly(4)}`, 'half')
  origin.resetAndDestroy()
  t.same([await copied, await received.read(), received.error.code], [false, null, 'ECONNRESET'])
})

const failures = {
  READABLE_CLOSED: [{}, ({ source }) => source.destroy()],
  READABLE_TRUNCATED: [{ bytes: 5 }, ({ source }) => source.end()],
  READABLE_RELEASED: [{}, ({ input }) => input.release()],
}
for (const [code, [options, fail]] of Object.entries(failures)) {
  for (const throwOnError of [false, true]) {
    t.test(
      `${code}, throwOnError ${throwOnError}: what came arrives before the abort`,
      async (t) => {
        const [source, sink] = [new PassThrough(), stuckSink({ highWaterMark: 100 })]
        const [input, output] = [new Readable(source, { throwOnError }), new Writable(sink)]
        const copied = input.copyTo(output, options).catch((error) => error.code)
        source.write('half')
        await nextTurn()
        fail({ source, input })
        t.same([await isPending(copied), sink.destroyed], [true, false])
        sink.step()
        t.same([await copied, output.error.code], [throwOnError && code, code])
        t.same([`${sink.chunks}`, sink.destroyed, sink.writableEnded], ['half', true, false])
      },
    )
  }
}

t.test('it stops when the output fails while the input is idle', async (t) => {
  const [source, sink] = [new PassThrough(), quickSink()]
  const [input, output] = [new Readable(source), new Writable(sink)]
  const copied = input.copyTo(output)
  sink.destroy()
  t.same([await copied, await input.copyTo(output), input.error], [false, false, null])
  source.end('later')
  t.equal(`${await input.readAll()}`, 'later')
})

t.test('a timeout or a signal rejects, and the copy can go on with nothing lost', async (t) => {
  const [source, target] = [new PassThrough(), new PassThrough({ highWaterMark: 1 })]
  const [input, output] = [new Readable(source), new Writable(target)]
  await t.rejects(input.copyTo(output, { timeout: 1 }), { code: 'READABLE_TIMEOUT' })
  for (const chunk of ['', 'while the output is full']) {
    const controller = new AbortController()
    const copied = input.copyTo(output, { signal: controller.signal })
    source.write(chunk)
    t.ok(await isPending(copied))
    controller.abort()
    await t.rejects(copied, { name: 'AbortError' })
  }
  source.end('.')
  const received = readAll(target)
  t.same([await input.copyTo(output), `${await received}`], [true, 'while the output is full.'])
})

t.test('a counted copy that times out says how far it got', async (t) => {
  const source = new PassThrough()
  source.write('ab')
  const copied = new Readable(source).copyTo(new Writable(quickSink()), { bytes: 5, timeout: 20 })
  await t.rejects(copied, { code: 'READABLE_TIMEOUT', copied: 2 })
})

t.test('objects are copied as they are', async (t) => {
  const sink = quickSink({ objectMode: true })
  t.equal(await new Readable(NodeReadable.from([[1, 2], {}])).copyTo(new Writable(sink)), true)
  t.strictSame(sink.chunks, [[1, 2], {}])
})

t.test('misuse rejects', async (t) => {
  const [input, output] = [new Readable(new PassThrough()), new Writable(quickSink())]
  await t.rejects(input.copyTo(quickSink()), { name: 'TypeError', message: /wrap the stream/ })
  await t.rejects(input.copyTo(output, { bytes: '5' }), TypeError)
  await t.rejects(input.copyTo(output, { bytes: -1 }), RangeError)
})
