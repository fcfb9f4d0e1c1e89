import { once } from 'node:events'
import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join as joinPath } from 'node:path'
import { Log } from '@millrace/log'
import { flipBit, runNode, script, tempFolder, tempPath, until } from '@millrace/test-harness'
import t from 'tap'
import { cluster, join, range } from './members.js'
import { Workers } from './workers.js'

const at = (directory) => ({ name: 'file', directory })

t.test(
  'three processes: the host is killed, a guest is paused, and then all are killed',
  async (t) => {
    const workers = new Workers(t, { channel: at(tempPath(t)) })
    const [a, b, c] = [await workers.start('a'), await workers.start('b'), await workers.start('c')]
    await workers.progress()
    await workers.votedOut(c, b, () => c.child.kill('SIGSTOP'))
    await workers.votedOut(c, c, () => c.child.kill('SIGCONT'))
    await workers.votedOut(a, b, a.kill)
    await workers.progress()
    await Promise.all([b.kill(), c.kill()])
    for (const id of 'ade') await workers.start(id)
    t.ok((await workers.check()).terms >= 3)
  },
)

t.test('a guest whose host goes away says so, and takes over', async (t) => {
  const directory = tempPath(t)
  const [host, guest] = await cluster(t, 'ab', at(directory))
  const warnings = []
  guest.on('warning', ({ code, message }) => warnings.push(`${code}: ${message}`))
  await host.close()
  t.equal(await guest.append('alone'), 0)
  t.ok(warnings.includes("ECONNRESET: The connection to the log's engine was lost"), `${warnings}`)
})

t.test('a path too long for a socket', async (t) => {
  const directory = tempPath(t, 'long '.repeat(30))
  const [a, b] = await cluster(t, 'ab', at(directory))
  t.equal(await b.append(1), 0)
  await b.close()
  await a.close()
  t.notOk(readdirSync(directory).includes('host'))
})

t.test('a folder that it cannot use is an error, and is not touched', async (t) => {
  const [strangers, plain, damaged] = [tempFolder(t), tempPath(t), tempPath(t)]
  writeFileSync(joinPath(strangers, 'notes.txt'), '')
  const log = await Log.open(plain)
  await Promise.all([log.append('{"v":2}'), log.close()])
  const member = join(t, 'a', at(damaged))
  await Promise.all([member.append('entry'), member.close()])
  const segment = joinPath(damaged, '00000000000000000001.bloblog')
  flipBit(segment, readFileSync(segment).indexOf('entry'))
  for (const [directory, code] of [
    [strangers, 'LOG_FOREIGN'],
    [plain, 'REPLICATED_LOG_UNREADABLE'],
    [damaged, 'LOG_CORRUPT'],
  ]) {
    const failing = join(t, 'a', at(directory))
    const [[error]] = await Promise.all([
      once(failing, 'error'),
      t.rejects(failing.append(1), { cause: { code } }),
    ])
    t.equal(error.code, code)
  }
  t.same(readdirSync(strangers), ['notes.txt'])
})

t.test('the disk fills', async (t) => {
  const directory = tempPath(t)
  const code = `import replicatedLog from '${import.meta.resolve('@millrace/replicated-log')}'
    const member = replicatedLog({ id: 'a', clusterSize: 1, channel: ${JSON.stringify(at(directory))} })
    member.on('error', ({ code }) => console.error(code))
    let n = 0
    try { for (;;) n = 1 + await member.append(n) } catch { console.log(n) }`
  const { stdout, stderr } = await runNode(t, script(code), { under: ['prlimit', '--fsize=2000'] })
  const member = join(t, 'a', at(directory))
  await member.append('after')
  t.same(
    [stderr, Number(stdout) > 3, member.seen],
    ['EFBIG\n', true, [...range(Number(stdout)), 'after']],
  )
})

t.test('a folder of format version 1 opens whole', async (t) => {
  const directory = tempPath(t)
  cpSync(new URL('fixtures/v1', import.meta.url), directory, { recursive: true })
  const member = join(t, 'new', at(directory), { snapshots: 100 })
  await until(() => member.isLeader())
  t.same(
    [member.restored, member.seen, member.term],
    [true, ['één', { n: 2 }, [3], null, 'after the snapshot'], 2],
  )
})
