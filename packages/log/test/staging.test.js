import assert from 'node:assert/strict'
import fs, { cpSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { Log } from '@millrace/log'
import { tempFolder, tempPath, unsyncedFs } from '@millrace/test-harness'
import t from 'tap'
import { fillFolder } from '../dist/disk/staging.js'
import { filled, open, segmentsOf, texts, values } from './logs.js'

const source = await filled(t, 12, { segmentBytes: 450 })
const copy = async (staging) => cpSync(source, staging, { recursive: true })

/** The records in a folder. There are none if it is refused. */
async function recordsIn(folder) {
  const log = await Log.open(folder, { readOnly: true, encoding: 'utf8' }).catch(() => undefined)
  return log ? values(log).finally(() => log.close()) : []
}

t.test(
  'killed at any step, an existing folder holds all or nothing, and takes a retry',
  async (t) => {
    const target = tempFolder(t)
    mkdirSync(join(target, 'lost+found'))
    const images = []
    const rename = (from, to, done) => {
      fs.renameSync(from, to)
      images.push(tempPath(t))
      cpSync(target, images.at(-1), { recursive: true, filter: (path) => !path.includes('.lock-') })
      done(null)
    }
    await fillFolder(target, copy, { ...unsyncedFs, rename })
    t.same(await recordsIn(target), texts(12))
    t.ok(images.length > 3)
    for (const image of images) {
      assert.deepEqual(await recordsIn(image), [])
      await assert.rejects(open(t, image), { code: 'LOG_FOREIGN' })
      await fillFolder(image, copy, unsyncedFs)
      assert.deepEqual(await recordsIn(image), texts(12))
    }
  },
)

t.test('a failed move is undone', async (t) => {
  const target = tempFolder(t)
  let left = 2
  const rename = (from, to, done) => (left-- ? fs.rename(from, to, done) : done(new Error('full')))
  await t.rejects(fillFolder(target, copy, { ...unsyncedFs, rename }), /full/)
  t.same(segmentsOf(target), [])
})

t.test('a second attempt at once, and a folder with something in it, are refused', async (t) => {
  const parent = tempFolder(t)
  const target = join(parent, 'a', 'log')
  await fillFolder(target, async (staging) => {
    await t.rejects(fillFolder(target, copy), { code: 'LOG_LOCKED' })
    await copy(staging)
  })
  t.same([readdirSync(join(parent, 'a')), await recordsIn(target)], [['log'], texts(12)])
  const taken = tempFolder(t)
  writeFileSync(join(taken, 'notes.txt'), '')
  await t.rejects(fillFolder(taken, copy), { code: 'LOG_NOT_EMPTY' })
  t.same(readdirSync(taken), ['notes.txt'])
})
