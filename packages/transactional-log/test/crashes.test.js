import assert from 'node:assert/strict'
import { join } from 'node:path'
import {
  collect,
  killAfterLines,
  layOut,
  PowerCutDisk,
  SEED,
  seededRandom,
  tempFolder,
  tempPath,
  unsyncedFs,
} from '@millrace/test-harness'
import { TransactionalLog } from '@millrace/transactional-log'
import t from 'tap'

/** Interleaves transactions. The model is the list of commits, in the order they were asked for. */
async function record(t, onSync) {
  const [root, random] = [tempFolder(t), seededRandom(SEED)]
  const disk = Object.assign(new PowerCutDisk(root), onSync && { onSync })
  const model = []
  const cuts = []
  let [acknowledged, trimmedBefore] = [0, 1]
  disk.onStep = () => {
    for (let i = 0; i < 2; i++) cuts.push({ image: disk.cut(random), acknowledged, trimmedBefore })
  }
  const log = new TransactionalLog(join(root, 'log'), { fs: disk.fs, segmentBytes: 800 })
  const fresh = () => ({ transaction: log.transaction(), blocks: [] })
  const open = Array.from({ length: 4 }, fresh)
  for (let step = 0; step < 300; step++) {
    const [slot, roll] = [random(open.length), random(40)]
    const { transaction, blocks } = open[slot]
    if (roll < 28) {
      blocks.push(`${step}`.repeat(random(9)))
      await transaction.write(blocks.at(-1))
      continue
    }
    if (roll < 37) {
      model.push({ commitId: model.length + 1, blocks })
      const committed = transaction.commit().then((id) => {
        acknowledged = id
      })
      if (random(2)) await committed
    } else {
      await transaction.abort()
    }
    if (roll === 39) {
      trimmedBefore = Math.max(trimmedBefore, model.length - 3)
      await log.trim(trimmedBefore)
    }
    open[slot] = fresh()
  }
  await log.close()
  disk.onStep()
  return { model, cuts }
}

async function check(t, { model, cuts }) {
  const folder = tempPath(t)
  const open = () => new TransactionalLog(join(folder, 'log'), { fs: unsyncedFs })
  for (const { image, acknowledged, trimmedBefore } of cuts) {
    layOut(image, folder)
    let log = open()
    const id = await log.write('later').finally(() => log.close())
    log = open()
    const found = await collect(log.readTransactions()).finally(() => log.close())
    assert.ok(id > acknowledged && found[0].commitId <= trimmedBefore)
    assert.deepEqual(found, [
      ...model.slice(found[0].commitId - 1, id - 1),
      { commitId: id, blocks: ['later'] },
    ])
  }
  return cuts.length
}

t.test(
  'the power is cut before every call: a torn commit is gone, a later one is kept',
  async (t) => {
    t.ok((await check(t, await record(t))) > 200)
  },
)

t.test('that test fails when syncs are taken out', async (t) => {
  await t.rejects(check(t, await record(t, () => 'skip')), { code: /ERR_ASSERTION|LOG_CORRUPT/ })
})

t.test('kill -9, again and again, over interleaved transactions', async (t) => {
  const path = tempPath(t)
  const code = `
    import { writeSync } from 'node:fs'
    import { TransactionalLog } from '${import.meta.resolve('@millrace/transactional-log')}'
    const log = new TransactionalLog('${path}', { segmentBytes: 5000 })
    let count = 0
    for (let writer = 0; writer < 8; writer++) (async () => {
      for (;;) {
        const [transaction, name, size] = [log.transaction(), process.pid + '.' + count, ++count % 5]
        for (let i = 0; i <= size; i++) await new Promise(setImmediate, transaction.write([name, i, size]))
        if (size === 3) await transaction.abort()
        else writeSync(1, await transaction.commit() + ' ' + name + '\\n')
      }
    })()`
  const random = seededRandom(SEED)
  const acknowledged = []
  for (let round = 0; round < 8; round++) {
    acknowledged.push(...(await killAfterLines(t, code, 1 + random(100))))
    const log = new TransactionalLog(path)
    const found = await collect(log.readTransactions())
    await log.close()
    for (const [i, { commitId, blocks }] of found.entries()) {
      const [name, , size] = blocks[0]
      assert.ok(commitId === i + 1 && size !== 3)
      assert.deepEqual(
        blocks,
        Array.from({ length: size + 1 }, (_, n) => [name, n, size]),
      )
    }
    const present = new Set(found.map(({ commitId, blocks }) => `${commitId} ${blocks[0][0]}`))
    t.same(
      acknowledged.filter((line) => !present.has(line)),
      [],
    )
  }
})
