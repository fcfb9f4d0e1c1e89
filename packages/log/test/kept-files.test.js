import fs from 'node:fs'
import { FaultyDisk, openDescriptors, tempPath, until } from '@millrace/test-harness'
import t from 'tap'
import { filled, open, segmentsOf, texts } from './logs.js'

const getAll = (log, count) =>
  Promise.all(texts(count).map(async (_, i) => (await log.get(i + 1)).value))

t.test("a writer's gets share an open file", async (t) => {
  const disk = new FaultyDisk()
  const log = await open(t, await filled(t, 50), { fs: disk.fs })
  const before = disk.count('open')
  t.same(await getAll(log, 50), texts(50))
  t.ok(disk.count('open') - before < 25)
})

t.test('few files are kept, and an idle or closed log keeps none', async (t) => {
  const directory = await filled(t, 40, { segmentBytes: 1 })
  const log = await open(t, directory)
  const kept = () => segmentsOf(directory).slice(0, -1).flatMap(openDescriptors)
  t.same(await getAll(log, 40), texts(40))
  t.ok(kept().length <= 16)
  await until(() => kept().length === 0)
  await log.get(1)
  const late = log.get(2)
  await log.close()
  t.equal((await late).value, 'record 2')
  t.same(openDescriptors(directory), [])
})

t.test('a trimmed segment is closed before the trim resolves', async (t) => {
  const directory = await filled(t, 3, { segmentBytes: 1 })
  const log = await open(t, directory)
  const [oldest] = segmentsOf(directory)
  t.capture(globalThis, 'setTimeout', () => ({ unref() {} }))
  await log.get(1)
  t.equal(openDescriptors(oldest).length, 1)
  await log.trim(2)
  t.same([openDescriptors(oldest), await log.get(1)], [[], undefined])
})

t.test('a get sees damage at once, and a deleted segment soon', async (t) => {
  const directory = await filled(t, 3, { segmentBytes: 1 })
  const log = await open(t, directory, { encoding: 'binary' })
  ;(await log.get(1)).value.fill(0)
  t.equal(`${(await log.get(1)).value}`, 'record 1')
  const [path] = segmentsOf(directory)
  const bytes = fs.readFileSync(path)
  bytes[bytes.indexOf('record 1')] ^= 1
  fs.writeFileSync(path, bytes)
  await t.rejects(log.get(1), { code: 'LOG_CORRUPT' })
  fs.rmSync(path)
  const later = performance.now() + 10
  t.capture(performance, 'now', () => later)
  await t.rejects(log.get(1), { code: 'ENOENT' })
})

t.test('a file that failed to open is tried again by the next get', async (t) => {
  const disk = new FaultyDisk()
  const log = await open(t, tempPath(t), { fs: disk.fs })
  await log.append('a')
  disk.failOnce('open', 'EMFILE')
  await t.rejects(log.get(1), { code: 'EMFILE' })
  t.equal((await log.get(1)).value, 'a')
})

t.test('a value that get gave is not changed by later gets', async (t) => {
  const log = await open(t, tempPath(t), { encoding: 'binary' })
  const written = [9000, 9000, 30_000, 40_000, 9000, 1].map((size, i) => Buffer.alloc(size, i))
  await log.appendBatch(written)
  const get = async (i) => (await log.get(i + 1)).value
  const inSeries = []
  for (const i of written.keys()) inSeries.push(await get(i))
  const atOnce = await Promise.all(written.map((_, i) => get(i)))
  t.ok(written.every((value, i) => value.equals(inSeries[i]) && value.equals(atOnce[i])))
})
