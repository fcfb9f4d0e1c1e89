// read(), and opening with readOnly.
import { existsSync, readFileSync, renameSync, truncateSync, writeFileSync } from 'node:fs'
import { dirname } from 'node:path'
import { PassThrough } from 'node:stream'
import { crc32 } from 'node:zlib'
import { BlobLogFile } from '@millrace/blob-log/file'
import {
  collect,
  contentsOf,
  FaultyDisk,
  flipBit,
  openDescriptors,
  patternBytes,
  SEED,
  tempPath,
  until,
} from '@millrace/test-harness'
import fc from 'fast-check'
import t from 'tap'
import { logOf } from './reference.js'

const READ_ONLY = { readOnly: true }
const BLOBS = ['first', 'second', 'third', 'fourth']
const textsOf = async (blobs) => (await collect(blobs)).map(({ data }) => `${data}`)

async function open(t, bytes, options) {
  const path = tempPath(t)
  writeFileSync(path, bytes)
  const file = await BlobLogFile.open(path, { fsync: false, ...options })
  t.teardown(() => file.close())
  return { path, file }
}

t.test("read() gives the decoder's fields, and each offset", async (t) => {
  const lengths = fc.array(
    fc.oneof(fc.integer({ min: 1, max: 50 }), fc.integer({ min: 1, max: 900_000 })),
  )
  const property = fc.asyncProperty(lengths, fc.boolean(), async (sizes, readOnly) => {
    const blobs = sizes.map((size) => patternBytes(size, size))
    const { file } = await open(t, logOf(blobs, 7), { readOnly })
    const read = await collect(file.read())
    const isRight = ({ index, crc, length, data, offset }, i) =>
      index === 7 + i &&
      data.equals(blobs[i]) &&
      crc === crc32(data) &&
      length === data.length &&
      offset === sizes.slice(0, i).reduce((sum, size) => sum + 8 + size, 4)
    return (
      read.length === blobs.length && read.every(isRight) && file.lastIndex === 6 + blobs.length
    )
  })
  await t.resolves(fc.assert(property, { seed: SEED, numRuns: 30 }))
})

t.test('whatever was acknowledged is read with no options, also after close()', async (t) => {
  const { file, path } = await open(t, '')
  for (const length of [65 * 2 ** 20, 5]) await file.append(Buffer.alloc(length, 1))
  await file.close()
  t.same(
    (await collect(file.read())).map(({ length }) => length),
    [65 * 2 ** 20, 5],
  )
  for await (const _ of file.read()) break
  t.same(openDescriptors(path), [])
})

t.test('a blob that is not yet acknowledged is not read', async (t) => {
  const disk = new FaultyDisk()
  const { file } = await open(t, logOf(['old']), { fs: disk.fs, fsync: true })
  const held = disk.hold('fdatasync')
  const appended = file.append(Buffer.from('new'))
  const resume = await held
  t.same(await textsOf(file.read()), ['old'])
  resume()
  await appended
  t.same(await textsOf(file.read()), ['old', 'new'])
})

t.test('acknowledged blobs that are damaged, cut or replaced are an error', async (t) => {
  for (const [harm, code] of [
    [(path) => flipBit(path, logOf(BLOBS).length - 1), 'BLOB_LOG_DAMAGED'],
    [(path) => truncateSync(path, 17), 'BLOB_LOG_CONFLICT'],
    [
      (path) => renameSync(path, `${path}.old`) ?? writeFileSync(path, logOf(BLOBS)),
      'BLOB_LOG_CONFLICT',
    ],
  ]) {
    const { file, path } = await open(t, logOf(BLOBS))
    harm(path)
    await t.rejects(collect(file.read()), { code })
    if (code === 'BLOB_LOG_DAMAGED')
      t.same(await textsOf(file.read({ onDamage() {} })), BLOBS.slice(0, 3))
  }
})

t.test('readOnly changes nothing, and a torn tail is just the end', async (t) => {
  for (const [bytes, blobs] of [
    ['', []],
    [logOf(BLOBS).subarray(0, -1), BLOBS.slice(0, 3)],
    [Buffer.alloc(100), []],
  ]) {
    const { file, path } = await open(t, bytes, READ_ONLY)
    t.same([await textsOf(file.read()), file.lastIndex, file.recovery], [blobs, blobs.length, null])
    for (const blob of [Buffer.of(1), new PassThrough()])
      await t.rejects(file.append(blob), { code: 'BLOB_LOG_READ_ONLY' })
    const reported = []
    await collect(file.read({ onDamage: ({ nextOffset }) => reported.push(nextOffset) }))
    t.same(reported, bytes.length > 0 ? [undefined] : [])
    await file.close()
    t.same(contentsOf(dirname(path)), { file: Buffer.from(bytes) })
  }
})

t.test('readOnly makes no file, and refuses one of another kind', async (t) => {
  const path = tempPath(t)
  await t.rejects(BlobLogFile.open(path, READ_ONLY), { code: 'ENOENT' })
  t.notOk(existsSync(path))
  await t.rejects(open(t, '{"level":30}\n', READ_ONLY), { code: 'BLOB_LOG_FOREIGN' })
  await t.rejects(open(t, '', { readOnly: 'yes' }), /readOnly must be true or false/)
  await t.rejects((await open(t, '')).file.read({ onDamage: true }).next(), /onDamage must be/)
})

t.test('readOnly follows a live writer, whatever its upload holds', async (t) => {
  const { file, path } = await open(t, logOf(['old']))
  const upload = new PassThrough()
  const appended = file.append(upload)
  upload.write(logOf(BLOBS))
  await until(() => readFileSync(path).includes('fourth'))
  const reader = await BlobLogFile.open(path, READ_ONLY)
  t.teardown(() => reader.close())
  t.same(await textsOf(reader.read()), ['old'])
  upload.end()
  t.equal(await appended, 2)
  t.equal((await collect(reader.read())).length, 2)
})

t.test('onDamage gets every good blob out of a damaged file', async (t) => {
  const log = logOf(BLOBS)
  const starts = BLOBS.map((_, i) => logOf(BLOBS.slice(0, i)).length)
  for (const bad of [[0], [1], [0, 2]]) {
    for (let byte = 0; byte < 13; byte++) {
      const bytes = Buffer.from(log)
      for (const blob of bad) bytes[starts[blob] + byte] ^= 0x40
      const { file } = await open(t, bytes, READ_ONLY)
      const seen = []
      const blobs = await collect(
        file.read({ onDamage: (error) => seen.push([error.offset, error.nextOffset]) }),
      )
      t.same(
        blobs.map(({ index, data }) => [index, `${data}`]),
        BLOBS.map((text, i) => [i + 1, text]).filter((_, i) => !bad.includes(i)),
      )
      t.same(
        seen,
        bad.map((blob) => [starts[blob], starts[blob + 1]]),
      )
      await t.rejects(collect(file.read()), { code: 'BLOB_LOG_DAMAGED', offset: starts[bad[0]] })
    }
  }
})
