import { once } from 'node:events'
import fs, { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { AppendStream } from '@millrace/append-stream'
import {
  FaultyDisk,
  nextTurn,
  runNode,
  tempFifo,
  tempFolder,
  tempPath,
} from '@millrace/test-harness'
import t from 'tap'
import { program } from './program.js'

const text = (path) => readFileSync(path, 'utf8')

/**
 * Writes `earlier`, and leaves a write of `line` in flight. `land()` lets that write reach the file,
 * but its report needs the event loop.
 */
async function inFlight(stream, disk, earlier, line) {
  await stream.append(earlier)
  stream.write(line)
  return disk.hold('write')
}

const meddlers = {
  'appends to': (path) => fs.appendFileSync(path, 'another line\n'),
  'appends the same line to': (path) => fs.appendFileSync(path, 'new\n'),
  truncates: (path) => fs.truncateSync(path),
  moves: (path) => fs.renameSync(path, `${path}.1`),
  deletes: (path) => fs.rmSync(path),
}
for (const [does, meddle] of Object.entries(meddlers)) {
  for (const when of ['before', 'after']) {
    t.test(`a write has landed, and somebody ${does} the file ${when} it`, async (t) => {
      const disk = new FaultyDisk()
      const stream = new AppendStream(tempPath(t), { fs: disk.fs })
      const land = await inFlight(stream, disk, 'old\n', 'new\n')
      const reader = fs.openSync(stream.path)
      if (when === 'before') meddle(stream.path)
      land()
      if (when === 'after') meddle(stream.path)
      stream.write('last\n')
      stream.flushSync()
      t.match(text(reader), /last\n$/)
      fs.closeSync(reader)
      await stream.close()
    })
  }
}

t.test('a line that repeats the one before it is seen to land', async (t) => {
  const disk = new FaultyDisk()
  const stream = new AppendStream(tempPath(t), { fs: disk.fs })
  ;(await inFlight(stream, disk, 'same\n', 'same\n'))()
  stream.write('last\n')
  stream.flushSync()
  t.equal(text(stream.path), 'same\nsame\nlast\n')
  await stream.close()
})

t.test("a write is seen to land, though the descriptor's owner has written since", async (t) => {
  const [disk, path] = [new FaultyDisk(), tempPath(t)]
  const fd = fs.openSync(path, 'w')
  const stream = new AppendStream(fd, { fs: disk.fs, autoClose: true })
  ;(await inFlight(stream, disk, 'a', 'b'))()
  fs.writeSync(fd, 'owner')
  stream.write('c')
  stream.flushSync()
  t.equal(text(path), 'abownerc')
  await stream.close()
})

t.test('a stand-in file system that cannot read back goes by the offset', async (t) => {
  const disk = new FaultyDisk()
  const stream = new AppendStream(tempPath(t), { fs: disk.fs })
  ;(await inFlight(stream, disk, 'a', 'b'))()
  for (let i = 0; i < 2; i++) disk.failOnce('open', 'EACCES')
  stream.write('c')
  stream.flushSync()
  t.equal(text(stream.path), 'abc')
  await stream.close()
})

// Each of these waits out the limit, so they run side by side, in processes of their own.
const LAST_WORDS = `
  process.on('exit', () => {
    try { stream.flushSync(); console.log('returned') } catch (error) { console.log(error.code) }
  })`
const NEVER_LANDS = `{ fs: { ...fs, write: (...args) => writes++ || fs.write(...args) } }`

const noEvidence = {
  'the same line is in the file already, and another process adds it again': (path) => `
    let writes = 0
    const stream = new AppendStream('${path}', ${NEVER_LANDS})
    await stream.append('same\\n')
    stream.write('same\\n'); await tick()
    fs.appendFileSync(stream.path, 'same\\n')`,
  'the write is cut short after a truncation': (path) => `
    const stream = new AppendStream('${path}')
    await stream.append('y'.repeat(4000))
    fs.truncateSync(stream.path)
    stream.write('z'.repeat(8000)); await tick()`,
  'the write is cut short in a file that is being overwritten': (path) => `
    fs.writeFileSync('${path}', '.'.repeat(4096))
    const stream = new AppendStream('${path}', { flags: 'r+' })
    await stream.append('z'.repeat(4000))
    stream.write('z'.repeat(4000)); await tick()`,
  'a FIFO has no reader': (_path, t) => `
    const stream = new AppendStream('${tempFifo(t)}')
    stream.write('a')`,
}
t.test('flushSync() throws when it has no evidence', async (t) => {
  const outcomes = Object.entries(noEvidence).map(async ([name, body]) => {
    const code = program(`${body(tempPath(t), t)}\n${LAST_WORDS}\nprocess.exit()`)
    const { stdout } = await runNode(t, code, { under: ['prlimit', '--fsize=4096'] })
    t.equal(stdout, 'APPEND_STREAM_BUSY\n', name)
  })
  await Promise.all(outcomes)
})

t.test('with no /proc, a write is seen to land where it was expected', async (t) => {
  const body = `
    const { openSync } = fs
    fs.openSync = (path, ...rest) => openSync(path.replace('/proc', '/missing'), ...rest)
    ;(await import('node:module')).syncBuiltinESMExports()
    const stream = new AppendStream('${tempPath(t)}')
    for (const line of ['same', 'same', 'other']) {
      await stream.flush()
      stream.write(line); await tick()
      stream.flushSync()
    }
    console.log(fs.readFileSync(stream.path, 'utf8'))`
  t.equal((await runNode(t, program(body))).stdout, 'samesameother\n')
})

t.test("a new file's folders are synced, though flushSync() overtook their creation", async (t) => {
  const disk = new FaultyDisk()
  const path = join(tempFolder(t), 'a', 'b', 'file')
  const stream = new AppendStream(path, { fs: disk.fs, mkdir: true })
  stream.write('a')
  ;(await disk.hold('mkdir'))()
  stream.flushSync()
  await stream.close()
  t.equal(disk.count('fsync'), 3)
})

t.test('a flushSync() that throws leaves corked writes corked', async (t) => {
  const stream = new AppendStream(tempPath(t), { flags: 'ax' })
  await new Promise(process.nextTick)
  stream.cork()
  stream.write('held')
  t.throws(() => stream.flushSync(), { code: 'APPEND_STREAM_BUSY' })
  await once(stream, 'open')
  await nextTurn()
  stream.destroy()
  await once(stream, 'close')
  t.equal(fs.readFileSync(stream.path, 'utf8'), '')
})

t.test("another writer's line and a truncation are no evidence of our write", async (t) => {
  const disk = new FaultyDisk()
  const stream = new AppendStream(tempPath(t), { fs: disk.fs })
  await stream.flush()
  fs.appendFileSync(stream.path, 'any\n')
  const land = await inFlight(stream, disk, 'old\n', 'new\n')
  fs.truncateSync(stream.path)
  t.throws(() => stream.flushSync(), { code: 'APPEND_STREAM_BUSY' })
  land()
  await stream.close()
})
