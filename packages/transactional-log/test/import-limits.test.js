import { existsSync, mkdirSync, readdirSync, truncateSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { collect, FaultyDisk, tempFolder, tempPath } from '@millrace/test-harness'
import { TransactionalLog } from '@millrace/transactional-log'
import t from 'tap'

const ONE_COMMIT = '[1,"O","a"]\n[1,"C",1]\n'

function oldFile(t, contents) {
  const file = tempPath(t)
  writeFileSync(file, contents)
  return file
}

async function importedValues(...args) {
  const log = await TransactionalLog.import(...args)
  return collect(log.read()).finally(() => log.close())
}

const lines = (count, line) => Array.from({ length: count }, (_, i) => `${line(i)}\n`).join('')

t.test('a line with no end is refused long before the end of the file', async (t) => {
  const [file, path] = [oldFile(t, `${ONE_COMMIT}x`), tempPath(t)]
  truncateSync(file, 2 ** 36)
  const importing = TransactionalLog.import(file, path, { maxTransactionBytes: 1000 })
  await t.rejects(importing, { code: 'TRANSACTION_TOO_LARGE', line: 3 })
  t.notOk(existsSync(path))
})

t.test('a transaction is refused at the line that takes it past the limit', async (t) => {
  const file = oldFile(
    t,
    lines(1000, () => '[1,"O",123456]'),
  )
  const importing = TransactionalLog.import(file, tempPath(t), { maxTransactionBytes: 100 })
  await t.rejects(importing, { code: 'TRANSACTION_TOO_LARGE', line: 11, path: file })
})

t.test('there is a bound on the transactions that are open at once', async (t) => {
  const file = oldFile(
    t,
    lines(130, (i) => `[${i},"O","${'x'.repeat(2 ** 20)}"]`),
  )
  await t.rejects(TransactionalLog.import(file, tempPath(t)), {
    code: 'TRANSACTION_TOO_LARGE',
    message: /unfinished transactions/,
  })
})

t.test('a value that cannot be encoded matters only if it was committed', async (t) => {
  const start = `[7,"O",{}]\n${ONE_COMMIT}`
  const options = { encoding: 'utf8' }
  t.same(await importedValues(oldFile(t, `${start}[7,"A"]\n`), tempPath(t), options), ['a'])
  await t.rejects(
    importedValues(oldFile(t, `${start}[7,"C",2]\n`), tempPath(t), options),
    TypeError,
  )
})

t.test('a folder that holds only lost+found can be imported into', async (t) => {
  const path = tempFolder(t)
  mkdirSync(join(path, 'lost+found'))
  t.same(await importedValues(oldFile(t, ONE_COMMIT), path), ['a'])
})

t.test('an import writes through fs, and leaves nothing if a sync fails', async (t) => {
  const file = oldFile(t, ONE_COMMIT)
  let failures = 0
  for (const call of ['fdatasync', 'fsync']) {
    const [disk, parent] = [new FaultyDisk(), tempFolder(t)]
    disk.failOnce(call, 'EIO', 1)
    await TransactionalLog.import(file, join(parent, 'log'), { fs: disk.fs }).catch(
      () => failures++,
    )
    t.same(readdirSync(parent), [])
  }
  t.equal(failures, 2)
})
