import { once } from 'node:events'
import { startNode, tempPath } from '@millrace/test-harness'
import t from 'tap'
import { cli, json, MAIN } from './command.js'
import { clock, fixture, open, segmentsOf, texts } from './logs.js'

const START = Date.parse('2026-03-01T00:00Z')
const timeOf = (seq) => new Date(START + 1000 * seq).toISOString()
const printed = async (t, ...args) => {
  const { code, stdout, stderr } = await cli(t, args)
  t.same([code, stderr], [0, ''])
  return stdout.split('\n').slice(0, -1)
}

/** A closed log whose record `seq` has the time `timeOf(seq)`. */
async function datedLog(t, count, segmentBytes) {
  const [directory, time] = [tempPath(t), clock(t, START)]
  const log = await open(t, directory, { segmentBytes, durability: 'os' })
  for (const text of texts(count)) {
    time.now += 1000
    await log.append(text)
  }
  await log.close()
  time.restore()
  return directory
}

t.test('--times gives each record its own time, across blocks and segments', async (t) => {
  const directory = await datedLog(t, 2000, 50_000)
  const all = texts(2000).map((value, i) => ({ seq: i + 1, type: 0, value, time: timeOf(i + 1) }))
  const records = async (...args) =>
    (await printed(t, ...args, '--json', '--times')).map((line) => JSON.parse(line))
  t.same(await records('cat', directory), all)
  t.same(await records('cat', directory, '--reverse'), all.toReversed())
  t.same(await records('tail', directory, '-n2'), all.slice(-2))
  t.same(await records('get', directory, '700'), [all[699]])
  t.same(await records('cat', segmentsOf(directory)[0], '--to=2'), all.slice(0, 2))
  t.same(await printed(t, 'get', directory, '3', '--times'), [`${timeOf(3)}\trecord 3`])
  const old = fixture(t, 'v1')
  const { lastSeq } = await json(t, 'stat', old)
  t.equal((await json(t, 'get', old, `${lastSeq}`, '--times')).time, null)
})

t.test('tail -f --times dates the records that come later', async (t) => {
  const directory = await datedLog(t, 1, 1)
  const log = await open(t, directory, { segmentBytes: 1 })
  const child = startNode(t, [MAIN, 'tail', '-f', '--times', directory])
  await once(child.stdout, 'data')
  const [line] = await Promise.all([once(child.stdout, 'data'), log.append('live')])
  t.equal(`${line}`, `${(await log.timeOf(2)).toISOString()}\tlive\n`)
})

t.test('--until stops before its time', async (t) => {
  const directory = await datedLog(t, 20, 500)
  const [since, until] = [`--since=${timeOf(5)}`, `--until=${timeOf(9)}`]
  t.same(await printed(t, 'cat', directory, since, until), texts(4, 5))
  t.same(await printed(t, 'cat', directory, until, '--reverse'), texts(8).reverse())
  t.same(await printed(t, 'cat', directory, until, '--to=2'), texts(2))
  t.same(await printed(t, 'tail', directory, until, '-n2'), texts(2, 7))
  t.same(await printed(t, 'tail', directory, since, until), texts(4, 5))
  t.same(await printed(t, 'cat', segmentsOf(directory)[0], `--until=${timeOf(2)}`), texts(1))
  for (const call of [['cat'], ['cat', '--reverse'], ['tail']]) {
    t.same(await printed(t, ...call, directory, '--until=2020-01-01'), [])
  }
  t.match(await cli(t, ['tail', directory, '-f', until]), { code: 2 })
})
