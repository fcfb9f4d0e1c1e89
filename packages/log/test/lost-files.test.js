import fs from 'node:fs'
import { join } from 'node:path'
import { FaultyDisk, openDescriptors, tempPath } from '@millrace/test-harness'
import t from 'tap'
import { filled, open, segmentsOf, texts, values } from './logs.js'

function deleteLocks(directory) {
  for (const name of fs.readdirSync(directory)) {
    if (/^(LOCK|\.lock-)/.test(name)) fs.rmSync(join(directory, name))
  }
}

const mistakes = {
  'LOCK is deleted': ['LOG_LOCK_LOST', (directory) => fs.rmSync(join(directory, 'LOCK'))],
  'the folder is deleted': [
    'LOG_LOCK_LOST',
    (directory) => fs.rmSync(directory, { recursive: true }),
  ],
  'the folder is replaced': [
    'LOG_LOCK_LOST',
    (directory) => {
      fs.renameSync(directory, `${directory}.old`)
      fs.cpSync(`${directory}.old`, directory, {
        recursive: true,
        filter: (path) => !path.includes('.lock-'),
      })
    },
  ],
  'the segment is deleted': [
    'LOG_SEGMENT_LOST',
    (directory) => fs.rmSync(segmentsOf(directory)[0]),
  ],
  'the segment is emptied': [
    'LOG_SEGMENT_LOST',
    (directory) => fs.truncateSync(segmentsOf(directory)[0]),
  ],
  'the segment is replaced': [
    'LOG_SEGMENT_LOST',
    (directory) => {
      fs.copyFileSync(segmentsOf(directory)[0], join(directory, 'copy'))
      fs.renameSync(join(directory, 'copy'), segmentsOf(directory)[0])
    },
  ],
}

for (const [mistake, [code, make]] of Object.entries(mistakes)) {
  t.test(mistake, async (t) => {
    let seconds = 1
    t.capture(process, 'uptime', () => seconds)
    for (const durability of ['sync', 'os']) {
      for (const call of ['append', 'flush', 'close']) {
        const directory = tempPath(t)
        const log = await open(t, directory, { durability })
        await log.append('before')
        make(directory)
        if (durability === 'os' && call === 'append') seconds += 0.0011
        await t.rejects(log[call]('after'), { code }, `${call} (${durability})`)
        t.equal(await log.close().catch((error) => (error.cause ?? error).code), code)
        t.same(openDescriptors(directory), [])
      }
    }
  })
}

t.test('with both lock files deleted, the first writer changes nothing more', async (t) => {
  const directory = await filled(t, 10, { segmentBytes: 300 })
  const first = await open(t, directory)
  deleteLocks(directory)
  const second = await open(t, directory)
  await second.append('record 11')
  await t.rejects(first.append('lost'), { code: 'LOG_LOCK_LOST' })
  await t.rejects(first.trim(Infinity), { code: 'LOG_FAILED' })
  await second.append('record 12')
  await second.close()
  t.same(await values(await open(t, directory)), texts(12))
})

t.test(
  'a write that was under way when the locks were deleted costs no acknowledged record',
  async (t) => {
    const [directory, disk] = [await filled(t, 1), new FaultyDisk()]
    const first = await open(t, directory, { fs: disk.fs })
    const held = disk.hold('write')
    const late = first.append('x'.repeat(100_000))
    const release = await held
    deleteLocks(directory)
    const second = await open(t, directory)
    await second.append('record 2')
    release()
    await t.rejects(late, { code: 'LOG_LOCK_LOST' })
    await t.rejects(second.append('misplaced'), { code: 'LOG_SEGMENT_LOST' })
    await t.rejects(second.close(), { code: 'LOG_FAILED', cause: { code: 'LOG_SEGMENT_LOST' } })
    t.same(await values(await open(t, directory)), texts(2))
  },
)

t.test('a reader does not see a record whose sync failed', async (t) => {
  const [directory, disk] = [await filled(t, 1), new FaultyDisk()]
  const log = await open(t, directory, { fs: disk.fs })
  disk.failOnce('fdatasync', 'EIO')
  await t.rejects(log.append('never synced'), { code: 'EIO' })
  t.same(await values(await open(t, directory, { readOnly: true })), texts(1))
})

for (const readOnly of [false, true]) {
  t.test(`a replaced log takes no position from the old (readOnly: ${readOnly})`, async (t) => {
    const [directory, copy] = [tempPath(t), tempPath(t)]
    const writer = await open(t, directory)
    await writer.append('kept')
    await writer.consumer('a')
    await writer.backup(copy)
    await writer.append('lost')
    const log = readOnly ? await open(t, directory, { readOnly }) : writer
    const consumer = await log.consumer('a')
    fs.rmSync(directory, { recursive: true })
    fs.renameSync(copy, directory)
    const restored = await open(t, directory)
    await restored.append('anew')

    const code = readOnly ? 'LOG_FOREIGN' : 'LOG_LOCK_LOST'
    await t.rejects(consumer.commit(2), { code })
    await t.rejects(log.consumer('b'), { code })
    t.strictSame(await restored.consumers(), [{ name: 'a', position: 0 }])
  })
}

for (const readOnly of [false, true]) {
  t.test(`a deleted folder gives an error of the log's own (readOnly: ${readOnly})`, async (t) => {
    const directory = await filled(t, 3)
    const log = await open(t, directory, { readOnly })
    const consumer = await log.consumer('a')
    const waiting = readOnly && log.read({ from: 4, live: true }).next()
    fs.rmSync(directory, { recursive: true })
    const expected = { code: readOnly ? 'LOG_FOREIGN' : 'LOG_LOCK_LOST', message: /deleted/ }
    if (waiting) await t.rejects(waiting, expected)
    await t.rejects(log.consumer('b'), expected)
    await t.rejects(consumer.commit(1), expected)
    await t.rejects(log.get(1), expected)
    await t.rejects(values(log), expected)
    await t.rejects(log.backup(tempPath(t)), expected)
  })
}
