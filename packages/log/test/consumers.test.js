import { execFile } from 'node:child_process'
import fs from 'node:fs'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { collect, FaultyDisk, tempPath, unsyncedFs } from '@millrace/test-harness'
import t from 'tap'
import { filled, IMPORT, open, segmentsOf, texts, values } from './logs.js'

const filesOf = (directory) =>
  fs.readdirSync(join(directory, 'consumers')).map((name) => join(directory, 'consumers', name))

function flip(path, ...offsets) {
  const bytes = fs.readFileSync(path)
  for (const offset of offsets) bytes[offset] ^= 1
  fs.writeFileSync(path, bytes)
}

t.test('a consumer exists from the first call, and goes on from its last commit', async (t) => {
  const directory = await filled(t, 5)
  const first = await open(t, directory)
  const consumer = await first.consumer('mail')
  t.same(await first.consumers(), [{ name: 'mail', position: 0 }])
  t.same(await values(consumer, { to: 2 }), texts(2))
  t.equal(consumer.position, 0)
  const commits = [1, 2, 3].map((seq) => consumer.commit(seq))
  await Promise.all([first.close(), ...commits])
  t.equal(consumer.position, 3)
  await t.rejects(consumer.commit(4), { code: 'LOG_CLOSED' })

  const log = await open(t, directory)
  const again = await log.consumer('mail')
  t.same(await values(again), texts(2, 4))
  t.equal((await collect(again.readBatches({ from: 1 }))).flat().length, 5)
  t.same([await log.removeConsumer('mail'), await log.removeConsumer('mail')], [true, false])
  await t.rejects(again.commit(4), { code: 'LOG_CONSUMER_REMOVED' })
  await t.rejects(values(again), { code: 'LOG_CONSUMER_REMOVED' })
  t.same(await log.consumers(), [])
})

t.test('bad commits, names and reads are refused', async (t) => {
  const log = await open(t, await filled(t, 5))
  const consumer = await log.consumer('a')
  await consumer.commit(3)
  for (const seq of [2, 6, -1, 3.5, Number.NaN, Infinity]) {
    await t.rejects(consumer.commit(seq), RangeError, `${seq}`)
  }
  for (const seq of ['4', undefined, { seq: 4 }]) await t.rejects(consumer.commit(seq), TypeError)
  for (const name of ['', 7, undefined]) await t.rejects(log.consumer(name), TypeError)
  await t.rejects(values(consumer, { reverse: true }), TypeError)
  await consumer.commit(3)
  t.same(await log.consumers(), [{ name: 'a', position: 3 }])

  const empty = tempPath(t)
  fs.mkdirSync(empty)
  const reader = await open(t, empty, { readOnly: true })
  await t.rejects(reader.consumer('a'), { message: /holds no log/ })
  t.same(fs.readdirSync(empty), [])
})

t.test('any name is safe', async (t) => {
  const names = ['a', 'A', '.', '..', '../../x', '/etc/x', 'a\\b', 'CON', 'nul.txt', 'a ', '\0']
  names.push('\u00e9', 'e\u0301', '\ud800', '\ud801', '__proto__', 'x'.repeat(100_000))
  const directory = await filled(t, names.length)
  const log = await open(t, directory)
  for (const [i, name] of names.entries()) await (await log.consumer(name)).commit(i + 1)
  const found = (await log.consumers()).sort((a, b) => a.position - b.position)
  t.ok(found.length === names.length && found.every(({ name }, i) => name === names[i]))
  t.ok(filesOf(directory).every((path) => /[/\\][0-9a-f]{32}\.position$/.test(path)))
})

t.test('a consumer in another process holds back retention until it commits', async (t) => {
  const directory = tempPath(t)
  const options = { segmentBytes: 1, retention: { maxBytes: 1, keepUnread: true } }
  const writer = await open(t, directory, options)
  const inChild = (code) =>
    promisify(execFile)(process.execPath, [
      '--input-type=module',
      '--eval',
      `${IMPORT}
       const log = await Log.open(${JSON.stringify(directory)}, { readOnly: true })
       const consumer = await log.consumer('child')
       ${code}
       process.kill(process.pid, 'SIGKILL')`,
    ]).catch(({ signal, stderr }) => t.same([signal, stderr], ['SIGKILL', '']))
  await inChild('')
  for (const text of texts(6)) await writer.append(text)
  await inChild('for await (const { seq } of consumer.read({ to: 4 })) await consumer.commit(seq)')
  await writer.close()
  t.same(await values(await open(t, directory)), texts(2, 5))
})

t.test('two that make the same consumer at once do not undo a commit', async (t) => {
  const directory = await filled(t, 5)
  const disk = new FaultyDisk()
  const slow = await open(t, directory, { readOnly: true, fs: disk.fs })
  const held = disk.hold('write')
  const late = slow.consumer('a')
  const resume = await held
  await (await (await open(t, directory)).consumer('a')).commit(4)
  resume()
  t.equal((await late).position, 4)
  t.equal(filesOf(directory).length, 1)
})

t.test('an overtaken consumer is told, and can commit its way on', async (t) => {
  const log = await open(t, await filled(t, 6, { segmentBytes: 1 }))
  const consumer = await log.consumer('slow')
  await consumer.commit(1)
  await log.trim(5)
  await t.rejects(values(consumer), { code: 'LOG_TRIMMED', seq: 2, firstSeq: 5 })
  await consumer.commit(4)
  t.same(await values(consumer), texts(2, 5))
  t.equal((await log.consumer('new')).position, 4)
})

t.test('a consumer can commit its way past a damaged record', async (t) => {
  const directory = await filled(t, 3, { segmentBytes: 1 })
  const path = segmentsOf(directory)[1]
  flip(path, fs.readFileSync(path).indexOf('record 2'))
  const consumer = await (await open(t, directory)).consumer('a')
  await t.rejects(values(consumer), { code: 'LOG_CORRUPT', seq: 2 })
  await consumer.commit(2)
  t.same(await values(consumer), ['record 3'])
})

t.test('a position does not carry over to a restored log, or to another', async (t) => {
  const directory = await filled(t, 3)
  const [segment] = segmentsOf(directory)
  const older = fs.readFileSync(segment)
  const before = await open(t, directory)
  await before.appendBatch(['x', 'y'])
  await (await before.consumer('ahead')).commit(5)
  await (await before.consumer('behind')).commit(2)
  await before.close()

  fs.writeFileSync(segment, older)
  const log = await open(t, directory)
  await t.rejects(log.consumer('ahead'), { code: 'LOG_REWOUND', position: 5 })
  const later = Date.now() + 1000
  t.capture(Date, 'now', () => later)
  await log.appendBatch(['other', 'y', 'z'])
  await t.rejects(log.consumer('ahead'), { code: 'LOG_REWOUND' }, 'even with the same last value')
  t.match(await log.consumers(), [{ error: { code: 'LOG_REWOUND' } }, { error: undefined }])
  t.same(await values(await log.consumer('behind')), ['record 3', 'other', 'y', 'z'])
  await log.close()

  fs.copyFileSync(segmentsOf(await filled(t, 9))[0], segment)
  const other = await open(t, directory)
  await t.rejects(other.consumer('behind'), { code: 'LOG_FOREIGN', consumer: 'behind' })
  await other.removeConsumer('behind')
  t.equal((await other.consumer('behind')).position, 0)
})

t.test('keepUnread keeps the record which shows a consumer that the log went back', async (t) => {
  const directory = await filled(t, 5, { segmentBytes: 1 })
  await (await (await open(t, directory, { readOnly: true })).consumer('a')).commit(5)
  for (const path of segmentsOf(directory).slice(3)) fs.rmSync(path)
  const later = Date.now() + 1000
  t.capture(Date, 'now', () => later)
  const retention = { maxBytes: 1, keepUnread: true }
  const writer = await open(t, directory, { segmentBytes: 1, retention })
  for (const text of texts(5)) await writer.append(text)
  await writer.close()
  await t.rejects((await open(t, directory)).consumer('a'), { code: 'LOG_REWOUND' })
})

t.test('damage to one copy of a position is harmless, and to both is an error', async (t) => {
  const directory = await filled(t, 6, { segmentBytes: 1 })
  const reader = await open(t, directory, { readOnly: true })
  const consumer = await reader.consumer('a')
  const [path] = filesOf(directory)
  for (const [i, offset] of [20, 4116, 4116, 20].entries()) {
    await consumer.commit(i + 1)
    flip(path, offset)
    t.equal((await reader.consumer('a')).position, i + 1)
  }
  const sound = fs.readFileSync(path)
  const warnings = t.capture(process, 'emitWarning')
  for (const damage of [
    () => flip(path, 4116),
    () => flip(path, 8201),
    () => fs.truncateSync(path),
  ]) {
    fs.writeFileSync(path, sound)
    damage()
    await t.rejects(reader.consumer('a'), { code: 'LOG_CONSUMER_CORRUPT', path })
    await t.rejects(consumer.commit(5), { code: 'LOG_CONSUMER_CORRUPT' })
    t.match(await reader.consumers(), [{ error: { code: 'LOG_CONSUMER_CORRUPT' } }])
    const writer = await open(t, directory, { retention: { maxBytes: 1, keepUnread: true } })
    await writer.close()
    t.equal(writer.firstSeq, 1)
  }
  t.match(warnings()[0].args, [/keeps every record/])
  t.ok(await reader.removeConsumer('a'))
})

t.test('files take the mode and owner of the log, and a commit never grows one', async (t) => {
  const directory = await filled(t, 2)
  const [segment] = segmentsOf(directory)
  fs.chmodSync(segment, 0o660)
  if (process.geteuid() === 0) fs.chownSync(segment, 1234, 1234)
  const { read, readdir, unlink, utimes, open: openFile, close, stat, fstat } = fs
  const { mkdir, write, fsync, fdatasync } = unsyncedFs
  const released = { read, readdir, unlink, utimes, close, stat, fstat, mkdir, write }
  const few = { ...released, open: openFile, fsync, fdatasync }
  const consumer = await (await open(t, directory, { readOnly: true, fs: few })).consumer('a')
  const [path] = filesOf(directory)
  const [made, folder] = [path, join(directory, 'consumers')].map((entry) => fs.statSync(entry))
  const { uid } = fs.statSync(segment)
  t.same([made.mode & 0o777, made.uid, folder.mode & 0o777, folder.uid], [0o660, uid, 0o770, uid])
  await consumer.commit(2)
  t.match(fs.statSync(path), { ino: made.ino, size: made.size, blocks: made.blocks })
})

t.test('the stored form of a position stays readable', async (t) => {
  const directory = tempPath(t)
  fs.cpSync(new URL('fixtures/with-consumer', import.meta.url), directory, { recursive: true })
  const consumer = await (await open(t, directory)).consumer('mail')
  t.same(await values(consumer), ['c'])
  const [path] = filesOf(directory)
  const stored = fs.readFileSync(path).subarray(17, 57)
  await consumer.commit(2)
  t.same(
    fs.readFileSync(path).subarray(17, 57),
    stored,
    'and the same commit stores the same fields',
  )
})
