// How members of the file channel find each other, and what they do with copies and repairs.
import { execFileSync, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import fs from 'node:fs'
import { join as joinPath } from 'node:path'
import { Log } from '@millrace/log'
import { flipBit, runNode, script, tempFolder, tempPath } from '@millrace/test-harness'
import t from 'tap'
import { openChannel } from '../dist/channels/index.js'
import { cluster, join, range } from './members.js'

/** Which it is depends on whether the guest has yet seen its connection close. */
const HOST_GONE = { code: /^(ENOENT|LOG_FOREIGN|ECONNRESET|EPIPE)$/ }

const at = (directory) => ({ name: 'file', directory })
const modeOf = (...path) => fs.statSync(joinPath(...path)).mode & 0o777
const { signal } = new AbortController()

function open(t, directory) {
  const channel = openChannel(at(directory))
  t.teardown(() => channel.close())
  return channel
}

const skip = spawnSync('unshare', ['-m', 'true']).status !== 0 && 'it needs a mount namespace'

for (const name of ['short', 'long '.repeat(30)]) {
  t.test(`another mount of a path of ${name.length} bytes`, { skip }, async (t) => {
    const [directory, mount, decoy] = [tempPath(t, name), tempPath(t, name), tempPath(t)]
    fs.mkdirSync(mount)
    const [host, other] = [join(t, 'host', at(directory)), join(t, 'other', at(decoy))]
    await Promise.all([host.append('shared'), other.append('private')])
    const code = `import replicatedLog from '${import.meta.resolve('@millrace/replicated-log')}'
      const member = replicatedLog({ id: 'b', clusterSize: 1, channel: ${JSON.stringify(at(mount))} })
      await member.append('guest')
      await member.close()`
    // The guest has another log at the path where the host has the shared one.
    const mounts = 'mount --bind "$1" "$2" && mount --bind "$3" "$1" && shift 3 && exec "$@"'
    const under = ['unshare', '-m', 'sh', '-c', mounts, 'sh', directory, mount, decoy]
    await runNode(t, script(code), { under })
    await Promise.all([host.append('end'), other.append('end')])
    t.same([host.seen.join(), other.seen.join()], ['shared,guest,end', 'private,end'])
    await Promise.all([host.close(), other.close()])
  })
}

t.test('a copy of a live folder never writes to the original', async (t) => {
  const [directory, copy] = [tempPath(t), tempPath(t)]
  const original = join(t, 'a', at(directory))
  await original.append('before')
  execFileSync('cp', ['-R', directory, copy])
  const socket = joinPath(copy, 'socket')
  fs.rmSync(socket)
  fs.linkSync(joinPath(directory, 'socket'), socket)
  const holder = await Log.open(copy)
  const member = join(t, 'b', at(copy))
  const appended = member.append('copy')
  t.equal((await once(member, 'warning'))[0].code, 'LOG_FOREIGN')
  await holder.close()
  await appended
  const guest = join(t, 'c', at(directory))
  await guest.append('after')
  t.same([guest.seen.join(), member.seen.join()], ['before,after', 'before,copy'])
  await Promise.all([guest.close(), member.close()])
  await original.close()
})

for (const role of ['host', 'guest']) {
  t.test(`a guest does not become the ${role} of another log at the same path`, async (t) => {
    const directory = tempPath(t)
    const [host, guest] = [open(t, directory), open(t, directory)]
    await host.append('1', signal)
    await guest.append('2', signal)
    await host.close()
    fs.renameSync(directory, tempPath(t))
    const next = open(t, directory)
    await next.append('1', signal)
    if (role === 'host') await next.close()
    await t.rejects(guest.append('3', signal), HOST_GONE)
    await t.rejects(guest.append('3', signal), { cause: { code: 'REPLICATED_LOG_REWOUND' } })
  })
}

const DELETIONS = {
  deleted: () => [''],
  emptied: (directory) => fs.readdirSync(directory),
  'half deleted': (directory) => fs.readdirSync(directory).filter((name) => name !== 'snapshots'),
}

for (const [how, namesIn] of Object.entries(DELETIONS)) {
  t.test(`a guest makes no new log in a folder that was ${how}`, async (t) => {
    const directory = tempPath(t)
    const [host, guest] = [open(t, directory), open(t, directory)]
    await host.append('one', signal)
    await guest.append('two', signal)
    await host.close()
    await t.rejects(guest.append('the host has gone', signal), HOST_GONE)
    for (const name of namesIn(directory)) fs.rmSync(joinPath(directory, name), { recursive: true })
    const contents = () => fs.existsSync(directory) && fs.readdirSync(directory)
    const before = contents()
    await t.rejects(guest.append('late', signal), { cause: { code: 'REPLICATED_LOG_REWOUND' } })
    t.strictSame(contents(), before)
  })
}

t.test('a log of format 1 is the same log after its upgrade', async (t) => {
  const directory = tempPath(t)
  fs.cpSync(new URL('fixtures/v1', import.meta.url), directory, { recursive: true })
  const host = join(t, 'a', at(directory), { snapshots: 100 })
  await host.append('host')
  const guest = join(t, 'b', at(directory), { snapshots: 100 })
  await guest.append('guest')
  await host.close()
  t.equal(await guest.append('new host'), 7)
  await guest.close()
})

t.test('a new folder is for its owner alone, and an existing one keeps its modes', async (t) => {
  const umask = process.umask(0o022)
  t.teardown(() => process.umask(umask))
  const [fresh, existing] = [tempPath(t), tempFolder(t)]
  fs.chmodSync(existing, 0o755)
  for (const [directory, expected] of [
    [fresh, [0o700, 0o700, 0o600]],
    [existing, [0o755, 0o755, 0o644]],
  ]) {
    const [a, b] = await cluster(t, 'ab', at(directory))
    await b.close()
    await a.close()
    const names = ['.', 'snapshots', '00000000000000000001.bloblog']
    t.same(
      names.map((name) => modeOf(directory, name)),
      expected,
    )
  }
})

t.test('a gap that a repair left stops the host and its guests', async (t) => {
  const [damaged, repaired] = [tempPath(t), tempPath(t)]
  const writer = join(t, 'a', at(damaged))
  for (const n of range(3)) await writer.append(`entry ${n}`)
  await writer.close()
  const segment = joinPath(damaged, '00000000000000000001.bloblog')
  flipBit(segment, fs.readFileSync(segment).indexOf('entry 1'))
  const command = new URL('cli/main.js', import.meta.resolve('@millrace/log')).pathname
  spawnSync(process.execPath, [command, 'repair', damaged, repaired])
  for (const role of ['host', 'guest']) {
    if (role === 'guest') await open(t, repaired).loadSnapshot(signal)
    const member = join(t, role, at(repaired))
    const [error] = await once(member, 'error')
    t.match(error, { code: 'REPLICATED_LOG_UNREADABLE', message: /Record 3 is in a gap/ }, role)
    t.same(member.seen, ['entry 0'])
  }
})
