import { once } from 'node:events'
import fs from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import { Readable } from 'node:stream'
import { pipeline } from 'node:stream/promises'
import { AppendStream } from '@millrace/append-stream'
import { RotatingStream } from '@millrace/append-stream/rotating'
import {
  closed,
  FaultyDisk,
  library,
  recordWarnings,
  runNode,
  SEED,
  script,
  tempPath,
} from '@millrace/test-harness'
import fc from 'fast-check'
import t from 'tap'
import { beside, IMPORT, textOf, texts } from './rotated-files.js'

async function writeAll(path, options, writes) {
  const stream = new RotatingStream(path, options)
  for (const data of writes) stream.write(data)
  await stream.close()
}

t.test(
  'each file takes as many whole writes as fit, in every mode and across restarts',
  async (t) => {
    const write = fc.tuple(
      fc.constantFrom('a', 'é', '🙂'),
      fc.constantFrom(0, 1, 2, 5, 9000),
      fc.boolean(),
    )
    const step = fc.oneof(
      { arbitrary: write, weight: 4 },
      fc.constantFrom('flush', 'flushSync', 'reopen', 'tick', 'restart'),
    )
    const mode = fc.constantFrom(
      {},
      { sync: true },
      { flushOnExit: true },
      { fsync: true },
      { lazy: true },
      { gzip: true },
    )
    const property = fc.asyncProperty(
      fc.array(step, { maxLength: 20 }),
      mode,
      fc.constantFrom(1, 10, 20_000),
      async (steps, mode, maxBytes) => {
        const path = tempPath(t)
        const open = () => new RotatingStream(path, { ...mode, maxBytes })
        let stream = open()
        const expected = ['']
        for (const step of [...steps, ['z', 1, false]]) {
          if (step === 'restart') stream = await stream.close().then(open)
          else if (step === 'tick') await new Promise(process.nextTick)
          else if (typeof step === 'string') await stream[step]()
          else {
            const [text, last] = [step[0].repeat(step[1]), expected.at(-1)]
            if (text && last && Buffer.byteLength(last + text) > maxBytes) expected.push('')
            expected[expected.length - 1] += text
            stream.write(step[2] ? Buffer.from(text) : text)
          }
        }
        await stream.close()
        return texts(path).join('|') === expected.join('|')
      },
    )
    await t.resolves(fc.assert(property, { seed: SEED, numRuns: 60 }))
  },
)

t.test('sync: true keeps a write in one file though the disk takes a byte a call', async (t) => {
  const [path, disk] = [tempPath(t), Object.assign(new FaultyDisk(), { bytesPerWrite: 1 })]
  await writeAll(path, { maxBytes: 3, sync: true, fs: disk.fs }, ['large', 'a', 'bc', 'd'])
  t.same(texts(path), ['large', 'abc', 'd'])
})

t.test('by default nothing is done on the calling thread', async (t) => {
  const disk = new FaultyDisk()
  const options = { maxBytes: 1, gzip: true, keep: { files: 1 }, fs: disk.fs }
  const stream = new RotatingStream(tempPath(t), options)
  for (const data of 'ab') stream.write(data)
  await once(stream, 'rotate')
  await stream.end('c').close()
  t.same([disk.count('rename'), disk.blockingCalls], [4, 0])
})

t.test(
  "'rotate' names each finished file while it exists, uncompressed if keep is about to delete it",
  async (t) => {
    for (const gzip of [false, true]) {
      const [path, seen] = [tempPath(t), []]
      const stream = new RotatingStream(path, { maxBytes: 1, gzip, keep: { files: 0 } })
      stream.on('rotate', (file) => seen.push([textOf(file), file.endsWith('.gz')]))
      await pipeline(Readable.from([...'abc']), stream)
      t.same(seen, [
        ['a', false],
        ['b', false],
      ])
      t.same(texts(path), ['c'])
    }
  },
)

t.test('finished and compressed files have the mode of the log', async (t) => {
  for (const gzip of [false, true]) {
    const path = tempPath(t)
    await writeAll(path, { maxBytes: 1, gzip, mode: 0o640 }, 'ab')
    t.same(
      [...beside(path), path].map((file) => fs.statSync(file).mode & 0o777),
      [0o640, 0o640],
    )
  }
})

t.test('keep deletes the oldest files, by number and by bytes', async (t) => {
  for (const [keep, left] of [
    [{ files: 2 }, 'cc ddd ee'],
    [{ bytes: 4 }, 'ddd ee'],
    [{ files: 3, bytes: 99 }, 'b cc ddd ee'],
  ]) {
    const path = tempPath(t)
    await writeAll(path, { maxBytes: 1, keep }, ['a', 'b', 'cc', 'ddd', 'ee'])
    t.equal(texts(path).join(' '), left)
  }
})

t.test('keep and gzip touch only their own files, whatever the name contains', async (t) => {
  for (const name of ['app.log', 'app', 'a[p]+(*).$&{1,2}?']) {
    const path = tempPath(t, name)
    const time = '20200101T000000.000Z'
    const endings = [
      '.old',
      '.1',
      '.gz',
      `.old.${time}`,
      `-2.log.${time}`,
      `.log.${time}`,
      `x${time}`,
      `.${time}.bak`,
      `.${time}.tmp`,
      '.20201301T000000.000Z',
      '.20200231T000000.000Z',
    ]
    const others = endings.map((ending) => path + ending)
    for (const other of others) fs.writeFileSync(other, 'mine')
    fs.mkdirSync(`${path}.${time}`)
    await writeAll(path, { maxBytes: 1, gzip: true, keep: { files: 0 } }, 'abc')
    t.same(beside(path), [...others, `${path}.${time}`].sort())
  }
})

t.test(
  'a file that another program moved, replaced or emptied is not finished again',
  async (t) => {
    const path = tempPath(t)
    const stream = new RotatingStream(path, { maxBytes: 2 })
    await stream.append('aa')
    fs.truncateSync(path)
    await stream.append('bb')
    fs.renameSync(path, `${path}.moved`)
    await stream.append('cc')
    fs.renameSync(path, `${path}.other`)
    fs.writeFileSync(path, 'x')
    await stream.end('d').close()
    t.same(texts(path), ['bb', 'cc', 'xd'])
  },
)

t.test(
  'reopen(path) moves rotation there; append: false empties only the first file',
  async (t) => {
    const [first, second] = [tempPath(t), tempPath(t)]
    fs.writeFileSync(first, 'old')
    const stream = new RotatingStream(first, { maxBytes: 1, gzip: true, append: false })
    for (const data of 'ab') stream.write(data)
    stream.reopen(second)
    for (const data of 'cd') stream.write(data)
    await t.rejects(stream.reopen(1), /descriptor cannot be rotated/)
    await stream.close()
    t.same([...texts(first), ...texts(second)], [...'abcd'])
  },
)

t.test('it rotates on a file system whose inode numbers do not last', async (t) => {
  const lstat = (file, done) =>
    fs.lstat(file, (error, stats) => done(error, stats && Object.assign(stats, { ino: -1 })))
  const path = tempPath(t)
  await writeAll(path, { maxBytes: 1, fs: { ...fs, lstat } }, 'abc')
  t.same(texts(path), [...'abc'])
})

t.test('a symbolic link stays, and the file that it names is rotated', async (t) => {
  const [link, real] = [tempPath(t), tempPath(t)]
  fs.symlinkSync(real, link)
  await writeAll(link, { maxBytes: 1, gzip: true }, 'abc')
  t.same([texts(link), texts(real)], [['c'], [...'abc']])
})

t.test('standard output is written, and never rotated', async (t) => {
  const body = `${IMPORT}; const s = new RotatingStream('/dev/stdout', { maxBytes: 1 }); s.write('a'); s.end('b')`
  t.match(await runNode(t, script(body)), { stdout: 'ab', code: 0 })
})

t.test('flushOnExit rotates at exit', async (t) => {
  const path = tempPath(t)
  const body = `${IMPORT}
    const stream = new RotatingStream('${path}', { maxBytes: 1, gzip: true, flushOnExit: true })
    for (const data of 'ab') stream.write(data)
    await new Promise(process.nextTick)
    stream.write('c')
    throw new Error('crash')`
  t.match(await runNode(t, script(body)), { code: 1 })
  t.same(texts(path), [...'abc'])
})

t.test('pino', async (t) => {
  const [path, warnings] = [tempPath(t), recordWarnings(t)]
  const stream = new RotatingStream(path, { maxBytes: 500, every: 'day', gzip: true })
  const logger = library('pino')(stream)
  for (let n = 0; n < 20; n++) logger.info({ n })
  t.equal(await new Promise((resolve) => logger.flush(resolve)), null)
  logger.fatal({ n: 20 })
  t.match(textOf(path), '"n":20')
  await stream.close()
  const numbers = texts(path).flatMap((text) =>
    text
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line).n),
  )
  t.same(numbers, [...Array(21).keys()])
  t.ok(texts(path).every((text) => text.length <= 500))
  t.same(warnings, [])
})

t.test(
  'it can be required, and is an AppendStream with its callback, mkdir and signal',
  async (t) => {
    t.equal(createRequire(import.meta.url)('@millrace/append-stream/rotating'), RotatingStream)
    const stream = await new Promise(
      (resolve) => new RotatingStream(tempPath(t), (_, opened) => resolve(opened)),
    )
    t.ok(stream instanceof AppendStream)
    await stream.close()
    const nested = join(tempPath(t), 'logs', 'file')
    await writeAll(nested, { mkdir: true, maxBytes: 1 }, 'ab')
    t.same(texts(nested), ['a', 'b'])
    const aborted = new RotatingStream(tempPath(t), { signal: AbortSignal.abort() })
    const gone = closed(aborted)
    t.match(await once(aborted, 'error'), [{ name: 'AbortError' }])
    await gone
  },
)

t.test('bad options are refused before any file is made', async (t) => {
  const path = tempPath(t)
  for (const [options, message] of [
    ['daily', /options must be an object/],
    [{ maxBytes: '10' }, /maxBytes must be a number/],
    [{ maxBytes: 0 }, /maxBytes must be an integer, 1 or more/],
    [{ every: 'year' }, /every must be 'hour', 'day', 'week' or 'month'; got year/],
    [{ utc: 'no' }, /utc must be true or false/],
    [{ gzip: 9 }, /gzip must be true or false/],
    [{ size: '10M' }, /no option size; use maxBytes/],
    [{ keep: 7 }, /keep must be an object/],
    [{ keep: { days: 7 } }, /keep takes files, bytes and age; got days/],
    [{ keep: { age: -1 } }, /keep.age must be/],
    [{ fd: 1 }, /descriptor cannot be rotated/],
    [{ fs: { ...fs, rename: undefined } }, /fs must also have rename$/],
    [{ fsync: 1 }, /fsync must be true or false/],
  ]) {
    t.throws(() => new RotatingStream(path, options), message)
  }
  t.throws(() => new RotatingStream(path + 'x'.repeat(230)), /room for a time/)
  t.same(fs.readdirSync(dirname(path)), [])
})
