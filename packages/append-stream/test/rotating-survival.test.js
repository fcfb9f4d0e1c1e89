// What happens beside a rotating file must neither end the stream nor lose a line.
import { once } from 'node:events'
import fs from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { AppendStream } from '@millrace/append-stream'
import { RotatingStream } from '@millrace/append-stream/rotating'
import {
  closed,
  FaultyDisk,
  nextTurn,
  PowerCutDisk,
  runNode,
  script,
  systemError,
  tempFolder,
  tempPath,
} from '@millrace/test-harness'
import t from 'tap'
import { beside, IMPORT, textOf, texts } from './rotated-files.js'

/** Stops the clock by which a failed rotation is put off. Gives the function that lets a minute pass. */
function stopUptime(t) {
  let seconds = 1
  t.capture(process, 'uptime', () => seconds)
  return () => {
    seconds += 60
  }
}

for (const name of ['rename', 'lstat', 'open']) {
  t.test(
    `while ${name} fails, writing goes on, with one warning, and later it rotates`,
    async (t) => {
      const [path, files, heard, wait] = [tempPath(t), { ...fs }, [], stopUptime(t)]
      const stream = new RotatingStream(path, { maxBytes: 1, gzip: true, fs: files })
      stream.on('warning', ({ code }) => heard.push(code)).on('error', () => heard.push('error'))
      await stream.append('a')
      files[name] = (...args) => setImmediate(args.at(-1), systemError('EMFILE'))
      for (const data of 'bc') await stream.append(data)
      wait()
      await stream.append('d')
      files[name] = fs[name]
      wait()
      await stream.end('e').close()
      t.same([texts(path), heard], [['abcd', 'e'], ['EMFILE']])
    },
  )
}

t.test('if the new file cannot be opened, lines go on into the renamed one', async (t) => {
  const [path, disk, wait] = [tempPath(t), new FaultyDisk(), stopUptime(t)]
  const options = { maxBytes: 1, gzip: true, syncOnClose: false, fs: disk.fs }
  const stream = new RotatingStream(path, options).on('warning', () => {})
  await stream.append('a')
  disk.failOnce('open', 'EMFILE')
  for (const data of 'bc') await stream.append(data)
  wait()
  await stream.end('d').close()
  t.same([texts(path), beside(path)[0].slice(-3)], [['abc', 'd'], '.gz'])
})

t.test('a shortage of descriptors fails reopen(), and not the stream', async (t) => {
  const disk = new FaultyDisk()
  const stream = new AppendStream(tempPath(t), { fs: disk.fs })
  await stream.append('a')
  disk.failOnce('open', 'EMFILE') // that of the folder, which is yet to be synced
  await Promise.all([t.rejects(stream.reopen(), { code: 'EMFILE' }), once(stream, 'warning')])
  await stream.end('b').close()
  t.same([texts(stream.path), disk.count('fsync')], [['ab'], 1])
})

const meddlers = {
  deleted: [(path) => fs.rmSync(path), 'b'],
  'deleted with its folder': [(path) => fs.rmSync(dirname(path), { recursive: true }), 'b'],
  replaced: [(path) => fs.rmSync(path) ?? fs.writeFileSync(path, 'x'), 'xb'],
}
for (const [name, [meddle, expected]] of Object.entries(meddlers)) {
  for (const when of ['before', 'during']) {
    t.test(`the file is ${name} ${when} a write, which lands at the path`, async (t) => {
      const [path, disk] = [tempPath(t), new FaultyDisk()]
      const stream = new RotatingStream(path, { mkdir: true, fs: disk.fs })
      await stream.append('a')
      if (when === 'before') meddle(path)
      const [held, appended] = [disk.hold('write'), stream.append('b')]
      const resume = await held
      if (when === 'during') meddle(path)
      resume()
      await appended
      t.same(texts(path), [expected])
      await stream.close()
    })
  }
}

t.test('with its file deleted and no way to make another, a write fails', async (t) => {
  const stream = new RotatingStream(tempPath(t))
  await stream.append('a')
  fs.rmSync(dirname(stream.path), { recursive: true })
  await t.rejects(stream.append('b'), { code: 'ENOENT' })
})

t.test('an idle stream whose folder has gone lives until the next write', async (t) => {
  const stream = new RotatingStream(tempPath(t), { every: 'hour' })
  const timers = t.capture(globalThis, 'setTimeout', () => ({ unref() {} }))
  await stream.append('a')
  fs.rmSync(dirname(stream.path), { recursive: true })
  timers()[0].args[0]()
  await stream.flush()
  fs.mkdirSync(dirname(stream.path))
  await stream.end('b').close()
  t.same(texts(stream.path), ['b'])
})

function withOldFiles(t) {
  const path = tempPath(t)
  for (const day of '123') fs.writeFileSync(`${path}.2020010${day}T000000.000Z`, day)
  return path
}

for (const call of ['open', 'write']) {
  t.test(`keep is applied although the first ${call} fails`, async (t) => {
    const [path, disk] = [withOldFiles(t), new FaultyDisk()]
    disk.failOnce(call, 'ENOSPC')
    const stream = new RotatingStream(path, { keep: { files: 1 }, gzip: true, fs: disk.fs })
    await t.rejects(stream.append('a'), { code: 'ENOSPC' })
    t.same(beside(path).map(textOf), ['3'])
    await stream.close().catch(() => {})
  })
}

for (const rotate of [
  'stream.write("a"); stream.write("b")',
  'await stream.append("a"); await stream.append("b")',
]) {
  t.test(`keep is applied in a process that exits at once after ${rotate}`, async (t) => {
    const path = withOldFiles(t)
    const body = `${IMPORT}
      const stream = new RotatingStream('${path}', { maxBytes: 1, keep: { files: 1 }, gzip: true, flushOnExit: true })
      ${rotate}
      process.exit()`
    await runNode(t, script(body))
    t.same([...beside(path).filter((file) => !file.endsWith('.tmp')), path].map(textOf), ['a', 'b'])
  })
}

t.test(
  'keep is applied after destroy(), and a folder that cannot be listed is a warning',
  async (t) => {
    const [path, files] = [tempPath(t), { ...fs }]
    const stream = new RotatingStream(path, { maxBytes: 1, keep: { files: 0 }, gzip: true })
    for (const data of 'ab') await stream.append(data)
    await closed(stream.destroy())
    t.same(texts(path), ['b'])
    files.readdir = (...args) => setImmediate(args.at(-1), systemError('EACCES'))
    const blind = new RotatingStream(path, { keep: { files: 0 }, fs: files }).on('error', () => {})
    t.match(await new Promise((resolve) => blind.on('warning', resolve)), {
      message: /Could not list/,
    })
  },
)

t.test("a new file takes the old one's mode and owner, whatever the umask", async (t) => {
  const owner = process.getuid() === 0 ? 12_345 : process.getuid()
  for (const mode of [0o600, 0o666]) {
    const path = tempPath(t)
    fs.writeFileSync(path, 'a')
    fs.chmodSync(path, mode)
    fs.chownSync(path, owner, -1)
    await new RotatingStream(path, { maxBytes: 1, gzip: true }).end('b').close()
    const found = [...beside(path), path].map((file) => fs.statSync(file))
    t.same(
      found.map((stats) => [stats.mode & 0o777, stats.uid]),
      Array(2).fill([mode, owner]),
    )
  }
})

t.test(
  "an earlier run's file is synced before its rename, and a link's target folder too",
  async (t) => {
    const [link, real, synced] = [tempPath(t), tempPath(t), []]
    fs.symlinkSync(real, link)
    const disk = new PowerCutDisk(dirname(real))
    disk.onSync = (_name, path) => (synced.push(path) ? 'skip' : 'do')
    await new AppendStream(link, { fs: disk.fs }).end('a').close()
    t.ok(synced.includes(dirname(real)))
    const second = new FaultyDisk()
    await new RotatingStream(real, { maxBytes: 1, fs: second.fs }).end('b').close()
    t.same(second.calls.filter((call) => /fdatasync|rename/.test(call)).slice(0, 2), [
      'fdatasync',
      'rename',
    ])
  },
)

t.test('a link to standard output is not rotated, though that is a file', async (t) => {
  const [link, out] = [tempPath(t), tempPath(t)]
  fs.symlinkSync('/dev/stdout', link)
  const body = `${IMPORT}; const s = new RotatingStream('${link}', { maxBytes: 1 }); s.write('a'); s.end('b')`
  await runNode(t, script(body), { under: ['sh', '-c', `"$@" > ${out}`, '-'] })
  t.same([texts(out), beside(link)], [['ab'], []])
})

t.test(
  'rotate() finishes the file behind earlier writes, and resolves once it is compressed',
  async (t) => {
    const [path, disk] = [tempPath(t), new FaultyDisk()]
    const stream = new RotatingStream(path, { gzip: true, lazy: true, fs: disk.fs })
    await stream.rotate() // an empty file is never finished
    stream.write('a')
    const rotated = stream.rotate()
    await Promise.all([stream.append('b'), rotated])
    t.same([texts(path), beside(path)[0].slice(-3)], [['a', 'b'], '.gz'])
    disk.failOnce('rename', 'EBUSY')
    await t.rejects(stream.rotate(), { code: 'EBUSY' })
    await stream.end('c').close()
    await t.rejects(stream.rotate(), { code: 'ERR_STREAM_WRITE_AFTER_END' })
    t.same(texts(path), ['a', 'bc'])
  },
)

t.test(
  'keepExtension names files that end in .log, and still knows the earlier ones',
  async (t) => {
    const folder = tempFolder(t)
    const path = join(folder, 'app.log')
    for (const day of '12') fs.writeFileSync(`${path}.2020010${day}T000000.000Z`, day)
    const stream = new RotatingStream(path, { keepExtension: true, keep: { files: 2 }, gzip: true })
    await stream.append('a')
    await stream.rotate()
    await stream.close()
    await nextTurn()
    t.match(
      beside(path).map((file) => basename(file)),
      [/^app\.\d{8}T\d{6}\.\d{3}Z\.log\.gz$/, 'app.log.20200102T000000.000Z.gz'],
    )
    t.same(beside(path).map(textOf), ['a', '2'])
  },
)

t.test('keep.bytes does not count files that are still to be compressed', async (t) => {
  const path = tempPath(t)
  for (const day of '123') fs.writeFileSync(`${path}.2020010${day}T000000.000Z`, day.repeat(10_000))
  await new RotatingStream(path, { gzip: true, keep: { bytes: 1000 } }).close()
  t.equal(beside(path).length, 3)
})

t.test(
  'the mode also passes on over reopen(), and over a crash right after a rename',
  async (t) => {
    const path = tempPath(t)
    fs.writeFileSync(`${path}.20200101T000000.000Z`, 'a', { mode: 0o600 })
    const stream = new RotatingStream(path)
    await stream.append('b')
    fs.renameSync(path, `${path}.moved`)
    await Promise.all([stream.reopen(), stream.close()])
    t.same(
      [`${path}.moved`, path].map((file) => fs.statSync(file).mode & 0o777),
      [0o600, 0o600],
    )
  },
)

t.test('a symbolic link that is pointed elsewhere is followed', async (t) => {
  const [link, first, second] = [tempPath(t), tempPath(t), tempPath(t)]
  fs.symlinkSync(first, link)
  const stream = new RotatingStream(link)
  await stream.append('a')
  fs.rmSync(link)
  fs.symlinkSync(second, link)
  await stream.end('b').close()
  t.same([first, second].map(textOf), ['a', 'b'])
})
