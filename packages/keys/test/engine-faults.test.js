import { askEtcd, needs, startEtcd, startProxy, until } from '@millrace/test-harness'
import t from 'tap'
import { parse } from '../dist/cli/arguments.js'
import { warningPrinter } from '../dist/cli/warnings.js'
import { get, put, serve, spawn } from './servers.js'

const onEtcd = ({ url }) => ({ name: 'etcd', endpoints: [url], channelName: 'keys' })

t.jobs = 3

t.test('on another log than it read, it serves nothing and exits', needs('etcd'), async (t) => {
  const [[first], [second]] = await Promise.all([startEtcd(t), startEtcd(t)])
  const other = await serve(t, { channel: onEtcd(second) })
  for (let i = 0; i < 30; i++) await put(other, '/lock', 'value=other')
  const proxy = await startProxy(t, first.url)
  const server = await spawn(t, ['--etcd', `${proxy.url},${second.url}`])
  t.equal((await put(server, '/lock', 'value=mine')).status, 201)
  proxy.cut()
  const statusOf = (request) =>
    request.then(
      ({ status }) => status,
      () => 503,
    )
  t.equal(await statusOf(put(server, '/late')), 503)
  t.equal(await statusOf(get(server, '/lock')), 503)
  t.match(await server.ended, { code: 1, stderr: /no longer the one that this server read/ })
  t.equal((await get(other, '/late?quorum=true')).status, 404)
})

t.test('a write that etcd will never take fails alone', needs('etcd'), async (t) => {
  const [etcd] = await startEtcd(t, 1, ['--max-request-bytes=20000'])
  const server = await serve(t, { channel: onEtcd(etcd) })
  const answers = await Promise.all(
    [9000, 9000, 50_000, 9000, 1].map((size, i) =>
      put(server, `/${i}`, `value=${'x'.repeat(size)}`),
    ),
  )
  t.same(
    answers.map(({ status }) => status),
    [201, 201, 413, 201, 201],
  )
  t.match(answers[2].body, { errorCode: 209, cause: /will not take a request this large/ })

  const keys = Array.from({ length: 30 }, (_, i) => `/brief/${i}${'k'.repeat(3000)}`)
  const brief = await Promise.all(keys.map((key) => put(server, key, 'ttl=0')))
  t.same(new Set(brief.map(({ status }) => status)), new Set([201]))
  await t.resolves(
    until(async () => !(await get(server, '/brief')).body.node.nodes),
    'and keys expire, though one request cannot name them all',
  )
})

t.test("the command says why it leaves a shared etcd's history alone", needs('etcd'), async (t) => {
  const [{ url }] = await startEtcd(t)
  const key = btoa('theirs')
  const { header } = await askEtcd(url, 'kv/put', { key, value: key })
  const server = await spawn(t, ['--etcd', url, '--snapshot-every', '5'])
  await until(async () => (await put(server, '/k')) && server.stderr().includes('--etcd-compact'))
  t.notMatch(server.stderr(), /still trying/)
  t.equal((await askEtcd(url, 'kv/range', { key, revision: header.revision })).count, '1')
})

t.test('compact is set only by a flag', async (t) => {
  const compactFor = (flags) => parse(['--etcd', 'http://etcd.test', ...flags]).channel.compact
  t.strictSame([[], ['--etcd-compact'], ['--etcd-no-compact']].map(compactFor), [
    undefined,
    true,
    false,
  ])
})

t.test('a warning that repeats hides no other', async (t) => {
  const lines = []
  const warn = warningPrinter((line) => lines.push(line))
  for (const message of ['a', 'a', 'b', 'a']) warn(new Error(message))
  t.same(lines, ['a; still trying', 'b; still trying'])
})
