import { execFileSync } from 'node:child_process'
import { once } from 'node:events'
import fs from 'node:fs'
import { connect, Server } from 'node:net'
import { join } from 'node:path'
import { Worker } from 'node:worker_threads'
import { runNode, script, startNode, tempFolder, tempPath } from '@millrace/test-harness'
import t from 'tap'
import { loadAddon } from '../dist/lock/addon.js'
import { lock } from '../dist/lock/index.js'
import { lockFile } from '../dist/lock/lock-file.js'
import { lockWithSocket } from '../dist/lock/socket-lock.js'
import { contender, NODE } from './contenders.js'
import { filled, IMPORT, open, texts, values } from './logs.js'

const LOCKED = { code: 'LOG_LOCKED' }
const linux = { skip: process.platform !== 'linux' }
const withAddon = { skip: fs.existsSync('/etc/alpine-release') }
const socketsIn = (directory) => fs.readdirSync(directory).filter((name) => /^\.lock-/.test(name))
const failWith = (code) => () => {
  throw Object.assign(new Error(code), { code })
}

t.test('of many claims at once exactly one wins, and none leaves a file', async (t) => {
  const directory = tempFolder(t)
  for (let round = 0; round < 20; round++) {
    const results = await Promise.allSettled([1, 2, 3, 4].map(() => lockWithSocket(directory)))
    const outcomes = results.map(({ reason }) => reason?.code ?? 'won').sort()
    for (const { value } of results) value?.release()
    t.same([outcomes, fs.readdirSync(directory)], [[...Array(3).fill('LOG_LOCKED'), 'won'], []])
  }
})

t.test('a long path and a short link to it are one lock, even with LOCK deleted', async (t) => {
  const [directory, link] = [join(tempFolder(t), 'é'.repeat(100), 'x'.repeat(200)), tempPath(t)]
  await open(t, directory)
  fs.symlinkSync(directory, link)
  fs.rmSync(join(directory, 'LOCK'))
  await t.rejects(open(t, link), LOCKED)
  t.equal(await contender(t).open(directory), 'LOG_LOCKED')
})

t.test('a stopped writer with a full backlog keeps its lock', linux, async (t) => {
  const [directory, owner] = [tempFolder(t), contender(t)]
  t.equal(await owner.open(directory), 'won')
  owner.child.kill('SIGSTOP')
  const address = join(directory, socketsIn(directory)[0])
  let refusal
  while (!refusal) {
    const socket = connect(address)
    await once(socket, 'connect').catch((error) => {
      refusal = error
    })
    socket.destroy()
  }
  t.equal(refusal.code, 'EAGAIN')
  await t.rejects(open(t, directory), LOCKED)
})

t.test('a writer that locks only LOCK is excluded, in both orders', withAddon, async (t) => {
  const directory = tempFolder(t)
  const fd = fs.openSync(join(directory, 'LOCK'), 'a+')
  const log = await open(t, directory)
  t.notOk(loadAddon().tryLock(fd))
  await log.close()
  t.ok(loadAddon().tryLock(fd))
  await t.rejects(open(t, directory), LOCKED)
  fs.closeSync(fd)
})

t.test("the addon's errors", async (t) => {
  const take = (code) => lockFile(tempFolder(t), { tryLock: failWith(code) })
  t.throws(() => take('EBUSY'), LOCKED)
  t.throws(() => take('EIO'), { code: 'EIO' })
  const unlocked = take('ENOLCK')
  unlocked.release()
  t.equal(unlocked.exclusive, false)
})

t.test('with no socket files, the addon alone locks, or opening fails', withAddon, async (t) => {
  const directory = tempFolder(t)
  t.capture(Server.prototype, 'listen', failWith('EPERM'))
  const log = await open(t, directory)
  await t.rejects(open(t, directory), LOCKED)
  await log.close()
  t.capture(loadAddon(), 'tryLock', failWith('ENOLCK'))
  await t.rejects(open(t, directory), { code: 'LOG_LOCK_UNAVAILABLE' })
})

const losses = {
  'LOCK is deleted': (directory) => fs.rmSync(join(directory, 'LOCK')),
  'the socket is deleted': (directory) => fs.rmSync(join(directory, socketsIn(directory)[0])),
  'the folder is deleted': (directory) => fs.rmSync(directory, { recursive: true }),
  'the folder is replaced by a copy': (directory) => {
    fs.renameSync(directory, `${directory}.old`)
    execFileSync('cp', ['-a', `${directory}.old`, directory])
  },
  'it is released': (_, held) => held.release(),
}
for (const [loss, cause] of Object.entries(losses)) {
  t.test(`the lock is no longer held once ${loss}`, async (t) => {
    const directory = await filled(t, 0)
    const held = await lock(directory)
    t.ok(held.isHeld())
    cause(directory, held)
    t.notOk(held.isHeld())
    held.release()
  })
}

t.test('copies of a live log and of a closed one open', async (t) => {
  const [directory, live, closed] = [await filled(t, 2), tempPath(t), tempPath(t)]
  const log = await open(t, directory)
  execFileSync('cp', ['-R', directory, live])
  t.same(await values(await open(t, live)), texts(2))
  await log.close()
  fs.cpSync(directory, closed, { recursive: true })
  t.same(await values(await open(t, closed)), texts(2))
})

t.test('a worker thread holds the lock until it is terminated', async (t) => {
  const directory = tempFolder(t)
  const code = `${IMPORT}; import { parentPort } from 'node:worker_threads'
    await Log.open('${directory}'); parentPort.on('message', () => {}).postMessage('')`
  const worker = new Worker(new URL(`data:text/javascript,${encodeURIComponent(code)}`), {
    execArgv: ['--no-addons'],
  })
  await once(worker, 'message')
  await t.rejects(open(t, directory), LOCKED)
  await worker.terminate()
  await t.resolves(open(t, directory))
})

t.test('the lock keeps no process alive, and a child does not inherit it', async (t) => {
  const directory = tempFolder(t)
  const code = `${IMPORT}; import { spawn } from 'node:child_process'
    await Log.open('${directory}')
    const child = spawn('sleep', ['60'], { stdio: 'ignore' })
    child.unref(); console.log(child.pid)`
  const { stdout } = await runNode(t, script(code))
  t.teardown(() => process.kill(Number.parseInt(stdout, 10)))
  await t.resolves(open(t, directory))
})

t.test("a cluster's worker takes the lock, and excludes another process", async (t) => {
  const [directory, program] = [tempFolder(t), tempPath(t, 'cluster.mjs')]
  const code = `${IMPORT}; import cluster from 'node:cluster'
    if (cluster.isPrimary) cluster.fork()
    else { await Log.open('${directory}'); console.log(); process.stdin.resume().on('end', process.exit) }`
  fs.writeFileSync(program, code)
  const primary = startNode(t, ['--no-addons', program])
  await once(primary.stdout, 'data')
  t.equal(await contender(t, NODE).open(directory), 'LOG_LOCKED')
})

t.test('a takeover and a refusal settle under fake timers', async (t) => {
  const [directory, owner] = [tempFolder(t), contender(t)]
  await owner.open(directory)
  await owner.kill()
  const code = `import { writeSync } from 'node:fs'
    import { lock } from '${import.meta.resolve('../dist/lock/index.js')}'
    process.nextTick = globalThis.setTimeout = globalThis.setImmediate = () => {}
    await lock('${directory}')
    writeSync(1, await lock('${directory}').catch((error) => error.code))`
  t.equal((await runNode(t, ['--no-addons', ...script(code)])).stdout, 'LOG_LOCKED')
})

t.test(
  "root's files do not lock out the folder's owner",
  { skip: !!process.getuid() },
  async (t) => {
    const [directory, root] = [tempFolder(t), contender(t)]
    fs.chownSync(directory, 1234, 1234)
    await root.open(directory)
    const code = `import { lock } from '${import.meta.resolve('../dist/lock/index.js')}'
    process.chdir('${directory}'); process.setgid(1234); process.setuid(1234)
    console.log(await lock('.').then(() => 'won', (error) => error.code))`
    t.equal((await runNode(t, script(code))).stdout, 'LOG_LOCKED\n')
    await root.kill()
    t.equal(fs.statSync(join(directory, 'LOCK')).uid, 1234)
    fs.chownSync(join(directory, 'LOCK'), 0, 0)
    fs.chmodSync(join(directory, 'LOCK'), 0o644)
    t.equal((await runNode(t, script(code))).stdout, 'won\n', 'even if root owns LOCK')
  },
)

t.test("Node's permission model gets a coded error, and nothing changes", async (t) => {
  const directory = await filled(t, 1)
  const before = fs.readdirSync(directory)
  const flag = ['--permission', '--experimental-permission'].find((name) =>
    process.allowedNodeEnvironmentFlags.has(name),
  )
  const code = `${IMPORT}
    for (const path of ['${directory}', '${tempPath(t)}'])
      await Log.open(path).catch((error) => console.log(error.code))`
  const args = [flag, '--allow-fs-read=*', '--allow-fs-write=*', ...script(code)]
  const { stdout } = await runNode(t, args, { env: { NODE_V8_COVERAGE: '' } })
  t.same([stdout, fs.readdirSync(directory)], ['LOG_SYNC_DENIED\n'.repeat(2), before])
})
