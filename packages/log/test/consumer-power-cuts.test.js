import fs from 'node:fs'
import { join } from 'node:path'
import { Log } from '@millrace/log'
import {
  layOut,
  PowerCutDisk,
  SEED,
  seededRandom,
  systemError,
  tempPath,
  unsyncedFs,
} from '@millrace/test-harness'
import t from 'tap'
import { texts } from './logs.js'

/** Cuts the power at every step of making a consumer and committing, and gives what went wrong. */
async function problemsWith(t, onSync, move = (_log, consumer, seq) => consumer.commit(seq)) {
  const [root, scratch] = [tempPath(t), tempPath(t)]
  fs.mkdirSync(root)
  const disk = new PowerCutDisk(root)
  // The simulation knows renames but not hard links, so this is a file system without them.
  const link = (_from, _to, done) => done(systemError('EPERM'))
  const log = await Log.open(join(root, 'log'), { fs: { ...disk.fs, link } })
  await log.appendBatch(texts(6))
  const random = seededRandom(SEED)
  const cuts = []
  let [acknowledged, attempted] = [-1, 0]
  disk.onStep = () => {
    for (let i = 0; i < 2; i++) cuts.push({ image: disk.cut(random), acknowledged, attempted })
  }
  const consumer = await log.consumer('a')
  acknowledged = 0
  disk.onSync = () => onSync(attempted)
  for (attempted = 1; attempted <= 6; attempted++) {
    if (
      await move(log, consumer, attempted).then(
        () => true,
        () => false,
      )
    )
      acknowledged = attempted
  }
  disk.onStep()
  disk.onStep = () => {}
  await log.close()

  const problems = []
  for (const { image, ...expected } of cuts) {
    layOut(image, scratch)
    const after = await Log.open(join(scratch, 'log'), { readOnly: true, fs: unsyncedFs })
    const [{ position = -1, error } = {}] = await after.consumers()
    await after.close()
    const isInRange = position >= expected.acknowledged && position <= expected.attempted
    if (error || !isInRange) problems.push({ position, error, ...expected })
  }
  return problems
}

t.test('a power cut leaves the last acknowledged position, or the one being stored', async (t) => {
  t.same(await problemsWith(t, () => 'do'), [])
  t.same(await problemsWith(t, (seq) => ([2, 3, 5].includes(seq) ? 'fail' : 'do')), [])
  t.not((await problemsWith(t, () => 'skip')).length, 0, 'a missing sync would be noticed')
})

t.test('a power cut in a reset leaves the old position or the new one', async (t) => {
  const reset = (log, _consumer, position) => log.resetConsumer('a', position)
  t.same(await problemsWith(t, () => 'do', reset), [])
})
