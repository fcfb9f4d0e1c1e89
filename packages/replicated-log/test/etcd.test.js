import { execFileSync } from 'node:child_process'
import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import {
  askEtcd,
  freePort,
  HOST,
  makeCertificates,
  needs,
  startEtcd,
  startProxy,
  until,
} from '@millrace/test-harness'
import t from 'tap'
import { openChannel } from '../dist/channels/index.js'
import { cluster, join, range } from './members.js'

const EVERYTHING = { key: 'AA==', range_end: 'AA==' }
t.jobs = 2

t.test('one node', needs('etcd'), async (t) => {
  const [{ url }] = await startEtcd(t)
  const on = (channelName, endpoints = [url]) => ({ name: 'etcd', channelName, endpoints })
  const revision = async () => (await askEtcd(url, 'kv/range', EVERYTHING)).header.revision

  await t.test('heartbeats write nothing', async (t) => {
    const channel = openChannel(on('idle'))
    const beat = () =>
      channel.beat({ session: 's', others: [], lease: 30_000 }, new AbortController().signal)
    await beat()
    const before = await revision()
    for (const _ of range(5)) await beat()
    t.equal(await revision(), before)
    await channel.close()
  })

  await t.test(
    'a dead endpoint is passed over, and a compaction by others loses nothing',
    async (t) => {
      const proxy = await startProxy(t, url)
      const a = join(t, 'a', on('gaps'))
      const b = join(t, 'b', on('gaps', [`http://${HOST}:${await freePort()}`, proxy.url])).on(
        'warning',
        () => {},
      )
      await b.append('first')
      proxy.cut()
      for (const n of range(200)) await a.append(n)
      await askEtcd(url, 'kv/compaction', { revision: await revision() })
      proxy.mend()
      await b.append('last')
      t.same(b.seen, ['first', ...range(200), 'last'])
    },
  )

  await t.test('a lease that is revoked early is waited out', async (t) => {
    const proxy = await startProxy(t, url)
    const options = { electionTimeout: { min: 1000, max: 1000 } }
    const a = join(t, 'a', on('revoked'), options)
    await a.append('a is first')
    const b = join(t, 'b', on('revoked', [proxy.url]), options).on('warning', () => {})
    await until(() => b.isPresent() && a.members.includes('b'))
    const folder = {
      key: btoa('millrace/revoked/sessions/'),
      range_end: btoa('millrace/revoked/sessions0'),
    }
    const [{ lease }] = (
      await askEtcd(url, 'kv/range', { ...folder, sort_target: 'MOD', sort_order: 'DESCEND' })
    ).kvs
    const departed = new Promise((resolve) =>
      a.once('depart', (id) => resolve([id, b.isPresent()])),
    )
    proxy.cut() // so that b cannot find out
    await askEtcd(url, 'lease/revoke', { ID: lease })
    t.same(await departed, ['b', false])
  })

  await t.test('snapshots keep the keys, and the history, bounded', async (t) => {
    const count = async () =>
      Number((await askEtcd(url, 'kv/range', { ...EVERYTHING, count_only: true })).count)
    const [before, start] = [await count(), await revision()]
    const [member] = await cluster(t, 'a', on('bounded'), {
      snapshot: () => 0,
      restore() {},
      snapshotEvery: 10,
    })
    for (const n of range(150)) await member.append(n)
    await until(async () => (await count()) < before + 30)
    t.match(await askEtcd(url, 'kv/range', { key: 'AA==', revision: Number(start) + 1 }), {
      error: /compacted/,
    })
  })
})

t.test('TLS, a client certificate, and a user', needs('etcd', 'etcdctl'), async (t) => {
  const files = makeCertificates(t)
  const secure = `https://${HOST}:${await freePort()}`
  const flags = [
    `--cert-file=${files.cert}`,
    `--key-file=${files.key}`,
    `--trusted-ca-file=${files.ca}`,
    '--client-cert-auth',
    '--bcrypt-cost=4',
  ]
  const [node] = await startEtcd(t, 1, flags, secure)
  const etcdctl = (line) =>
    execFileSync('etcdctl', [`--endpoints=${node.url}`, ...line.split(' ')], { stdio: 'pipe' })
  const setUp = [
    'user add root:r',
    'user add app:secret',
    'role add app',
    'role grant-permission app readwrite --prefix millrace/mine/',
    'user grant-role app app',
    'auth enable',
  ]
  for (const line of setUp) etcdctl(line)

  const tls = Object.fromEntries(
    Object.entries(files).map(([name, path]) => [name, readFileSync(path)]),
  )
  const good = {
    name: 'etcd',
    channelName: 'mine',
    endpoints: [secure],
    tls,
    username: 'app',
    password: 'secret',
  }
  const member = join(t, 'a', good, { snapshots: 2 }).on('warning', () => {})
  for (const n of range(5)) await member.append(n)
  for (const line of ['--user root:r auth disable', 'auth enable']) etcdctl(line) // which voids every token
  t.equal(await member.append('with a new token'), 5)

  const silent = await startProxy(t, secure)
  silent.cut()
  const endpoints = [silent.url, silent.url, secure]
  t.equal(
    await join(t, 'c', { ...good, endpoints }, { snapshots: 2 })
      .on('warning', () => {})
      .append('past a login with no answer'),
    6,
  )

  for (const bad of [
    { password: 'wrong' },
    { channelName: 'theirs' },
    { username: undefined, password: undefined },
  ]) {
    t.match(await once(join(t, 'b', { ...good, ...bad }), 'error'), [
      { code: 'REPLICATED_LOG_REFUSED' },
    ])
  }
  t.match(await once(join(t, 'b', { ...good, tls: undefined }), 'warning'), [
    { message: /certificate/, endpoint: secure },
  ])
})
