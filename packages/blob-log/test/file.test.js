import { appendFileSync, readFileSync, rmSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { PassThrough } from 'node:stream'
import { appendBlob } from '@millrace/blob-log/append-blob'
import { BlobLogFile } from '@millrace/blob-log/file'
import { Readable } from '@millrace/readable'
import {
  FaultyDisk,
  isPending,
  openDescriptors,
  recordWarnings,
  tempFolder,
  tempPath,
  until,
} from '@millrace/test-harness'
import t from 'tap'
import { logOf } from './reference.js'

const QUICK = { fsync: false }
const bytesOf = (text) => Buffer.from(text)
const streamOf = (text) => new PassThrough().end(text)

async function open(t, path = tempPath(t), options = {}) {
  const file = await BlobLogFile.open(path, options)
  t.teardown(() => file.close())
  return { path, file }
}

t.test('it creates a file, and goes on from its end', async (t) => {
  const path = join(tempFolder(t), 'new/log')
  const { file } = await open(t, path, { firstSequenceNumber: 7, mkdir: true, mode: 0o600 })
  t.same([file.lastIndex, file.recovery, readFileSync(path)], [6, null, logOf([], 7)])
  t.same([await file.append(bytesOf('a')), file.lastIndex], [7, 7])
  await file[Symbol.asyncDispose]()
  const again = (await open(t, path)).file
  t.same([again.lastIndex, await again.append(bytesOf('b'))], [7, 8])
  await again.close()
  t.same([readFileSync(path), statSync(path).mode & 0o777], [logOf(['a', 'b'], 7), 0o600])
  t.same(openDescriptors(path), [])
})

t.test('concurrent appends share a write and a sync, and wait for that sync', async (t) => {
  const disk = new FaultyDisk()
  const { file, path } = await open(t, undefined, { fs: disk.fs })
  disk.calls.length = 0
  const held = disk.hold('fdatasync')
  const reused = Buffer.alloc(1)
  const appended = [1, 2, 3].map((n) => file.append(reused.fill(n)))
  const resume = await held
  t.same([await isPending(Promise.race(appended)), file.lastIndex], [true, 0])
  resume()
  t.same(await Promise.all(appended), [1, 2, 3])
  t.same([disk.count('write'), disk.count('fdatasync')], [1, 1])
  t.same(readFileSync(path), logOf(['\x01', '\x02', '\x03']))
})

t.test('with fsync: false nothing is synced', async (t) => {
  const disk = new FaultyDisk()
  const { file } = await open(t, undefined, { fs: disk.fs, fsync: false })
  t.same([await file.append(bytesOf('a')), await file.append(streamOf('b'))], [1, 2])
  await file.close()
  t.equal(disk.count('fdatasync') + disk.count('fsync'), 0)
})

t.test('indexes follow call order, and what is refused or fails takes none', async (t) => {
  const { file, path } = await open(t)
  const [slow, cut, unwanted] = [new PassThrough(), new PassThrough(), streamOf('unwanted')]
  const controller = new AbortController()
  const wrapped = new Readable(cut) // it ends quietly, and keeps its failure in `error`
  const sources = [bytesOf('a'), slow, bytesOf(''), 'text', wrapped, bytesOf('c')]
  const outcomes = Promise.allSettled(sources.map((source) => file.append(source)))
  const aborted = file.append(unwanted, { signal: controller.signal })
  controller.abort()
  await t.rejects(aborted, { name: 'AbortError' })
  cut.write('half')
  slow.end('b')
  await until(() => readFileSync(path).includes('half'))
  cut.destroy()
  t.same(
    (await outcomes).map(({ value, reason }) => value ?? reason.code),
    [1, 2, 'BLOB_LOG_EMPTY', 'BLOB_LOG_NOT_BYTES', 'READABLE_CLOSED', 3],
  )
  t.same([readFileSync(path), unwanted.destroyed], [logOf(['a', 'b', 'c']), true])
})

t.test('a streamed blob reads nothing of the blobs before it', async (t) => {
  const disk = new FaultyDisk()
  const { file } = await open(t, undefined, { fs: disk.fs })
  await Promise.all(Array.from({ length: 1000 }, () => file.append(bytesOf('a'))))
  const reads = t.capture(disk.fs, 'read', disk.fs.read)
  t.equal(await file.append(streamOf('b')), 1001)
  t.same(
    reads().map(({ args }) => args[3]),
    [8],
  )
})

t.test('close() waits for earlier appends, and later ones are refused', async (t) => {
  const { file, path } = await open(t)
  const [appended, closed] = [file.append(bytesOf('a')), file.close()]
  await t.rejects(file.append(bytesOf('b')), { code: 'BLOB_LOG_CLOSED' })
  await t.rejects(file.append(streamOf('b')), { code: 'BLOB_LOG_CLOSED' })
  await closed
  t.same([await appended, readFileSync(path)], [1, logOf(['a'])])
})

const otherWriters = {
  'another BlobLogFile': async (t, path) => (await open(t, path)).file.append(bytesOf('theirs')),
  appendBlob: (_t, path) => appendBlob(path, streamOf('theirs')),
  'a deletion': (_t, path) => rmSync(path),
}
for (const [name, interfere] of Object.entries(otherWriters)) {
  t.test(`${name} is noticed, and no index is given`, async (t) => {
    const { file, path } = await open(t)
    await interfere(t, path)
    await t.rejects(file.append(bytesOf('ours')), { code: 'BLOB_LOG_CONFLICT' })
    await t.rejects(file.append(streamOf('ours')), { code: 'BLOB_LOG_CONFLICT' })
  })
}

t.test('a write that slips in just ahead of ours is noticed', async (t) => {
  const disk = new FaultyDisk()
  const { file, path } = await open(t, undefined, { fs: disk.fs })
  const { writeSync } = disk.fs
  disk.fs.writeSync = (...args) =>
    appendFileSync(path, logOf(['theirs'], null)) ?? writeSync(...args)
  await t.rejects(file.append(bytesOf('ours')), { code: 'BLOB_LOG_CONFLICT' })
})

t.test(
  'of two writers that race, none is given the index of a blob that is not its own',
  async (t) => {
    const wrong = []
    for (let run = 0; run < 100; run++) {
      const path = tempPath(t)
      const files = [(await open(t, path, QUICK)).file, (await open(t, path, QUICK)).file]
      const sources = [streamOf('0'), run % 2 ? streamOf('1') : bytesOf('1')]
      const outcomes = await Promise.allSettled(files.map((file, i) => file.append(sources[i])))
      for (const [i, { value }] of outcomes.entries()) {
        if (
          value &&
          !readFileSync(path)
            .subarray(0, 13)
            .equals(logOf([`${i}`]))
        )
          wrong.push(run)
      }
    }
    t.same(wrong, [])
  },
)

for (const finish of ['end', 'destroy']) {
  t.test(
    `an upload that a second writer took for torn leaves its blob, at ${finish}()`,
    async (t) => {
      const { file, path } = await open(t)
      const upload = new PassThrough()
      const appended = file.append(upload)
      upload.write('ours')
      await until(() => readFileSync(path).includes('ours'))
      t.equal(await (await open(t, path)).file.append(bytesOf('same')), 1) // of the same length
      upload[finish]()
      await t.rejects(appended, {
        code: finish === 'end' ? 'BLOB_LOG_CONFLICT' : 'ERR_STREAM_PREMATURE_CLOSE',
      })
      t.same(readFileSync(path), logOf(['same']))
    },
  )
}

t.test('misuse', async (t) => {
  const warnings = recordWarnings(t)
  await t.rejects(BlobLogFile.open(tempPath(t), { firstSequenceNumber: 0 }), RangeError)
  await t.rejects(BlobLogFile.open(tempFolder(t)), { code: 'EISDIR' })
  await t.rejects(BlobLogFile.open('/dev/null'), { code: 'BLOB_LOG_FOREIGN' })
  await open(t, undefined, { sync: false })
  t.match(warnings, [{ code: 'BLOB_LOG_UNKNOWN_OPTION', message: /sync/ }])
})
