import { PassThrough } from 'node:stream'
import { Readable } from '@millrace/readable'
import { collect, library, nextTurn, recordWarnings, runNode, script } from '@millrace/test-harness'
import t from 'tap'

const reads = {
  readUntil: (input, options) => input.readUntil('\n', options),
  readAll: (input, options) => input.readAll(options),
  readFrame: (input, options) => input.readFrame(options),
  lines: async (input, options) => (await input.lines(options).next()).value ?? null,
}

t.test("the constructor's maxBytes is the default of each read", async (t) => {
  const wrap = () => new Readable(new PassThrough().end('\0\0\0\x04abc\n'), { maxBytes: 3 })
  for (const read of Object.values(reads)) {
    const input = wrap()
    t.equal(await read(input), null)
    t.match(input.error, { code: 'READABLE_TOO_LONG', maxBytes: 3 })
    t.ok(await read(wrap(), { maxBytes: 8 }))
  }
  t.equal((await wrap().read(8)).length, 8, 'the caller chose this length')
})

t.test("the constructor's timeout is the default of each read", async (t) => {
  const stream = new PassThrough()
  const input = new Readable(stream, { timeout: 1 })
  const others = [() => input.read(), () => input.read(1), () => collect(input)]
  for (const read of [...Object.values(reads), ...others]) {
    await t.rejects(read(input), { code: 'READABLE_TIMEOUT', timeout: 1 })
  }
  const patient = input.read({ timeout: Infinity })
  await t.rejects(input.read({ timeout: 2 }), { timeout: 2 })
  stream.write('a')
  t.equal(`${await patient}`, 'a')
})

t.test('bad defaults throw', async (t) => {
  const stream = new PassThrough()
  t.throws(() => new Readable(stream, { maxBytes: '1' }), TypeError)
  t.throws(() => new Readable(stream, { maxBytes: -1 }), RangeError)
  t.throws(() => new Readable(stream, { timeout: Number.NaN }), RangeError)
  t.throws(() => new Readable(stream, new AbortController().signal), /as an option/)
})

t.test('an unknown option gets one warning', async (t) => {
  const warnings = recordWarnings(t)
  const limits = { maxBytes: 9, timeout: 600_000, signal: undefined }
  for (let i = 0; i < 2; i++) {
    const input = new Readable(new PassThrough().end('a\nb\nc\nd\n'), { ...limits, maxbytes: 1 })
    await input.read(1, limits)
    await input.readUntil('\n', { ...limits, stallTimeout: 1 })
    await input.lines({ encoding: 'utf8', limit: 1 }).next()
    await input.readAll({ encoding: 'utf8' })
  }
  await nextTurn()
  t.same(
    warnings.map(({ code, message }) => [code, /"(.*)"/.exec(message)[1]]),
    ['maxbytes', 'stallTimeout', 'limit', 'encoding'].map((name) => [
      'READABLE_UNKNOWN_OPTION',
      name,
    ]),
  )
})

t.test('without process.emitWarning, the warning goes to the console', async (t) => {
  t.intercept(process, 'emitWarning', { value: undefined })
  const warned = t.capture(console, 'warn')
  new Readable(new PassThrough(), { stall: 1 })
  t.match(warned.args(), [[/^READABLE_UNKNOWN_OPTION: .*"stall"/]])
})

t.test('reads in a row share one timer, which does not hold the process', async (t) => {
  const code = `
    import { PassThrough } from 'node:stream'
    let timers = 0
    const { setTimeout } = globalThis
    globalThis.setTimeout = (...args) => (timers++, setTimeout(...args))
    const { Readable } = await import('${import.meta.resolve('@millrace/readable')}')
    const stream = new PassThrough()
    const input = new Readable(stream, { timeout: 600_000, stallTimeout: 600_000 })
    for (let i = 0; i < 20; i++) {
      setImmediate(() => stream.write('a'))
      await input.read(1)
    }
    console.log(String(timers))`
  t.equal((await runNode(t, script(code))).stdout, '2\n', 'one for each of the two options')
})

t.test('a timer that an earlier read left behind counts from the new call', async (t) => {
  const stream = new PassThrough()
  const input = new Readable(stream, { timeout: 40 })
  const first = input.read()
  stream.write('a')
  await first
  await t.rejects(new Readable(new PassThrough()).read({ timeout: 20 }), {
    code: 'READABLE_TIMEOUT',
  })
  const start = performance.now()
  await t.rejects(input.read(), { code: 'READABLE_TIMEOUT' })
  t.ok(performance.now() - start >= 38)
})

t.test('timeouts follow a fake clock that is installed between reads', async (t) => {
  const stream = new PassThrough()
  const input = new Readable(stream, { timeout: 600_000 })
  const answered = () => Promise.all([input.read(), stream.write('a')])
  await answered()
  const clock = library('@sinonjs/fake-timers').install({ toFake: ['setTimeout', 'clearTimeout'] })
  await answered()
  const left = clock.countTimers()
  clock.tick(599_999)
  const read = input.read().catch((error) => [error.code, clock.now])
  await clock.nextAsync()
  clock.uninstall()
  t.same([left, await read], [0, ['READABLE_TIMEOUT', 1_199_999]])
})

t.test('a pause of the process does not put a stall ahead of a shorter timeout', async (t) => {
  const { setTimeout } = globalThis
  globalThis.setTimeout = (...args) => {
    const timer = setTimeout(...args)
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20)
    return timer
  }
  const read = new Readable(new PassThrough(), { stallTimeout: 10 }).read({ timeout: 0 })
  globalThis.setTimeout = setTimeout
  await t.rejects(read, { code: 'READABLE_TIMEOUT' })
})
