import { createReadStream, existsSync, readFileSync, writeFileSync } from 'node:fs'
import fs from 'node:fs/promises'
import { PassThrough, Readable } from 'node:stream'
import { pathToFileURL } from 'node:url'
import { crc32 } from 'node:zlib'
import { appendBlob } from '@millrace/blob-log/append-blob'
import {
  cut,
  openDescriptors,
  patternBytes,
  runNode,
  script,
  systemError,
  tempFolder,
  tempPath,
  until,
} from '@millrace/test-harness'
import t from 'tap'
import { appendBlobWith } from '../dist/disk/append-blob.js'
import { logOf } from './reference.js'

const sourceOf = (...pieces) => Readable.from(pieces.map((piece) => Buffer.from(piece)))

function existing(t, bytes = logOf(['old'])) {
  const path = tempPath(t)
  writeFileSync(path, bytes)
  return path
}

/** A disk whose open files have some methods replaced. */
const diskWith = (replace) => ({
  ...fs,
  async open(...args) {
    const file = await fs.open(...args)
    return Object.assign(file, replace(Object.getPrototypeOf(file), file))
  },
})

t.test('it makes a log, and adds to one', async (t) => {
  const path = tempPath(t)
  const large = patternBytes(300_000)
  const made = await appendBlob(path, sourceOf(...cut(large, [7, 50_000])), {
    firstSequenceNumber: 5,
  })
  t.same(made, { index: 5, crc: crc32(large), length: large.length })
  t.equal((await appendBlob(pathToFileURL(path), sourceOf('a', '', 'b'))).index, 6)
  t.equal((await appendBlob(path, new Blob(['web']).stream())).index, 7)
  t.ok(readFileSync(path).equals(logOf([large, 'ab', 'web'], 5)))
  t.same(openDescriptors(path), [])
})

t.test('calls for one file take turns', async (t) => {
  const path = tempPath(t)
  const sources = [sourceOf('a', 'a'), createReadStream(tempPath(t)), sourceOf('b', 'b')]
  const outcomes = await Promise.allSettled(sources.map((source) => appendBlob(path, source)))
  t.match(outcomes, [
    { value: { index: 1 } },
    { reason: { code: 'ENOENT' } },
    { value: { index: 2 } },
  ])
  t.same(readFileSync(path), logOf(['aa', 'bb']))
})

const failures = {
  async *broken() {
    yield Buffer.from('half')
    throw Object.assign(new Error(), { code: 'broken' })
  },
  BLOB_LOG_EMPTY: () => sourceOf(),
  BLOB_LOG_NOT_BYTES: () => Readable.from([Buffer.from('a'), 'text']),
}
for (const [code, source] of Object.entries(failures)) {
  t.test(`a source that gives ${code} leaves the file as it was`, async (t) => {
    const [path, absent] = [existing(t), tempPath(t)]
    await t.rejects(appendBlob(path, source()), { code })
    await t.rejects(appendBlob(absent, source()), { code })
    t.same(
      [readFileSync(path), existsSync(absent), openDescriptors(path)],
      [logOf(['old']), false, []],
    )
  })
}

t.test('an abort ends a wait for a silent source', async (t) => {
  const [path, source] = [existing(t), new PassThrough()]
  source.write('half')
  const controller = new AbortController()
  const appended = appendBlob(path, source, { signal: controller.signal })
  await until(() => readFileSync(path).includes('half'))
  controller.abort()
  await t.rejects(appended, { name: 'AbortError' })
  t.same([readFileSync(path), source.destroyed], [logOf(['old']), true])
})

t.test('the disk fills', async (t) => {
  const path = existing(t)
  const code = `
    import { appendBlob } from '${import.meta.resolve('@millrace/blob-log/append-blob')}'
    await appendBlob('${path}', process.stdin).catch((error) => console.log(error.code))`
  const options = { input: Buffer.alloc(3000), under: ['prlimit', '--fsize=1000'] }
  t.equal((await runNode(t, script(code), options)).stdout, 'EFBIG\n')
  t.same(readFileSync(path), logOf(['old']))
})

t.test('on a disk that writes short, the bytes are synced before their prefix', async (t) => {
  const path = tempPath(t)
  const atSync = []
  const disk = diskWith((real, file) => ({
    write: (bytes, offset, _length, position) => real.write.call(file, bytes, offset, 1, position),
    datasync: async () => atSync.push(readFileSync(path)),
    sync: () => Promise.reject(systemError('EPERM')),
  }))
  await appendBlobWith(disk, path, sourceOf('abc'))
  t.same(atSync, [logOf(['abc']).fill(0, 4, 12), logOf(['abc'])])
})

for (const method of ['datasync', 'sync']) {
  t.test(`a failed ${method} is a failure`, async (t) => {
    const path = existing(t, '')
    const disk = diskWith(() => ({ [method]: () => Promise.reject(systemError('EIO')) }))
    await t.rejects(appendBlobWith(disk, path, sourceOf('abc')), { code: 'EIO' })
    t.equal(readFileSync(path).length, 0)
  })
}

t.test('a file that does not end where a blob does is refused untouched', async (t) => {
  const log = logOf(['abc'])
  const damaged = [
    [log.subarray(0, 2), 'BLOB_LOG_TRUNCATED'],
    [log.subarray(0, 9), 'BLOB_LOG_TRUNCATED'],
    [log.subarray(0, 14), 'BLOB_LOG_TRUNCATED'],
    [Buffer.concat([log, Buffer.alloc(20)]), 'BLOB_LOG_UNFINISHED'],
    [Buffer.alloc(4), 'BLOB_LOG_BAD_HEADER'],
  ]
  for (const [bytes, code] of damaged) {
    const path = existing(t, bytes)
    await t.rejects(appendBlob(path, sourceOf('new')), { code })
    t.same(readFileSync(path), bytes)
  }
})

t.test('misuse', async (t) => {
  await t.rejects(appendBlob(tempPath(t), Buffer.from('a')), TypeError)
  await t.rejects(appendBlob(tempPath(t), sourceOf('a'), { firstSequenceNumber: 0 }), RangeError)
  await t.rejects(appendBlob(tempFolder(t), sourceOf('a')), { code: 'EISDIR' })
})
