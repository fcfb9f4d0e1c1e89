import assert from 'node:assert/strict'
import fs, { cpSync, readdirSync, readFileSync, statSync, truncateSync } from 'node:fs'
import { join } from 'node:path'
import { collect, flipBit, tempFolder, tempPath, unsyncedFs } from '@millrace/test-harness'
import t from 'tap'
import { Disk } from '../dist/disk/disk.js'
import { listFolder } from '../dist/disk/folder.js'
import { repairLog } from '../dist/repair/repair.js'
import { findDamage } from '../dist/repair/verify.js'
import { cli, json } from './command.js'
import { filled, open, segmentsOf, texts, values } from './logs.js'

const disk = new Disk(unsyncedFs)
const filesOf = async (directory) => (await listFolder(disk, directory)).files
const damageIn = async (directory) => findDamage(disk, await filesOf(directory), () => {})

async function repaired(t, source) {
  const target = tempPath(t)
  const report = await repairLog(source, await filesOf(source), target, () => {})
  return { report, target, log: await open(t, target, { readOnly: true }) }
}

const offsetOf = (path, text) => readFileSync(path).indexOf(text)

t.test('numbers, times, the identity, consumers and the mode are kept', async (t) => {
  const source = tempPath(t)
  const old = await open(t, source, { segmentBytes: 500, mode: 0o600 })
  const { now } = Date
  t.teardown(() => {
    Date.now = now
  })
  const start = now() + 1000
  for (const [i, text] of texts(12).entries()) {
    Date.now = () => start + i
    await old.append(text)
  }
  await (await old.consumer('mail')).commit(3)
  await old.close()
  flipBit(segmentsOf(source)[0], offsetOf(segmentsOf(source)[0], 'record 2'))
  Date.now = () => start + 5000

  const { report, target, log } = await repaired(t, source)
  t.match(report, { salvaged: 11, lost: [{ from: 2, to: 2 }], nextSeq: 13 })
  for (const { seq, value } of await collect(log.read())) {
    assert.deepEqual([value, +(await log.timeOf(seq))], [`record ${seq}`, start + seq - 1])
  }
  t.equal(log.id, old.id)
  t.match(await log.consumers(), [{ name: 'mail', position: 3 }])
  t.equal(statSync(segmentsOf(target)[0]).mode & 0o777, 0o600)
  t.match((await repaired(t, target)).report, { salvaged: 11, lost: { length: 0 }, nextSeq: 13 })
})

t.test('one flipped bit is found, loses at most one record, and frees no number', async (t) => {
  const source = await filled(t, 6, { segmentBytes: 450 })
  t.ok(segmentsOf(source).length > 1)
  for (const path of segmentsOf(source)) {
    const { size } = statSync(path)
    for (let at = 0; at < size; at += 29) {
      flipBit(path, at)
      const { report, log } = await repaired(t, source)
      const entries = await collect(log.read())
      const where = `offset ${at} of ${path}`
      assert.ok(entries.length >= 5 && report.nextSeq >= 7, where)
      for (const { seq, value } of entries) assert.equal(value, `record ${seq}`, where)
      // Damage to the closing mark looks like a torn tail.
      const inClosingMark = path === segmentsOf(source).at(-1) && at >= size - 25
      assert.equal((await damageIn(source)).length, inClosingMark ? 0 : 1, where)
      flipBit(path, at)
    }
  }
})

t.test('after a lost end, the next number is above any that was used', async (t) => {
  const losses = {
    'the last record': (path) => flipBit(path, offsetOf(path, 'record 40')),
    'most of the last segment': (path) => truncateSync(path, 70),
    'all its bytes': (path) => truncateSync(path, 0),
    'the last segment': (path) => fs.rmSync(path),
  }
  for (const [what, lose] of Object.entries(losses)) {
    const source = await filled(t, 40, { segmentBytes: 1000 })
    lose(segmentsOf(source).at(-1))
    const { report, target } = await repaired(t, source)
    t.ok(report.nextSeq > 40, what)
    t.equal(report.lost.at(-1).to, null)
    t.equal(await (await open(t, target)).append('new'), report.nextSeq)
  }
})

t.test('a page that the disk cannot read loses only the records in it', async (t) => {
  const source = tempPath(t)
  const old = await open(t, source)
  await Promise.all(texts(40).map((text) => old.append(text.padEnd(1006))))
  await old.append('long'.repeat(200_000))
  await old.close()
  const { ino } = statSync(segmentsOf(source)[0])
  const { read } = fs
  t.teardown(() => {
    fs.read = read
  })
  fs.read = (fd, bytes, at, length, position, done) => {
    const isBad = fs.fstatSync(fd).ino === ino && position < 12_288 && position + length > 8192
    if (isBad) done(Object.assign(new Error('i/o error'), { code: 'EIO' }))
    else read(fd, bytes, at, length, position, done)
  }
  const { report, log } = await repaired(t, source)
  t.match(report, { salvaged: 36, lost: [{ from: 8, to: 12 }], nextSeq: 42 })
  t.equal((await log.get(41)).value.length, 800_000)
})

t.test('version 1 keeps its records and identity, and gains no times', async (t) => {
  const source = tempPath(t)
  cpSync(new URL('fixtures/v1', import.meta.url), source, { recursive: true })
  const old = await open(t, source, { readOnly: true })
  const entries = await collect(old.read())
  flipBit(segmentsOf(source)[1], 20)
  const { log } = await repaired(t, source)
  t.same([await collect(log.read()), log.id, await log.timeOf(1)], [entries, old.id, undefined])
})

t.test("another log's segment and a damaged consumer are listed, and left out", async (t) => {
  const options = { segmentBytes: 450 }
  const [source, other] = [await filled(t, 20, options), await filled(t, 20, options)]
  const old = await open(t, source)
  await Promise.all([old.consumer('sound'), old.consumer('damaged')])
  await old.close()
  const folder = join(source, 'consumers')
  const consumer = join(folder, readdirSync(folder)[0])
  truncateSync(consumer, 3)
  cpSync(segmentsOf(other)[0], segmentsOf(source)[0])
  const { stdout } = await cli(t, ['verify', source])
  t.match(stdout, /belongs to another log.*\n.*a consumer's position is damaged.*\n$/)
  const { report, log } = await repaired(t, source)
  t.match(report.unreadable, [{ path: segmentsOf(source)[0] }, { path: consumer }])
  t.match([report.lost, (await log.consumers()).length], [[{ from: 1 }], 1])
})

t.test('a repair that fails leaves nothing, and can be run again', async (t) => {
  const [source, parent] = [await filled(t, 100), tempFolder(t)]
  const args = ['repair', source, join(parent, 'new')]
  t.match(await cli(t, args, { under: ['prlimit', '--fsize=1000'] }), { code: 1, stderr: /EFBIG/ })
  t.same(readdirSync(parent), [])
  t.match(await json(t, ...args), { salvaged: 100 })
  t.same(await values(await open(t, args[2])), texts(100))
})
