import { once } from 'node:events'
import { createRequire } from 'node:module'
import { replicatedLog } from '@millrace/replicated-log'
import { isPending, nextTurn, runNode, script, until } from '@millrace/test-harness'
import t from 'tap'
import { cluster, inMemory, join, range } from './members.js'

const called = (start) => new Promise((resolve) => start((...all) => resolve(all)))

t.test('nothing commits until a majority has arrived', async (t) => {
  const channel = inMemory()
  const [a] = await cluster(t, 'ab', channel, { clusterSize: 4 })
  const waiting = a.append('waits')
  await t.rejects(a.append('late', 1), {
    code: 'REPLICATED_LOG_TIMEOUT',
    message: /no leader, with 2 of 4.*outcome is unknown/,
  })
  t.same(
    [await isPending(waiting), a.leader, a.term, a.isLeader(), a.getCommitIndex()],
    [true, null, 0, false, -1],
  )
  const c = join(t, 'c', channel, { clusterSize: 4 })
  t.same([await waiting, a.isLeader(), c.isLeader()], [0, true, false])
  t.same(a.events, ['arrive a', 'arrive b', 'arrive c', 'leaderElected a 1'])
})

t.test('callbacks, events and the log', async (t) => {
  const [a, b] = await cluster(t, 'ab', inMemory())
  const appended = []
  for (const member of [a, b]) {
    member.on('appended', (...args) => appended.push([member.id, ...args]))
  }
  const data = { n: 1 }
  const first = called((done) => b.append(data, done))
  data.n = 2
  t.same(
    [await first, await called((done) => a.append(null, 60_000, done))],
    [
      [null, 0],
      [null, 1],
    ],
  )
  t.match(a.getLog(), [{ id: String, term: 1, data: { n: 1 } }, { data: null }])
  t.same(
    appended,
    a.getLog().map((entry, index) => ['a', entry, index]),
  )
  t.same(await called((done) => a.close(done)), [null, undefined])
  t.match(await called((done) => a.append(1, done)), [{ code: 'REPLICATED_LOG_CLOSED' }])
  t.equal(createRequire(import.meta.url)('@millrace/replicated-log'), replicatedLog)
})

t.test('close commits what came before it, or says that it could not', async (t) => {
  const alone = join(t, 'a', inMemory())
  t.same(await Promise.all([alone.append(1), alone[Symbol.asyncDispose]()]), [0, undefined])
  const few = join(t, 'a', inMemory(), { clusterSize: 3 })
  await Promise.all(
    [few.append(1), few.dispatchOnLeader('f')]
      .map((call) => t.rejects(call, { code: 'REPLICATED_LOG_CLOSED' }))
      .concat(few.close()),
  )
})

t.test('a refused append takes no place', async (t) => {
  const member = join(t, 'a', inMemory(), { maxEntryBytes: 100, maxPendingBytes: 1000 })
  const controller = new AbortController()
  const aborted = member.append('aborted', { signal: controller.signal })
  controller.abort()
  const outcomes = await Promise.allSettled([
    aborted,
    member.append('é'.repeat(50)),
    member.append(undefined),
    member.append(1n),
    member.append(1, -1),
    member.append(1, '5'),
    ...range(5).map((n) => member.append(n)),
  ])
  t.same(
    outcomes.map(
      ({ value, reason }) => value ?? (reason.name === 'Error' ? reason.code : reason.name),
    ),
    [
      'AbortError',
      'REPLICATED_LOG_TOO_LARGE',
      'TypeError',
      'TypeError',
      'RangeError',
      'TypeError',
      0,
      1,
      2,
      3,
      'REPLICATED_LOG_OVERFLOW',
    ],
  )
  t.equal(await member.append('next'), 4)
})

t.test('options are checked at once', async (t) => {
  const good = { id: 'a', clusterSize: 1, channel: inMemory() }
  const etcd = { name: 'etcd', channelName: 'x', endpoints: ['http://127.0.0.1:1'] }
  for (const [bad, message] of [
    [{ id: '' }, /^id/],
    [{ clusterSize: 0 }, /^clusterSize/],
    [{ electionTimeout: { min: 500, max: 300 } }, /^electionTimeout.max/],
    [{ heartbeatInterval: 300 }, /^heartbeatInterval/],
    [{ snapshot() {} }, /both/],
    [{ channel: { name: 'pigeon' } }, /got pigeon/],
    [{ channel: { name: 'file' } }, /^channel.directory/],
    [
      { channel: { name: 'redis', redisChannel: 'x', connectionString: 'localhost' } },
      /connectionString/,
    ],
    [{ channel: { ...etcd, endpoints: 'one' } }, /array/],
    [{ channel: { ...etcd, endpoints: ['localhost:2379'] } }, /must be like/],
    [{ channel: { ...etcd, tls: {} } }, /needs https/],
    [{ channel: { ...etcd, username: 'u' } }, /password/],
    [{ channel: etcd, maxEntryBytes: 2 ** 21 }, /^maxEntryBytes/],
  ]) {
    t.throws(() => replicatedLog({ ...good, ...bad }), { message })
  }
})

t.test('rpc', async (t) => {
  const rpc = {
    async add(x, y) {
      return this.append(x + y)
    },
    nothing() {},
    odd() {
      throw Object.create(null)
    },
    busy: () => new Error('not ready'),
    coded() {
      throw Object.assign(new Error('no'), { code: 'NO' })
    },
    huge: () => 'x'.repeat(2 ** 20),
    forever: () => new Promise(() => {}),
  }
  const [a, b] = await cluster(t, 'ab', inMemory(), { rpc })
  t.same(
    [
      await called((done) => b.dispatchOnLeader('add', [1, 2], 60_000, done)),
      await a.dispatchOnLeader('nothing'),
      b.seen,
    ],
    [[null, 0], undefined, [3]],
  )
  for (const [name, error] of Object.entries({
    odd: { code: 'REPLICATED_LOG_RPC' },
    busy: { message: 'not ready' },
    coded: { code: 'NO' },
    huge: { code: 'REPLICATED_LOG_TOO_LARGE' },
    constructor: { code: 'REPLICATED_LOG_NO_SUCH_RPC' },
  })) {
    await t.rejects(b.dispatchOnLeader(name, []), error)
  }
  await t.rejects(b.dispatchOnLeader('forever', [], 5), { code: 'REPLICATED_LOG_TIMEOUT' })
  await t.rejects(b.dispatchOnLeader('add', 1), TypeError)
  const orphan = t.rejects(b.dispatchOnLeader('forever'), {
    code: 'REPLICATED_LOG_UNKNOWN_OUTCOME',
  })
  await called((done) => b.dispatchOnLeader('nothing', done))
  await Promise.all([orphan, a.close()])
})

t.test('an entry for another term is fenced off, and those behind it go on', async (t) => {
  const [a, b, c] = await cluster(t, 'abc', inMemory())
  const stale = []
  c.once('depart', () => stale.push(c.append('old', { term: 1 }), c.append('any')))
  await Promise.all([once(c, 'leaderElected'), a.close()].slice(0, 1))
  t.same(
    [c.hasUncommittedEntriesFromPreviousTerms(), b.hasUncommittedEntriesInPreviousTerms()],
    [true, false],
  )
  await t.rejects(stale[0], { code: 'REPLICATED_LOG_FENCED', term: 1 })
  t.same([await stale[1], await c.append('new', { term: 2 }), c.seen], [0, 1, ['any', 'new']])
})

t.test('a stall of the whole process removes nobody', async (t) => {
  const [a, b] = await cluster(t, 'ab', inMemory(), { electionTimeout: { min: 300, max: 2000 } })
  await until(() => a.isLeader())
  const changes = []
  a.on('leading', (isLeader) => changes.push(isLeader))
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2100)
  t.notOk(a.isLeader())
  await until(() => a.isLeader())
  t.same(changes, [false, true])
  t.same([await b.append(1), a.events.length], [0, 3])
})

t.test('a second member with one id takes its place', async (t) => {
  const channel = inMemory()
  const [old] = await cluster(t, 'a', channel)
  const successor = join(t, 'a', channel)
  t.match(await once(old, 'error'), [{ code: 'REPLICATED_LOG_DUPLICATE_ID' }])
  await t.rejects(old.append(1), { code: 'REPLICATED_LOG_CLOSED', cause: { id: 'a' } })
  t.same([await successor.append(1), successor.term, successor.members], [0, 2, ['a']])
})

t.test('snapshots: bytes, async functions, and their failures', async (t) => {
  const channel = inMemory()
  let fails = true
  const snapshot = async () => {
    const index = leader.getCommitIndex()
    await nextTurn()
    if (fails || index !== leader.getCommitIndex()) throw new Error('no snapshot')
    return Uint8Array.of(index).buffer
  }
  const leader = join(t, 'a', channel, { snapshot, restore() {}, snapshotEvery: 3 })
  const [[warning]] = await Promise.all([
    once(leader, 'warning'),
    ...range(3).map((n) => leader.append(n)),
  ])
  t.match(warning, { code: 'REPLICATED_LOG_SNAPSHOT', cause: { message: 'no snapshot' } })
  fails = false
  await Promise.all(range(3).map((n) => leader.append(n)))
  await until(() => leader.getLog().length === 0)
  const restore = (bytes) => Promise.reject(new Error(bytes.toString('hex')))
  t.match(await once(join(t, 'b', channel, { snapshot, restore }), 'error'), [
    { code: 'REPLICATED_LOG_RESTORE', cause: { message: '05' } },
  ])
})

t.test("a listener's exception is uncaught, and costs no entry", async (t) => {
  const code = `import replicatedLog from '${import.meta.resolve('@millrace/replicated-log')}'
    process.on('uncaughtException', (error) => console.log(error))
    const member = replicatedLog({ id: 'a', clusterSize: 1, channel: { name: 'memory' } })
    member.on('committed', ({ data }) => { throw data })
    await Promise.all([member.append('x'), member.append('y')])
    await member.close()`
  t.match(await runNode(t, script(code)), { code: 0, stdout: /^x\ny\n$/ })
})

t.test('a state that is built from events is the same after a restore', async (t) => {
  const channel = inMemory()
  const start = (id) => {
    const member = join(t, id, channel, { snapshots: 2 })
    return member.on('arrive', (who) => member.seen.push(who))
  }
  const a = start('a')
  await a.append(1)
  await until(() => a.getLog().length === 0)
  const b = start('b')
  await Promise.all([b.append(2), once(a, 'committed')])
  t.same([b.restored, b.seen, a.seen], [true, ['a', 1, 'b', 2], ['a', 1, 'b', 2]])
})
