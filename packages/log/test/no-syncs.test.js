import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { Log } from '@millrace/log'
import { collect, FaultyDisk, runNode, script, tempFolder, tempPath } from '@millrace/test-harness'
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

const PERMISSION = ['--permission', '--experimental-permission'].find((name) =>
  process.allowedNodeEnvironmentFlags.has(name),
)
const CHECKOUT = fileURLToPath(new URL('../../../', import.meta.url))

/** Appends `value` in a process that may use only `folder`, not even its working one, and is killed. */
function appendRestricted(t, folder, name, value, ...flags) {
  const program = script(`
    import { Log } from '${import.meta.resolve('@millrace/log')}'
    const log = await Log.open('${join(folder, name)}', { durability: 'none' })
    await log.append('${value}')
    process.kill(process.pid, 'SIGKILL')`)
  const reads = [CHECKOUT, folder].map((path) => `--allow-fs-read=${path}`)
  const args = [PERMISSION, ...reads, `--allow-fs-write=${folder}`, ...flags, ...program]
  return runNode(t, args, { cwd: tempFolder(t), env: { NODE_V8_COVERAGE: '' } })
}

async function storedIn(directory) {
  const log = await Log.open(directory, { encoding: 'utf8' })
  return values(log).finally(() => log.close())
}

t.test("under Node's permission model, it keeps a record through a kill", async (t) => {
  const folder = tempFolder(t)
  for (const value of ['a', 'b']) await appendRestricted(t, folder, '.', value)
  t.same(await storedIn(folder), ['a', 'b'])
})

t.test('there, a path too long for a socket needs a flag, which the error names', async (t) => {
  const [folder, name] = [tempFolder(t), 'x'.repeat(80)]
  const { stderr } = await appendRestricted(t, folder, name, 'refused')
  t.match(stderr, /--allow-fs-read='\/proc\/self\/fd\/\*'.*LOG_LOCK_UNAVAILABLE/s)
  await appendRestricted(t, folder, name, 'a', '--allow-fs-read=/proc/self/fd/*')
  t.same(await storedIn(join(folder, name)), ['a'])
})
