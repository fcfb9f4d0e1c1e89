// The ways in which a member can meet another log, played out on memory channels.
import { until } from '@millrace/test-harness'
import t from 'tap'
import { openChannel } from '../dist/channels/index.js'
import { CheckedChannel } from '../dist/checked-channel.js'
import { Ledger } from '../dist/ledger.js'
import { continues } from '../dist/lineage.js'
import { cluster, inMemory, intercept, join, range, stopped } from './members.js'

const REWOUND = 'REPLICATED_LOG_REWOUND'
const { signal } = new AbortController()

async function recordsOf(channel) {
  const { head } = await channel.beat({ session: 'test', others: [], lease: 1, grace: 1 })
  const all = []
  for await (const records of channel.follow(0, signal)) if (all.push(...records) >= head) break
  return all.map(({ record }) => record)
}

/** An address whose log can be swapped for another. `options` is the members' channel. */
function replaceableEngine(t) {
  const newLog = () => {
    const options = inMemory()
    const channel = openChannel(options)
    t.teardown(() => channel.close())
    return { options, channel }
  }
  const engine = { options: inMemory(), log: newLog(), connection: new AbortController() }
  for (const method of ['append', 'beat', 'saveSnapshot', 'loadSnapshot', 'trim']) {
    intercept(t, engine.options, method, async (_, ...args) => {
      if (!engine.log) throw new Error('down')
      return engine.log.channel[method](...args)
    })
  }
  intercept(t, engine.options, 'follow', (_, after, signal) => {
    if (!engine.log) throw new Error('down')
    return engine.log.channel.follow(after, AbortSignal.any([signal, engine.connection.signal]))
  })
  engine.backUp = async () => {
    const copy = newLog()
    for (const record of await recordsOf(engine.log.channel)) await copy.channel.append(record)
    return copy
  }
  /** With no `log`, the engine is down. */
  engine.restart = (log) => {
    engine.connection.abort(new Error('reset'))
    Object.assign(engine, { log, connection: new AbortController() })
  }
  return engine
}

/** A member that has read two records which the backup lacks. */
async function aheadOfBackup(t, options) {
  const engine = replaceableEngine(t)
  const member = join(t, 'a', engine.options, options)
  const code = stopped(member)
  await member.append('kept')
  const backup = await engine.backUp()
  for (const n of range(2)) await member.append(`lost ${n}`)
  return { engine, member, code, backup }
}

const fill = async ({ channel }, count) => {
  for (const n of range(count)) await channel.append(`{"v":1,"kind":"depart","sessions":["${n}"]}`)
}

for (const written of [0, 1, 2, 3]) {
  t.test(`two records are lost and ${written} written, while an append waits`, async (t) => {
    const { engine, member, code, backup } = await aheadOfBackup(t)
    await fill(backup, written)
    const before = await recordsOf(backup.channel)
    engine.restart()
    const refused = t.rejects(member.append('late'), { cause: { code: REWOUND } })
    await new Promise((resolve) => member.once('warning', resolve))
    engine.restart(backup)
    await refused
    t.same([await code, member.isPresent(), member.seen.length], [REWOUND, false, 3])
    t.same(await recordsOf(backup.channel), before, 'it wrote nothing')
  })
}

t.test('no connection fails, and a write reaches the other log first', async (t) => {
  const { engine, member, backup } = await aheadOfBackup(t)
  await fill(backup, 2)
  engine.log = backup
  await t.rejects(member.append('unchecked'), { cause: { code: REWOUND } })
})

t.test('no connection fails, the logs are as long, and the process was paused', async (t) => {
  const { engine, code, backup } = await aheadOfBackup(t)
  await fill(backup, 2)
  engine.log = backup
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 600)
  t.equal(await code, REWOUND)
})

for (const lost of [true, false]) {
  t.test(`the last record has been trimmed, from ${lost ? 'another' : 'the'} log`, async (t) => {
    const { engine, member, code, backup } = await aheadOfBackup(t, { snapshots: 1000 })
    const log = lost ? backup : engine.log
    engine.restart()
    const { session } = JSON.parse((await recordsOf(log.channel))[0])
    await log.channel.append(JSON.stringify({ v: 1, kind: 'depart', sessions: [session] }))
    const other = join(t, 'b', log.options, { snapshots: 5 })
    for (const n of range(40)) await other.append(n)
    engine.restart(log)
    if (lost) return t.same([await code, member.restored], [REWOUND, undefined])
    t.same([await member.append('back', { term: null }), member.restored], [43, true])
  })
}

t.test('a member that needs nothing but its trimmed last record goes on', async (t) => {
  const engine = replaceableEngine(t)
  const { log } = engine
  const member = join(t, 'a', engine.options).on('warning', () => {})
  await member.append('first')
  engine.restart()
  const records = await recordsOf(log.channel)
  await log.channel.append(
    JSON.stringify({ v: 1, kind: 'depart', sessions: [JSON.parse(records[0]).session] }),
  )
  const other = join(t, 'b', log.options, { snapshots: 1 })
  const trim = log.channel.trim.bind(log.channel)
  log.channel.trim = async () => {}
  await other.append('second')
  await until(() => log.channel.loadSnapshot())
  await trim(records.length)
  engine.restart(log)
  t.same(
    [await member.append('third', { term: null }), member.seen],
    [2, ['first', 'second', 'third']],
  )
})

t.test('a check that gets no answer is made again', async (t) => {
  const options = inMemory()
  let follows = 0
  const shared = intercept(t, options, 'follow', (follow, after, signal) =>
    follow(++follows === 1 ? Infinity : after, signal),
  )
  await shared.append('{"n":1}')
  const checked = new CheckedChannel(shared, 50)
  checked.advance({ position: 1, record: '{"n":1}' })
  await checked.saveSnapshot({ position: 1, bytes: Buffer.of(1) }, signal)
  t.match([follows, await shared.loadSnapshot()], [2, { position: 1 }])
})

t.test('the log is replaced while a newcomer restores its snapshot', async (t) => {
  const engine = replaceableEngine(t)
  const [first] = await cluster(t, 'a', engine.options, { snapshots: 5 })
  const backup = await engine.backUp()
  for (const n of range(10)) await first.append(n)
  await first.close()
  await fill(backup, 40)
  const restore = () => engine.restart(backup)
  t.equal(await stopped(join(t, 'b', engine.options, { snapshot() {}, restore })), REWOUND)
})

t.test('a later ledger continues an earlier one only if it has lost nothing', async (t) => {
  const stateAfter = (steps) => {
    const ledger = new Ledger({ arrived() {}, departed() {}, elected() {}, committed() {} })
    for (const [i, [kind, session]] of steps.map((step) => step.split(' ')).entries()) {
      const { departures } = ledger.state
      const seq = ledger.present(session)?.last.seq + 1
      const items = [['entry', null, 0]]
      const rest = { id: session, clusterSize: 1, sessions: [session], at: i }
      ledger.apply(i + 1, { kind, session, departures, seq, items, ...rest })
    }
    return ledger.state
  }
  const start = ['arrive a', 'arrive b', 'batch a']
  const busy = ['arrive z', 'batch z', 'batch z', 'batch z', 'depart z']
  const crowd = range(300).flatMap((n) => [`arrive ${n}`, `depart ${n}`])
  for (const step of ['batch a', 'batch b', 'arrive c', 'depart b']) {
    const earlier = stateAfter([...start, step])
    t.ok(continues(earlier, earlier))
    t.ok(continues(earlier, stateAfter([...start, step, ...busy])), `kept ${step}`)
    t.ok(continues(earlier, stateAfter([...start, step, 'depart b', ...crowd])))
    t.notOk(continues(earlier, stateAfter([...start, ...busy])), `lost ${step}`)
  }
})
