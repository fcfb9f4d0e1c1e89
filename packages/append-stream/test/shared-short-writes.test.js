// A line that is acknowledged stands whole on a line of its own, whatever happens to another writer.
import fs, { appendFileSync, readFileSync } from 'node:fs'
import { AppendStream } from '@millrace/append-stream'
import { RotatingStream } from '@millrace/append-stream/rotating'
import { SEED, systemError, tempPath } from '@millrace/test-harness'
import fc from 'fast-check'
import t from 'tap'

const linesIn = (path) => readFileSync(path, 'utf8').split('\n').filter(Boolean)

/**
 * A disk that follows `steps`, one for each write to `path`. A step says how many bytes the write
 * takes, where 0 is ENOSPC, and whether another writer's line comes just before it.
 */
function scriptedDisk(path, steps) {
  const theirs = []
  function writeSync(fd, data, offset = 0, length = data.length, position = null) {
    if (position !== null) return fs.writeSync(fd, data, offset, length, position)
    const { takes = Infinity, interrupted } = steps.shift() ?? {}
    if (interrupted) appendFileSync(path, `theirs ${theirs.push(`theirs ${theirs.length + 1}`)}\n`)
    if (takes === 0) throw systemError('ENOSPC')
    return fs.writeSync(fd, data, offset, Math.min(length, takes))
  }
  const writevSync = (fd, pieces) => writeSync(fd, Buffer.concat(pieces))
  const later =
    (call) =>
    (...args) => {
      const done = args.pop()
      try {
        setImmediate(done, null, call(...args))
      } catch (error) {
        setImmediate(done, error)
      }
    }
  return {
    theirs,
    fs: { ...fs, writeSync, writevSync, write: later(writeSync), writev: later(writevSync) },
  }
}

for (const Stream of [AppendStream, RotatingStream]) {
  t.test(`${Stream.name}: any short writes, failures and other lines between them`, async (t) => {
    // tap would take a process that idles between two tries for a finished one.
    const alive = setInterval(() => {}, 1000)
    t.teardown(() => clearInterval(alive))
    const step = fc.record({
      takes: fc.oneof({ weight: 5, arbitrary: fc.integer({ min: 1, max: 25 }) }, fc.constant(0)),
      interrupted: fc.boolean(),
    })
    const property = fc.asyncProperty(
      fc.array(step, { maxLength: 7 }),
      fc.boolean(),
      async (steps, sync) => {
        const path = tempPath(t)
        const disk = scriptedDisk(path, [...steps])
        const stream = new Stream(path, { fs: disk.fs, sync, retry: true, syncOnClose: false }).on(
          'warning',
          () => {},
        )
        const ours = ['our line 1', 'our line 2', 'our line 3']
        await Promise.all(ours.map((line) => stream.append(`${line}\n`)))
        await stream.close()
        const lines = linesIn(path)
        const from = (owner) => `${lines.filter((line) => line.startsWith(owner))}`
        return (
          from('our') === `${ours}` &&
          from('theirs') === `${disk.theirs}` &&
          lines.length === 3 + disk.theirs.length
        )
      },
    )
    await t.resolves(fc.assert(property, { seed: SEED, numRuns: 150 }))
  })

  t.test(`${Stream.name}: a write that fails leaves the other line alone too`, async (t) => {
    const path = tempPath(t)
    const disk = scriptedDisk(path, [{ takes: 3 }, { takes: 0, interrupted: true }])
    const stream = new Stream(path, { fs: disk.fs })
    await t.rejects(stream.append('our line\n'), { code: 'ENOSPC' })
    t.equal(readFileSync(path, 'utf8'), '\n\n\ntheirs 1\n')
  })

  t.test(`${Stream.name}: a write that is split every time fails in the end`, async (t) => {
    const path = tempPath(t)
    const disk = scriptedDisk(path, Array(100).fill({ takes: 5, interrupted: true }))
    await t.rejects(new Stream(path, { fs: disk.fs }).append('our line\n'), {
      code: 'APPEND_STREAM_SPLIT',
    })
    t.same(linesIn(path), disk.theirs)
  })
}

t.test('a path that ends in a slash is refused', async (t) => {
  const folder = `${tempPath(t)}/`
  for (const Stream of [AppendStream, RotatingStream]) {
    t.throws(() => new Stream(folder, { mkdir: true }), /not a folder: write .*\/app\.log/)
  }
})

t.test('a RotatingStream starts a new line after the part that a dead writer left', async (t) => {
  const path = tempPath(t)
  appendFileSync(path, 'an earlier ru')
  const stream = new RotatingStream(path, { syncOnClose: false })
  await stream.append('one\n')
  appendFileSync(path, 'whole\n')
  await stream.append('two\n')
  appendFileSync(path, 'kill')
  await stream.append('three\n')
  await stream.append('in two ')
  await stream.append('writes\n')
  appendFileSync(path, 'bytes, ')
  await stream.append(Buffer.from('which are not lines\n'))
  await stream.close()
  t.equal(
    readFileSync(path, 'utf8'),
    'an earlier ru\none\nwhole\ntwo\nkill\nthree\nin two writes\nbytes, which are not lines\n',
  )
})

t.test("another writer's line that is still on its way gets no line break", async (t) => {
  const path = tempPath(t)
  appendFileSync(path, 'the first page, ')
  function fchown(...args) {
    appendFileSync(path, 'and the last\n')
    fs.fchown(...args)
  }
  const stream = new RotatingStream(path, { fs: { ...fs, fchown }, syncOnClose: false })
  await stream.append('ours\n')
  await stream.close()
  t.equal(readFileSync(path, 'utf8'), 'the first page, and the last\nours\n')
})
