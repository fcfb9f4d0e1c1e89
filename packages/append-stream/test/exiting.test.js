import { pbkdf2 } from 'node:crypto'
import fs, { readFileSync, writeFileSync } from 'node:fs'
import { AppendStream } from '@millrace/append-stream'
import {
  FaultyDisk,
  isPending,
  openDescriptors,
  runNode,
  script,
  systemError,
  tempPath,
  until,
} from '@millrace/test-harness'
import t from 'tap'

async function leftBy(t, options, body) {
  const path = tempPath(t)
  writeFileSync(path, 'old ')
  const { stderr } = await runNode(
    t,
    script(`
    import AppendStream from '${import.meta.resolve('@millrace/append-stream')}'
    const stream = new AppendStream('${path}', ${JSON.stringify(options)})
    const tick = () => new Promise(process.nextTick)
    ${body}
    process.exit()`),
  )
  t.equal(stderr, '')
  return readFileSync(path, 'utf8')
}

for (const method of ['flush', 'close', 'flushSync']) {
  t.test(`${method}(), then process.exit(), before the file was open`, async (t) => {
    t.equal(await leftBy(t, { lazy: true }, `stream.write('a'); await stream.${method}()`), 'old a')
  })
}

t.test('flushSync() in an exit handler, with an open that truncates in flight', async (t) => {
  const body = `process.on('exit', () => stream.flushSync()); await tick(); stream.write('a')`
  t.equal(await leftBy(t, { flags: 'w' }, body), 'a')
})

t.test('flushSync() in an exit handler, with a write in flight behind other work', async (t) => {
  const body = `
    const { pbkdf2 } = await import('node:crypto')
    process.on('exit', () => stream.flushSync())
    await stream.append('a')
    for (let i = 0; i < 4; i++) pbkdf2('', '', 50_000, 32, 'sha256', () => {})
    stream.write('b')
    await tick()
    stream.write('c')`
  t.equal(await leftBy(t, {}, body), 'old abc')
})

t.test('process.exit() from a write callback', async (t) => {
  const body = `
    process.on('exit', () => stream.flushSync())
    await new Promise(() => stream.write('a', () => process.exit(void stream.write('b'))))`
  t.equal(await leftBy(t, {}, body), 'old ab')
})

for (const call of ['open', 'fstat', 'ftruncate', 'write', 'fdatasync', 'close']) {
  t.test(`flushSync() takes over from ${call} in flight, and the stream goes on`, async (t) => {
    const path = tempPath(t)
    writeFileSync(path, 'old')
    const { promise, resolve } = deferred()
    const spy = (...args) => resolve(void fs[call](...args))
    const stream = new AppendStream(path, { flags: 'w', fsync: true, fs: { ...fs, [call]: spy } })
    const first = stream.append('a')
    await promise
    stream.write('b')
    stream.flushSync()
    t.equal(readFileSync(path, 'utf8'), 'ab')
    await first
    await stream.end('c').close()
    await until(() => openDescriptors(path).length === 0)
    t.equal(readFileSync(path, 'utf8'), 'abc')
  })
}

for (const [call, flags] of [
  ['write', 'a'],
  ['open', 'ax'],
]) {
  t.test(
    `flushSync() says so when it cannot see the end of ${call}, and harms nothing`,
    async (t) => {
      const disk = new FaultyDisk()
      const stream = new AppendStream(tempPath(t), { fs: disk.fs, flags })
      stream.write('a')
      const release = await disk.hold(call)
      stream.write('b')
      t.throws(() => stream.flushSync(), { code: 'APPEND_STREAM_BUSY' })
      release()
      await stream.close()
      t.equal(readFileSync(stream.path, 'utf8'), 'ab')
    },
  )
}

function deferred() {
  let resolve
  const promise = new Promise((settle) => {
    resolve = settle
  })
  return { promise, resolve }
}

const meddlers = {
  'appends to': (path) => fs.appendFileSync(path, 'a long line from another process\n'),
  'appends as much to': (path) => fs.appendFileSync(path, 'x'),
  truncates: (path) => fs.truncateSync(path),
}
for (const [does, meddle] of Object.entries(meddlers)) {
  t.test(`flushSync() waits for a write in flight, though somebody ${does} the file`, async (t) => {
    const stream = new AppendStream(tempPath(t))
    await stream.append('old')
    meddle(stream.path)
    for (let i = 0; i < 4; i++) pbkdf2('', '', 50_000, 32, 'sha256', () => {})
    stream.write('1')
    await new Promise(process.nextTick)
    stream.write('2')
    stream.flushSync()
    t.match(readFileSync(stream.path, 'utf8'), /12$/)
    await stream.close()
  })
}

const lateNews = [
  ['fdatasync', [systemError('EIO')], 'EIO'],
  ['write', [null, 0], 'APPEND_STREAM_SHORT_WRITE'],
]
for (const [call, outcome, code] of lateNews) {
  t.test(`bad news of a ${call} that flushSync() moved past still fails the stream`, async (t) => {
    const { promise, resolve } = deferred()
    const lying = (...args) => {
      resolve(args.pop())
      fs[`${call}Sync`](...args)
    }
    const stream = new AppendStream(tempPath(t), { fsync: true, fs: { ...fs, [call]: lying } })
    const appended = stream.append('a')
    const report = await promise
    stream.flushSync()
    t.ok(await isPending(appended))
    report(...outcome)
    await t.rejects(appended, { code })
    await t.rejects(stream.close(), { code })
  })
}
