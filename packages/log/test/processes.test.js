import assert from 'node:assert/strict'
import { once } from 'node:events'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import {
  killAfterLines,
  SEED,
  script,
  seededRandom,
  startNode,
  tempPath,
} from '@millrace/test-harness'
import t from 'tap'
import { IMPORT, open, texts, values } from './logs.js'

t.test('one writer at a time; the lock dies with its process, whatever its PID was', async (t) => {
  const directory = tempPath(t)
  const code = `${IMPORT}; globalThis.log = await Log.open('${directory}'); console.log(); process.stdin.resume()`
  const owner = startNode(t, script(code))
  await once(owner.stdout, 'data')
  await t.rejects(open(t, directory), { code: 'LOG_LOCKED' })
  owner.kill('SIGKILL')
  await once(owner, 'exit')
  writeFileSync(join(directory, 'LOCK'), `${process.pid}`)
  const log = await open(t, directory)
  await t.rejects(open(t, directory), { code: 'LOG_LOCKED' })
  await log.close()
  await t.resolves(open(t, directory))
})

t.test('kill -9, again and again, under a live reader in another process', async (t) => {
  const directory = tempPath(t)
  await (await open(t, directory)).close()
  const follower = await open(t, directory, { readOnly: true })
  const followed = values(follower, { live: true })
  const code = `${IMPORT}
    import { writeSync } from 'node:fs'
    const log = await Log.open('${directory}', { segmentBytes: 5000 })
    let next = log.lastSeq + 1
    for (let writer = 0; writer < 8; writer++) (async () => {
      for (;;) {
        const seqs = await log.appendBatch([1, 2, 3].map(() => 'record ' + next++))
        writeSync(1, seqs[2] + '\\n')
      }
    })()`
  const random = seededRandom(SEED)
  let all
  for (let round = 0; round < 10; round++) {
    const acknowledged = Math.max(...(await killAfterLines(t, code, 1 + random(150))))
    const log = await open(t, directory, { readOnly: round % 2 === 0 })
    all = await values(log)
    await log.close()
    t.ok(all.length >= acknowledged && all.length % 3 === 0, `${all.length} records`)
    assert.deepEqual(all, texts(all.length))
  }
  await follower.flush()
  await follower.close()
  assert.deepEqual(await followed, all)
})
