import fs from 'node:fs'
import { join } from 'node:path'
import { Log } from '@millrace/log'
import {
  FaultyDisk,
  openDescriptors,
  systemError,
  tempPath,
  unsyncedFs,
} from '@millrace/test-harness'
import t from 'tap'
import { filled, open, segmentsOf, texts, values } from './logs.js'

for (const readOnly of [false, true]) {
  t.test(`a backup is whole though all is trimmed meanwhile (readOnly: ${readOnly})`, async (t) => {
    const [directory, target] = [tempPath(t), join(tempPath(t), 'deep', 'copy')]
    const disk = new FaultyDisk()
    const own = { fs: { ...disk.fs, fsync: unsyncedFs.fsync } }
    const options = { segmentBytes: 400, durability: 'os', mode: 0o600 }
    const writer = await open(t, directory, { ...options, ...(readOnly ? {} : own) })
    const log = readOnly ? await open(t, directory, { readOnly, ...own }) : writer
    for (const text of texts(30)) await writer.append(text)
    await (await log.consumer('a')).commit(7)

    const held = disk.hold('mkdir')
    const backup = log.backup(target)
    const resume = await held
    await writer.appendBatch(texts(5, 31))
    await writer.trim(Infinity)
    t.notOk(fs.existsSync(target))
    resume()
    t.same(await backup, { firstSeq: 1, lastSeq: 30 })

    t.ok(segmentsOf(target).every((path) => (fs.statSync(path).mode & 0o777) === 0o600))
    const copy = await open(t, target)
    t.same([copy.id, copy.recovery, await values(copy)], [writer.id, null, texts(30)])
    t.same(await copy.consumers(), [{ name: 'a', position: 7 }])
    await log.close()
    await writer.close()
    t.same(openDescriptors(directory), [])
  })
}

t.test('a trim and a close wait for a backup that was called before them', async (t) => {
  const log = await open(t, await filled(t, 10, { segmentBytes: 1 }))
  const target = tempPath(t)
  const calls = [log.backup(target), log.trim(Infinity)]
  await log.close()
  t.same(await values(await open(t, target)), texts(10))
  await Promise.all(calls)
  t.equal(log.firstSeq, 11)
})

t.test('backups beside a writer that rolls and trims hold all that was acknowledged', async (t) => {
  const directory = tempPath(t)
  const writer = await open(t, directory, { segmentBytes: 400, retention: { maxBytes: 2000 } })
  const reader = await open(t, directory, { readOnly: true })
  await reader.consumer('a')
  let running = true
  const writing = (async () => {
    while (running) await writer.append(`record ${writer.lastSeq + 1}`)
  })()
  try {
    for (let i = 0; i < 10; i++) {
      const [target, acknowledged] = [tempPath(t), writer.lastSeq]
      const { firstSeq, lastSeq } = await (i % 2 ? reader : writer).backup(target)
      t.ok(lastSeq >= acknowledged)
      t.same(await values(await open(t, target)), texts(lastSeq - firstSeq + 1, firstSeq))
    }
  } finally {
    running = false
    await writing
  }
})

t.test('a backup keeps the identity of a log that was emptied on a full disk', async (t) => {
  const [directory, target, disk] = [await filled(t, 3), tempPath(t), new FaultyDisk()]
  disk.freeBytes = 0
  const writer = await open(t, directory, { fs: disk.fs })
  await writer.trim(Infinity)
  const reader = await open(t, directory, { readOnly: true })
  t.same(await reader.backup(target), { firstSeq: 4, lastSeq: 3 })
  t.same([reader.id, (await open(t, target)).id], [writer.id, writer.id])
})

t.test('Log.create makes a log whole or not at all', async (t) => {
  const directory = tempPath(t)
  const create = (fill, options) => Log.create(directory, { fs: unsyncedFs, ...options }, fill)
  const failing = (log) => log.append('a').then(() => Promise.reject(new Error('gave up')))
  await t.rejects(create(failing), { message: 'gave up' })
  await t.rejects(create(failing, { readOnly: true }), { code: 'LOG_READ_ONLY' })
  t.notOk(fs.existsSync(directory))
  t.same(await create((log) => log.appendBatch(texts(2))), [1, 2])
  await t.rejects(create(failing), { code: 'LOG_NOT_EMPTY' })
  t.same(await values(await open(t, directory)), texts(2))
})

t.test('a backup that fails leaves no log', async (t) => {
  const directory = await filled(t, 10, { segmentBytes: 400 })
  const disk = new FaultyDisk()
  const log = await open(t, directory, { readOnly: true, fs: disk.fs })
  const target = tempPath(t)
  disk.freeBytes = 500
  await t.rejects(log.backup(target), { code: 'ENOSPC' })
  disk.freeBytes = Infinity
  await t.rejects(log.backup(directory), { code: 'LOG_NOT_EMPTY' })

  const [path] = segmentsOf(directory)
  const bytes = fs.readFileSync(path)
  bytes[bytes.indexOf('record 2')] ^= 1
  fs.writeFileSync(path, bytes)
  await t.rejects(log.backup(target), { code: 'LOG_CORRUPT', path, seq: 2 })
  t.notOk(fs.existsSync(target))
  t.same(openDescriptors(directory), [])
})

t.test('damage to the last record of a backup does not pass for a torn tail', async (t) => {
  const [log, target] = [await open(t), tempPath(t)]
  await log.append('precious')
  await log.backup(target)
  const [path] = segmentsOf(target)
  const bytes = fs.readFileSync(path)
  bytes[bytes.indexOf('precious')] ^= 1
  fs.writeFileSync(path, bytes)
  await t.rejects(open(t, target), { code: 'LOG_CORRUPT' })
})

t.test('with too few descriptors for every segment, a backup is whole or an error', async (t) => {
  const directory = await filled(t, 60, { segmentBytes: 1 })
  const descriptors = new Set()
  let onMkdir = async () => {}
  const scarce = {
    ...unsyncedFs,
    open(...args) {
      const done = args.pop()
      if (descriptors.size >= 30) return done(systemError('EMFILE'))
      fs.open(...args, (error, fd) => done(error, fd && descriptors.add(fd) && fd))
    },
    close: (fd, done) => descriptors.delete(fd) && fs.close(fd, done),
    mkdir: (...args) => onMkdir().then(() => fs.mkdir(...args)),
  }
  const log = await open(t, directory, { readOnly: true, fs: scarce })
  t.same(await log.backup(tempPath(t)), { firstSeq: 1, lastSeq: 60 })
  const writer = await open(t, directory)
  onMkdir = () => writer.trim(50)
  await t.rejects(log.backup(tempPath(t)), { code: 'LOG_TRIMMED' })
})

t.test('a backup into a folder inside the log is refused', async (t) => {
  const [directory, link] = [await filled(t, 3), tempPath(t)]
  const log = await open(t, directory)
  fs.symlinkSync(directory, link)
  const before = fs.readdirSync(directory)
  for (const target of [join(directory, 'copy'), join(directory, 'a', 'b'), join(link, 'copy')]) {
    await t.rejects(log.backup(target), { name: 'RangeError', message: /inside the log/ })
  }
  t.same(fs.readdirSync(directory), before)
  t.same(await log.backup(`${directory}-copy`), { firstSeq: 1, lastSeq: 3 })
})
