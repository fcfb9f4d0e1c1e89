import { getEventListeners } from 'node:events'
import { Readable as NodeReadable, PassThrough } from 'node:stream'
import { Readable } from '@millrace/readable'
import t from 'tap'

const value = async (next) => (await next).value
/** Each read, with the input that comes before and after it is cancelled, and its result. */
const reads = {
  'read()': [(input, options) => input.read(options), '', 'abc', 'abc'],
  'read(n)': [(input, options) => input.read(3, options), 'ab', 'cd', 'abc'],
  readUntil: [(input, options) => input.readUntil('\r\n', options), 'a\r', '\nb', 'a\r\n'],
  readAll: [(input, options) => input.readAll(options), 'ab', 'c', 'abc'],
  readFrame: [(input, options) => input.readFrame(options), '\0\0\0\x02a', 'bc', 'ab'],
  lines: [(input, options) => value(input.lines(options).next()), '\ufeffa\r', '\nb', 'a'],
  chunks: [(input, options) => value(input.chunks(options).next()), '', 'abc', 'abc'],
}

for (const [name, [read, before, after, result]] of Object.entries(reads)) {
  t.test(`${name} loses no byte to a timeout or an abort`, async (t) => {
    const stream = new PassThrough()
    const input = new Readable(stream)
    stream.write(before)
    await t.rejects(read(input, { timeout: 1 }), { code: 'READABLE_TIMEOUT', timeout: 1 })
    const controller = new AbortController()
    const aborted = read(input, { signal: controller.signal })
    controller.abort('enough')
    t.equal(await aborted.catch((reason) => reason), 'enough')
    stream.end(after)
    t.equal(await read(input, { signal: controller.signal }).catch((reason) => reason), 'enough')
    const { signal } = new AbortController()
    t.equal(`${await read(input, { signal, timeout: 600_000 })}`, result)
    t.same([input.error, getEventListeners(signal, 'abort')], [null, []])
  })
}

t.test('a queued read leaves from any place, and the others keep their order', async (t) => {
  const stream = new PassThrough()
  const input = new Readable(stream)
  const controller = new AbortController()
  const cancelled = (size) => input.read(size, { signal: controller.signal }).catch(() => 'no')
  stream.write('abc')
  const all = [cancelled(9), cancelled(1), input.read(1), cancelled(1), input.read(1), cancelled(1)]
  await t.rejects(input.read(1, { timeout: 0 }), { code: 'READABLE_TIMEOUT' })
  controller.abort()
  t.equal((await Promise.all([...all, input.read(1)])).join(), 'no,no,a,no,b,no,c')
})

t.test('a line iterator goes on after a timeout, and stops at an abort', async (t) => {
  const stream = new PassThrough()
  const input = new Readable(stream)
  const controller = new AbortController()
  const lines = input.lines({ timeout: 1, signal: controller.signal })
  stream.write('skip ha')
  await t.rejects(lines.next(), { code: 'READABLE_TIMEOUT' })
  await input.read(5)
  stream.write('\nb\nc\nd\n')
  t.same([await value(lines.next()), await value(lines.next())], ['ha', 'b'])
  controller.abort()
  await t.rejects(lines.next(), { name: 'AbortError' })
  t.equal(`${await input.read(4)}`, 'c\nd\n')
})

t.test('an abort from inside the stream loses no byte', async (t) => {
  for (const abortAt of [1, 2]) {
    const controller = new AbortController()
    let calls = 0
    const stream = new NodeReadable({
      highWaterMark: 0,
      read() {
        if (++calls === abortAt) controller.abort()
        if (calls === 1) setImmediate(() => this.push('a'))
        else this.push(calls === 2 ? 'b' : null)
      },
    })
    const input = new Readable(stream)
    const first = await input.read(2, { signal: controller.signal }).catch(() => '')
    t.equal(`${first}${await input.readAll()}`, 'ab')
  }
})

t.test('bad options reject', async (t) => {
  const input = new Readable(new PassThrough())
  await t.rejects(input.read(1, { timeout: '1' }), TypeError)
  await t.rejects(input.read({ timeout: -1 }), RangeError)
  await t.rejects(input.readAll({ signal: {} }), TypeError)
  await t.rejects(input.readFrame(new AbortController().signal), /as an option/)
})

for (const method of ['chunks', 'lines']) {
  t.test(`return() ends an idle loop of ${method}() at once, and takes no bytes`, async (t) => {
    const stream = new PassThrough()
    const input = new Readable(stream, { throwOnError: true })
    const loop = input[method]()
    const [waiting, other] = [[loop.next(), loop.next()], input.readLine()]
    t.same(
      await Promise.all([loop.return(), ...waiting]),
      Array(3).fill({ value: undefined, done: true }),
    )
    stream.write('later\n')
    t.equal(await other, 'later')
  })
}
