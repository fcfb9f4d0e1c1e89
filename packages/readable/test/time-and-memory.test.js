// A read blames the peer only for the peer's delay, repeats no work, and keeps nothing once it is over.
import { PassThrough } from 'node:stream'
import { Readable } from '@millrace/readable'
import { block, nextTurn, quickSink, recordWarnings, socketPair } from '@millrace/test-harness'
import { Writable } from '@millrace/writable'
import t from 'tap'

for (const options of [
  { stallTimeout: 20 },
  { timeout: 20 },
  { timeout: 20, fatalTimeout: true },
]) {
  t.test(
    `${Object.keys(options)}: bytes that came while the process was busy are in time`,
    async (t) => {
      const [client, socket] = await socketPair(t)
      const input = new Readable(socket, options)
      await nextTurn()
      const line = input.readLine()
      client.write('in time\n')
      block(60)
      t.same([await line, input.error], ['in time', null])
    },
  )
}

for (const [code, bytes] of Object.entries({
  READABLE_TOO_LONG: '\xff\0\0\0',
  READABLE_TRUNCATED: '\0',
})) {
  t.test(`${code} leaves no timer`, async (t) => {
    const stream = new PassThrough()
    const input = new Readable(stream, { stallTimeout: 60_000, timeout: 60_000 })
    const started = t.capture(globalThis, 'setTimeout', setTimeout)
    const cleared = t.capture(globalThis, 'clearTimeout', clearTimeout)
    const frame = input.readFrame()
    stream.end(bytes, 'latin1')
    t.same([await frame, input.error.code], [null, code])
    const timers = started().map(({ returned }) => returned)
    t.same([timers.length, timers.filter((timer) => !timer._destroyed)], [2, []])
    t.ok(cleared().length > 0)
  })
}

const SEARCHES = {
  readLine: (input, options) => input.readLine(options),
  readLines: (input, options) => input.readLines(options),
  readUntil: (input, options) => input.readUntil('\r\n', options),
  lines: (input, options) => input.lines(options).next(),
}

for (const [name, read] of Object.entries(SEARCHES)) {
  t.test(`${name}: a read that is made again searches only the new bytes`, async (t) => {
    const stream = new PassThrough()
    const input = new Readable(stream)
    const piece = Buffer.alloc(1000, 'x')
    const searches = t.capture(Buffer.prototype, 'indexOf', Buffer.prototype.indexOf)
    for (let i = 0; i < 50; i++) {
      stream.write(piece)
      const stop = new AbortController()
      const reading = read(input, { signal: stop.signal })
      stop.abort()
      await reading.catch(() => {})
    }
    const searched = searches().reduce(
      (sum, { receiver, args }) => sum + receiver.length - args[1],
      0,
    )
    t.ok(searched >= 49_000 && searched < 60_000, `${searched} bytes were searched`)
    stream.write('\r\n')
    t.equal((await input.readLine()).length, 50_000)
  })
}

t.test('a search for another delimiter starts again', async (t) => {
  const stream = new PassThrough()
  const input = new Readable(stream)
  const delimiter = Buffer.from(';')
  stream.write('one,two')
  await t.rejects(input.readUntil(delimiter, { timeout: 0 }), { code: 'READABLE_TIMEOUT' })
  t.equal(`${await input.readUntil(delimiter.fill(','))}`, 'one,')
})

t.test('a maxBytes that its call does not enforce gets a warning', async (t) => {
  const warnings = recordWarnings(t)
  const input = new Readable(new PassThrough().end('abcdefgh'))
  await input.readExactly(2, { maxBytes: 2 })
  await nextTurn()
  t.same(warnings, [])
  await input.readExactly(3, { maxBytes: 2 })
  await input.read({ maxBytes: 1 })
  await input.copyTo(new Writable(quickSink()), { maxBytes: 1 })
  await nextTurn()
  t.match(warnings, [{ code: 'READABLE_UNKNOWN_OPTION', message: /"maxBytes"/ }])
})

t.test('a socket that is destroyed during a write has one code on every Node.js', async (t) => {
  const [, socket] = await socketPair(t)
  const [input, output] = [new Readable(socket), new Writable(socket)]
  const waits = Promise.all([output.write(Buffer.alloc(32 * 2 ** 20)), input.readLine()])
  await nextTurn()
  socket.destroy()
  await waits
  await nextTurn()
  const [late, later] = [new Readable(socket), new Writable(socket)]
  t.same(
    [input, late, output, later].map(({ error }) => error.code),
    ['READABLE_CLOSED', 'READABLE_CLOSED', 'WRITABLE_CLOSED', 'WRITABLE_CLOSED'],
  )
})
