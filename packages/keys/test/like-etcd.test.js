// The same requests go to etcd and to this server, and the answers must be the same.
import assert from 'node:assert/strict'
import { needs, SEED, startEtcd } from '@millrace/test-harness'
import fc from 'fast-check'
import t from 'tap'
import { ask, etcdctl, get, put, serve, watch } from './servers.js'

/** Without what depends on the clock, and on the order of a Go map. */
function steady(value, sorted) {
  return JSON.parse(JSON.stringify(value), (name, field) => {
    if (name === 'expiration') return Number.isFinite(Date.parse(field))
    if (name === 'ttl') return Math.round(field / 1000)
    return name === 'nodes' && !sorted ? field.toSorted((a, b) => (a.key < b.key ? -1 : 1)) : field
  })
}

const LONG = 'ttl=5000'
const WRITTEN_OUT = `
  GET /
  PUT /a value=1
  PUT /a?value=query value=body&value=second
  PUT /a?value=%C3%A9+%2B%3C%22%00%F0%9F%99%82
  PUT /a value=é
  HEAD /a
  HEAD /missing
  PATCH /a
  GET //a?sorted=true
  GET /x/../a
  GET /a/
  GET /a/b/c
  PUT /with%20space/%3F%25/__proto__ value=1
  PUT /s/%EF%BD%9E value=1
  PUT /s/%F0%9F%99%82 value=1
  PUT /s/Z value=1
  PUT /s/Za value=1
  GET /s?sorted=true
  GET /?recursive=true&sorted=true
  PUT /a value=%zz
  PUT /a value=%4
  PUT /a value=a;b
  PUT /a prevIndex=18446744073709551615
  PUT /a prevIndex=18446744073709551616
  PUT /a ttl=&value=1
  PUT /d dir=true&${LONG}
  PUT /d dir=true&prevExist=true&ttl=9000
  PUT /d dir=true&prevExist=true&refresh=true&${LONG}
  GET /d
  DELETE /a prevValue=ignored+in+a+body
  DELETE /?prevIndex=1
  DELETE /?recursive=true
  POST / value=1
  GET /a?wait=true&waitIndex=1
  GET /s/Z?wait=true&waitIndex=1&quorum=true`

const key = fc
  .array(fc.constantFrom('a', 'b', 'ab', '_h'), { maxLength: 3 })
  .map((names) => `/${names.join('/')}`)
const often = (...values) => fc.option(fc.constantFrom(...values), { nil: undefined, freq: 2 })
const rarely = (weight, ...values) =>
  fc.oneof({ arbitrary: fc.constant(undefined), weight }, fc.constantFrom(...values))
const fields = fc.record({
  value: often('1', '2', ''),
  dir: rarely(4, 'true', 'True', '0'),
  recursive: rarely(2, 'true', '1', 'false'),
  sorted: rarely(2, 'true'),
  ttl: rarely(3, '5000', '9000'),
  refresh: rarely(8, 'true', 'true', 'false'),
  prevExist: rarely(4, 'true', 'false'),
  prevValue: rarely(6, '1', '2'),
  prevIndex: rarely(6, '0', '1', 'current', 'current'),
  quorum: rarely(9, 'true'),
  noValueOnSuccess: rarely(9, 'true'),
})
const names = [
  'dir',
  'recursive',
  'sorted',
  'ttl',
  'refresh',
  'prevExist',
  'prevValue',
  'prevIndex',
  'quorum',
  'stream',
  'waitIndex',
  'noValueOnSuccess',
]
const faults = fc.oneof(
  { arbitrary: fc.constant({}), weight: 9 },
  fc.dictionary(fc.constantFrom(...names), fc.constantFrom('', 'x', '-1', '1.5'), { maxKeys: 3 }),
)
const requests = fc.tuple(
  fc.constantFrom('PUT', 'PUT', 'PUT', 'POST', 'GET', 'GET', 'DELETE', 'DELETE'),
  key,
  fields,
  faults,
)

t.test('beside etcd', needs('etcd', 'etcdctl'), async (t) => {
  const [etcd] = await startEtcd(t, 1, ['--enable-v2'])
  const ours = await serve(t)
  const both = async (work) => {
    const [actual, expected] = await Promise.all([ours, etcd].map(work))
    assert.deepEqual(actual, expected)
    return actual
  }
  const compare = (method, path, form) =>
    both(async (server) => {
      const { status, headers, body } = await ask(server, method, `/v2/keys${path}`, form)
      const facts = { asked: [method, path, form], status, location: headers.location }
      if (status === 301) return facts
      const shown = ['x-etcd-index', 'content-type', 'allow'].map((name) => headers[name])
      return { ...facts, shown, body: steady(body, path.includes('sorted=true')) }
    })
  const indexNow = async () => Number((await get(ours, '/')).headers['x-etcd-index'])

  await t.test('requests written out', async (t) => {
    for (const line of WRITTEN_OUT.trim().split('\n')) {
      await t.resolves(compare(...line.trim().split(' ')), line.trim())
    }
    await t.resolves(
      both(
        async (server) => (await ask(server, 'PUT', '/v2/keys/json', 'value=1', 'text/plain')).body,
      ),
    )
  })

  await t.test('generated requests, under watchers, and then the history', async (t) => {
    const watched = ['/', '/a', '/a/b', '/_h', '/ab'].flatMap((key) => [
      `${key}?`,
      `${key}?recursive=true&`,
    ])
    const streams = new Map()
    for (const server of [ours, etcd]) {
      streams.set(
        server,
        await Promise.all(watched.map((start) => watch(server, `${start}wait=true&stream=true`))),
      )
    }

    const seen = new Set()
    for (const [method, path, given, wrong] of fc.sample(requests, { seed: SEED, numRuns: 4000 })) {
      const form = Object.fromEntries(
        Object.entries({ ...given, ...wrong }).filter(([, value]) => value !== undefined),
      )
      if (form.prevIndex === 'current') {
        form.prevIndex = (await get(ours, path)).body.node?.modifiedIndex ?? 2
      }
      const text = `${new URLSearchParams(form)}`
      const { body } = await (method.startsWith('P')
        ? compare(method, path, text)
        : compare(method, `${path}?${text}`))
      seen.add(body.errorCode ?? body.action)
    }
    t.same([...seen].sort(), [
      100,
      101,
      102,
      104,
      105,
      107,
      108,
      201,
      202,
      203,
      209,
      211,
      212,
      'compareAndDelete',
      'compareAndSwap',
      'create',
      'delete',
      'get',
      'set',
      'update',
    ])

    // The last event for each watcher is a value "end"; the root's own has none at all.
    for (const key of ['/a', '/_h', '/ab']) await compare('DELETE', `${key}?recursive=true`)
    for (const key of ['/a/b', '/_h', '/ab']) await compare('PUT', key, 'value=end')
    await compare('DELETE', '/a?recursive=true')
    await compare('PUT', '/a', 'value=end')
    for (const i of [...watched.keys()].slice(1)) {
      const events = await both(async (server) => {
        const all = []
        while (all.at(-1)?.node.value !== 'end') all.push(await streams.get(server)[i].next())
        // etcd tells a stream twice that its own key is gone.
        return steady(
          server === etcd
            ? all.filter(({ node }, n) => node.modifiedIndex !== all[n - 1]?.node.modifiedIndex)
            : all,
        )
      })
      t.ok(events.length > 5, `${events.length} events for ${watched[i]}`)
    }
    for (const { response } of [...streams.values()].flat()) response.destroy()

    const index = await indexNow()
    for (let from = Math.max(1, index - 999); from < index - 10; from += 23) {
      for (const start of watched.slice(1)) {
        await compare('GET', `${start}wait=true&waitIndex=${from}`)
      }
    }
    for (let i = 0; i < 1000; i++) await compare('PUT', '/filler')
    t.equal((await compare('GET', `/filler?wait=true&waitIndex=${index}`)).body.errorCode, 401)
    t.equal((await compare('GET', `/filler?wait=true&waitIndex=${index + 1}`)).status, 200)
  })

  await t.test('keys and directories expire', async (t) => {
    const events = await both(async (server) => {
      await put(server, '/brief/inside', 'value=1')
      const waiting = await watch(server, '/brief/inside?wait=true')
      const body = await put(server, '/brief', 'dir=true&prevExist=true&ttl=1')
      const first = await waiting.next()
      await put(server, '/instant', 'value=1&ttl=0')
      const second = await get(
        server,
        `/instant?wait=true&waitIndex=${first.node.modifiedIndex + 2}`,
      )
      for (const event of [first, second.body]) delete event.prevNode.ttl // etcd's may be 0, or below
      return steady([body.body, first, second.body])
    })
    t.match(events, [
      { action: 'update' },
      { action: 'expire', node: { dir: true } },
      { action: 'expire' },
    ])
  })

  await t.test('etcdctl', async (t) => {
    const lines = [
      'mkdir /c',
      'mk /c/k 1',
      'mk /c/k 1',
      'set /c/k 2 --swap-with-value 1',
      'update /c/k 3',
      'get /c/k',
      'mk --in-order /c q',
      'updatedir /c --ttl 5000',
      'ls --sort --recursive -p /c',
      '-o json get /c/k',
      `watch --after-index ${await indexNow()} /c/k`,
      'rmdir /c',
      'rm -r /c',
      'get /c',
    ]
    const outputs = []
    for (const line of lines) outputs.push((await both((server) => etcdctl(server, line))).stdout)
    t.equal(outputs[5], '3\n')
    t.match(await etcdctl(ours, 'member list'), {
      stdout: new RegExp(`clientURLs=${ours.url} isLeader=true`),
    })
    t.match(await etcdctl(ours, 'cluster-health'), { stdout: /^cluster is healthy/m })
  })
})
