import assert from 'node:assert/strict'
import fs from 'node:fs'
import { basename, join } from 'node:path'
import {
  contentsOf,
  layOut,
  PowerCutDisk,
  SEED,
  seededRandom,
  tempFolder,
  tempPath,
} from '@millrace/test-harness'
import t from 'tap'
import { clock, filled, fixture, open, segmentsOf, texts, values } from './logs.js'

const V1_VALUES = [...texts(10), 'één', '']
const last = (directory) => segmentsOf(directory).at(-1)

/** The ways in which a log of version 1 can end: its fixture, its records, and what a crash did. */
const endings = {
  'a clean close': ['v1', V1_VALUES, () => {}],
  'a torn tail': ['v1', V1_VALUES, (directory) => fs.appendFileSync(last(directory), 'torn')],
  'an empty segment': ['v1-empty-tail', texts(4), () => {}],
  'half a header': ['v1-empty-tail', texts(4), (directory) => fs.truncateSync(last(directory), 20)],
  'a seal': ['v1-empty-tail', texts(4), (directory) => fs.rmSync(last(directory))],
}

/** Copies a log onto a disk whose power can be cut, and collects what cuts could leave of it. */
function onPowerCutDisk(t, source) {
  const [root, random, images] = [tempFolder(t), seededRandom(SEED), []]
  const disk = new PowerCutDisk(root)
  const sync = (fd) => {
    disk.fs.fsyncSync(fd)
    disk.fs.closeSync(fd)
  }
  for (const path of segmentsOf(source)) {
    const [fd, bytes] = [disk.fs.openSync(join(root, basename(path)), 'w'), fs.readFileSync(path)]
    disk.fs.writeSync(fd, bytes, 0, bytes.length)
    sync(fd)
  }
  sync(disk.fs.openSync(root, 'r'))
  const state = { acknowledged: 0 }
  const seen = new Set()
  disk.onStep = () => {
    for (let i = 0; i < 6; i++) {
      const image = disk.cut(random)
      const key = JSON.stringify([state, ...image])
      if (!seen.has(key)) images.push({ ...state, image })
      seen.add(key)
    }
  }
  return { root, disk, images, state }
}

for (const [ending, [name, old, crash]] of Object.entries(endings)) {
  t.test(
    `after ${ending}, the first write upgrades, and old segments stay as they are`,
    async (t) => {
      const directory = fixture(t, name)
      crash(directory)
      let log = await open(t, directory)
      const { id } = log
      await log.close()
      for (const path of segmentsOf(directory)) t.not(fs.readFileSync(path)[25], 2, 'not upgraded')
      log = await open(t, directory)
      t.equal(await log.append('new'), old.length + 1)
      await log.close()
      const original = contentsOf(fixture(t, name))
      for (const path of segmentsOf(directory).slice(0, -1)) {
        t.same(fs.readFileSync(path), original[basename(path)])
      }
      log = await open(t, directory, { readOnly: true })
      t.same([log.id, await values(log)], [id, [...old, 'new']])
    },
  )

  t.test(`after ${ending}, the power is cut before every call of the upgrade`, async (t) => {
    const source = fixture(t, name)
    crash(source)
    const { root, disk, images, state } = onPowerCutDisk(t, source)
    const log = await open(t, root, { fs: disk.fs })
    for (const value of ['a', 'b']) {
      await log.append(value)
      state.acknowledged++
    }
    await log.close()
    const folder = tempPath(t)
    for (const { image, acknowledged } of images) {
      layOut(image, folder)
      const again = await open(t, folder)
      await again.append('after')
      const all = await values(again).finally(() => again.close())
      const kept = Math.max(acknowledged, all.length - old.length - 1)
      assert.deepEqual([again.id, all], [log.id, [...old, ...['a', 'b'].slice(0, kept), 'after']])
    }
    t.ok(images.length > 10)
  })
}

t.test('the power is cut before every call of a trim of everything on a full disk', async (t) => {
  for (const source of [fixture(t, 'v1'), await filled(t, 12, { segmentBytes: 400 })]) {
    const all = await values(await open(t, source, { readOnly: true }))
    fs.appendFileSync(last(source), 'torn')
    const { root, disk, images } = onPowerCutDisk(t, source)
    disk.freeBytes = 0
    const log = await open(t, root, { fs: disk.fs })
    await log.trim(Infinity)
    disk.freeBytes = Infinity
    await log.trim(Infinity)
    await log.close()
    const folder = tempPath(t)
    for (const { image } of images) {
      layOut(image, folder)
      const again = await open(t, folder)
      const seq = await again.append('after')
      const kept = await values(again).finally(() => again.close())
      assert.deepEqual(
        [again.id, seq, kept],
        [log.id, 13, [...all.slice(again.firstSeq - 1), 'after']],
      )
    }
    t.ok(images.length > 5)
  }
})

t.test('for maxAge, records of version 1 count as written at the upgrade', async (t) => {
  for (const name of ['v1', 'v1-empty-tail']) {
    const [time, directory] = [clock(t), fixture(t, name)]
    for (const path of segmentsOf(directory)) fs.utimesSync(path, 1, 1)
    const isEmptyAfter = async (milliseconds) => {
      time.now += milliseconds
      const log = await open(t, directory, { retention: { maxAge: 100_000 } })
      await log.close()
      return [log.firstSeq === 1, log.firstSeq > log.lastSeq]
    }
    t.same(await isEmptyAfter(0), [true, false])
    t.same(await isEmptyAfter(99_999), [true, false])
    t.same(await isEmptyAfter(1), [false, true])
    time.restore()
  }
})
