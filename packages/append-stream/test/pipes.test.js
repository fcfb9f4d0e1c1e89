import { once } from 'node:events'
import { closeSync, constants, createReadStream, openSync, readFileSync } from 'node:fs'
import { createServer } from 'node:net'
import { AppendStream } from '@millrace/append-stream'
import {
  FaultyDisk,
  nextTurn,
  patternBytes,
  readAll,
  tempFifo,
  tempPath,
} from '@millrace/test-harness'
import t from 'tap'

/** A FIFO whose reader is there, but never reads. */
function unreadFifo(t) {
  const path = tempFifo(t)
  const fd = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK)
  t.teardown(() => closeSync(fd))
  return path
}

for (const sync of [false, true]) {
  t.test(`a reader that comes late, and is slow, gets every byte (sync: ${sync})`, async (t) => {
    const bytes = patternBytes(1_000_000)
    const stream = new AppendStream(tempFifo(t), { sync })
    const done = stream.end(bytes).close()
    await nextTurn()
    t.ok((await readAll(createReadStream(stream.path))).equals(bytes))
    await done
  })
}

for (const [name, make] of Object.entries({
  'no reader': tempFifo,
  'an idle reader': unreadFifo,
})) {
  t.test(`a FIFO with ${name}: the caller is told, with no spinning`, async (t) => {
    const disk = new FaultyDisk()
    const stream = new AppendStream(make(t), { fs: disk.fs, stallTimeout: 200 })
    await t.rejects(stream.append(Buffer.alloc(1_000_000)), { code: 'APPEND_STREAM_STALLED' })
    t.ok(disk.calls.length < 50, `${disk.calls.length} system calls`)
  })

  t.test(`a FIFO with ${name}: memory is bounded, and destroy() ends the wait`, async (t) => {
    const stream = new AppendStream(make(t), { maxBufferedBytes: 500_000 })
    const told = once(stream, 'error')
    for (let i = 0; i < 100; i++) await nextTurn(stream.write(Buffer.alloc(100_000)))
    t.match(await told, [{ code: 'APPEND_STREAM_OVERFLOW' }])
    t.equal(stream.writableLength, 500_000)
    await t.rejects(stream.destroy().close(), { code: 'APPEND_STREAM_OVERFLOW' })
  })
}

t.test('flushSync() on a FIFO that nobody reads gives up', async (t) => {
  const stream = new AppendStream(unreadFifo(t), { stallTimeout: 20 })
  stream.write(Buffer.alloc(1_000_000))
  t.throws(() => stream.flushSync(), { code: 'APPEND_STREAM_STALLED' })
})

t.test('EAGAIN is waited out', async (t) => {
  const disk = new FaultyDisk()
  for (let i = 0; i < 3; i++) disk.failOnce('write', 'EAGAIN')
  const stream = new AppendStream(tempPath(t), { fs: disk.fs })
  await stream.end('once').close()
  t.same([readFileSync(stream.path, 'utf8'), disk.count('write')], ['once', 4])
})

t.test('a socket file is not mistaken for a FIFO without a reader', async (t) => {
  const path = tempPath(t)
  const server = createServer().listen(path)
  await t.rejects(new AppendStream(path).close(), { code: 'ENXIO' })
  server.close()
})
