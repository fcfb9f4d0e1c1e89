// Dated names, lengths of `every`, and `rotateOnStart`.
import { once } from 'node:events'
import fs from 'node:fs'
import { basename, dirname } from 'node:path'
import { RotatingStream } from '@millrace/append-stream/rotating'
import { FaultyDisk, runNode, SEED, script, tempPath } from '@millrace/test-harness'
import fc from 'fast-check'
import t from 'tap'
import { DateFormat } from '../dist/rotating/date-format.js'
import { finishedPath, listEntries } from '../dist/rotating/names.js'
import { periodAt } from '../dist/rotating/periods.js'
import { runTask } from '../dist/rotating/run-task.js'
import { beside, IMPORT, textOf, texts } from './rotated-files.js'

const [MINUTE, HOUR, DAY] = [60_000, 3_600_000, 86_400_000]
const DAILY = { dateFormat: 'yyyy-MM-dd', keepExtension: true, syncOnClose: false }
const contents = (path) => Object.fromEntries(beside(path).map((f) => [basename(f), textOf(f)]))
const touch = (path, time) => fs.utimesSync(path, new Date(time), new Date(time))

/** Writes one letter at each time, in a run of its own, and then finishes the last file. */
async function runAt(t, options, times, path = tempPath(t, 'app.log')) {
  let now
  const { restore } = t.capture(Date, 'now', () => now)
  for (const [i, time] of times.entries()) {
    now = Date.parse(time)
    await new RotatingStream(path, { ...DAILY, ...options }).end('abcdefgh'[i]).close()
    touch(path, now)
  }
  await new RotatingStream(path, { ...DAILY, ...options, rotateOnStart: true }).close()
  restore()
  return contents(path)
}

t.test('a file is named for its period, and the counter survives restarts', async (t) => {
  const times = ['25T01:00', '25T05:59', '25T06:00', '26T00:00'].map((time) => `2020-12-${time}Z`)
  t.same(await runAt(t, { every: '6h' }, times), {
    'app.2020-12-25.1.log': 'ab',
    'app.2020-12-25.2.log': 'c',
    'app.2020-12-26.1.log': 'd',
  })
  t.same(await runAt(t, { every: 'week', keepExtension: false }, times), {
    'app.log.2020-12-21.1': 'abcd',
  })
  t.same(await runAt(t, {}, times), { 'app.2020-12-26.1.log': 'abcd' })
})

t.test('the local hour that repeats keeps its dates and its order', async (t) => {
  process.env.TZ = 'America/New_York'
  const times = ['05:10', '05:40', '06:10', '06:40'].map((time) => `2020-11-01T${time}Z`)
  const local = { utc: false, keep: { files: 2 } }
  t.same(await runAt(t, { ...local, every: '30min', dateFormat: 'yyyyMMdd-HHmm' }, times), {
    'app.20201101-0100.2.log': 'c',
    'app.20201101-0130.2.log': 'd',
  })
  t.same(await runAt(t, { ...local, every: 'hour', dateFormat: 'yyyy-MM-dd-HH' }, times), {
    'app.2020-11-01-01.1.log': 'ab',
    'app.2020-11-01-01.2.log': 'cd',
  })
})

t.test('a clock that is set back does not make the newest file the oldest', async (t) => {
  const times = ['2020-06-03T12:00Z', '2020-06-01T12:00Z']
  t.same(await runAt(t, { every: 'day', keep: { files: 1 } }, times), {
    'app.2020-06-03.2.log': 'b',
  })
})

t.test('the stored names of both kinds are deleted oldest first, 10 after 9', async (t) => {
  for (let files = 0; files <= 7; files++) {
    const path = tempPath(t, 'app.log')
    fs.cpSync(new URL('fixtures/dated-v1', import.meta.url), dirname(path), { recursive: true })
    await new RotatingStream(path, { ...DAILY, keepExtension: files < 4, keep: { files } }).close()
    t.equal(
      beside(path).map(textOf).sort().join('').replaceAll('\n', ''),
      '1234567'.slice(7 - files),
    )
  }
})

t.test('a dated file is newer than a stamped one from earlier that day', async (t) => {
  const path = tempPath(t, 'app.log')
  fs.writeFileSync(`${path}.20201225T110000.000Z`, 'old')
  const found = await runAt(t, { every: 'day', keep: { files: 1 } }, ['2020-12-25T12:00Z'], path)
  t.same(found, { 'app.2020-12-25.1.log': 'a' })
})

t.test('keep.age counts from the last write, and other names are left alone', async (t) => {
  const path = tempPath(t, 'app.log')
  const others = ['2020-02-30.1', '2020-01-01.0', '2020-01-01.01', '2020-01-01', 'abcd-ef-gh.1']
  for (const name of [...others, '2020-01-01.1', '2020-01-01.2']) {
    fs.writeFileSync(`${path}.${name}`, name)
    if (name !== '2020-01-01.2') touch(`${path}.${name}`, 0)
  }
  await new RotatingStream(path, { ...DAILY, keep: { age: '1d' } }).close()
  t.same(beside(path).map(textOf).sort(), [...others, '2020-01-01.2'].sort())
})

t.test('three processes give dated names, and no file replaces another', async (t) => {
  const path = tempPath(t, 'app.log')
  const body = (name) => `${IMPORT}
    const stream = new RotatingStream('${path}', ${JSON.stringify({ ...DAILY, maxBytes: 40 })})
    for (let n = 0; n < 200; n++) await stream.append('${name}' + n + '\\n')
    await stream.close()`
  const results = await Promise.all([...'abc'].map((name) => runNode(t, script(body(name)))))
  t.same(
    results.map(({ stderr }) => stderr),
    ['', '', ''],
  )
  const lines = texts(path).join('').trim().split('\n')
  t.same([lines.length, new Set(lines).size], [600, 600])
  t.ok(beside(path).every((file) => /app\.\d{4}-\d\d-\d\d\.\d+\.log$/.test(file)))
})

const zone = fc.constantFrom('UTC', 'America/New_York', 'America/Havana', 'Australia/Lord_Howe')
/** Times near the days on which those zones change their clocks. */
const time = fc
  .tuple(fc.constantFrom('03-08', '04-04', '10-03', '11-01'), fc.integer({ min: -DAY, max: DAY }))
  .map(([day, offset]) => Date.parse(`2026-${day}T08:00Z`) + offset)

t.test('the periods of a length cover all time with no overlap', async (t) => {
  const length = fc.constantFrom(1, 7 * MINUTE, 15 * MINUTE, HOUR, 2 * HOUR, 6 * HOUR, DAY, 3 * DAY)
  const property = fc.property(zone, time, length, fc.boolean(), (zone, time, every, utc) => {
    process.env.TZ = zone
    const at = (time) => periodAt(time, { every, utc })
    const { start, end } = at(time)
    const isSame = (other) => other.start === start && other.end === end
    if (utc && (start % every !== 0 || end - start !== every)) return false
    const isTiled = at(end).start === end && at(start - 1).end === start
    return start <= time && time < end && isSame(at(start)) && isSame(at(end - 1)) && isTiled
  })
  t.doesNotThrow(() => fc.assert(property, { seed: SEED, numRuns: 2000 }))
  process.env.TZ = 'America/New_York'
  t.same(periodAt(Date.parse('2026-11-01T06:30Z'), { every: 6 * HOUR, utc: false }), {
    start: Date.parse('2026-11-01T04:00Z'),
    end: Date.parse('2026-11-01T11:00Z'),
  })
})

t.test('every dated name is found again, in order of time and counter', async (t) => {
  const pattern = fc.constantFrom(
    'yyyy',
    'yyyyMM',
    'dd.MM.yyyy',
    'yyyy-MM-dd-HH',
    'yyyyMMdd_HHmmss',
  )
  const times = fc.array(time, { maxLength: 12 })
  const property = fc.asyncProperty(
    zone,
    pattern,
    times,
    fc.boolean(),
    fc.boolean(),
    async (zone, pattern, times, utc, keepExtension) => {
      process.env.TZ = zone
      const path = tempPath(t, 'app.log')
      const naming = { dateFormat: new DateFormat(pattern, utc), keepExtension }
      const made = times
        .toSorted((a, b) => a - b)
        .map((time, i) => {
          const file = finishedPath(path, { time, count: i + 1 }, naming)
          fs.writeFileSync(file, '')
          touch(file, time)
          return file
        })
      const found = await runTask(fs, listEntries(path, naming))
      return `${found.map((entry) => entry.path)}` === `${made}`
    },
  )
  await t.resolves(fc.assert(property, { seed: SEED, numRuns: 100 }))
})

t.test('rotateOnStart rotates once, and never an empty file', async (t) => {
  for (const mode of [{}, { sync: true }, { lazy: true }]) {
    const path = tempPath(t)
    for (const data of 'ab') {
      const stream = new RotatingStream(path, { ...mode, rotateOnStart: true })
      stream.write(data)
      await stream.reopen()
      await stream.end(data).close()
    }
    t.same(texts(path), ['aa', 'bb'])
  }
})

t.test('if rotateOnStart fails, writing goes on after a warning', async (t) => {
  const [path, disk] = [tempPath(t), new FaultyDisk()]
  fs.writeFileSync(path, 'a')
  disk.failOnce('rename', 'EBUSY')
  const stream = new RotatingStream(path, { rotateOnStart: true, fs: disk.fs })
  const [[warning]] = await Promise.all([once(stream, 'warning'), stream.end('b').close()])
  t.same([warning.code, texts(path)], ['EBUSY', ['ab']])
})

t.test('what cannot work is refused, with the fix', async (t) => {
  for (const [options, message] of [
    [{ dateFormat: true }, /must be a string/],
    [{ dateFormat: 'YYYY-MM-DD' }, /got "YYYY".* Write yyyy/],
    [{ dateFormat: 'yyyy-MM-dd-hh' }, /Write HH/],
    [{ dateFormat: 'yyyy/MM' }, /got "\/"/],
    [{ dateFormat: 'yyyy-MMM' }, /got "MMM"/],
    ...['', 'MM-dd', 'yyyy-mm-dd', 'yyyy-yyyy'].map((dateFormat) => [
      { dateFormat },
      /each unit once/,
    ]),
    [{ every: '15m' }, /minutes as '15min'/],
    [{ every: '900' }, /a length, such as/],
    ...[0, -1, 1.5, Number.NaN, '0s'].map((every) => [{ every }, /1 or more/]),
    [{ every: Infinity }, /at most 100 years/],
    [{ rotateOnStart: 1 }, /true or false/],
    ...[{ append: false }, { flags: 'w' }, { flags: fs.constants.O_TRUNC }].map((more) => [
      { rotateOnStart: true, ...more },
      /would empty/,
    ]),
  ]) {
    t.throws(() => new RotatingStream(tempPath(t), options), message)
  }
})

t.test('%DATE% in a path gets a warning that says what to write', async (t) => {
  const path = tempPath(t, 'app-%DATE%.log')
  const body = `${IMPORT}; new RotatingStream('${path}').end('a')`
  t.match(await runNode(t, script(body)), { code: 0, stderr: /%DATE%.*dateFormat: 'yyyy-MM-dd'/ })
  t.same(texts(path), ['a'])
})
