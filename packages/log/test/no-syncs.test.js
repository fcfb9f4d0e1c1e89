import { Log } from '@millrace/log'
import { collect, FaultyDisk, runNode, script, tempPath } from '@millrace/test-harness'
import t from 'tap'

const values = async (log) => (await collect(log.read())).map(({ value }) => value)

t.test("durability: 'none' syncs nothing, and the log opens as any other", async (t) => {
  const [disk, directory, copy] = [new FaultyDisk(), tempPath(t), tempPath(t)]
  const options = { durability: 'none', encoding: 'utf8', segmentBytes: 1, fs: disk.fs }
  await Log.create(directory, options, (log) => log.append('a'))
  const log = await Log.open(directory, options)
  for (const value of ['b', 'c']) await log.append(value)
  await (await log.consumer('reader')).commit(2)
  await log.trim(2)
  await log.flush()
  await log.backup(copy)
  await log.close()
  t.same([disk.count('fsync'), disk.count('fdatasync')], [0, 0])
  t.ok(disk.count('write') > 0)

  for (const path of [directory, copy]) {
    const reopened = await Log.open(path, { encoding: 'utf8' })
    t.same(await values(reopened), ['b', 'c'])
    t.same(await reopened.consumers(), [{ name: 'reader', position: 2 }])
    await reopened.close()
  }
})

t.test("under Node's permission model, it keeps a record through a kill", async (t) => {
  const directory = tempPath(t)
  const flag = ['--permission', '--experimental-permission'].find((name) =>
    process.allowedNodeEnvironmentFlags.has(name),
  )
  const program = (value) =>
    script(`
      import { Log } from '${import.meta.resolve('@millrace/log')}'
      const log = await Log.open('${directory}', { durability: 'none' })
      await log.append('${value}')
      process.kill(process.pid, 'SIGKILL')`)
  for (const value of ['a', 'b']) {
    const args = [flag, '--allow-fs-read=*', '--allow-fs-write=*', ...program(value)]
    await runNode(t, args, { env: { NODE_V8_COVERAGE: '' } })
  }
  const log = await Log.open(directory, { encoding: 'utf8' })
  t.same(await values(log), ['a', 'b'])
  await log.close()
})
