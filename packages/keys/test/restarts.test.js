import { cpSync, readdirSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { tempPath, until } from '@millrace/test-harness'
import t from 'tap'
import { get, put, serve, spawn, watch } from './servers.js'

t.jobs = 2

/** Writes from 8 clients until the server goes. `stop` is called once there are `count` answers. */
async function writeUntilGone(server, folder, count, stop) {
  const acknowledged = []
  let next = 0
  await Promise.all(
    Array.from({ length: 8 }, async () => {
      for (;;) {
        const key = `${folder}/${next++}`
        if ((await put(server, key, `value=${key}`).catch(() => {}))?.status !== 201) return
        if (acknowledged.push(key) === count) stop()
      }
    }),
  )
  return { acknowledged }
}

const valuesIn = async (server, folder) =>
  (await get(server, folder)).body.node.nodes.map(({ value }) => value)

t.test('after kill -9 every acknowledged write is there, and TTLs go on', async (t) => {
  const args = ['--data-dir', tempPath(t), '--snapshot-every', '100']
  let server = await spawn(t, args)
  const { node: lasting } = (await put(server, '/lasting', 'ttl=1000')).body
  await put(server, '/brief', 'ttl=2')
  const acknowledged = []
  for (const count of [90, 170, 250]) {
    acknowledged.push(...(await writeUntilGone(server, '/k', count, server.kill)).acknowledged)
    server = await spawn(t, args, { listen: new URL(server.url).host })
    const found = new Set(await valuesIn(server, '/k'))
    t.same(
      acknowledged.splice(0).filter((key) => !found.has(key)),
      [],
    )
    await put(server, '/k', 'dir=true') // refused, and so replayed as a refusal
    await fetch(`${server.url}/v2/keys/k?recursive=true`, { method: 'DELETE' })
  }
  t.match((await get(server, '/brief?wait=true&waitIndex=6')).body, { action: 'expire' })
  const { node } = (await get(server, '/lasting')).body
  t.ok(node.expiration === lasting.expiration && node.ttl < 1000 && node.ttl > 900)
})

t.test('SIGTERM answers what it took, and ends the waits', async (t) => {
  const args = ['--data-dir', tempPath(t)]
  const server = await spawn(t, args)
  const waiting = await watch(server, '/never?wait=true')
  let exited
  const { acknowledged } = await writeUntilGone(server, '/k', 100, () => {
    exited = server.kill('SIGTERM')
  })
  t.same([await exited, await waiting.next(), waiting.response.complete], [[0, null], null, true])
  t.same((await valuesIn(await spawn(t, args), '/k')).sort(), acknowledged.sort())
})

t.test('the disk follows the live keys, not the history', async (t) => {
  const directory = tempPath(t)
  const server = await serve(t, { channel: { name: 'file', directory }, snapshotEvery: 100 })
  await Promise.all(
    Array.from({ length: 16 }, async () => {
      for (let i = 0; i < 250; i++) await put(server, '/k', `prevValue=${'x'.repeat(5000)}`)
    }),
  )
  const sizeOf = (name) => statSync(join(directory, name), { throwIfNoEntry: false })?.size ?? 0
  const bytes = () =>
    readdirSync(directory, { recursive: true }).reduce((sum, name) => sum + sizeOf(name), 0)
  await t.resolves(
    until(() => bytes() < 4e6),
    'of the 20 MB written',
  )
})

t.test('a folder of format version 1 opens whole', async (t) => {
  const directory = tempPath(t)
  cpSync(new URL('fixtures/v1', import.meta.url), directory, { recursive: true })
  const server = await serve(t, { channel: { name: 'file', directory } })
  t.match((await get(server, '/?recursive=true&sorted=true')).body.node.nodes, {
    length: 3,
    0: {
      key: '/dir',
      dir: true,
      nodes: [{ key: '/dir/00000000000000000005', value: 'één', createdIndex: 5 }],
    },
    2: { key: '/late', value: 'swapped', createdIndex: 7, modifiedIndex: 8 },
    1: { key: '/lasting', expiration: /^21/ },
  })
  t.match((await get(server, '/dir?wait=true&recursive=true&waitIndex=1')).body, {
    action: 'create',
  })
})
