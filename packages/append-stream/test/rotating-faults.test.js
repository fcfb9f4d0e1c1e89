import { once } from 'node:events'
import fs from 'node:fs'
import { join } from 'node:path'
import { Readable } from 'node:stream'
import { pipeline } from 'node:stream/promises'
import { RotatingStream } from '@millrace/append-stream/rotating'
import {
  closed,
  FaultyDisk,
  killAfterLines,
  layOut,
  PowerCutDisk,
  recordWarnings,
  runNode,
  SEED,
  script,
  seededRandom,
  systemError,
  tempFolder,
  tempPath,
  unsyncedFs,
} from '@millrace/test-harness'
import t from 'tap'
import { beside, IMPORT, textOf, texts } from './rotated-files.js'

const LINES = Array.from({ length: 7 }, (_, n) => `line ${n}\n`)
const OPTIONS = { maxBytes: 15, gzip: true }

/** Appends `LINES`, two at a time, until one fails. Adds to `acknowledged.text` as it goes. */
async function log(path, options, acknowledged = { text: '' }) {
  const stream = new RotatingStream(path, { ...OPTIONS, ...options }).on('error', () => {})
  const gone = closed(stream)
  const append = async (line) => {
    await stream.append(line)
    acknowledged.text += line
  }
  await append(LINES[0]).catch(() => {})
  for (let n = 1; n < LINES.length; n += 2)
    await Promise.allSettled(LINES.slice(n, n + 2).map(append))
  stream.end()
  await gone
  return acknowledged.text
}

/** Starts again. Gives all the text, and throws if anything is left but whole compressed files. */
async function restart(path, line = '') {
  await new RotatingStream(path, { ...OPTIONS, fs: unsyncedFs }).end(line).close()
  const untidy = beside(path).filter((file) => !file.endsWith('Z.gz') || textOf(file) === '')
  if (untidy.length > 0) throw new Error(`Left behind: ${untidy}`)
  return texts(path).join('')
}

const isIntact = (text, acknowledged) =>
  text.startsWith(acknowledged) && LINES.join('').startsWith(text)

/** Runs the log once, and counts the images from `imagesOf` that lose or double a line. */
async function crashAtEachStep(t, options, imagesOf, onSync = () => 'do') {
  const [root, copy, acknowledged, crashes] = [tempFolder(t), tempPath(t), { text: '' }, new Map()]
  const disk = Object.assign(new PowerCutDisk(root), { onSync })
  disk.onStep = () => {
    for (const image of imagesOf(disk, root))
      crashes.set(JSON.stringify([...image]), [image, acknowledged.text])
  }
  await log(join(root, 'log'), { ...options, fs: disk.fs }, acknowledged)
  let damaged = 0
  for (const [image, text] of crashes.values()) {
    layOut(image, copy)
    const found = await restart(join(copy, 'log')).catch(() => 'unreadable')
    // Bytes that were never synced may read as zeros after a power cut.
    if (!isIntact(found.replace(/\0.*/s, ''), text)) damaged++
  }
  return { damaged, tried: crashes.size }
}

t.test(
  'a kill before any call loses and doubles nothing, and the next start tidies up',
  async (t) => {
    const asItIs = (_, root) => [
      new Map(fs.readdirSync(root).map((name) => [name, fs.readFileSync(join(root, name))])),
    ]
    const { damaged, tried } = await crashAtEachStep(t, {}, asItIs)
    t.equal(damaged, 0)
    t.ok(tried > 15)
  },
)

t.test(
  'with fsync, neither does a power cut, though it would if a sync were missing',
  async (t) => {
    const random = seededRandom(SEED)
    const cuts = (disk) => [disk.cut(random), disk.cut(random)]
    t.match(await crashAtEachStep(t, { fsync: true }, cuts), { damaged: 0 })
    const skipCopies = (_, path) => (path.endsWith('.tmp') ? 'skip' : 'do')
    t.ok((await crashAtEachStep(t, { fsync: true }, cuts, skipCopies)).damaged > 0)
  },
)

for (const sync of [false, true]) {
  /** A disk on which syncs cost nothing, since no power is cut. */
  class QuickDisk extends FaultyDisk {
    act(name, args) {
      return name.endsWith('sync') ? undefined : super.act(name, args)
    }
  }
  const survives = async (t, disk) => {
    const path = tempPath(t)
    const acknowledged = await log(path, { sync, fs: disk.fs })
    const text = await restart(path, 'next\n')
    return /^(line \d\n)*next\n$/.test(text) && isIntact(text.slice(0, -5), acknowledged)
  }

  t.test(`the disk fills at any byte, and leaves no torn line; sync: ${sync}`, async (t) => {
    const failed = []
    for (let freeBytes = 0; freeBytes < 150; freeBytes += freeBytes < 25 ? 1 : 5) {
      if (!(await survives(t, Object.assign(new QuickDisk(), { freeBytes }))))
        failed.push(freeBytes)
    }
    t.same(failed, [])
  })

  t.test(`any one call fails; sync: ${sync}`, async (t) => {
    const [healthy, failed] = [new QuickDisk(), []]
    t.equal(await log(tempPath(t), { sync, fs: healthy.fs }), LINES.join(''))
    for (const name of ['open', 'write', 'rename', 'fdatasync', 'fsync', 'unlink']) {
      for (let skip = 0; skip < healthy.count(name); skip++) {
        const disk = new QuickDisk()
        disk.failOnce(name, 'ENOSPC', skip)
        if (!(await survives(t, disk))) failed.push([name, skip])
      }
    }
    t.same(failed, [])
  })
}

t.test('a full disk leaves the whole writes of a batch, and removes the torn one', async (t) => {
  const [path, disk] = [tempPath(t), Object.assign(new FaultyDisk(), { freeBytes: 5 })]
  const stream = new RotatingStream(path, { fs: disk.fs })
  for (const data of ['aa', 'bb', 'cc']) stream.write(data)
  await t.rejects(stream.close(), { code: 'ENOSPC' })
  t.same(texts(path), ['aabb'])
})

t.test('real kills, one after another', async (t) => {
  const path = tempPath(t)
  const acknowledged = []
  for (const [run, count] of [3, 11, 24, 40].entries()) {
    const body = `${IMPORT}
      const stream = new RotatingStream('${path}', { maxBytes: 20, gzip: true })
      for (let n = 0; ; n++) await stream.append('${run}-' + n + '\\n').then(() => console.log('${run}-' + n))`
    acknowledged.push(...(await killAfterLines(t, body, count)))
  }
  const lines = (await restart(path)).split('\n')
  t.same(
    lines.filter((line) => acknowledged.includes(line)),
    acknowledged,
  )
})

t.test('flushSync() takes over each step, and never repeats a rename', async (t) => {
  for (const name of ['fdatasync', 'rename', 'open', 'close']) {
    const [path, disk] = [tempPath(t), new FaultyDisk()]
    const stream = new RotatingStream(path, { maxBytes: 1, fs: disk.fs })
    await stream.append('a')
    const held = disk.hold(name)
    for (const data of 'bc') stream.write(data)
    const release = await held
    if (name === 'rename') release()
    stream.flushSync()
    t.same(texts(path), [...'abc'], name)
    if (name !== 'rename') release()
    await stream.close()
    t.equal(disk.count('rename'), 2)
  }
})

t.test("a torn write that cannot be removed still fails with the write's error", async (t) => {
  const disk = Object.assign(new FaultyDisk(), { freeBytes: 1 })
  disk.failOnce('ftruncate', 'EPERM')
  await t.rejects(new RotatingStream(tempPath(t), { fs: disk.fs }).append('ab'), { code: 'ENOSPC' })
})

t.test('a failed compression is reported, and tried again, while a pipeline goes on', async (t) => {
  const [path, disk, errors] = [tempPath(t), new FaultyDisk(), []]
  const stream = new RotatingStream(path, { maxBytes: 1, gzip: true, fs: disk.fs })
  stream.on('error', (error) => errors.push(error))
  disk.failOnce('rename', 'EIO', 1)
  async function* source() {
    const rotated = new Promise((resolve) => stream.once('rotate', resolve))
    yield* 'ab'
    t.same([await rotated], beside(path))
    yield 'c'
  }
  await pipeline(Readable.from(source()), stream)
  t.match(errors, [{ code: 'EIO', message: /Could not compress/ }])
  t.same([texts(path), beside(path).map((file) => file.slice(-3))], [[...'abc'], ['.gz', '.gz']])
})

t.test('with no listener, a failed deletion is a process warning', async (t) => {
  const [path, disk, warnings] = [tempPath(t), new FaultyDisk(), recordWarnings(t)]
  disk.failOnce('unlink', 'EPERM')
  const stream = new RotatingStream(path, { maxBytes: 1, keep: { files: 0 }, fs: disk.fs })
  stream.write('a')
  await Promise.all([once(process, 'warning'), stream.end('b').close()])
  t.match(warnings, [{ code: 'EPERM', message: /Could not delete/ }])
  t.same(texts(path), ['a', 'b'])
})

t.test("'rotate' comes even if the folder cannot be listed", async (t) => {
  const [files, events] = [{ ...fs }, []]
  const stream = new RotatingStream(tempPath(t), { maxBytes: 1, fs: files })
  stream
    .on('error', ({ code }) => events.push(code))
    .on('rotate', (file) => events.push(textOf(file)))
  await stream.append('a')
  files.readdir = (...args) => args.at(-1)(systemError('EMFILE'))
  await stream.end('b').close()
  t.same(events, ['EMFILE', 'a'])
})

t.test('destroy() gives up a compression, and leaves the plain file', async (t) => {
  const [path, disk] = [tempPath(t), new FaultyDisk()]
  fs.writeFileSync(`${path}.20200101T000000.000Z`, 'a')
  const held = disk.hold('write')
  const stream = new RotatingStream(path, { gzip: true, fs: disk.fs })
  const release = await held
  const gone = closed(stream.destroy())
  release()
  await gone
  t.same(beside(path), [`${path}.20200101T000000.000Z`])
})

t.test(
  "a 'rotate' listener that throws stops nothing, and no timer holds the process",
  async (t) => {
    const path = tempPath(t)
    const body = `${IMPORT}
    process.on('uncaughtException', (error) => console.log(error.message))
    const stream = new RotatingStream('${path}', { maxBytes: 1, every: 'day', keep: { files: 1, age: 1e12 } })
    stream.on('rotate', () => { throw new Error('thrown') })
    for (const data of 'abc') stream.write(data)`
    t.match(await runNode(t, script(body)), { stdout: 'thrown\nthrown\n', code: 0 })
    t.same(texts(path), ['b', 'c'])
  },
)
