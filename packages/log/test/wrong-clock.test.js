import { tempPath, until } from '@millrace/test-harness'
import t from 'tap'
import { clock, filled, open, texts, values } from './logs.js'

const HOUR = 3_600_000
const YEAR = 365 * 24 * HOUR

/** Gives the array that gathers the codes of the process's warnings. */
function warnings(t) {
  const codes = []
  t.capture(process, 'emitWarning', (_, options) => codes.push(options?.code))
  return codes
}

/** A closed log of three records, which are dated a year ahead. */
async function datedAhead(t) {
  const time = clock(t, Date.now() + YEAR)
  const directory = await filled(t, 3)
  time.restore()
  return directory
}

t.test('one append dated ahead gets one warning, and trimming all ends it', async (t) => {
  const [codes, time, directory] = [warnings(t), clock(t), tempPath(t)]
  const log = await open(t, directory)
  time.now += YEAR
  await log.append('wrong')
  time.now -= YEAR
  await log.append('a')
  await log.append('b')
  t.same([codes, await log.timeOf(3)], [['LOG_TIME_AHEAD'], new Date(time.now + YEAR)])
  await log.trim(Infinity)
  await log.append('right')
  t.same(await log.timeOf(4), new Date(time.now))
  await log.close()
  const again = await open(t, directory)
  t.same([await again.timeOf(4), await again.seqAt(time.now + 1)], [new Date(time.now), 5])
  t.equal(codes.length, 1)
})

t.test('opening warns of a date ahead, unless the log holds no record', async (t) => {
  const [codes, directory] = [warnings(t), await datedAhead(t)]
  let log = await open(t, directory)
  t.same(codes, ['LOG_TIME_AHEAD'])
  await log.trim(Infinity)
  await log.close()
  log = await open(t, directory)
  t.ok((await log.timeOf(await log.append('right'))) <= Date.now())
  t.equal(codes.length, 1)
})

t.test('a wrong date that only a header has is not given to records', async (t) => {
  const [time, directory] = [clock(t), await filled(t, 3)]
  time.now += YEAR
  const retention = { maxAge: HOUR, keepUnread: true }
  await (await open(t, directory, { retention })).close()
  time.now -= YEAR + 5
  const log = await open(t, directory)
  t.same(await log.timeOf(await log.append('next')), await log.timeOf(3))
})

t.test('records dated ahead expire by the time that has passed, under a trickle too', async (t) => {
  warnings(t)
  const log = await open(t, await datedAhead(t), { retention: { maxAge: 40 } })
  await until(() => log.append('tick').then(() => log.firstSeq >= 6))
  await until(() => log.firstSeq > log.lastSeq)
  t.ok((await log.timeOf(await log.append('right'))) <= Date.now())
})

t.test('a forward jump warns, and expires nothing while the log is open', async (t) => {
  for (const earlierJump of [0, -YEAR]) {
    const [codes, time] = [warnings(t), clock(t)]
    const log = await open(t, undefined, { retention: { maxAge: HOUR } })
    time.now += earlierJump
    await log.appendBatch(texts(2))
    await log.append('record 3')
    time.now += 2 * HOUR
    await log.append('record 4')
    await log.close()
    t.same([codes, log.firstSeq], [['LOG_CLOCK_JUMPED'], 1])
    time.restore()
  }
})

t.test('a small step in either direction gets no warning', async (t) => {
  const [codes, time] = [warnings(t), clock(t)]
  const log = await open(t, undefined, { retention: { maxAge: HOUR } })
  for (const [i, step] of [0, 30_000, -30_000].entries()) {
    time.now += step
    await log.append(`record ${i + 1}`)
  }
  t.same([codes, await values(log)], [[], texts(3)])
})
