import { readFileSync } from 'node:fs'
import { replicatedLog } from '@millrace/replicated-log'
import { needs, startEtcd, tempPath } from '@millrace/test-harness'
import t from 'tap'
import { get, inMemory, put, serve, watch } from './servers.js'
import { exportFile, exportText, FIXTURE, inFolder, run, stateOf } from './transfers.js'

t.jobs = 2

const TEXT = readFileSync(FIXTURE, 'utf8')

/** An import that the test takes forward one entry at a time. */
function importerOn(t, channel, id = 'import by hand') {
  const member = replicatedLog({ id, clusterSize: 1, channel })
  t.teardown(() => member.close())
  const send = (message) => member.append({ importer: id, ...message }, { term: null })
  return {
    piece: (offset, end) => send({ op: 'importPiece', offset, text: TEXT.slice(offset, end) }),
    commit: () => send({ op: 'importCommit', length: TEXT.length }),
    leave: () => member.close(),
  }
}

const indexOf = async (server) => (await get(server, '/?quorum=true')).headers['x-etcd-index']

t.test('an import that ends before its commit leaves the store new', async (t) => {
  const directory = tempPath(t)
  const importer = importerOn(t, inFolder(directory).channel)
  await importer.piece(0)
  await importer.leave()
  const server = await serve(t, inFolder(directory))
  t.strictSame(await stateOf(server), { index: '3', node: { dir: true } })

  const waiting = await watch(server, '/queue?wait=true&recursive=true')
  t.match(await run(t, ['import', '-', '--data-dir', directory], { input: TEXT }), { code: 0 })
  t.equal((await get(server, '/_hidden')).body.node.modifiedIndex, 40, 'a running server has it')
  t.equal(await waiting.next(), null, 'and has ended its waits')
})

t.test(
  'servers that start between the pieces get all of it, whatever snapshots are due',
  async (t) => {
    const options = { channel: inMemory(), snapshotEvery: 1, onWarning() {} }
    const first = await serve(t, options)
    const importer = importerOn(t, options.channel)
    await importer.piece(0, 100)
    t.equal(await indexOf(first), '3')
    const second = await serve(t, options)
    await importer.piece(100)
    await importer.commit()
    for (const server of [first, second, await serve(t, options)])
      t.equal(await indexOf(server), '41')
  },
)

t.test('a write before the commit, or a missing piece, voids the import', async (t) => {
  const channel = inMemory()
  const server = await serve(t, { channel })
  const importer = importerOn(t, channel)
  await importer.piece(100)
  await importer.commit()
  t.equal(await indexOf(server), '3')
  await importer.piece(0)
  await put(server, '/mine', 'value=kept')
  await importer.commit()
  t.equal(await indexOf(server), '4')
})

t.test('of two imports at once exactly one succeeds, and a later one is refused', async (t) => {
  const directory = tempPath(t)
  const files = ['a', 'b'].map((letter) => exportFile(t, 20, letter.repeat(100_000)))
  const importOf = (file) => run(t, ['import', file, '--data-dir', directory])
  const outcomes = await Promise.all(files.map(importOf))
  t.same(outcomes.map(({ code }) => code).sort(), [0, 1])
  t.match(await importOf(FIXTURE), { code: 1, stderr: /not new.*KEYS_NOT_NEW/ })
  const winner = files[outcomes.findIndex(({ code }) => code === 0)]
  const { stdout } = await run(t, ['export', '--data-dir', directory])
  t.ok(stdout === readFileSync(winner, 'utf8'))
})

t.test('on etcd, values larger than a request go in and come out', needs('etcd'), async (t) => {
  const [etcd] = await startEtcd(t, 1, ['--max-request-bytes=200000'])
  const file = exportFile(t, 2, '"'.repeat(300_000))
  t.match(await run(t, ['import', file, '--etcd', etcd.url]), { code: 0, stderr: /^$/ })
  const { stdout } = await run(t, ['export', '--etcd', etcd.url])
  t.ok(stdout === readFileSync(file, 'utf8'))
})

t.test('it says which keys need care, and an expired key does not come back', async (t) => {
  const directory = tempPath(t)
  const input = exportText(9, [
    { key: '/lock', value: '', expiration: '2001-01-01T00:00:00Z' },
    { key: `/${'k'.repeat(5000)}`, value: '' },
  ])
  const { stdout } = await run(t, ['import', '-', '--data-dir', directory], { input })
  t.match(stdout, /Past their TTL.*1 key, such as "\/lock".\n.*--max-key-bytes: 1 key/)
  const server = await serve(t, inFolder(directory))
  t.match((await get(server, '/lock?wait=true&waitIndex=10')).body, { action: 'expire' })
})

t.test('wrong usage is named', async (t) => {
  for (const [args, code, stderr] of [
    [[], 2, /one SOURCE/],
    [[FIXTURE, '--hidden=/_a'], 2, /only for an import from a URL/],
    [[tempPath(t)], 1, /nor a readable file/],
  ]) {
    t.match(await run(t, ['import', ...args, '--data-dir', tempPath(t)]), { code, stderr })
  }
  t.match(await run(t, ['import', '--help']), { code: 0, stdout: /--hidden/ })
})
