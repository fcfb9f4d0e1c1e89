import { once } from 'node:events'
import fs from 'node:fs'
import { basename } from 'node:path'
import { mock } from 'node:test'
import { gzipSync } from 'node:zlib'
import { RotatingStream } from '@millrace/append-stream/rotating'
import { tempPath } from '@millrace/test-harness'
import t from 'tap'
import { beside, textOf, texts } from './rotated-files.js'

const [HOUR, DAY] = [3_600_000, 86_400_000]

/** Stops the clock and the timers. Gives the function that sets the clock and fires no timer. */
function stopClock(t, time) {
  let now = Date.parse(time)
  mock.method(Date, 'now', () => now)
  mock.timers.enable({ apis: ['setTimeout'] })
  t.teardown(() => {
    mock.timers.reset()
    mock.restoreAll()
  })
  return (time) => {
    now = new Date(time).getTime()
  }
}

/** Writes one letter at each time, all in one tick. */
async function writeAt(t, options, times) {
  const [path, setClock] = [tempPath(t, 'app.log'), stopClock(t, times[0])]
  const stream = new RotatingStream(path, options)
  for (const [i, time] of times.entries()) {
    setClock(time)
    stream.write('abcdefgh'[i])
  }
  await stream.close()
  return path
}

for (const sync of [false, true]) {
  t.test(`a write goes to the hour in which it was accepted; sync: ${sync}`, async (t) => {
    const times = ['10:00:00', '10:59:59.999', '11:00:00', '14:30:00'].map(
      (time) => `2031-03-04T${time}Z`,
    )
    const path = await writeAt(t, { every: 'hour', sync }, times)
    t.same(texts(path), ['ab', 'c', 'd'])
    t.same(
      beside(path).map((file) => basename(file)),
      ['app.log.20310304T105959.999Z', 'app.log.20310304T110000.000Z'],
    )
  })
}

for (const [title, zone, options, times, expected] of [
  [
    'days are UTC by default',
    'Asia/Tokyo',
    { every: 'day' },
    ['01-01T14:59', '01-01T15:00', '01-02T00:00'],
    'ab c',
  ],
  [
    'a local day of 25 hours',
    'America/New_York',
    { every: 'day', utc: false },
    ['11-01T03:59', '11-01T04:00', '11-02T04:59', '11-02T05:00'],
    'a bc d',
  ],
  [
    'a local day with no midnight',
    'America/Havana',
    { every: 'day', utc: false },
    ['03-08T04:59', '03-08T05:00', '03-09T03:59', '03-09T04:00'],
    'a bc d',
  ],
  [
    'the local hour that repeats',
    'America/New_York',
    { every: 'hour', utc: false },
    ['11-01T05:10', '11-01T05:50', '11-01T06:10', '11-01T06:50'],
    'ab cd',
  ],
  [
    'local hours that start at half past',
    'Asia/Kolkata',
    { every: 'hour', utc: false },
    ['01-01T00:29', '01-01T00:30', '01-01T01:29'],
    'a bc',
  ],
  [
    'a week starts on Monday',
    'Asia/Tokyo',
    { every: 'week' },
    ['03-29T23:59', '03-30T00:00', '04-05T23:59', '04-06T00:00'],
    'a bc d',
  ],
  [
    'a local week in which summer time starts',
    'America/New_York',
    { every: 'week', utc: false },
    ['03-02T04:59', '03-02T05:00', '03-09T03:59', '03-09T04:00'],
    'a bc d',
  ],
  [
    'a week that starts in the year before',
    'UTC',
    { every: 'week' },
    ['01-01T00:00', '01-04T23:59', '01-05T00:00'],
    'ab c',
  ],
  [
    'months differ in length',
    'Asia/Tokyo',
    { every: 'month' },
    ['01-31T23:59', '02-01T00:00', '02-28T23:59', '03-01T00:00', '03-31T23:59'],
    'a bc de',
  ],
  [
    'a local month that ends the year',
    'Asia/Tokyo',
    { every: 'month', utc: false },
    ['11-30T14:59', '11-30T15:00', '12-31T14:59', '12-31T15:00'],
    'a bc d',
  ],
  [
    'names keep their order when the clock steps back',
    'UTC',
    { every: 'day' },
    ['06-03T12:00', '06-02T12:00', '06-01T12:00', '06-01T11:00', '06-02T12:00'],
    'a b cd e',
  ],
]) {
  t.test(title, async (t) => {
    process.env.TZ = zone
    const path = await writeAt(
      t,
      options,
      times.map((time) => `2026-${time}Z`),
    )
    t.equal(texts(path).join(' '), expected)
  })
}

t.test('after a restart, the period is that of the last write', async (t) => {
  stopClock(t, '2031-03-04T10:30Z')
  for (const [written, expected] of [
    ['10:01', ['ab']],
    ['09:59', ['a', 'b']],
  ]) {
    const [path, time] = [tempPath(t), new Date(`2031-03-04T${written}Z`)]
    fs.writeFileSync(path, 'a')
    fs.utimesSync(path, time, time)
    await new RotatingStream(path, { every: 'hour' }).end('b').close()
    t.same(texts(path), expected)
  }
})

t.test("a new name follows an earlier run's, and replaces no file that has appeared", async (t) => {
  const path = tempPath(t)
  fs.writeFileSync(`${path}.29990101T000000.000Z`, 'a')
  const stream = new RotatingStream(path, { maxBytes: 1 })
  await stream.append('c')
  fs.writeFileSync(`${path}.29990101T000000.001Z`, 'b')
  fs.writeFileSync(`${path}.29990101T000000.002Z.gz`, gzipSync(''))
  await stream.end('d').close()
  t.same(texts(path), ['a', 'b', '', 'c', 'd'])
})

t.test('an idle stream finishes its file at the boundary, and makes no empty ones', async (t) => {
  const [path, setClock] = [tempPath(t), stopClock(t, '2031-03-04T10:30Z')]
  const stream = new RotatingStream(path, { every: 'hour', gzip: true })
  await stream.append('a')
  mock.timers.tick(60_000)
  await stream.flush()
  t.same(texts(path), ['a'])
  setClock('2031-03-04T11:00Z')
  mock.timers.tick(60_000)
  t.equal(textOf((await once(stream, 'rotate'))[0]), 'a')
  setClock('2031-03-04T15:00Z')
  mock.timers.tick(4 * HOUR)
  await stream.end('b').close()
  t.same(texts(path), ['a', 'b'])
})

t.test('keep.age deletes at the start, and later with no write', async (t) => {
  const [path, setClock] = [tempPath(t), stopClock(t, '2031-03-04T12:00Z')]
  for (const day of '13') fs.writeFileSync(`${path}.2031030${day}T130000.000Z`, day)
  let deleted
  const nextDeletion = () =>
    new Promise((resolve) => {
      deleted = resolve
    })
  const unlink = (file, done) => fs.unlink(file, (error) => [done(error), setImmediate(deleted)])
  const stream = new RotatingStream(path, { keep: { age: DAY }, fs: { ...fs, unlink } })
  await nextDeletion()
  t.same(texts(path), ['3', ''])
  setClock('2031-03-04T13:00Z')
  mock.timers.tick(HOUR)
  await nextDeletion()
  t.same(texts(path), [''])
  await stream.close()
})
