import { getEventListeners } from 'node:events'
import fs from 'node:fs'
import { join } from 'node:path'
import {
  FaultyDisk,
  nextTurn,
  patternBytes,
  recordWarnings,
  tempFolder,
  tempPath,
  unsyncedFs,
} from '@millrace/test-harness'
import t from 'tap'
import { clock, filled, open, segmentsOf, texts, values } from './logs.js'

const SMALL = { segmentBytes: 300 }
const modeOf = (path) => fs.statSync(path).mode & 0o777

t.test('a lone durable append is one write on this thread and one sync', async (t) => {
  const disk = new FaultyDisk()
  const log = await open(t, undefined, { fs: disk.fs })
  const before = disk.calls.length
  disk.hold('write') // a write on the pool would never finish
  await log.append('one')
  t.same(
    disk.calls.slice(before).filter((call) => call !== 'stat'),
    ['write', 'fdatasync'],
  )
})

t.test('a group larger than its buffer, through short writes', async (t) => {
  const disk = Object.assign(new FaultyDisk(), { bytesPerWrite: 50_000 })
  const log = await open(t, undefined, { encoding: 'binary', fs: disk.fs })
  const all = [70_000, 10, 65_518, 0, 300_000, 40_000, 40_000].map((size) => patternBytes(size))
  t.same(await Promise.all(all.map((value) => log.append(value))), [1, 2, 3, 4, 5, 6, 7])
  t.ok((await values(log)).every((value, i) => value.equals(all[i])))
})

t.test('expectedSeq counts appends that are still waiting', async (t) => {
  const log = await open(t)
  const first = log.appendBatch(['a', 'b'], { expectedSeq: 1 })
  await t.rejects(log.append('c', { expectedSeq: 1 }), {
    code: 'LOG_CONFLICT',
    expectedSeq: 1,
    nextSeq: 3,
  })
  t.same([await first, await log.append('d', { expectedSeq: 3 })], [[1, 2], 3])
  t.same(await values(log), ['a', 'b', 'd'])
})

for (const durability of ['sync', 'os']) {
  t.test(`callers that retry on a conflict all get through (${durability})`, async (t) => {
    const log = await open(t, undefined, { durability })
    const appendLast = async (value) => {
      for (let tries = 0; tries < 5; tries++) {
        try {
          return await log.appendBatch([value], { expectedSeq: log.lastSeq + 1 })
        } catch (error) {
          if (error.code !== 'LOG_CONFLICT') throw error
        }
      }
    }
    t.same(await Promise.all(texts(5).map(appendLast)), [[1], [2], [3], [4], [5]])
  })
}

t.test('a conflict with nothing to wait for lets the event loop run', async (t) => {
  const log = await open(t)
  setImmediate(() => log.append('awaited'))
  let seq
  for (let tries = 0; tries < 5 && !seq; tries++) {
    seq = await log.append('next', { expectedSeq: 2 }).catch(() => {})
  }
  t.equal(seq, 2)
})

t.test('a conflict with an append that then fails reports the failure', async (t) => {
  const disk = new FaultyDisk()
  const log = await open(t, undefined, { fs: disk.fs })
  disk.failOnce('fdatasync', 'EIO')
  await Promise.all([
    t.rejects(log.append('a'), { code: 'EIO' }),
    t.rejects(log.append('b', { expectedSeq: 1 }), { code: 'LOG_FAILED' }),
  ])
})

t.test('create: false opens a log, and makes nothing where there is none', async (t) => {
  for (const readOnly of [false, true]) {
    const [directory, options] = [tempPath(t), { create: false, readOnly }]
    await t.rejects(open(t, directory, options), { code: 'ENOENT', path: directory })
    t.notOk(fs.existsSync(directory))
    fs.mkdirSync(directory)
    await t.rejects(open(t, directory, options), { code: 'ENOENT', path: directory })
    t.same(fs.readdirSync(directory), [])
    t.same(await values(await open(t, await filled(t, 2), options)), texts(2))
  }
  await t.rejects(open(t, undefined, { create: 'no' }), TypeError)
})

t.test('one batch may pass maxBufferedBytes, if nothing else waits', async (t) => {
  const log = await open(t, undefined, { maxBufferedBytes: 10 })
  const large = log.appendBatch(texts(5))
  await t.rejects(log.append(''), { code: 'LOG_OVERFLOW' })
  t.equal((await large).length, 5)
})

t.test('maxAge ignores file times, and drops records under a trickle', async (t) => {
  const [time, directory] = [clock(t), await filled(t, 3)]
  fs.utimesSync(segmentsOf(directory)[0], 1, 1)
  const log = await open(t, directory, { retention: { maxAge: 100_000 } })
  t.equal(log.firstSeq, 1)
  for (let i = 0; i < 30; i++) {
    time.now += 10_000
    await log.append('tick')
  }
  await log.close()
  const kept = log.lastSeq - log.firstSeq + 1
  t.ok(kept >= 10 && kept <= 13, `${kept} records`)
})

t.test('keepUnread spares what a consumer has yet to commit', async (t) => {
  const directory = await filled(t, 20, SMALL)
  const options = { retention: { maxBytes: 1, keepUnread: true } }
  let log = await open(t, directory)
  await (await log.consumer('slow')).commit(10)
  await log.close()
  log = await open(t, directory, options)
  t.ok(log.firstSeq > 1 && log.firstSeq <= 11)
  await (await log.consumer('slow')).commit(20)
  await log.close()
  t.equal(segmentsOf(directory).length, 1)
})

t.test('trim drops a damaged segment and a missing one', async (t) => {
  const directory = await filled(t, 20, SMALL)
  fs.truncateSync(segmentsOf(directory)[0], 70)
  fs.rmSync(segmentsOf(directory)[2])
  const log = await open(t, directory, { allowDamage: true })
  await log.trim(18)
  await log.close()
  t.same(await values(await open(t, directory)), texts(20).slice(log.firstSeq - 1))
})

t.test('mode is given to the new folder and files, and later files take after them', async (t) => {
  const directory = await filled(t, 5, { ...SMALL, mode: 0o660 })
  fs.appendFileSync(segmentsOf(directory).at(-1), 'torn')
  const log = await open(t, directory)
  await log.trim(Infinity)
  await log.close()
  const modes = fs.readdirSync(directory).map((name) => modeOf(join(directory, name)))
  t.same([modeOf(directory), modes], [0o770, [0o660, 0o660, 0o660]])
  for (const mode of [644, 0o400]) await t.rejects(open(t, directory, { mode }), RangeError)
})

t.test("root gives new files to the log's owner", { skip: process.geteuid() !== 0 }, async (t) => {
  const directory = tempFolder(t)
  fs.chownSync(directory, 1234, 5678)
  await (await open(t, directory)).close()
  fs.chownSync(directory, 0, 0)
  fs.appendFileSync(segmentsOf(directory)[0], 'torn')
  const log = await open(t, directory)
  await log.append('a')
  await log.trim(Infinity)
  for (const path of [log.recovery.savedAs, ...segmentsOf(directory)]) {
    t.match(fs.statSync(path), { uid: 1234, gid: 5678 })
  }
})

t.test('what a file manager leaves in a folder is harmless', async (t) => {
  const directory = tempFolder(t)
  for (const name of ['Thumbs.db', 'Desktop.ini', '.DS_Store'])
    fs.writeFileSync(join(directory, name), '')
  t.equal(await (await open(t, directory)).append('a'), 1)
})

t.test('an unknown option gets one warning that names the nearest', async (t) => {
  const warnings = recordWarnings(t)
  const log = await open(t, tempPath(t), { readonly: true, retention: { maxage: 1 } })
  for (const text of texts(2)) await log.append(text, { expectSeq: 9 })
  await values(log, { form: 2 })
  await nextTurn()
  t.same(
    warnings.map(({ message }) => message.split('"')[3]),
    ['readOnly', 'retention.maxAge', 'expectedSeq', 'from'],
  )
})

t.test('an fs with no synchronous methods gets the writes', async (t) => {
  const written = []
  const callbacks = Object.entries(unsyncedFs).filter(([name]) => !name.endsWith('Sync'))
  const write = (fd, bytes, ...rest) => {
    written.push(bytes.toString())
    fs.write(fd, bytes, ...rest)
  }
  const log = await open(t, tempPath(t), { fs: { ...Object.fromEntries(callbacks), write } })
  t.equal(await log.append('a value'), 1)
  await log.close()
  t.match(written.join(), 'a value')
})

t.test('sizes and ages may be given in words', async (t) => {
  const log = await open(t, undefined, {
    segmentBytes: '1k',
    maxRecordBytes: '0.5 KiB',
    maxBufferedBytes: '1M',
    retention: { maxBytes: '4k', maxAge: '14d' },
  })
  await t.rejects(log.append('x'.repeat(513)), { code: 'LOG_RECORD_TOO_LARGE' })
  for (let i = 0; i < 40; i++) await log.append('x'.repeat(512))
  await log.close()
  t.ok(log.firstSeq > 30, 'about 4 KiB are left')
  for (const [retention, message] of [
    [{ maxBytes: '500' }, /retention.maxBytes .* '500b' for bytes/],
    [{ maxBytes: '14d' }, /a size such as/],
    [{ maxAge: '3m' }, /retention.maxAge .* minutes as '3min'/],
    [{ maxAge: '14' }, /an age such as/],
    [{ maxAge: '0s' }, /1 or more/],
  ]) {
    await t.rejects(open(t, undefined, { retention }), { message })
  }
})

t.test("a flush's signal ends the wait, and not the sync", async (t) => {
  const warnings = recordWarnings(t)
  const disk = new FaultyDisk()
  const log = await open(t, undefined, { fs: disk.fs })
  const held = disk.hold('fdatasync')
  const appended = log.append('one')
  const release = await held
  const stop = new AbortController()
  const flushed = log.flush({ signal: stop.signal })
  stop.abort(new Error('enough'))
  await t.rejects(flushed, { message: 'enough' })
  await t.rejects(log.flush({ signal: stop.signal }), { message: 'enough' })
  await t.rejects(log.flush(stop.signal), { message: 'enough' })
  await t.rejects(log.flush({ signal: 5 }), TypeError)
  release()
  t.equal(await appended, 1)
  const { signal } = new AbortController()
  await log.flush({ signal, timeout: 5 })
  t.same(getEventListeners(signal, 'abort'), [])
  await nextTurn()
  t.match(warnings, [{ code: 'LOG_UNKNOWN_OPTION', message: /"timeout"/ }])
})
