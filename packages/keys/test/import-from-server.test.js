import { once } from 'node:events'
import { existsSync } from 'node:fs'
import { createServer } from 'node:http'
import { freePort, makeCertificates, needs, startEtcd, tempPath } from '@millrace/test-harness'
import t from 'tap'
import { ask, get, put, serve } from './servers.js'
import { inFolder, run, stateOf } from './transfers.js'

t.jobs = 2

/** A source whose answers come from `reply(path, count)`, as `[index, node]`. */
async function fakeSource(t, reply) {
  let count = 0
  const server = createServer((request, response) => {
    const [index, node] = reply(request.url.slice('/v2/keys'.length).split('?')[0], count++)
    response.writeHead(200, { 'X-Etcd-Index': index }).end(JSON.stringify({ node }))
  }).listen(0, '127.0.0.1')
  t.teardown(() => server.close())
  await once(server, 'listening')
  return `http://127.0.0.1:${server.address().port}`
}

t.test('from a real etcd', needs('etcd'), async (t) => {
  const { ca, cert, key } = makeCertificates(t)
  const secureUrl = `https://127.0.0.1:${await freePort()}`
  const tls = [`--cert-file=${cert}`, `--key-file=${key}`, `--trusted-ca-file=${ca}`]
  const [etcd] = await startEtcd(t, 1, ['--enable-v2', '--client-cert-auth', ...tls], secureUrl)
  for (const job of ['a', 'b', 'c']) await ask(etcd, 'POST', '/v2/keys/queue', `value=${job}`)
  await put(etcd, '/empty', 'dir=true&ttl=900')
  await put(etcd, '/blank', 'value=')
  await put(etcd, '/lock', 'value=first')
  await put(etcd, '/lock', 'value=%C3%A9%0A%F0%9F%98%80&prevExist=true&ttl=600')
  await put(etcd, '/_a%20%3F%25/_inner/deep', 'value=hidden')
  await put(etcd, '/queue/_owner', 'value=me')
  await put(etcd, '/_unnamed', 'value=left')

  await t.test('values, TTLs and indexes are kept, and a queue goes on in order', async (t) => {
    const directory = tempPath(t)
    const hidden = ['--hidden', '/_a ?%/_inner/deep', '--hidden', 'queue/_owner/']
    const { code, stdout } = await run(t, ['import', etcd.url, '--data-dir', directory, ...hidden])
    t.equal(code, 0)
    t.match(stdout, /^Imported 7 keys and 4 directories, at index 13\.\nListings leave out hidden/)
    const server = await serve(t, inFolder(directory))
    for (const path of ['/', '/_a%20%3F%25', '/_a%20%3F%25/_inner', '/queue/_owner']) {
      t.strictSame(await stateOf(server, path), await stateOf(etcd, path), path)
    }
    t.equal((await get(server, '/_unnamed')).status, 404)
    t.match((await get(server, '/lock?wait=true&waitIndex=13')).body, { errorCode: 401, index: 13 })
    await ask(server, 'POST', '/v2/keys/queue', 'value=d')
    const { nodes } = (await stateOf(server, '/queue')).node
    t.equal(nodes.map(({ value }) => value).join(''), 'abcd')
    const { node } = (await get(server, '/queue?wait=true&recursive=true&waitIndex=14')).body
    t.equal(node.key, '/queue/00000000000000000014')
  })

  await t.test('a hidden path that the source lacks stops the import', async (t) => {
    const directory = tempPath(t)
    const outcome = await run(t, ['import', etcd.url, '--data-dir', directory, '--hidden=/_typo'])
    t.match(outcome, { code: 1, stderr: /has no \/_typo/ })
    t.notOk(existsSync(directory))
  })

  await t.test('with client certificates and a password', async (t) => {
    const json = (path, body) => ask(etcd, 'PUT', path, JSON.stringify(body), 'application/json')
    await json('/v2/auth/users/root', { user: 'root', password: 'p@ss' })
    await json('/v2/auth/roles/guest', { role: 'guest' })
    await json('/v2/auth/enable', {})
    const args = ['import', `${secureUrl}/v2/keys/`, '--data-dir', tempPath(t)]
    t.match(await run(t, args), { code: 1, stderr: /certificate.*--source-ca-file/ })
    args.push('--source-ca-file', ca, '--source-cert-file', cert, '--source-key-file', key)
    const asRoot = (password) =>
      run(t, [...args, '--source-user=root'], { env: { MILLRACE_SOURCE_PASSWORD: password } })
    t.match(await asRoot('wrong'), { code: 1, stderr: /refused to list/ })
    t.match(await asRoot('p@ss'), { code: 0, stdout: /Imported 5 keys/ })
    const inUrl = etcd.url.replace('//', '//root:p%40ss@')
    t.match(await run(t, ['import', inUrl, '--data-dir', tempPath(t)]), { code: 0 })
  })
})

t.test('reads of different states are never joined', async (t) => {
  const nodeAt = (path) => (path === '/' ? { dir: true } : { key: path, value: 'v' })
  const importFrom = async (indexAt) => {
    const url = await fakeSource(t, (path, count) => [indexAt(count), nodeAt(path)])
    return run(t, ['import', url, '--data-dir', tempPath(t), '--hidden', '/_h'])
  }
  t.match(await importFrom((count) => 10 + count), { code: 1, stderr: /the source changed/ })
  t.match(await importFrom((count) => [10, 11, 12, 12, 13][count]), {
    code: 0,
    stdout: /at index 12\..*changed after it was read, and is at index 13/s,
  })
})

t.test("a TTL is kept though the source's clock is wrong", async (t) => {
  const lock = { key: '/lock', value: '', ttl: 500, expiration: '2001-01-01T00:00:00Z' }
  const url = await fakeSource(t, () => [9, { dir: true, nodes: [lock] }])
  const directory = tempPath(t)
  await run(t, ['import', url, '--data-dir', directory])
  const { ttl } = (await get(await serve(t, inFolder(directory)), '/lock')).body.node
  t.ok(ttl > 400 && ttl <= 500, `${ttl}`)
})

t.test('a source that is no v2 server is named', async (t) => {
  const importFrom = (url) => run(t, ['import', url, '--data-dir', tempPath(t)])
  const { url } = await serve(t)
  t.match(await importFrom(`${url}/elsewhere`), { code: 1, stderr: /404.*--enable-v2/ })
  t.match(await importFrom(`${url}/v2/keys/part`), { code: 2, stderr: /one whole server/ })
  const ahead = { dir: true, nodes: [{ key: '/k', value: '', modifiedIndex: 10 }] }
  t.match(await importFrom(await fakeSource(t, () => [9, ahead])), {
    code: 1,
    stderr: /"\/k" has an index/,
  })
})
