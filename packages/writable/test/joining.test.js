import { once } from 'node:events'
import { PassThrough } from 'node:stream'
import { text } from 'node:stream/consumers'
import {
  channelKinds,
  http1Exchange,
  isPending,
  nextTurn,
  patternBytes,
  quickSink,
  readAll,
  runNode,
  SEED,
  script,
  slowSink,
  socketPair,
  stuckSink,
} from '@millrace/test-harness'
import { Writable } from '@millrace/writable'
import fc from 'fast-check'
import t from 'tap'

const JOIN = { join: true }

t.test('a lone write goes out at once, and the rest of a burst as one chunk', async (t) => {
  const sink = quickSink()
  const output = new Writable(sink, { ...JOIN, prefix: 'u8' })
  for (const lone of ['a', 'b']) {
    output.write(lone)
    t.equal(`${sink.chunks.at(-1)}`, lone)
    await nextTurn()
  }
  for (const piece of ['c', Buffer.from('d'), ['e', 'f']]) await output.write(piece)
  await output.writeFrame(Buffer.from('g'))
  await nextTurn()
  t.same(sink.chunks.map(String), ['a', 'b', 'c', 'def\x01g'])
})

t.test('any mix of calls gives the same bytes as without join', async (t) => {
  const bytes = fc.oneof(fc.nat(300), fc.nat(40_000)).map((length) => patternBytes(length))
  const call = fc.oneof(
    fc.tuple(
      fc.constant('write'),
      fc.oneof(bytes, fc.string({ unit: 'binary' }), fc.array(bytes, { maxLength: 3 })),
    ),
    fc.tuple(
      fc.constant('write'),
      fc.string({ unit: 'binary' }),
      fc.constantFrom('latin1', 'utf16le'),
    ),
    fc.tuple(
      fc.constant('writeFrame'),
      fc.oneof(bytes, fc.array(bytes, { maxLength: 3 })),
      fc.record({ prefix: fc.constantFrom('varint', 'u16le', 'u32be') }),
    ),
    fc.constantFrom(['flush'], ['turn']),
  )
  async function run(sink, calls, options) {
    const output = new Writable(sink, options)
    for (const [name, ...args] of calls)
      await (name === 'turn' ? nextTurn() : output[name](...args))
    return (await output.end('last')) && Buffer.concat(sink.chunks)
  }
  const property = fc.asyncProperty(
    fc.array(call, { maxLength: 40 }),
    fc.constantFrom(quickSink, slowSink),
    async (calls, sink) => (await run(sink(), calls, JOIN)).equals(await run(sink(), calls, {})),
  )
  await t.resolves(fc.assert(property, { seed: SEED }))
})

for (const { name, open } of channelKinds) {
  t.test(`${name} gets the joined writes, or refuses the option`, async (t) => {
    const channel = await open(t)
    let output
    try {
      output = new Writable(channel.input, JOIN)
    } catch (error) {
      return t.match([name, error.message], [/streamx|tar/, /join needs a stream of bytes/])
    }
    const writing = Promise.all(
      [...'abcd'].map((letter) => output.write(letter)).concat(output.end()),
    )
    t.equal(`${await readAll(await channel.output())}`, 'abcd')
    t.notOk((await writing).includes(false))
  })
}

t.test('a Web stream gets joined bytes, and other values as they are', async (t) => {
  const chunks = []
  const output = new Writable(new WritableStream({ write: (chunk) => chunks.push(chunk) }), JOIN)
  for (const chunk of ['a', 'b', 'c', 7]) output.write(chunk)
  await output.end()
  t.same(
    chunks.map((chunk) => (chunk === 7 ? 7 : `${Buffer.from(chunk)}`)),
    ['a', 'bc', 7],
  )
})

t.test('a full stream holds the writer back', async (t) => {
  const sink = stuckSink({ highWaterMark: 1000 })
  const output = new Writable(sink, { ...JOIN, stallTimeout: 20 })
  let written = 0
  while (await output.write('0123456789')) written += 10
  t.ok(written < 20_000, `${written} bytes`)
  t.equal(output.error.code, 'WRITABLE_STALLED')
})

t.test('joined bytes that cannot be passed on are a failure', async (t) => {
  const refusal = new Error('refused')
  for (const [fault, expected] of [
    [(stream) => stream.end(), { code: 'WRITABLE_ENDED' }],
    [(stream) => stream.destroy(), { code: 'WRITABLE_CLOSED' }],
    [
      (stream) =>
        Object.assign(stream, {
          write: () => {
            throw refusal
          },
        }),
      refusal,
    ],
  ]) {
    const stream = new PassThrough()
    const output = new Writable(stream, JOIN)
    output.write(['a', 'b'])
    fault(stream)
    await nextTurn()
    t.equal(await output.end(), false)
    t.match(output.error, expected)
  }
})

t.test('release() and an exit pass the joined bytes on', async (t) => {
  const sink = quickSink()
  const output = new Writable(sink, JOIN)
  output.write(['a', 'b'])
  output.release()
  t.same(sink.chunks.map(String), ['ab'])
  const code = `
    import { Writable } from '${import.meta.resolve('@millrace/writable')}'
    new Writable(process.stdout, { join: true }).write(['c', 'd'])
    process.exit()`
  t.equal((await runNode(t, script(code))).stdout, 'cd')
})

t.test('abort() still resets, and a whole HTTP body still has its length', async (t) => {
  const [client, server] = await socketPair(t)
  new Writable(server, JOIN).abort()
  await t.rejects(text(client), { code: 'ECONNRESET' })
  const exchange = await http1Exchange(t)
  new Writable(exchange.response, JOIN).end('body')
  t.equal((await once(exchange.client, 'response'))[0].headers['content-length'], '4')
})

t.test('wrong options are refused', async (t) => {
  t.throws(() => new Writable(quickSink(), { join: 1 }), /join must be true or false/)
  t.throws(
    () => new Writable(quickSink({ objectMode: true }), JOIN),
    /join needs a stream of bytes/,
  )
  t.throws(() => new Writable(new WritableStream(), { ...JOIN, keepStrings: true }), /keepStrings/)
  t.throws(() => new Writable(quickSink(), { prefix: 'u24' }), /prefix must be one of/)
})

t.test('async disposal waits for the writes, and leaves the stream open', async (t) => {
  const sink = stuckSink({ highWaterMark: 100 })
  const output = new Writable(sink)
  await output.write('a')
  const disposed = output[Symbol.asyncDispose]()
  t.ok(await isPending(disposed))
  sink.step()
  await disposed
  await output[Symbol.asyncDispose]()
  t.same([output.destroyed, output.error, sink.writable], [true, null, true])
})

t.test('without join, the short texts of a burst keep their encoding on a socket', async (t) => {
  for (const encoding of ['utf8', 'hex']) {
    const [socket, peer] = await socketPair(t)
    const texts = encoding === 'hex' ? ['61', '62', '63'] : ['a', 'é', 'b']
    new Writable(socket.setDefaultEncoding(encoding)).end(texts)
    t.equal(await text(peer), encoding === 'hex' ? 'abc' : 'aéb')
  }
})
