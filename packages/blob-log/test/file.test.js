import { appendFileSync, existsSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs'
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

t.test('of two writers that race, the first gets its index, and the second none', async (t) => {
  for (const makers of [
    [streamOf, streamOf],
    [streamOf, bytesOf],
    [bytesOf, streamOf],
    [bytesOf, bytesOf],
  ]) {
    const path = tempPath(t)
    const files = [(await open(t, path, QUICK)).file, (await open(t, path, QUICK)).file]
    const outcomes = await Promise.allSettled(
      files.map((file, i) => file.append(makers[i](`${i}`))),
    )
    t.same(
      outcomes.map(({ value, reason }) => value ?? reason.code),
      [1, 'BLOB_LOG_CONFLICT'],
    )
    t.same(readFileSync(path), logOf(['0']))
  }
})

const uploaders = {
  append: async (t, path) => {
    const { file } = await open(t, path)
    return (upload) => file.append(upload)
  },
  appendBlob: (_t, path) => async (upload) => (await appendBlob(path, upload)).index,
}
for (const [name, makeUploader] of Object.entries(uploaders)) {
  for (const finish of ['end', 'destroy']) {
    t.test(
      `a second open leaves an upload of ${name} alone, and goes on after its ${finish}()`,
      async (t) => {
        const [path, upload] = [tempPath(t), new PassThrough()]
        const appended = (await makeUploader(t, path))(upload).catch(({ code }) => code)
        upload.write('ours')
        await until(() => existsSync(path) && readFileSync(path).includes('ours'))
        await (await open(t, path)).file.close()
        const second = (await open(t, path)).file
        const later = second.append(bytesOf('same')).catch(({ code }) => code)
        t.same([second.lastIndex, await isPending(later)], [0, true])
        upload[finish]()
        // An appendBlob that fails removes the file that it made.
        const afterFailure = [
          'ERR_STREAM_PREMATURE_CLOSE',
          name === 'append' ? 1 : 'BLOB_LOG_CONFLICT',
        ]
        t.same([await appended, await later], finish === 'end' ? [1, 2] : afterFailure)
        if (finish === 'end') t.same(readFileSync(path), logOf(['ours', 'same']))
      },
    )
  }
}

for (const finish of ['end', 'destroy']) {
  t.test(
    `an upload that a writer with no lock took for torn leaves its blob, at ${finish}()`,
    async (t) => {
      const { file, path } = await open(t)
      const upload = new PassThrough()
      const appended = file.append(upload)
      upload.write('ours')
      await until(() => readFileSync(path).includes('ours'))
      writeFileSync(path, logOf(['same'])) // of the same length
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
