// Several processes on one rotating path.
import { once } from 'node:events'
import fs from 'node:fs'
import { createInterface } from 'node:readline'
import { RotatingStream } from '@millrace/append-stream/rotating'
import {
  FaultyDisk,
  runNode,
  SEED,
  script,
  seededRandom,
  startNode,
  systemError,
  tempPath,
} from '@millrace/test-harness'
import t from 'tap'
import { beside, IMPORT, texts } from './rotated-files.js'

const OPTIONS = { maxBytes: 300, gzip: true, syncOnClose: false }

function startWorker(t, path, name, count) {
  const options = JSON.stringify({ ...OPTIONS, flushOnExit: name % 2 === 0 })
  const body = `${IMPORT}
    const stream = new RotatingStream('${path}', ${options})
    for (let n = 0; n < ${count}; n++) await stream.append('${name}-' + n + '\\n').then(() => console.log('${name}-' + n))
    await stream.close()`
  const child = startNode(t, script(body))
  child.stderr.on('data', (text) => t.fail(`${text}`))
  return { child, lines: createInterface(child.stdout), gone: once(child, 'close') }
}

t.test(
  'four processes are stopped and killed, and every line is in exactly one file',
  async (t) => {
    const [path, random, acknowledged] = [tempPath(t), seededRandom(SEED), []]
    const workers = [0, 1, 2, 3].map((name) => startWorker(t, path, name, 1000))
    let stopped
    for (const { lines, gone, child } of workers) {
      lines.on('line', (line) => {
        if (acknowledged.push(line) === 2000) workers[0].child.kill('SIGKILL')
        if (acknowledged.length % 100 !== 0) return
        // While one is stopped, the others rotate and compress several times.
        stopped?.kill('SIGCONT')
        const others = workers.filter((each) => each.child !== child && child.exitCode === null)
        stopped = acknowledged.length < 2500 ? others[random(3)]?.child : undefined
        stopped?.kill('SIGSTOP')
      })
      gone.then(() => stopped?.kill('SIGCONT'))
    }
    await Promise.all(workers.map(({ gone }) => gone))
    await new RotatingStream(path, OPTIONS).close()
    const found = texts(path).join('').trimEnd().split('\n')
    const unique = new Set(found)
    t.same([acknowledged.filter((line) => !unique.has(line)), unique.size], [[], found.length])
    t.same(
      beside(path).filter((file) => !file.endsWith('.gz')),
      [],
    )
    t.ok(beside(path).length > 30)
  },
)

const rotateElsewhere = (t, path, prelude = '') =>
  runNode(
    t,
    script(`${IMPORT}; ${prelude}
      const stream = new RotatingStream('${path}', { gzip: true })
      await stream.rotate()
      await stream.end('theirs').close()`),
  )

for (const call of ['write', 'rename']) {
  t.test(`another process rotates while our ${call} is about to happen`, async (t) => {
    const [path, disk] = [tempPath(t), new FaultyDisk()]
    const stream = new RotatingStream(path, { gzip: true, fs: disk.fs })
    await stream.append('a')
    const [held, done] = [disk.hold(call), call === 'write' ? stream.append('b') : stream.rotate()]
    const resume = await held
    await rotateElsewhere(t, path)
    resume()
    await Promise.all([done, stream.close()])
    t.same(texts(path).sort(), call === 'write' ? ['ab', 'theirs'] : ['', 'a', 'theirs'])
    t.match(beside(path)[0], /\.gz$/)
  })
}

t.test(
  'a process that cannot see ours compresses the file under a write, which is repeated',
  async (t) => {
    const [path, disk] = [tempPath(t), new FaultyDisk()]
    const stream = new RotatingStream(path, { gzip: true, fs: disk.fs })
    await stream.append('a')
    const [held, appended, warned] = [
      disk.hold('write'),
      stream.append('b'),
      once(stream, 'warning'),
    ]
    const resume = await held
    await rotateElsewhere(t, path, `(await import('node:fs')).promises.readdir = async () => []`)
    resume()
    await Promise.all([appended, stream.close()])
    t.same([texts(path), (await warned)[0].code], [['a', 'theirsb'], 'APPEND_STREAM_REPEATED'])
  },
)

for (const [name, listed, expected] of [
  ['whose compression has begun is repeated', true, 'b'],
  ['is trusted if the folder cannot be listed', false, ''],
]) {
  t.test(`a write to a finished file ${name}`, async (t) => {
    const [path, disk] = [tempPath(t), new FaultyDisk()]
    const stream = new RotatingStream(path, { gzip: true, fs: disk.fs }).on('warning', () => {})
    await stream.append('a')
    const [held, appended] = [disk.hold('write'), stream.append('b')]
    const resume = await held
    fs.renameSync(path, `${path}.20200101T000000.000Z`)
    fs.writeFileSync(`${path}.20200101T000000.000Z.0123abcd.tmp`, '')
    fs.writeFileSync(path, '')
    if (!listed) disk.fs.readdir = (...args) => setImmediate(args.at(-1), systemError('EMFILE'))
    resume()
    await appended
    t.equal(fs.readFileSync(path, 'utf8'), expected)
    await stream.close()
  })
}
