// What a peer, a careless caller, a crash or a second process can make a file do is bounded.
import { once } from 'node:events'
import fs, { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { dirname } from 'node:path'
import { PassThrough } from 'node:stream'
import { appendBlob } from '@millrace/blob-log/append-blob'
import { BlobLogFile } from '@millrace/blob-log/file'
import {
  collect,
  FaultyDisk,
  openDescriptors,
  patternBytes,
  runNode,
  script,
  startNode,
  tempPath,
} from '@millrace/test-harness'
import t from 'tap'
import { logOf } from './reference.js'

const IMPORT = `import { BlobLogFile } from '${import.meta.resolve('@millrace/blob-log/file')}'`

async function open(t, options, path = tempPath(t)) {
  const file = await BlobLogFile.open(path, options)
  t.teardown(() => file.close())
  return { path, file }
}

t.test('maxBytes refuses a longer blob, even an endless one, and the file goes on', async (t) => {
  const { file, path } = await open(t)
  async function* endless() {
    for (;;) yield Buffer.from('ab')
  }
  const refusal = { code: 'BLOB_LOG_TOO_LARGE', maxBytes: 4 }
  for (const make of [endless, () => new PassThrough().end('12345')]) {
    await t.rejects(file.append(make(), { maxBytes: 4 }), refusal)
    await t.rejects(appendBlob(path, make(), { maxBytes: 4 }), refusal)
  }
  await t.rejects(file.append(Buffer.from('12345'), { maxBytes: 4 }), refusal)
  await t.rejects(file.append(Buffer.of(1), { maxBytes: -1 }), RangeError)
  t.equal(await file.append(new PassThrough().end('1234'), { maxBytes: 4 }), 1)
  t.same(readFileSync(path), logOf(['1234']))
})

t.test('appends that wait are bounded, and one that is alone may be any size', async (t) => {
  const { file } = await open(t, { maxBufferedBytes: 1000 })
  for (const [length, accepted] of [
    [292, 3],
    [1, 7],
    [5000, 1],
  ]) {
    const appends = Array.from({ length: 10 }, () => file.append(Buffer.alloc(length, 1)))
    const codes = (await Promise.allSettled(appends)).map(({ reason }) => reason?.code ?? 'stored')
    t.same(codes, [
      ...Array(accepted).fill('stored'),
      ...Array(10 - accepted).fill('BLOB_LOG_OVERFLOW'),
    ])
  }
  t.equal(file.lastIndex, 11)
})

for (const [step, cause] of Object.entries({
  'a write': (disk) => disk.failOnce('write', 'EIO', 1),
  'the first sync': (disk) => disk.failOnce('fdatasync', 'EIO'),
  'the write of the prefix': (disk) => disk.failOnce('write', 'EIO', 2),
  'the last sync': (disk) => disk.failOnce('fdatasync', 'EIO', 1),
})) {
  t.test(`if ${step} of a streamed blob fails, the file closes`, async (t) => {
    const disk = new FaultyDisk()
    const { file, path } = await open(t, { fs: disk.fs })
    cause(disk)
    await t.rejects(file.append(new PassThrough().end('upload')), { code: 'EIO' })
    await t.rejects(file.append(Buffer.from('later')), { code: 'EIO' })
    await file.close()
    t.same([readFileSync(path), openDescriptors(path)], [logOf([]), []])
  })
}

t.test('a second process is refused while the first lives, and may read', async (t) => {
  const path = tempPath(t)
  const code = `${IMPORT}
    const file = await BlobLogFile.open('${path}')
    await file.append(Buffer.from('whole'))
    await file.append((async function* () {
      yield Buffer.from('${logOf(['inner']).toString('hex')}', 'hex')
      console.log()
      await new Promise((resolve) => process.stdin.once('data', resolve))
    })())`
  const writer = startNode(t, script(code))
  await once(writer.stdout, 'data')
  const [before, link] = [readFileSync(path), `${path}.link`]
  fs.linkSync(path, link)
  await t.rejects(BlobLogFile.open(link), { code: 'BLOB_LOG_LOCKED', message: /Another process/ })
  await t.rejects(appendBlob(path, new PassThrough().end('a')), { code: 'BLOB_LOG_LOCKED' })
  const reader = (await open(t, { readOnly: true }, path)).file
  t.equal((await collect(reader.read())).length, 1)
  t.same(readFileSync(path), before)
  writer.stdin.end('go on')
  await once(writer, 'exit')
  t.equal(await (await open(t, {}, path)).file.append(Buffer.of(1)), 3)
})

t.test('close() frees the file for another process', async (t) => {
  const { file, path } = await open(t)
  const code = `${IMPORT}; console.log(await BlobLogFile.open('${path}').then(() => 'open', (error) => error.code))`
  t.equal((await runNode(t, script(code))).stdout, 'BLOB_LOG_LOCKED\n')
  const names = readFileSync('/proc/net/unix', 'latin1').match(/@millrace-blob-log.*/g)
  t.ok(
    names.every((name) => /^[^@]{107}$/.test(name.slice(1))),
    'no version of Node.js pads the name',
  )
  await file.close()
  t.equal((await runNode(t, script(code))).stdout, 'open\n')
})

t.test('with no room for a copy, an unfinished upload is dropped, and no other tail', async (t) => {
  const [path, disk] = [tempPath(t), new FaultyDisk()]
  disk.freeBytes = 100
  writeFileSync(path, logOf(['whole', patternBytes(1000)]).subarray(0, -1))
  await t.rejects(BlobLogFile.open(path, { fs: disk.fs }), {
    code: 'ENOSPC',
    offset: 17,
    bytes: 1007,
  })
  writeFileSync(path, Buffer.concat([logOf(['whole']), Buffer.alloc(8), patternBytes(1000)]))
  disk.failOnce('write', 'EIO')
  await t.rejects(BlobLogFile.open(path, { fs: disk.fs }), { code: 'EIO' })
  const { file } = await open(t, { fs: disk.fs }, path)
  t.match(file.recovery, { offset: 17, bytes: 1008, kept: false })
  t.same([readFileSync(path), readdirSync(dirname(path))], [logOf(['whole']), ['file']])
})

t.test('a tail in which every byte starts a candidate is searched in a small heap', async (t) => {
  const path = tempPath(t)
  writeFileSync(
    path,
    Buffer.concat([logOf(['whole']), Buffer.alloc(8), Buffer.alloc(24 * 2 ** 20, 1)]),
  )
  const code = `${IMPORT}; console.log((await BlobLogFile.open('${path}', { fsync: false })).lastIndex)`
  const outcome = await runNode(t, ['--max-old-space-size=32', ...script(code)], {
    env: { NODE_V8_COVERAGE: '' },
  })
  t.match(outcome, { code: 0, stdout: '1\n' })
})

t.test('a blob above 64 MiB that ends the file is found behind damage', async (t) => {
  const path = tempPath(t)
  writeFileSync(path, logOf(['whole', 'bad', Buffer.alloc(64 * 2 ** 20 + 1, 0xff)]).fill(0, 25, 26))
  await t.rejects(BlobLogFile.open(path), { code: 'BLOB_LOG_DAMAGED', offset: 17, nextOffset: 28 })
})

t.test('a path that is replaced while it is being opened is refused', async (t) => {
  const path = tempPath(t)
  function open(...args) {
    if (args[1] === 'r+') fs.renameSync(path, `${path}.old`)
    if (args[1] === 'r+') writeFileSync(path, '')
    fs.open(...args)
  }
  await t.rejects(BlobLogFile.open(path, { fs: { ...fs, open } }), { code: 'BLOB_LOG_CONFLICT' })
  t.same(openDescriptors(dirname(path)), [])
})
