import { cpSync } from 'node:fs'
import { replicatedLog } from '@millrace/replicated-log'
import { needs, startEtcd, tempPath, until } from '@millrace/test-harness'
import t from 'tap'
import { formatDuration } from '../dist/http/stats.js'
import { ask, etcdctl, get, inMemory, put, serve, spawn, watch } from './servers.js'

/** What every store in a folder had before each got an id of its own. */
const SHARED_ID = '3b9c358f36f0a31b'

const inFolder = (t) => ({ name: 'file', directory: tempPath(t) })
const idOf = async (server) => (await get(server, '/')).headers['x-etcd-cluster-id']
const membersOf = async (server) => (await ask(server, 'GET', '/v2/members')).body.members
const namesOf = async (server) => (await membersOf(server)).map(({ name }) => name).join()
const statsOf = async (server, kind) => (await ask(server, 'GET', `/v2/stats/${kind}`)).body
const remove = (server, id) => ask(server, 'DELETE', `/v2/members/${id}`)

async function writeSome(server) {
  for (let i = 0; i < 20; i++) await put(server, '/k', `value=${'x'.repeat(2000)}`)
}

function copyOf(t, fixture) {
  const channel = inFolder(t)
  cpSync(new URL(`fixtures/${fixture}`, import.meta.url), channel.directory, { recursive: true })
  return channel
}

t.jobs = 3

t.test('servers that start together agree on a new id, which lasts', async (t) => {
  const options = { channel: inFolder(t), snapshotEvery: 5 }
  const servers = await Promise.all([1, 2, 3].map(() => serve(t, options)))
  const [id, ...others] = await Promise.all(servers.map(idOf))
  t.match(id, /^[1-9a-f][0-9a-f]{15}$/)
  t.same(others, [id, id])
  t.notOk([SHARED_ID, await idOf(await serve(t, { channel: inFolder(t) }))].includes(id))
  await writeSome(servers[0])
  await Promise.all(servers.map((server) => server.close()))
  const later = await serve(t, options)
  t.same([await idOf(later), (await membersOf(later)).length], [id, 4])
})

t.test('an older store keeps its id, through a snapshot too', async (t) => {
  const options = { channel: copyOf(t, 'v1'), snapshotEvery: 5, name: 'new' }
  for (const run of ['first', 'second']) {
    const server = await serve(t, options)
    t.same([await idOf(server), await namesOf(server)], [SHARED_ID, 'new'], run)
    await writeSome(server)
    await server.close()
  }
})

t.test('so does an older store that was never written to', async (t) => {
  const channel = inFolder(t)
  const older = replicatedLog({ id: 'http://older.test older', clusterSize: 1, channel })
  await until(() => older.isPresent())
  await older.close()
  t.equal(await idOf(await serve(t, { channel })), SHARED_ID)
})

t.test('a stored id, members and removals open whole', async (t) => {
  const server = await serve(t, { channel: copyOf(t, 'v1-cluster'), name: 'new' })
  t.same([await idOf(server), await namesOf(server)], ['dee47020c6b881ac', 'a,d,new'])
  for (const id of ['0b273c22b7d66df8', '254e9eea22eff712'])
    t.equal((await remove(server, id)).status, 410)
  t.equal((await get(server, '/k')).body.node.value, '11')
})

t.test('a killed server is listed until etcdctl removes it', needs('etcdctl'), async (t) => {
  const channel = inFolder(t)
  const a = await serve(t, { channel, name: 'a', snapshotEvery: 5 })
  const b = await spawn(t, ['--data-dir', channel.directory, '--name', 'b'])
  await b.kill()
  await writeSome(a)
  const c = await serve(t, { channel, name: 'c' })
  t.same([await namesOf(a), await namesOf(c)], ['a,b,c', 'a,b,c'])
  t.match((await ask(c, 'GET', '/v2/machines')).body, b.url)
  t.match(await etcdctl(a, 'cluster-health'), { stdout: /unreachable[\s\S]*cluster is degraded/ })

  const { id } = (await membersOf(a))[1]
  t.match(await etcdctl(c, `member remove ${id}`), { stdout: `Removed member ${id} from cluster` })
  t.equal((await remove(a, id)).status, 410)
  t.same([await namesOf(a), await namesOf(c)], ['a,c', 'a,c'])
  await serve(t, { channel, name: 'b', advertise: b.url })
  t.equal((await remove(a, 'none')).status, 404)
  t.equal(await namesOf(a), 'a,c,b', 'it joins again when it is started')
})

t.test('a running server that is removed answers, and stops', async (t) => {
  const channel = inFolder(t)
  const a = await spawn(t, ['--data-dir', channel.directory, '--name', 'a'])
  const b = await serve(t, { channel, name: 'b' })
  t.equal((await remove(a, (await membersOf(a))[0].id)).status, 204)
  t.match(await a.ended, { code: 0, stderr: /removed from the cluster, and is stopping\n/ })
  t.same([(await put(b, '/k')).status, await namesOf(b)], [201, 'b'])
})

t.test('a server that is moved or renamed takes its old place', async (t) => {
  const channel = inFolder(t)
  for (const [name, advertise] of [
    ['a', 'http://one.test'],
    ['a', 'http://two.test'],
    ['b', 'http://two.test'],
  ]) {
    const server = await serve(t, { channel, name, advertise })
    t.match(await membersOf(server), { length: 1, 0: { name, clientURLs: [advertise] } })
    await server.close()
  }
})

t.test('so does one that was killed a moment ago, but not one that runs', async (t) => {
  const channel = inFolder(t)
  await (await spawn(t, ['--data-dir', channel.directory])).kill()
  const [moved, second] = [await serve(t, { channel }), await serve(t, { channel })]
  await moved.close()
  t.equal((await ask(second, 'GET', '/v2/machines')).body, `${moved.url}, ${second.url}`)
})

t.test('a member of the log that is no server is not listed, or waited for', async (t) => {
  const channel = inMemory()
  const reader = replicatedLog({ id: 'reader', clusterSize: 1, channel })
  t.teardown(() => reader.close())
  await until(() => reader.isLeader())
  const server = await serve(t, { channel, name: 'a' })
  t.same([await namesOf(server), (await put(server, '/k')).status], ['a', 201])
  t.equal((await ask(server, 'GET', '/v2/members/leader')).body.name, 'a')
})

t.test('the stats of a leader and a follower', async (t) => {
  const channel = inMemory()
  const [a, b] = [await serve(t, { channel, name: 'a' }), await serve(t, { channel, name: 'b' })]
  const [leader, follower] = (await membersOf(b)).map(({ id }) => id)
  await put(a, '/k')
  t.match(await statsOf(b, 'self'), {
    id: follower,
    state: 'StateFollower',
    leaderInfo: { leader },
  })
  t.equal((await ask(b, 'GET', '/v2/stats/leader')).status, 403)
  const { counts, latency } = (await statsOf(a, 'leader')).followers[follower]
  t.same([counts, latency.average > 0], [{ fail: 0, success: 1 }, true])
  await a.close()
  await until(async () => (await statsOf(b, 'self')).state === 'StateLeader')
  t.same([0, 5, 1500, 61_000, 3_600_001].map(formatDuration), [
    '0s',
    '5ms',
    '1.5s',
    '1m1s',
    '1h0m0.001s',
  ])
})

t.test('a write from before a follower started gives it no latency', async (t) => {
  const channel = inMemory()
  const a = await serve(t, { channel, name: 'a' })
  await put(a, '/k')
  await serve(t, { channel, name: 'b' })
  const follower = async () => Object.values((await statsOf(a, 'leader')).followers)[0]
  await until(async () => (await follower()).counts.success > 0)
  t.equal((await follower()).latency.maximum, 0)
})

t.test('stats and members, beside etcd', needs('etcd'), async (t) => {
  const [[etcd], ours] = await Promise.all([startEtcd(t, 1, ['--enable-v2']), serve(t)])
  const same = async (what, work) => t.same(await work(ours), await work(etcd), what)
  const shapeOf = (value) =>
    JSON.stringify(value, (_, field) => (typeof field === 'object' ? field : typeof field))
  for (const kind of ['self', 'leader', 'store', 'other']) {
    await same(kind, async (server) => shapeOf(await statsOf(server, kind)))
  }
  await same('the counts', async (server) => {
    const before = await statsOf(server, 'store')
    const requests = `PUT /d/a,PUT /d,PUT /b?prevExist=false,PUT /b?prevExist=false,POST /d,
      PUT /b?prevExist=true&value=1,PUT /c?prevExist=true,PUT /b?prevValue=1&value=2,PUT /b?prevValue=1,
      DELETE /c?prevValue=1,DELETE /b?prevValue=2,DELETE /d/a,DELETE /d/a,PUT /e?ttl=0`
    const expiry = await watch(server, '/e?wait=true&waitIndex=12')
    for (const line of requests.split(/,\s*/))
      await ask(server, ...line.replace(' ', ' /v2/keys').split(' '))
    t.equal((await expiry.next()).action, 'expire')
    await watch(server, '/never?wait=true')
    const after = await statsOf(server, 'store')
    // etcd also counts the reads that it makes for itself.
    const names = Object.keys(after).filter((name) => !name.startsWith('gets'))
    return names.map((name) => [name, after[name] - before[name]])
  })
  for (const key of ['/d', '/d', '/missing']) await get(ours, key)
  t.match(await statsOf(ours, 'store'), { getsSuccess: 2, getsFail: 1 })
  for (const line of ['GET /abc', 'DELETE /abc', 'DELETE /zz', 'DELETE /', 'DELETE ']) {
    await same(line, async (server) => {
      const { status, body } = await ask(server, ...line.replace(' ', ' /v2/members').split(' '))
      return [status, body]
    })
  }
  await same(
    'the last member',
    async (server) => (await remove(server, (await membersOf(server))[0].id)).status,
  )
})
