import { once } from 'node:events'
import { existsSync, readFileSync, statSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { Readable, Writable } from 'node:stream'
import { pipeline } from 'node:stream/promises'
import { pathToFileURL } from 'node:url'
import Default, { AppendStream } from '@millrace/append-stream'
import {
  cut,
  FaultyDisk,
  isPending,
  nextTurn,
  openDescriptors,
  patternBytes,
  SEED,
  tempFolder,
  tempPath,
} from '@millrace/test-harness'
import fc from 'fast-check'
import t from 'tap'

const text = (path) => readFileSync(path, 'utf8')

t.test('require() gives the class, which may be called without new, or extended', async (t) => {
  const Required = createRequire(import.meta.url)('@millrace/append-stream')
  t.ok(
    [Default, Required, Required.AppendStream, Required.default].every((x) => x === AppendStream),
  )
  const [error, stream] = await new Promise((resolve) => {
    Required(tempPath(t), (...args) => resolve(args))
  })
  t.same([error, existsSync(stream.path)], [null, true])
  t.ok(stream instanceof AppendStream && stream instanceof Writable)
  await stream.close()
  class Mine extends AppendStream {}
  t.type(new Mine(tempPath(t), { lazy: true }), Mine)
})

t.test('a lazy stream makes its file only when it is written to', async (t) => {
  const path = tempPath(t)
  const unused = await new Promise((resolve) => {
    AppendStream(path, { lazy: true }, (_error, stream) => resolve(stream))
  })
  await unused.flush()
  await unused.reopen()
  unused.flushSync()
  await unused.close()
  t.notOk(existsSync(path))
  await new AppendStream(pathToFileURL(path), { lazy: true }).end('a').close()
  t.equal(text(path), 'a')
})

t.test("flags: 'a' by default, and the others as in node:fs", async (t) => {
  const path = tempPath(t)
  writeFileSync(path, 'old ')
  await new AppendStream(Buffer.from(path)).end('new').close()
  t.equal(text(path), 'old new')
  await new AppendStream(path, { flags: 'r+' }).end('OLD').close()
  t.equal(text(path), 'OLD new')
  await new AppendStream(path, { flags: 'w' }).end('only').close()
  t.equal(text(path), 'only')
  await t.rejects(new AppendStream(path, { flags: 'ax' }).close(), { code: 'EEXIST' })
})

t.test('mkdir and mode', async (t) => {
  const path = join(tempFolder(t), 'a', 'b', 'file')
  await new AppendStream(path, { mkdir: true, mode: '600' }).close()
  t.equal(statSync(path).mode & 0o777, 0o600)
})

t.test('what arrives during a write goes out as one batch, off the calling thread', async (t) => {
  const disk = new FaultyDisk()
  const stream = new AppendStream(tempPath(t), { fs: disk.fs })
  const order = []
  stream.write('first')
  const release = await disk.hold('write')
  for (let i = 0; i < 100; i++) await nextTurn(stream.write(`${i}`, () => order.push(i)))
  t.same(order, [])
  release()
  await stream.close()
  t.same([disk.count('write'), disk.blockingCalls], [2, 0])
  t.same(order, [...Array(100).keys()])
})

t.test('fsync: true acknowledges after one fdatasync a batch, and syncs new folders', async (t) => {
  const disk = new FaultyDisk()
  const path = join(tempFolder(t), 'a', 'b', 'file')
  const stream = new AppendStream(path, { fs: disk.fs, fsync: true, mkdir: true })
  const batch = Promise.all(['a', 'b', 'c'].map((data) => stream.append(data)))
  const release = await disk.hold('fdatasync')
  t.ok(await isPending(batch))
  release()
  await batch
  t.same([disk.count('fdatasync'), disk.count('fsync')], [1, 3])
  await stream.append('d')
  await stream.close()
  t.same([disk.count('fdatasync'), disk.count('fsync')], [2, 3])
})

t.test('sync: true writes before write() returns, yet calls back later', async (t) => {
  const stream = new AppendStream(tempPath(t), { sync: true, highWaterMark: 0 })
  let called = false
  const room = stream.write('a', () => {
    called = true
  })
  t.same([room, text(stream.path), called], [true, 'a', false])
  let turned = false
  setTimeout(() => {
    turned = true
  })
  while (!turned) await stream.append('b')
  t.ok(called)
  await stream.close()
})

t.test('end() syncs, closes, and may be called again', async (t) => {
  const disk = new FaultyDisk()
  const stream = new AppendStream(tempPath(t), { fs: disk.fs })
  const events = []
  for (const name of ['open', 'finish', 'close']) stream.on(name, () => events.push(name))
  stream.end('61', 'hex')
  await Promise.all([stream.close(), stream[Symbol.asyncDispose]()])
  t.same([openDescriptors(stream.path), disk.count('fdatasync')], [[], 1])
  await stream.close()
  await stream.flush()
  t.same([events, text(stream.path)], [['open', 'finish', 'close'], 'a'])
})

t.test('back-pressure, drain and cork', async (t) => {
  const stream = new AppendStream(tempPath(t), { highWaterMark: 4 })
  t.same([stream.write('é'), stream.write('cd')], [true, false])
  t.same([stream.writableLength, stream.writableNeedDrain], [4, true])
  await once(stream, 'drain')
  t.same([stream.writableLength, stream.writableNeedDrain, text(stream.path)], [0, false, 'écd'])

  stream.setDefaultEncoding('hex').cork()
  const corked = stream.append('65')
  t.ok(await isPending(corked))
  stream.uncork()
  await corked
  stream.cork()
  stream.write('66')
  await stream.flush()
  t.equal(text(stream.path), 'écdef')
  await stream.close()
})

t.test('pipeline stays within the high-water mark', async (t) => {
  const bytes = patternBytes(2_000_000)
  const stream = new AppendStream(tempPath(t), { lazy: true, maxBufferedBytes: 50_000 })
  await pipeline(Readable.from(cut(bytes, [10, 20_000, 300])), stream)
  t.ok(readFileSync(stream.path).equals(bytes))
  t.same(openDescriptors(stream.path), [])
})

t.test('a batch of more than 1,024 pieces', async (t) => {
  const bytes = patternBytes(1500 * 8193)
  const stream = new AppendStream(tempPath(t))
  for (const piece of cut(bytes, [8192, 1])) stream.write(piece)
  await stream.close()
  t.ok(readFileSync(stream.path).equals(bytes))
})

t.test('a batch over 2 GiB, with a piece over 2 GiB in it', async (t) => {
  // The real system calls, on /dev/null: what matters is the sizes that they are given.
  const { fs } = new FaultyDisk()
  const real = await import('node:fs')
  let total = 0
  for (const name of ['writeSync', 'writevSync']) {
    fs[name] = (...args) => {
      const written = real[name](...args)
      total += written
      return written
    }
  }
  const stream = new AppendStream('/dev/null', { fs, maxBufferedBytes: Infinity })
  const huge = Buffer.allocUnsafe(2 ** 31 + 5)
  const pieces = ['a', huge, huge.subarray(0, 2 ** 29), huge.subarray(0, 2 ** 29), 'z']
  await Promise.all(pieces.map((piece) => stream.append(piece)))
  t.equal(total, 2 ** 31 + 5 + 2 ** 30 + 2)
  await stream.close()
})

t.test('any mix of calls, on a disk that writes short, gives the exact bytes', async (t) => {
  const folder = tempFolder(t)
  const repeated = fc.tuple(
    fc.constantFrom('é', '日本', '🙂', 'x'),
    fc.constantFrom(0, 1, 2000, 30_000),
  )
  const data = fc.oneof(
    fc.uint8Array(),
    repeated.map(([piece, times]) => piece.repeat(times)),
  )
  const steps = fc.array(
    fc.oneof(
      data.map((value) => ({ value })),
      fc.constantFrom('turn', 'flush', 'flushSync', 'reopen'),
    ),
    { maxLength: 25 },
  )
  let runs = 0
  const property = fc.asyncProperty(
    steps,
    fc.constantFrom(4999, Infinity),
    fc.boolean(),
    async (script, bytesPerWrite, sync) => {
      const disk = Object.assign(new FaultyDisk(), { bytesPerWrite })
      // A short write in flight is the one thing that flushSync() cannot see the end of.
      const fs = script.includes('flushSync') && !sync ? undefined : disk.fs
      const stream = new AppendStream(join(folder, `${runs++}`), { fs, sync })
      const expected = []
      const checks = []
      const holds = (length) => statSync(stream.path).size >= length
      let length = 0
      for (const step of script) {
        if (step.value !== undefined) {
          expected.push(Buffer.from(step.value))
          length += expected.at(-1).length
        }
        const needed = length
        if (step === 'turn') await nextTurn()
        else if (step === 'flushSync') checks.push(holds(needed, stream.flushSync()))
        else checks.push((stream[step]?.() ?? stream.append(step.value)).then(() => holds(needed)))
      }
      await stream.close()
      const exact = readFileSync(stream.path).equals(Buffer.concat(expected))
      return exact && (await Promise.all(checks)).every(Boolean)
    },
  )
  await t.resolves(fc.assert(property, { seed: SEED, numRuns: 150 }))
  t.same(openDescriptors(folder), [])
})

t.test('flushSync() waits for a large write that is under way', async (t) => {
  const stream = new AppendStream(tempPath(t))
  await stream.flush()
  stream.write(Buffer.alloc(50_000_000))
  await new Promise(process.nextTick)
  stream.write('last')
  stream.flushSync()
  t.equal(readFileSync(stream.path).indexOf('last'), 50_000_000)
  await stream.close()
})

t.test('misuse', async (t) => {
  const path = tempPath(t)
  const wrongTypes = [{ lazy: 1 }, { flags: 'r' }, { highWaterMark: '1' }, { signal: 1 }, 'utf8']
  for (const options of wrongTypes) t.throws(() => new AppendStream(path, options), TypeError)
  const wrongValues = [
    { mode: 'rw' },
    { stallTimeout: 0 },
    { highWaterMark: 2, maxBufferedBytes: 1 },
  ]
  for (const options of wrongValues) t.throws(() => new AppendStream(path, options), RangeError)
  for (const bad of ['', -7, 1.5, Buffer.of(0xff)]) t.throws(() => new AppendStream(bad), TypeError)
  t.throws(() => new AppendStream(path, {}, 'callback'), TypeError)

  const stream = new AppendStream(path, { lazy: true })
  t.throws(() => stream.write(42), { name: 'TypeError', message: /got number/ })
  await t.rejects(stream.append(null), /got null/)
  await stream.close()
  t.notOk(existsSync(path))
})

t.test("'drain' comes even while another writer keeps the stream busy", async (t) => {
  const stream = new AppendStream(tempPath(t), { highWaterMark: 4 })
  const again = () => stream.writableEnded || stream.write('more', again)
  again()
  t.equal(stream.write('full'), false)
  await once(stream, 'drain')
  await stream.close()
})

t.test('flush({ sync: true }) syncs between earlier and later writes', async (t) => {
  const disk = new FaultyDisk()
  const stream = new AppendStream(tempPath(t), { fs: disk.fs })
  const first = stream.append('a')
  t.equal(stream.append('b'), first)
  const synced = stream.flush({ sync: true })
  t.not(stream.append('c'), first)
  await Promise.all([synced, stream.end().flush({ sync: true })])
  const order = disk.calls.filter((call) => call === 'write' || call === 'fdatasync')
  t.same(order, ['write', 'fdatasync', 'write', 'fdatasync'])
})
