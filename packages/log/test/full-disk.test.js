import { appendFileSync, readdirSync, readFileSync } from 'node:fs'
import { basename } from 'node:path'
import { FaultyDisk, openDescriptors } from '@millrace/test-harness'
import t from 'tap'
import { clock, filled, fixture, open, segmentsOf, texts, values } from './logs.js'

const SMALL = { segmentBytes: 400 }

/** Deleting a file gives no room here, as when another program takes it at once. */
const fullDisk = () => Object.assign(new FaultyDisk(), { freeBytes: 0 })

const logs = {
  'version 2': (t) => filled(t, 12, SMALL),
  'version 1': (t) => fixture(t, 'v1'),
}

for (const [version, make] of Object.entries(logs)) {
  for (const junk of ['', 'a torn tail']) {
    t.test(`${version}, ${junk || 'closed cleanly'}: all of it can be trimmed`, async (t) => {
      const [directory, disk] = [await make(t), fullDisk()]
      appendFileSync(segmentsOf(directory).at(-1), junk)
      let log = await open(t, directory, { fs: disk.fs })
      const { id } = log
      await log.trim(9)
      t.ok(log.firstSeq > 1 && log.firstSeq <= 9)
      await log.trim(Infinity)
      t.same([log.firstSeq, await values(log)], [13, []])
      await log.close()
      t.same(
        [
          segmentsOf(directory).map((path) => readFileSync(path).length),
          openDescriptors(directory),
        ],
        [[0], []],
      )

      log = await open(t, directory, { fs: disk.fs })
      disk.freeBytes = Infinity
      t.same([log.id, await log.append('room again')], [id, 13])
      await log.close()
      log = await open(t, directory)
      t.same([log.id, await values(log)], [id, ['room again']])
      await log.close()
      t.same(readdirSync(directory).sort(), [basename(segmentsOf(directory)[0]), 'LOCK'])
    })
  }
}

t.test('a torn tail is cut and kept once there is room', async (t) => {
  const [directory, disk] = [await filled(t, 12, SMALL), fullDisk()]
  appendFileSync(segmentsOf(directory).at(-1), 'junk')
  const log = await open(t, directory, { fs: disk.fs, retention: { maxBytes: 1 } })
  t.same([segmentsOf(directory).length, log.recovery], [1, null])
  disk.freeBytes = Infinity
  t.equal(await log.append('next'), 13)
  t.equal(readFileSync(log.recovery.savedAs, 'utf8'), 'junk')
})

t.test('age rolls and drops segments with no free byte', async (t) => {
  const [time, directory, disk] = [clock(t), await filled(t, 3), fullDisk()]
  const options = { fs: disk.fs, retention: { maxAge: 100_000 } }
  time.now += 60_000
  let log = await open(t, directory, options)
  t.same(await values(log), texts(3))
  await log.close()
  time.now += 60_000
  log = await open(t, directory, options)
  disk.freeBytes = Infinity
  t.same([log.firstSeq, await log.append('next'), await values(log)], [4, 4, ['next']])
})

for (const durability of ['sync', 'os']) {
  t.test(
    `the writer that filled the disk can trim, wherever it stopped (${durability})`,
    async (t) => {
      for (let room = 0; room < 420; room += 35) {
        const [directory, disk] = [await filled(t, 5, SMALL), new FaultyDisk()]
        const log = await open(t, directory, { ...SMALL, durability, fs: disk.fs })
        disk.freeBytes = room
        const outcomes = await Promise.allSettled(texts(20, 6).map((text) => log.append(text)))
        t.equal(outcomes.at(-1).reason.code, 'ENOSPC')
        const { lastSeq, id } = log
        await log.trim(Infinity)
        await log.close().catch(() => {})
        const again = await open(t, directory)
        t.same([again.id, again.firstSeq, await values(again)], [id, log.firstSeq, []])
        t.ok((await again.append('next')) > lastSeq)
      }
    },
  )
}
