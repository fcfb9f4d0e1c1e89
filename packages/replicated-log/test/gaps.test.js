// Members whose channel skips records.
import { until } from '@millrace/test-harness'
import t from 'tap'
import { CheckedChannel } from '../dist/checked-channel.js'
import { Continuity } from '../dist/continuity.js'
import { decodeSnapshot } from '../dist/records.js'
import { inMemory, intercept, join, range, stopped } from './members.js'

const GAP = 'REPLICATED_LOG_GAP'

/** A log of an arrival, five entries and a departure, whose reads then go through `alter`. */
async function history(t, alter) {
  const options = inMemory()
  let ready = false
  intercept(t, options, 'follow', async function* (follow, after, signal) {
    for await (const records of follow(after, signal)) yield ready ? alter(records) : records
  })
  const writer = join(t, 'a', options)
  for (const n of range(5)) await writer.append(n)
  await writer.close()
  ready = true
  return options
}

const FAULTS = {
  'skips the start': (records) => records.slice(3),
  'skips the middle': (records) => records.toSpliced(3, 1),
  'repeats a record': (records) => records.toSpliced(3, 0, records[2]),
  'swaps two records': (records) => records.toSpliced(2, 2, records[3], records[2]),
}

for (const [name, fault] of Object.entries(FAULTS)) {
  t.test(`a read that ${name} is made again`, async (t) => {
    let reads = 0
    const options = await history(t, (records) => (reads++ === 0 ? fault(records) : records))
    const codes = []
    const member = join(t, 'b', options).on('warning', ({ code }) => codes.push(code))
    await member.append(5)
    t.same([member.seen, codes], [range(6), [GAP]])
  })
}

t.test('a member does not arrive until it has read a tail that was skipped', async (t) => {
  let reads = 0
  const options = await history(t, (records) => (reads++ === 0 ? records.slice(0, 3) : records))
  const member = join(t, 'b', options).on('warning', () => {})
  t.same([await member.append(5), member.seen], [5, range(6)])
})

t.test('a gap that stays stops the member, which commits nothing past it', async (t) => {
  const options = await history(t, (records) => records.filter(({ position }) => position !== 4))
  const member = join(t, 'b', options)
  t.same([await stopped(member), member.seen], [GAP, [0, 1]])
})

const stored = (position, ordinal, at = 0) => ({
  position,
  ordinal,
  record: JSON.stringify({ v: 1, kind: 'batch', at, items: [['seen']] }),
})

t.test('where positions may jump, ordinals show what is missing', async (t) => {
  const log = [stored(5, 1), stored(9, 2), stored(20, 3)]
  const take = (records) => new Continuity(true).take({ position: 0, ordinal: 0 }, records)
  t.same(take(log), { accepted: log })
  t.match(take(log.slice(1)), { accepted: { length: 0 }, error: { code: GAP } })
  t.match(take([log[0], log[2]]), { accepted: { length: 1 }, error: { after: 5, position: 20 } })
})

t.test('a jump with no ordinals needs two reads, and no sender that read within it', async (t) => {
  const continuity = new Continuity(true)
  const take = (next) => continuity.take({ position: 1 }, [next])
  t.same(take(stored(3)), { accepted: [] })
  t.same(take(stored(3)), { accepted: [stored(3)] })
  for (const _ of range(2)) t.match(take(stored(4, undefined, 2)), { error: { code: GAP } })
})

t.test('after a snapshot with no ordinal, counting starts at its last record', async (t) => {
  const channel = {
    async *follow() {
      yield [stored(5, 2), stored(9, 3), stored(20, 5)]
    },
  }
  const checked = new CheckedChannel(channel, 50, { sparsePositions: true })
  checked.advance({ position: 5 })
  const reading = checked.follow()
  t.same((await reading.next()).value, [stored(9, 3)])
  await t.rejects(reading.next(), { code: GAP })
})

t.test('a snapshot keeps the ordinal of its last record', async (t) => {
  const options = inMemory()
  const shared = intercept(t, options, 'follow', async function* (follow, after, signal) {
    for await (const records of follow(after, signal)) {
      yield records.map((each) => ({ ...each, ordinal: each.position }))
    }
  })
  const first = join(t, 'a', options, { snapshots: 3 })
  for (const n of range(5)) await first.append(n)
  await until(() => shared.loadSnapshot())
  const { position, bytes } = await shared.loadSnapshot()
  t.equal(decodeSnapshot(bytes).ordinal, position)
  t.equal(await join(t, 'b', options, { snapshots: 3 }).append(5), 5)
})
