import { once } from 'node:events'
import { Readable as NodeReadable, PassThrough } from 'node:stream'
import { pipeline } from 'node:stream/promises'
import { Readable } from '@millrace/readable'
import {
  collect,
  cut,
  isPending,
  library,
  nextTurn,
  quickSink,
  socketPair,
} from '@millrace/test-harness'
import t from 'tap'

const bytesOf = (text) => Buffer.from(text, 'latin1')
const over = (text, options) => new Readable(new PassThrough().end(bytesOf(text)), options)
const texts = (results) => results?.map(String) ?? null

t.test('readExactly() gives all or nothing', async (t) => {
  const [whole, short] = [over('abcd'), over('abcde')]
  t.same(texts([await whole.readExactly(4), await whole.readExactly(0)]), ['abcd', ''])
  t.same([await whole.readExactly(1), whole.error], [null, null])
  t.same([`${await short.readExactly(3)}`, await short.readExactly(3)], ['abc', null])
  t.match(short.error, { code: 'READABLE_TRUNCATED', received: 2 })
})

t.test('readLine() keeps a byte-order mark and a lone CR, and needs an ending', async (t) => {
  const input = over('\xef\xbb\xbfa\r\nb\rc\n\n\xe9\r\n\xff\r\ncut')
  t.same([await input.readLine(), await input.readLine()], ['\ufeffa', 'b\rc'])
  t.same([await input.readLine(), await input.readLine({ encoding: 'latin1' })], ['', 'é'])
  t.strictSame(await input.readLine({ encoding: 'buffer' }), Buffer.of(0xff))
  t.same([await input.readLine(), input.error.code], [null, 'READABLE_TRUNCATED'])
})

t.test('readLine() on text, in UTF-16, and at its limit', async (t) => {
  const text = new Readable(NodeReadable.from(['é\r', '\nb\n']))
  t.equal(await text.readLine({ maxBytes: 1 }), 'é')
  await t.rejects(text.readLine({ encoding: 'buffer' }), TypeError)
  const wide = new Readable(NodeReadable.from(cut(Buffer.from('\u0a00\u0100\r\n', 'utf16le'), [1])))
  t.equal(await wide.readLine({ encoding: 'utf16le' }), '\u0a00\u0100')
  const long = over('abc\r\nabcd\r\n', { maxBytes: 3 })
  t.same([await long.readLine(), await long.readLine()], ['abc', null])
  t.equal(long.error.code, 'READABLE_TOO_LONG')
})

t.test('peek() takes nothing, and buffered counts what is unread', async (t) => {
  const [client, socket] = await socketPair(t)
  const input = new Readable(socket)
  client.end('STARTTLS\r\nextra')
  t.same([`${await input.peek(5)}`, input.buffered], ['START', 15])
  t.same([await input.readLine(), input.buffered], ['STARTTLS', 5])
  t.same(texts([await input.peek(9), await input.read(9)]), ['extra', 'extra'])
  t.same([await input.peek(1), input.buffered, input.error], [null, 0, null])
})

t.test('buffered counts bytes, and not chunks, on every kind of source', async (t) => {
  const chunks = () => [bytesOf('abc'), bytesOf('de')]
  const objects = new PassThrough({ objectMode: true })
  for (const chunk of chunks()) objects.write(chunk)
  const minipass = new (library('minipass').Minipass)().end('abcde')
  for (const source of [objects, minipass, new Blob(['abcde']).stream()]) {
    const input = new Readable(source)
    await input.readExactly(1)
    t.equal(input.buffered, 4)
  }
})

const PREFIXES = {
  u8: ['c8', 200],
  u16be: ['012c', 300],
  u16le: ['2c01', 300],
  u32be: ['0000012c', 300],
  u32le: ['2c010000', 300],
  varint: ['ac02', 300],
}
for (const [prefix, [hex, length]] of Object.entries(PREFIXES)) {
  t.test(`a frame behind ${prefix}: whole, cut anywhere, and too long`, async (t) => {
    const frame = Buffer.concat([Buffer.from(hex, 'hex'), Buffer.alloc(length, 7)])
    const open = (bytes) => new Readable(NodeReadable.from(cut(bytes, [1])))
    t.same(await open(frame).readFrame({ prefix }), Buffer.alloc(length, 7))
    for (const end of [1, hex.length / 2, frame.length - 1]) {
      const input = open(frame.subarray(0, end))
      t.same([await input.readFrame({ prefix }), input.error.code], [null, 'READABLE_TRUNCATED'])
    }
    const input = open(Buffer.from(hex, 'hex'))
    t.equal(await input.readFrame({ prefix, maxBytes: length - 1 }), null)
    t.equal(input.error.code, 'READABLE_TOO_LONG')
  })
}

const HOSTILE = {
  'an endless varint': ['80'.repeat(10), (input) => input.readFrame({ prefix: 'varint' })],
  'a huge varint, with no limit': [
    `${'ff'.repeat(9)}01`,
    (input) => input.readFrames({ prefix: 'varint', maxBytes: Infinity }),
  ],
  'a huge message': ['00', (input) => input.readMessage(() => 2 ** 40)],
  'an endless header': ['000000', (input) => input.readMessage(() => {}, { maxBytes: 2 })],
}
for (const [name, [hex, read]] of Object.entries(HOSTILE)) {
  t.test(`${name} is refused at once, while the peer stays`, async (t) => {
    const stream = new PassThrough()
    const input = new Readable(stream)
    stream.write(hex, 'hex')
    t.same([await read(input), input.error.code], [null, 'READABLE_TOO_LONG'])
  })
}

t.test('readMessage() asks until it has a length, and a bad one takes nothing', async (t) => {
  const input = new Readable(NodeReadable.from(cut(bytesOf('T\x05helloT\x09cut'), [1])))
  const seen = []
  const measure = (bytes) =>
    seen.push(bytes.length) && bytes.length > 1 ? 2 + bytes[1] : undefined
  t.same([`${await input.readMessage(measure)}`, seen], ['T\x05hello', [1, 2]])
  for (const length of [0, -1, 1.5, Number.NaN, '2']) {
    await t.rejects(
      input.readMessage(() => length),
      { code: 'READABLE_BAD_LENGTH' },
    )
  }
  t.same([await input.readMessage(measure), input.error.received], [null, 5])
})

t.test('a batch has all that has arrived, and good ones come before a failure', async (t) => {
  const [client, socket] = await socketPair(t)
  const input = new Readable(socket, { maxBytes: 3 })
  client.write(bytesOf('\x01a\x01b\x00\x01c'))
  t.equal(`${await input.readFrame({ prefix: 'u8' })}`, 'a')
  t.same(texts(await input.readFrames({ prefix: 'u8' })), ['b', '', 'c'])
  client.write('one\r\ntwo\nthree\n')
  t.same([await input.readLines(), input.error], [['one', 'two'], null])
  t.same([await input.readLines(), input.error.code], [null, 'READABLE_TOO_LONG'])
})

t.test('batches from a stream that always has more leave timers their turn', async (t) => {
  const stream = new NodeReadable({ read: () => stream.push('a\n'.repeat(100)) })
  const input = new Readable(stream)
  setTimeout(() => input.release())
  while (await input.readLines());
  t.equal(input.error, null)
})

const LINE_READS = {
  readLine: (input, options) => input.readLine(options),
  readLines: async (input, options) => (await input.readLines(options))?.join() ?? null,
  lines: async (input, options) => (await input.lines(options).next()).value ?? null,
}
for (const [name, read] of Object.entries(LINE_READS)) {
  t.test(`${name}: onTooLong steps over a line in its turn, and keeps none of it`, async (t) => {
    const [stream, reported] = [new PassThrough(), []]
    const input = new Readable(stream)
    const options = { maxBytes: 3, onTooLong: (error) => reported.push(error.code) }
    stream.write('a\ntoo long\r\nalso too long')
    t.same([await read(input, options), reported], ['a', []])
    await t.rejects(read(input, { ...options, timeout: 1 }), { code: 'READABLE_TIMEOUT' })
    t.same([reported, input.buffered], [Array(2).fill('READABLE_TOO_LONG'), 0])
    const next = input.read()
    stream.write('x'.repeat(100_000))
    t.ok(await isPending(next))
    stream.end('\nb\n')
    t.same([`${await next}`, await read(input, options), input.error], ['b\n', null, null])
  })
}

t.test('onTooLong in UTF-16, and for a last line with no ending', async (t) => {
  let reported = 0
  const options = { maxBytes: 4, onTooLong: () => reported++ }
  const wide = Buffer.from('\ufefflong \u0a00\u0100 line\nok\nab\r', 'utf16le')
  const input = new Readable(NodeReadable.from(cut(wide, [3])))
  t.same([await collect(input.lines(options)), reported], [['ok'], 2])
  const protocol = over('no ending')
  t.same([await protocol.readLine(options), protocol.error.code], [null, 'READABLE_TRUNCATED'])
})

t.test('cancel() destroys a Node.js stream, and waiting reads give null', async (t) => {
  const reason = new Error('enough')
  const [, socket] = await socketPair(t)
  for (const stream of [socket, new PassThrough(), new (library('streamx').PassThrough)()]) {
    const input = new Readable(stream)
    const waiting = input.readLine()
    const closed = new Promise((resolve) => stream.on('close', resolve))
    input.cancel(reason)
    t.same([await waiting, input.error, input.destroyed], [null, reason, true])
    await closed
  }
})

t.test('cancel() cancels a Web stream and returns an iterator, also after a failure', async (t) => {
  const told = []
  const pull = (controller) => controller.enqueue(bytesOf('too long'))
  const web = new Readable(new ReadableStream({ pull, cancel: (reason) => told.push(reason) }))
  await web.readLine({ maxBytes: 1 })
  web.cancel('enough')
  const idle = { next: () => new Promise(() => {}), return: () => told.push('returned') }
  const iterated = new Readable({ [Symbol.asyncIterator]: () => idle })
  const waiting = iterated.read()
  iterated.cancel()
  t.same(
    [await waiting, iterated.error.code, told],
    [null, 'READABLE_RELEASED', ['enough', 'returned']],
  )
})

t.test('cancel() after release() leaves the stream to its next reader', async (t) => {
  const stream = new PassThrough()
  const input = new Readable(stream)
  input.release()
  input.cancel()
  t.notOk(stream.destroyed)
})

t.test('throwOnError: the bytes come, and then the failure rejects', async (t) => {
  const [stream, sink] = [new PassThrough(), quickSink()]
  const piped = pipeline(new Readable(stream, { throwOnError: true }), sink)
  stream.write('some')
  await nextTurn()
  stream.destroy()
  await t.rejects(piped, { code: 'READABLE_CLOSED' })
  t.same(texts(sink.chunks), ['some'])

  const input = over('a\nlong\n', { throwOnError: true, maxBytes: 1 })
  await t.rejects(collect(input.lines()), { code: 'READABLE_TOO_LONG' })
  await t.rejects(input.read(), { code: 'READABLE_TOO_LONG' })
})

t.test('throwOnError: a clean end gives null, and letting go early rejects', async (t) => {
  const stream = new PassThrough().end('a')
  const whole = new Readable(stream, { throwOnError: true })
  await Promise.all([whole.readAll(), once(stream, 'end')])
  whole.release()
  t.equal(await whole.read(), null)
  const released = new Readable(new PassThrough(), { throwOnError: true })
  const waiting = released.read()
  released.release()
  await t.rejects(waiting, { code: 'READABLE_RELEASED' })
})

t.test('misuse rejects, and takes nothing', async (t) => {
  const input = over('a\n')
  await t.rejects(input.readFrame({ prefix: 'u24' }), { name: 'TypeError', message: /varint/ })
  await t.rejects(input.readMessage(4), TypeError)
  await t.rejects(input.readExactly(-1), RangeError)
  await t.rejects(input.readLine({ encoding: 'klingon' }), RangeError)
  await t.rejects(input.readLines({ onTooLong: 'skip' }), TypeError)
  t.throws(() => over('', { throwOnError: 1 }), TypeError)
  t.equal(await input.readLine(), 'a')
})
