import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { Readable } from 'node:stream'
import { pipeline } from 'node:stream/promises'
import { AppendStream } from '@millrace/append-stream'
import {
  closed,
  FaultyDisk,
  openDescriptors,
  runNode,
  tempFolder,
  tempPath,
} from '@millrace/test-harness'
import t from 'tap'
import { program } from './program.js'

const written = (stream, data) => new Promise((resolve) => stream.write(data, resolve))
const failure = (promise) =>
  promise.then(
    () => null,
    (error) => error,
  )

for (const sync of [false, true]) {
  t.test(`sync: ${sync}`, async (t) => {
    t.test('room for 1,000 bytes, 3,000 written', async (t) => {
      const body = `
        const stream = new AppendStream('${tempPath(t)}', { sync: ${sync} })
        stream.write(Buffer.alloc(3000), (error) => console.log(error.code))`
      const outcome = await runNode(t, program(body), { under: ['prlimit', '--fsize=1000'] })
      t.match(outcome, { stdout: 'EFBIG\n', code: 0 })
    })

    t.test('/dev/full', async (t) => {
      const stream = new AppendStream('/dev/full', { sync })
      await t.rejects(pipeline(Readable.from(['a']), stream), { code: 'ENOSPC' })
    })

    t.test('a lazy open fails: everyone who waits gets the error', async (t) => {
      const stream = new AppendStream(join(tempFolder(t), 'no', 'file'), { lazy: true, sync })
      const heard = []
      stream.on('error', (error) => heard.push(error))
      const [gone, called] = [closed(stream), written(stream, 'a')]
      const waiting = [stream.append('b'), stream.flush(), stream.reopen(), stream.close()]
      const errors = await Promise.all([called, ...waiting.map(failure)])
      await gone
      t.same(
        errors.map((error) => error.code),
        Array(5).fill('ENOENT'),
      )
      t.equal(heard.length, 1)
      t.match(await written(stream, 'later'), { code: 'ENOENT' })
      await t.rejects(stream.close(), { code: 'ENOENT' })
      t.throws(() => stream.flushSync(), { code: 'ENOENT' })
    })

    t.test('accents, CJK and emoji, one byte a call', async (t) => {
      const disk = Object.assign(new FaultyDisk(), { bytesPerWrite: 1 })
      const stream = new AppendStream(tempPath(t), { fs: disk.fs, sync })
      for (const piece of ['déjà ', '日本語', '🙂']) stream.write(piece)
      await stream.close()
      t.equal(readFileSync(stream.path, 'utf8'), 'déjà 日本語🙂')
    })

    t.test('after a failed write no later bytes are written, though space is freed', async (t) => {
      const disk = Object.assign(new FaultyDisk(), { freeBytes: 5 })
      const stream = new AppendStream(tempPath(t), { fs: disk.fs, sync })
      await stream.append('abc')
      const later = new Promise((resolve) => {
        stream.write('defgh', () => {
          disk.freeBytes = Infinity
          stream.write('later', resolve)
        })
      })
      t.match(await later, { code: 'ENOSPC' })
      await t.rejects(stream.close(), { code: 'ENOSPC' })
      t.same([readFileSync(stream.path, 'utf8'), openDescriptors(stream.path)], ['abc', []])
    })

    for (const call of ['fstat', 'fdatasync', 'fsync', 'close']) {
      t.test(`a failed ${call} fails close(), and is not retried`, async (t) => {
        const disk = new FaultyDisk()
        disk.failOnce(call, 'EIO', call === 'close' ? 1 : 0)
        const stream = new AppendStream(tempPath(t), { fs: disk.fs, sync })
        stream.write('a')
        await t.rejects(stream.close(), { code: 'EIO' })
        t.equal(disk.count(call), call === 'close' ? 2 : 1)
        if (call !== 'close') t.same(openDescriptors(stream.path), [])
      })
    }
  })
}

t.test("the constructor's callback gets an error from opening", async (t) => {
  const error = await new Promise((resolve) => AppendStream(tempFolder(t), resolve))
  t.equal(error.code, 'EISDIR')
})

t.test('a system that cannot sync a folder', async (t) => {
  const disk = new FaultyDisk()
  disk.failOnce('fsync', 'EPERM')
  await t.resolves(new AppendStream(tempPath(t), { fs: disk.fs }).end('a').close())
})

t.test('an error is thrown only when nobody would hear it', async (t) => {
  const run = (body) => runNode(t, program(`const full = new AppendStream('/dev/full')\n${body}`))
  t.match(await run(`full.write('a')`), { code: 1, stderr: /ENOSPC/ })
  t.match(await run(`full.end(); full.write('a')`), { code: 1, stderr: /write after end/ })
  const piped = `;(await import('node:stream')).Readable.from(['a']).pipe(full)`
  t.match(await run(piped), { code: 1, stderr: /ENOSPC/ })
  const body = `full.write('a'); full.end((error) => console.log(error.code))`
  t.match(await run(body), { code: 0, stdout: 'ENOSPC\n' })
})

t.test('a callback that throws does not leave the others waiting', async (t) => {
  const body = `
    process.on('uncaughtException', (error) => console.log(error.message))
    const stream = new AppendStream('${tempPath(t)}')
    stream.write('a', () => { throw new Error('thrown') })
    stream.write('b', () => console.log('called'))`
  t.equal((await runNode(t, program(body))).stdout, 'called\nthrown\n')
})

t.test('a write after end() fails alone', async (t) => {
  const stream = new AppendStream(tempPath(t)).end('kept')
  t.match(await written(stream, 'late'), { message: 'write after end' })
  t.match(await new Promise((resolve) => stream.end('late', resolve)), {
    code: 'ERR_STREAM_WRITE_AFTER_END',
  })
  await t.rejects(stream.reopen(), { code: 'ERR_STREAM_WRITE_AFTER_END' })
  await stream.close()
  t.equal(readFileSync(stream.path, 'utf8'), 'kept')
})

t.test('destroy() lets the write in progress finish, and fails those behind it', async (t) => {
  const disk = new FaultyDisk()
  const stream = new AppendStream(tempPath(t), { fs: disk.fs })
  const first = written(stream, 'first')
  const release = await disk.hold('write')
  const second = written(stream, 'second')
  stream.destroy()
  t.match(await second, { code: 'ERR_STREAM_DESTROYED' })
  release()
  t.equal(await first, null)
  await t.rejects(stream.close(), { code: 'ERR_STREAM_DESTROYED' })
  t.same([readFileSync(stream.path, 'utf8'), openDescriptors(stream.path)], ['first', []])
})

t.test('a signal destroys the stream', async (t) => {
  const controller = new AbortController()
  const stream = new AppendStream(tempPath(t), { signal: controller.signal })
  const appended = stream.append('a')
  controller.abort()
  await t.rejects(appended, { name: 'AbortError' })
  const late = new AppendStream(tempPath(t), { signal: controller.signal })
  t.match(await once(late, 'error'), [{ name: 'AbortError' }])
})

t.test('maxBufferedBytes: what was accepted is written, and nothing after the gap', async (t) => {
  const stream = new AppendStream(tempPath(t), { maxBufferedBytes: 10 })
  await stream.append('a lone write may be larger. ')
  const outcomes = ['éé', '123456', 'x', ''].map((data) => failure(stream.append(data)))
  const codes = (await Promise.all(outcomes)).map((error) => error?.code)
  t.same(codes, [undefined, undefined, 'APPEND_STREAM_OVERFLOW', 'APPEND_STREAM_OVERFLOW'])
  await t.rejects(stream.close(), { code: 'APPEND_STREAM_OVERFLOW', maxBufferedBytes: 10 })
  t.equal(readFileSync(stream.path, 'utf8'), 'a lone write may be larger. éé123456')
})

t.test('sync: true, with the file open: a short write, EAGAIN, then a failure', async (t) => {
  const disk = Object.assign(new FaultyDisk(), { bytesPerWrite: 2 })
  const stream = new AppendStream(tempPath(t), { fs: disk.fs, sync: true })
  await stream.append('short ')
  disk.failOnce('write', 'EAGAIN')
  await Promise.all([stream.append('again '), stream.append('behind ')])
  const good = stream.append('ok')
  disk.failOnce('write', 'EIO')
  const outcomes = await Promise.all([good, stream.append('x'), stream.append('y')].map(failure))
  t.same(
    outcomes.map((error) => error?.code),
    [undefined, 'EIO', 'EIO'],
  )
  t.equal(readFileSync(stream.path, 'utf8'), 'short again behind ok')
})

t.test('under the permission model, a sync is refused by name, and can be left out', async (t) => {
  const path = tempPath(t)
  const body = `
    for (const syncOnClose of [true, false]) {
      const stream = new AppendStream('${path}', { syncOnClose }).end('a')
      console.log(await stream.close().then(() => 'closed', (error) => error.code))
    }`
  const flag = process.allowedNodeEnvironmentFlags.has('--permission') ? '' : 'experimental-'
  const flags = [`--${flag}permission`, '--allow-fs-read=*', '--allow-fs-write=*']
  const { stdout } = await runNode(t, [...flags, ...program(body)])
  t.same([stdout, readFileSync(path, 'utf8')], ['APPEND_STREAM_SYNC_DENIED\nclosed\n', 'aa'])
})

t.test('with syncOnClose: false, a sync that is asked for after end() is refused', async (t) => {
  const disk = new FaultyDisk()
  const stream = new AppendStream(tempPath(t), { fs: disk.fs, syncOnClose: false }).end('a')
  await t.rejects(stream.flush({ sync: true }), { code: 'ERR_STREAM_WRITE_AFTER_END' })
  await stream.close()
  t.equal(disk.count('fdatasync'), 0)
})

t.test('a sync that the runtime forbids names the option that leaves it out', async (t) => {
  const disk = new FaultyDisk()
  disk.failOnce('fdatasync', 'ERR_ACCESS_DENIED')
  await t.rejects(new AppendStream(tempPath(t), { fs: disk.fs }).end('a').close(), {
    message: /set syncOnClose: false/,
    cause: { code: 'ERR_ACCESS_DENIED' },
  })
})
