import { readFileSync } from 'node:fs'
import { AppendStream } from '@millrace/append-stream'
import { FaultyDisk, runNode, tempPath } from '@millrace/test-harness'
import t from 'tap'
import { program } from './program.js'

const exits = {
  'process.exit()': ['process.exit()', 0],
  'an uncaught exception': ['throw new Error("crash")', 1],
  'an unhandled rejection': ['Promise.reject(new Error("crash"))', 1],
  'a corked stream and no more work': ['stream.cork()', 0],
}
for (const [name, [exit, code]] of Object.entries(exits)) {
  t.test(`every line is written after ${name}, those of later exit listeners too`, async (t) => {
    const path = tempPath(t)
    const body = `
      const stream = new AppendStream('${path}', { flushOnExit: true, fsync: true })
      process.on('exit', () => stream.write('c'))
      stream.write('a'); await tick()
      setImmediate(() => { stream.write('b'); ${exit} })`
    t.equal((await runNode(t, program(body))).code, code)
    t.equal(readFileSync(path, 'utf8'), 'abc')
  })
}

t.test('a failure at exit is printed, fails the process, and spares other streams', async (t) => {
  const path = tempPath(t)
  const body = `
    for (const path of ['/dev/full', '${path}']) new AppendStream(path, { flushOnExit: true }).write('a')
    process.exit()`
  t.match(await runNode(t, program(body)), { code: 1, stderr: /ENOSPC/ })
  t.equal(readFileSync(path, 'utf8'), 'a')
})

t.test("a failure at exit goes to the 'error' listener, if there is one", async (t) => {
  const body = `
    const stream = new AppendStream('/dev/full', { flushOnExit: true })
    stream.on('error', (error) => console.log(error.code)).write('a')
    process.exit()`
  t.match(await runNode(t, program(body)), { code: 0, stdout: 'ENOSPC\n', stderr: /^$/ })
})

t.test('with sync too, the failure of a write from an exit listener is printed', async (t) => {
  const body = `
    const stream = new AppendStream('/dev/full', { flushOnExit: true, sync: true })
    process.on('exit', () => stream.write('a'))`
  t.match(await runNode(t, program(body)), { code: 1, stderr: /ENOSPC/ })
})

t.test('an earlier exit listener that writes, and then exits again, loses nothing', async (t) => {
  const path = tempPath(t)
  const body = `
    process.on('exit', () => { stream.write('b'); process.exit(3) })
    const stream = new AppendStream('${path}', { flushOnExit: true })
    stream.write('a')
    process.exit()`
  t.equal((await runNode(t, program(body))).code, 3)
  t.equal(readFileSync(path, 'utf8'), 'ab')
})

t.test("each tick's writes make one call, on the calling thread", async (t) => {
  const disk = new FaultyDisk()
  const stream = new AppendStream(tempPath(t), { flushOnExit: true, fs: disk.fs })
  for (const tick of ['abc', 'def']) {
    for (const letter of tick) stream.write(letter)
    await new Promise(process.nextTick)
    t.ok(readFileSync(stream.path, 'utf8').endsWith(tick))
  }
  t.same([disk.count('write'), disk.blockingCalls], [2, disk.calls.length])
  await stream.close()
})

t.test('a series of awaited appends lets timers run', async (t) => {
  const stream = new AppendStream(tempPath(t), { flushOnExit: true })
  let closing
  setTimeout(() => (closing = stream.close()))
  while (!closing) await stream.append('a')
  await t.resolves(closing)
})

t.test('streams share one exit listener, which goes when the last has closed', async (t) => {
  const before = process.listenerCount('exit')
  const open = () => new AppendStream(tempPath(t), { flushOnExit: true })
  const streams = Array.from({ length: 20 }, open)
  t.equal(process.listenerCount('exit'), before + 1)
  await Promise.all(streams.map((stream) => stream.close()))
  t.equal(process.listenerCount('exit'), before)
})

t.test('the exit hook keeps no closed stream alive', async (t) => {
  const body = `
    const open = () => new AppendStream('${tempPath(t)}', { flushOnExit: true })
    globalThis.stillOpen = open()
    const closed = new WeakRef(open())
    await closed.deref().close()
    await new Promise(setImmediate)
    gc()
    console.log(closed.deref())`
  t.equal((await runNode(t, ['--expose-gc', ...program(body)])).stdout, 'undefined\n')
})

t.test('a stream that was destroyed just before the exit does not fail the process', async (t) => {
  const body = `
    const [early, late] = [1, 2].map(() => new AppendStream('${tempPath(t)}', { flushOnExit: true }))
    process.on('exit', () => late.destroy())
    early.destroy()
    process.exit()`
  t.match(await runNode(t, program(body)), { code: 0, stderr: /^$/ })
})
