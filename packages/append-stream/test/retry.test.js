import { once } from 'node:events'
import fs, { readFileSync } from 'node:fs'
import { AppendStream } from '@millrace/append-stream'
import { RotatingStream } from '@millrace/append-stream/rotating'
import { FaultyDisk, isPending, runNode, SEED, tempPath, unsyncedFs } from '@millrace/test-harness'
import fc from 'fast-check'
import t from 'tap'
import { program } from './program.js'
import { texts } from './rotated-files.js'

const text = (path) => readFileSync(path, 'utf8')

function open(t, options, Kind = AppendStream) {
  const [disk, warnings] = [new FaultyDisk(), []]
  const stream = new Kind(tempPath(t), { retry: true, fs: disk.fs, ...options })
  stream.on('warning', (error) => warnings.push(error))
  return { disk, stream, warnings }
}

for (const Kind of [AppendStream, RotatingStream]) {
  for (const mode of [{}, { sync: true }, { flushOnExit: true }]) {
    const title = `${Kind.name} with ${JSON.stringify(mode)}`

    t.test(`${title}: writes wait for a full disk to be freed`, async (t) => {
      const { disk, stream, warnings } = open(t, mode, Kind)
      await stream.append('before\n')
      disk.freeBytes = 3
      const during = [stream.append('during\n'), once(stream, 'warning')]
      await during[1]
      const later = stream.append('later\n')
      t.same([await isPending(during[0]), text(stream.path)], [true, 'before\n'])
      t.throws(() => stream.flushSync(), { code: 'ENOSPC' })
      disk.freeBytes = Infinity
      await Promise.all([during[0], later, stream.close()])
      t.same([text(stream.path), warnings.length], ['before\nduring\nlater\n', 1])
    })
  }

  t.test(
    `${Kind.name}: whatever passing faults come, each line is written once, in order`,
    async (t) => {
      const calls = fc.constantFrom('write', 'write', 'open', 'fstat', 'ftruncate', 'rename')
      const faults = fc.array(fc.tuple(calls, fc.nat(8)), { maxLength: 5 })
      const property = fc.asyncProperty(faults, fc.boolean(), async (faults, sync) => {
        const disk = Object.assign(new FaultyDisk(), { bytesPerWrite: 5 })
        for (const [call, skip] of faults) disk.failOnce(call, 'ENOMEM', skip)
        const rotation = Kind === RotatingStream ? { maxBytes: 20 } : {}
        const options = { retry: true, sync, syncOnClose: false, fs: disk.fs, ...rotation }
        const stream = new Kind(tempPath(t), options).on('warning', () => {})
        const lines = Array.from({ length: 8 }, (_, n) => `line ${n}\n`)
        await Promise.all(lines.map((line) => stream.append(line)))
        await stream.close()
        fs.appendFileSync(stream.path, '') // the last lines may have gone into a renamed file
        return texts(stream.path).join('') === lines.join('')
      })
      await t.resolves(fc.assert(property, { seed: SEED, numRuns: 40 }))
    },
  )
}

t.test('past maxBufferedBytes writes are refused and counted, and the stream lives', async (t) => {
  const { disk, stream, warnings } = open(t, { maxBufferedBytes: 10 })
  disk.freeBytes = 0
  const kept = stream.append('0123456789')
  await t.rejects(stream.append('abc'), { code: 'APPEND_STREAM_OVERFLOW' })
  t.equal(stream.write('de'), false)
  await once(stream, 'warning')
  disk.freeBytes = Infinity
  await Promise.all([kept, once(stream, 'drain')])
  await stream.end('!').close()
  t.equal(text(stream.path), '0123456789!')
  t.match(warnings, [
    { code: 'ENOSPC' },
    { code: 'APPEND_STREAM_DROPPED', dropped: 2, droppedBytes: 5 },
  ])
})

t.test('a backlog goes out in parts, so that a little room is of use', async (t) => {
  const { disk, stream } = open(t, { syncOnClose: false })
  disk.freeBytes = 1.5 * 2 ** 20
  const [first, second] = [1, 2].map((n) => stream.append(Buffer.alloc(2 ** 20, n)))
  await Promise.all([first, once(stream, 'warning')])
  t.equal(fs.statSync(stream.path).size, 2 ** 20)
  stream.destroy()
  await t.rejects(second, { code: 'ERR_STREAM_DESTROYED' })
})

t.test('a failed sync is never retried', async (t) => {
  const { disk, stream } = open(t, { fsync: true })
  disk.failOnce('fdatasync', 'EIO')
  await t.rejects(stream.append('a'), { code: 'EIO' })
  await t.rejects(stream.close(), { code: 'EIO' })
  t.equal(disk.count('fdatasync'), 1)
})

t.test('a wrong path is not retried', async (t) => {
  const stream = new AppendStream(`${tempPath(t)}/missing`, { retry: true })
  await t.rejects(stream.append('a'), { code: 'ENOENT' })
})

t.test('close() gives up on a disk that stays full', async (t) => {
  const stream = new AppendStream('/dev/full', { retry: true }).on('warning', () => {})
  const appended = stream.append('a')
  await Promise.all([appended, stream.close()].map((each) => t.rejects(each, { code: 'ENOSPC' })))
})

t.test(
  'reopen() goes ahead of the writes that wait, since it may be what frees the disk',
  async (t) => {
    const { disk, stream } = open(t, { flushOnExit: true })
    await stream.append('old\n')
    disk.freeBytes = 0
    const waiting = stream.append('new\n')
    await once(stream, 'warning')
    fs.rmSync(stream.path)
    await stream.reopen()
    disk.freeBytes = Infinity
    await Promise.all([waiting, stream.close()])
    t.equal(text(stream.path), 'new\n')
  },
)

for (const [name, options, rest] of [
  ['has nothing left to do', '', ''],
  ['calls exit()', 'flushOnExit: true', `stream.on('warning', () => process.exit())`],
]) {
  t.test(`a process that ${name} on a full disk ends, and says what was lost`, async (t) => {
    const body = `
      const stream = new AppendStream('/dev/full', { retry: true, ${options} })
      stream.on('warning', () => {}).on('error', (error) => console.log(error.code)).write('a')
      ${rest}`
    t.match(await runNode(t, program(body)), { stdout: 'ENOSPC\n' })
  })
}

t.test('a caller who waits keeps the process alive until there is room', async (t) => {
  const body = `
    let failures = 3
    const write = (...args) => failures-- > 0 ? args.at(-1)({ code: 'ENOSPC' }) : fs.write(...args)
    const stream = new AppendStream('${tempPath(t)}', { retry: true, fs: { ...fs, write: (...args) => setImmediate(write, ...args) } })
    stream.write('a')
    await new Promise((resolve) => stream.on('warning', resolve))
    await stream.flush()
    console.log(fs.readFileSync(stream.path, 'utf8'))`
  t.match(await runNode(t, program(body)), { stdout: 'a\n', code: 0 })
})

t.test(
  'a torn write is cut off after an earlier writer, and blanked before a later one',
  async (t) => {
    for (const [when, expected] of [
      ['before', 'theirs\n'],
      ['after', '\n\n\ntheirs\n'],
    ]) {
      const path = tempPath(t)
      let calls = 0
      const write = (fd, bytes, ...rest) => {
        if (calls++ === (when === 'before' ? 0 : 1)) fs.appendFileSync(path, 'theirs\n')
        if (calls === 1) fs.write(fd, bytes, 0, 3, null, rest.at(-1))
        else setImmediate(rest.at(-1), Object.assign(new Error(), { code: 'ENOSPC' }))
      }
      const stream = new AppendStream(path, { fs: { ...unsyncedFs, write } })
      await t.rejects(stream.append('ours\n'), { code: 'ENOSPC' })
      t.equal(text(path), expected)
    }
  },
)
