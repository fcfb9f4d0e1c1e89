// etcd as other people run it: shared with other applications, or with settings of their own.
import { randomBytes } from 'node:crypto'
import { once } from 'node:events'
import http from 'node:http'
import {
  askEtcd,
  freePort,
  HOST,
  listen,
  needs,
  Server,
  startEtcd,
  tempFolder,
} from '@millrace/test-harness'
import t from 'tap'
import { openChannel } from '../dist/channels/index.js'
import { join, range } from './members.js'

const { signal } = new AbortController()
const on = (url, channelName, more) => ({ name: 'etcd', channelName, endpoints: [url], ...more })
t.jobs = 2

function open(t, ...args) {
  const warnings = []
  const channel = openChannel(on(...args), (warning) => warnings.push(warning))
  t.teardown(() => channel.close())
  return Object.assign(channel, { warnings })
}

async function read(channel, after, count) {
  const records = []
  for await (const page of channel.follow(after, signal)) {
    if (records.push(...page) >= count) return records
  }
}

/** Passes requests on to etcd, but answers those for a compaction itself. */
async function failCompactions(t, url, status, body) {
  const server = http.createServer((request, response) => {
    if (request.url.endsWith('/compaction')) return response.writeHead(status).end(body)
    const options = { method: 'POST', headers: request.headers }
    request.pipe(http.request(url + request.url, options, (answer) => answer.pipe(response)))
  })
  return `http://${HOST}:${await listen(t, server)}`
}

t.test('compaction', needs('etcd'), async (t) => {
  const [{ url }] = await startEtcd(t, 1, ['--bcrypt-cost=4'])
  const probe = open(t, url, 'probe')
  /** Gives the position of the second trim. */
  const trimTwice = async (channel) => {
    let head
    for (const _ of range(2)) {
      await channel.append('record', signal)
      ;({ head } = await channel.beat({ session: 's', others: [], lease: 30_000 }, signal))
      await channel.trim(head, signal)
    }
    return head
  }
  const isCompacted = async (revision) =>
    /compacted/.test(
      (await askEtcd(url, 'kv/range', { key: 'AA==', revision: revision - 1 })).error,
    )
  await probe.append('a record of another channel', signal)

  const unset = open(t, url, 'unset')
  t.ok(await isCompacted(await trimTwice(unset)), 'other channels count as ours')
  await t.resolves(unset.trim(2, signal), 'it may be compacted already')
  t.same(unset.warnings, [])
  const off = open(t, url, 'off', { compact: false })
  t.notOk(await isCompacted(await trimTwice(off)))

  for (const key of ['/app', 'millrace', 'millrace0']) {
    await askEtcd(url, 'kv/put', { key: btoa(key) })
    t.notOk(await isCompacted(await trimTwice(unset)), `${key} is another application's`)
    const forced = open(t, url, 'forced', { compact: true })
    t.ok(await isCompacted(await trimTwice(forced)))
    t.same([...forced.warnings, ...off.warnings], [])
    await askEtcd(url, 'kv/deleterange', { key: btoa(key) })
  }
  t.equal(unset.warnings.length, 1)
  t.match(unset.warnings, [
    { code: 'REPLICATED_LOG_COMPACTION', message: /other app.*compact: false.*compact: true/ },
  ])

  const denial = '{"code":7,"message":"etcdserver: permission denied"}'
  const denied = open(t, await failCompactions(t, url, 403, denial), 'denied')
  await trimTwice(denied)
  t.equal(denied.warnings.length, 1)
  t.match(denied.warnings, [{ message: /refused a compaction.*root/ }])
  const failing = open(t, await failCompactions(t, url, 503, 'busy'), 'failing')
  await t.rejects(trimTwice(failing), { message: /compaction failed.*busy/ })

  const perm = { permType: 'READWRITE', key: btoa('millrace/'), range_end: btoa('millrace0') }
  for (const name of ['root', 'app']) {
    await askEtcd(url, 'auth/user/add', { name, password: 'p' })
    await askEtcd(url, 'auth/role/add', { name })
    await askEtcd(url, 'auth/user/grant', { user: name, role: name })
  }
  await askEtcd(url, 'auth/role/grant', { name: 'app', perm })
  await askEtcd(url, 'auth/enable')
  const limited = open(t, url, 'limited', { username: 'app', password: 'p' })
  const head = await trimTwice(limited)
  t.match(limited.warnings, [{ message: /cannot see/ }])
  const { token } = await askEtcd(url, 'auth/authenticate', { name: 'root', password: 'p' })
  await fetch(`${url}/v3/auth/disable`, {
    method: 'POST',
    headers: { Authorization: token },
    body: '{}',
  })
  t.ok(
    (await askEtcd(url, 'kv/range', { key: 'AA==', revision: head - 1 })).header,
    'the history is kept',
  )
})

t.test('low limits on requests', needs('etcd'), async (t) => {
  const [{ url }] = await startEtcd(t, 1, ['--max-request-bytes=8192', '--max-txn-ops=2'])

  await t.test('only an entry that is too large alone fails', async (t) => {
    const member = join(t, 'a', on(url, 'entries'))
    const sizes = [3000, 3000, 9000, 3000, 900_000, 3000]
    const results = await Promise.all(
      sizes.map((size) => member.append('x'.repeat(size)).catch(({ code }) => code)),
    )
    t.same(results, [0, 1, 'REPLICATED_LOG_TOO_LARGE', 2, 'REPLICATED_LOG_TOO_LARGE', 3])
  })

  await t.test('snapshots, reads and trims fit themselves to the limits', async (t) => {
    const channel = open(t, url, 'parts')
    const snapshot = { position: 5, bytes: randomBytes(50_000) }
    await channel.saveSnapshot(snapshot, signal)
    t.ok((await channel.loadSnapshot(signal)).bytes.equals(snapshot.bytes))
    for (const n of range(20)) await channel.append(`${n}`, signal)
    const records = await read(channel, 0, 20)
    t.same(
      records.map(({ record }) => Number(record)),
      range(20),
    )
    await open(t, url, 'parts').trim(records[17].position, signal)
    const folder = { key: btoa('millrace/parts/log/'), range_end: btoa('millrace/parts/log0') }
    t.equal((await askEtcd(url, 'kv/range', folder)).count, '2')
  })
})

t.test('a log of more keys than a page', needs('etcd'), async (t) => {
  const [{ url }] = await startEtcd(t)
  const channel = open(t, url, 'long')
  await channel.append('first', signal)
  // These are not random, so one part of the listing has more than a page.
  const puts = range(1280).map((n) => ({
    request_put: { key: btoa(`millrace/long/log/0-${n}`), value: btoa(n) },
  }))
  while (puts.length > 0) await askEtcd(url, 'kv/txn', { success: puts.splice(0, 128) })
  for (const n of range(20)) await channel.append(`last ${n}`, signal)
  const records = await read(channel, 0, 1301)
  t.equal(new Set(records.map(({ record }) => record)).size, 1301)
  t.same([records[0].record, records.at(-1).record], ['first', 'last 19'])

  const following = channel.follow(records.at(-2).position, signal)
  await following.next()
  await channel.trim(records.at(-1).position, signal)
  const folder = { key: btoa('millrace/long/log/'), range_end: btoa('millrace/long/log0') }
  t.notOk((await askEtcd(url, 'kv/range', folder)).kvs, 'a trim deletes them all')
  await t.rejects(
    following.next(),
    /left etcd|compacted/,
    'a reader does not go on without its last record',
  )
})

t.test('settings that cannot work are named', needs('etcd'), async (t) => {
  const [{ url }] = await startEtcd(t, 1, ['--max-txn-ops=1'])
  t.match(await once(join(t, 'a', on(url, 'c')), 'error'), [
    { code: 'REPLICATED_LOG_REFUSED', message: /--max-txn-ops must be at least 2/ },
  ])

  const [client, peer] = [await freePort(), await freePort()].map(
    (port) => `http://${HOST}:${port}`,
  )
  const command = [
    ...['etcd', '--enable-grpc-gateway=false', `--data-dir=${tempFolder(t)}`],
    ...[`--listen-client-urls=${client}`, `--advertise-client-urls=${client}`],
    ...[
      `--listen-peer-urls=${peer}`,
      `--initial-advertise-peer-urls=${peer}`,
      `--initial-cluster=default=${peer}`,
    ],
  ]
  await new Server(t, client, command, async () => (await fetch(`${client}/health`)).ok).start()
  await t.rejects(open(t, client, 'c').append('record', signal), /--enable-grpc-gateway/)
})
