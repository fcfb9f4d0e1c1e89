import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs'
import { dirname } from 'node:path'
import { askEtcd, needs, startEtcd, tempPath } from '@millrace/test-harness'
import t from 'tap'
import { ask, put, serve } from './servers.js'
import { exportFile, inFolder, run } from './transfers.js'

t.jobs = 2

t.test('under load it holds one state, and the members stay as they were', async (t) => {
  const [directory, file] = [tempPath(t), tempPath(t)]
  const server = await serve(t, { ...inFolder(directory), snapshotEvery: 50 })
  await put(server, '/_hidden', 'value=secret')
  const seen = new Set()
  let done = false
  const load = Array.from({ length: 4 }, async () => {
    while (!done) {
      const { status } = await ask(server, 'POST', '/v2/keys/queue', 'value=job')
      seen.add(`${status} ${(await ask(server, 'GET', '/v2/machines')).body}`)
    }
  })
  const before = (await ask(server, 'POST', '/v2/keys/queue', 'value=job')).body.node.createdIndex
  const outcome = await run(t, ['export', file, '--data-dir', directory])
  done = true
  await Promise.all(load)
  t.match(outcome, { code: 0, stdout: /^$/, stderr: /^Exported/ })
  t.same([...seen], [`201 ${server.url}`])
  t.equal(statSync(file).mode & 0o777, 0o600)

  const [{ index }, hidden, , ...jobs] = readFileSync(file, 'utf8')
    .split('\n')
    .slice(0, -2)
    .map((line) => JSON.parse(line))
  t.match(hidden, { key: '/_hidden', value: 'secret' })
  t.ok(index >= before)
  t.same(
    jobs.map(({ createdIndex }) => createdIndex),
    Array.from({ length: index - 4 }, (_, i) => i + 5),
  )
})

t.test('a write that fails is a failure, and leaves the older file', async (t) => {
  const [directory, file] = [tempPath(t), tempPath(t)]
  await run(t, ['import', exportFile(t, 1, 'v'), '--data-dir', directory])
  await put(await serve(t, inFolder(directory)), '/large', `value=${'x'.repeat(5000)}`)
  writeFileSync(file, 'older')
  const args = ['export', '--data-dir', directory]
  t.match(await run(t, [...args, file], { under: ['prlimit', '--fsize=1000'] }), {
    code: 1,
    stderr: /EFBIG/,
  })
  t.same([readdirSync(dirname(file)), readFileSync(file, 'utf8')], [['file'], 'older'])
  t.match(await run(t, args, { under: ['sh', '-c', '"$@" >/dev/full', 'sh'] }), {
    code: 1,
    stderr: /standard output: ENOSPC/,
  })
})

t.test('it makes no store in a folder', async (t) => {
  const directory = tempPath(t)
  t.match(await run(t, ['export', '--data-dir', directory]), { code: 1, stderr: /KEYS_NO_STORE/ })
  t.notOk(existsSync(directory))
})

t.test('it makes no store in etcd', needs('etcd'), async (t) => {
  const [etcd] = await startEtcd(t)
  const args = ['export', '--etcd', etcd.url]
  t.match(await run(t, args), { code: 1, stderr: /KEYS_NO_STORE/ })
  t.equal((await askEtcd(etcd.url, 'kv/range', { key: 'AA==' })).header.revision, '1')
  await etcd.kill()
  t.match(await run(t, args), { code: 1, stderr: /cannot be reached.*ECONNREFUSED/ })
})
