import fs from 'node:fs'
import { basename } from 'node:path'
import { tempPath } from '@millrace/test-harness'
import t from 'tap'
import { filled, open, segmentsOf, texts, values } from './logs.js'

const REPLACED = { code: 'LOG_FOREIGN', message: /was replaced/ }

/** Overwrites the segments where they are, with no turn of the event loop in between. */
function restore(from, to) {
  const names = segmentsOf(from).map((path) => basename(path))
  for (const path of segmentsOf(to)) if (!names.includes(basename(path))) fs.rmSync(path)
  for (const name of names) fs.writeFileSync(`${to}/${name}`, fs.readFileSync(`${from}/${name}`))
}

for (const segmentBytes of [1, 500, 1_000_000]) {
  for (const grown of [0, 10, 30]) {
    t.test(
      `a reader of a restored log is told (${segmentBytes} bytes, ${grown} new)`,
      async (t) => {
        let now = Date.now()
        t.capture(Date, 'now', () => (now += 5))
        const [directory, older] = [await filled(t, 10, { segmentBytes }), tempPath(t)]
        fs.cpSync(directory, older, { recursive: true })
        // The copy gets the very same values, so that only their times tell the two apart.
        for (const [folder, count] of [
          [directory, 10],
          [older, grown],
        ]) {
          const writer = await open(t, folder, { segmentBytes })
          for (const text of texts(count, 11)) await writer.append(text)
          await writer.close()
        }
        const [following, idle] = await Promise.all(
          [1, 2].map(() => open(t, directory, { readOnly: true })),
        )
        const live = following.read({ from: 20, live: true })
        await live.next()
        const next = live.next()
        restore(older, directory)
        await t.rejects(next, REPLACED)
        await t.rejects(idle.get(15), REPLACED)
        await t.rejects(values(idle, { from: 21 }), REPLACED)
        await t.rejects(idle.backup(tempPath(t)), REPLACED)
        t.same(await values(await open(t, directory, { readOnly: true }), { from: 99 }), [])
      },
    )
  }
}

t.test('a reader is told of an emptied folder, and of another log that starts later', async (t) => {
  const directory = await filled(t, 3)
  const [first, second] = await Promise.all(
    [1, 2].map(() => open(t, directory, { readOnly: true })),
  )
  fs.rmSync(segmentsOf(directory)[0])
  await t.rejects(values(first), REPLACED)
  restore(await filled(t, 3, { firstSeq: 4 }), directory)
  await t.rejects(values(second, { from: 4 }), REPLACED)
})

for (const reverse of [false, true]) {
  t.test(`a read under way never goes on in another log (reverse: ${reverse})`, async (t) => {
    const [directory, other] = await Promise.all(
      [1, 2].map(() => filled(t, 5, { segmentBytes: 1 })),
    )
    const read = (await open(t, directory, { readOnly: true })).read({ reverse })
    await read.next()
    restore(other, directory)
    await t.rejects(read.next(), REPLACED)
  })
}

t.test('a reader goes on if only a mark after the last record is cut', async (t) => {
  const directory = await filled(t, 3)
  const reader = await open(t, directory, { readOnly: true })
  const [path] = segmentsOf(directory)
  fs.truncateSync(path, fs.statSync(path).size - 25)
  t.same(await values(reader), texts(3))
})

t.test('a segment of another log is noticed, wherever it lies', async (t) => {
  const other = segmentsOf(await filled(t, 4, { segmentBytes: 1 }))
  for (const i of [0, 2, 3]) {
    const directory = await filled(t, 4, { segmentBytes: 1 })
    const path = segmentsOf(directory)[i]
    fs.copyFileSync(other[i], path)
    for (const readOnly of [false, true]) {
      await t.rejects(open(t, directory, { readOnly }), { code: 'LOG_FOREIGN', path })
    }
  }
})

const damages = {
  'cut short': (path) => fs.truncateSync(path, 80),
  missing: (path) => fs.rmSync(path),
}
for (const [name, damage] of Object.entries(damages)) {
  t.test(`allowDamage opens a log with an old segment ${name}`, async (t) => {
    let now = Date.now()
    t.capture(Date, 'now', () => (now += 5))
    const directory = await filled(t, 5, { segmentBytes: 1 })
    damage(segmentsOf(directory)[1])
    const CORRUPT = { code: 'LOG_CORRUPT' }
    await t.rejects(open(t, directory), CORRUPT)
    const writer = await open(t, directory, { allowDamage: true })
    const reader = await open(t, directory, { allowDamage: true, readOnly: true })
    for (const log of [writer, reader]) {
      t.same(
        [await values(log, { to: 1 }), await values(log, { from: 3 })],
        [texts(1), texts(3, 3)],
      )
      t.same([(await log.lastOfType(0)).seq, await log.seqAt(await log.timeOf(4))], [5, 4])
      await t.rejects(values(log), CORRUPT)
      await t.rejects(log.get(2), CORRUPT)
      await t.rejects(log.lastOfType(9), CORRUPT)
      await t.rejects(log.seqAt(await log.timeOf(3)), CORRUPT)
      await t.rejects(log.backup(tempPath(t)), CORRUPT)
    }
    await writer.trim(3)
    t.same(await values(reader), texts(3, 3))
  })
}
