import { readdirSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { collect, runNode, tempPath } from '@millrace/test-harness'
import { TransactionalLog } from '@millrace/transactional-log'
import t from 'tap'

const COMMAND = fileURLToPath(new URL('cli/main.js', import.meta.resolve('@millrace/log')))

t.test('after a repair, commits keep their ids, and onGap names the lost ones', async (t) => {
  const [damaged, repaired] = [tempPath(t), tempPath(t)]
  const first = new TransactionalLog(damaged, { segmentBytes: 1 })
  for (const value of ['a', 'b', 'c']) await first.write(value)
  await first.close()
  const segments = readdirSync(damaged).filter((name) => name.endsWith('.bloblog'))
  rmSync(join(damaged, segments.sort()[1]))
  t.equal((await runNode(t, [COMMAND, 'repair', damaged, repaired])).code, 0)

  const [log, gaps] = [new TransactionalLog(repaired), []]
  t.same(await collect(log.readTransactions(null, { onGap: (gap) => gaps.push(gap) })), [
    { commitId: 1, blocks: ['a'] },
    { commitId: 3, blocks: ['c'] },
  ])
  t.same([gaps, await log.write('d')], [[{ from: 2, to: 2 }], 4])
  await log.close()
})
