import fs, { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { PassThrough } from 'node:stream'
import { gzipSync } from 'node:zlib'
import { BlobLogDecoder } from '@millrace/blob-log'
import { appendBlob } from '@millrace/blob-log/append-blob'
import { BlobLogFile } from '@millrace/blob-log/file'
import {
  collect,
  FaultyDisk,
  killAfterLines,
  layOut,
  PowerCutDisk,
  patternBytes,
  SEED,
  seededRandom,
  tempFolder,
} from '@millrace/test-harness'
import fc from 'fast-check'
import t from 'tap'
import { logOf } from './reference.js'

const QUICK = { fsync: false }
const BLOBS = ['first', 'second', 'third']

function fileWith(t, bytes) {
  const path = join(tempFolder(t), 'log')
  writeFileSync(path, bytes)
  return path
}

async function blobsIn(path) {
  const entries = await collect(new BlobLogDecoder().end(readFileSync(path)))
  return entries.map(({ data }) => `${data}`)
}

/** Opens the file, adds a blob, and gives what the decoder then finds before that blob. */
async function reopen(path, options = QUICK) {
  const file = await BlobLogFile.open(path, options)
  const index = await file.append(Buffer.from('new'))
  await file.close()
  const blobs = await blobsIn(path)
  if (blobs.length !== index || blobs.pop() !== 'new') throw new Error(`No blob at ${index}`)
  return { blobs, recovery: file.recovery }
}

for (const zeros of [0, 4096]) {
  t.test(`a cut at any byte, followed by ${zeros} zeros, loses only the torn blob`, async (t) => {
    const log = logOf(BLOBS)
    const path = fileWith(t, '')
    for (let size = 0; size <= log.length; size++) {
      const torn = Buffer.concat([log.subarray(0, size), Buffer.alloc(zeros)])
      writeFileSync(path, torn)
      const whole = BLOBS.filter((_, i) => logOf(BLOBS.slice(0, i + 1)).length <= size)
      const offset = size < 4 ? 0 : logOf(whole).length
      const { blobs, recovery } = await reopen(path)
      const kept = recovery ? readFileSync(recovery.keptAt) : Buffer.alloc(0)
      t.same([blobs, kept], [whole, torn.subarray(offset)], `at ${size}`)
      if (recovery) t.match(recovery, { offset, bytes: torn.length - offset })
    }
  })
}

t.test('a large unfinished upload is a torn tail', async (t) => {
  const upload = patternBytes(8 * 1024 * 1024)
  const path = fileWith(t, Buffer.concat([logOf(BLOBS), Buffer.alloc(8), upload]))
  const { blobs, recovery } = await reopen(path)
  t.same([blobs, recovery.bytes], [BLOBS, 8 + upload.length])
})

async function isRefused(path, code) {
  const before = readFileSync(path)
  const error = await BlobLogFile.open(path, QUICK).catch((error) => error)
  const untouched = readFileSync(path).equals(before) && readdirSync(dirname(path)).length === 1
  return error.code === code && untouched
}

t.test('any flipped bit with a good blob behind it is refused, torn tail or not', async (t) => {
  const path = fileWith(t, '')
  const lengths = fc.oneof(
    fc.integer({ min: 1, max: 40 }),
    fc.integer({ min: 60_000, max: 140_000 }),
  )
  const inputs = [lengths, lengths, fc.oneof(fc.nat(63), fc.nat()), fc.nat(20)]
  const property = fc.asyncProperty(...inputs, (damaged, good, bit, torn) => {
    const log = logOf(['first', patternBytes(damaged), patternBytes(good, 2), 'x'.repeat(20)])
    log[17 + ((bit >> 3) % (8 + damaged))] ^= 1 << (bit % 8)
    writeFileSync(path, log.subarray(0, log.length - torn))
    return isRefused(path, 'BLOB_LOG_DAMAGED')
  })
  await t.resolves(fc.assert(property, { seed: SEED }))
})

t.test('a hole of zeros, or a second header, with good blobs behind it is refused', async (t) => {
  const twice = Buffer.concat([logOf(BLOBS), logOf(BLOBS)])
  for (const bytes of [logOf(BLOBS).fill(0, 17, 31), twice]) {
    t.ok(await isRefused(fileWith(t, bytes), 'BLOB_LOG_DAMAGED'))
  }
})

t.test('a file of some other kind is refused', async (t) => {
  const headless = logOf(BLOBS, null)
  const zeroHeader = logOf(BLOBS).fill(0, 0, 4)
  for (const bytes of [
    'a\n',
    '123\n',
    Buffer.from('000000016764001facd94050', 'hex'),
    '{"level":30}\n',
    gzipSync('text'),
    headless,
    zeroHeader,
  ]) {
    t.ok(await isRefused(fileWith(t, bytes), 'BLOB_LOG_FOREIGN'))
  }
})

t.test('no message advises a cut for a damaged length', async (t) => {
  const log = logOf(BLOBS)
  log[23] ^= 1
  const path = fileWith(t, log)
  const attempts = [blobsIn(path), appendBlob(path, new PassThrough().end('a')), reopen(path)]
  for (const { reason } of await Promise.allSettled(attempts)) {
    t.match(reason, { index: 2, offset: 17 })
    t.notMatch(reason.message, /\bcut|truncate/i)
  }
})

t.test('appendBlob adds nothing behind a last blob that is damaged', async (t) => {
  const log = logOf(BLOBS).fill(0, 42)
  const path = fileWith(t, log)
  await t.rejects(appendBlob(path, new PassThrough().end('a')), {
    code: 'BLOB_LOG_BAD_CRC',
    offset: 31,
  })
  t.same(readFileSync(path), log)
})

t.test('with no room to keep a torn tail, or while it still grows, nothing is cut', async (t) => {
  const torn = logOf(BLOBS).subarray(0, -1)
  const [path, disk] = [fileWith(t, torn), new FaultyDisk()]
  disk.freeBytes = 3
  await t.rejects(BlobLogFile.open(path, { fs: disk.fs }), { code: 'ENOSPC' })
  disk.freeBytes = Infinity
  const held = disk.hold('write')
  const opened = BlobLogFile.open(path, { fs: disk.fs })
  const resume = await held
  fs.appendFileSync(path, 'd')
  resume()
  await t.rejects(opened, { code: 'BLOB_LOG_CONFLICT' })
  t.same([await blobsIn(path), readdirSync(dirname(path))], [BLOBS, ['log']])
})

const faults = {
  ENOSPC: (disk) => Object.assign(disk, { freeBytes: 10 }),
  EIO: (disk) => disk.failOnce('fdatasync', 'EIO'),
}
for (const [code, cause] of Object.entries(faults)) {
  t.test(`after ${code} every append rejects, and opening again goes on`, async (t) => {
    const [path, disk] = [fileWith(t, ''), new FaultyDisk()]
    disk.bytesPerWrite = 3
    const file = await BlobLogFile.open(path, { fs: disk.fs })
    await file.append(Buffer.from('stored'))
    cause(disk)
    await t.rejects(Promise.any(BLOBS.map((blob) => file.append(Buffer.from(blob)))), {
      errors: BLOBS.map(() => ({ code })),
    })
    disk.freeBytes = Infinity
    await t.rejects(file.append(Buffer.from('later')), { code })
    await file.close()
    t.same(await reopen(path), { blobs: ['stored'], recovery: null })
  })
}

t.test('a power cut at any step loses no acknowledged blob', async (t) => {
  const [root, copy] = [tempFolder(t), join(tempFolder(t), 'copy')]
  const [disk, random] = [new PowerCutDisk(root), seededRandom(SEED)]
  const [acknowledged, cuts] = [[], []]
  disk.onStep = () => {
    for (let i = 0; i < 4; i++) cuts.push([disk.cut(random), [...acknowledged]])
  }
  const file = await BlobLogFile.open(join(root, 'log'), { fs: disk.fs })
  for (let n = 0; n < 8; n++) {
    const text = `blob ${n} `.repeat(n + 1)
    await file.append(n % 2 ? new PassThrough().end(text) : Buffer.from(text))
    acknowledged.push(text)
  }
  await file.close()
  const wrong = []
  for (const [image, expected] of cuts) {
    layOut(image, copy)
    const { blobs } = await reopen(join(copy, 'log'))
    if (expected.some((text, i) => blobs[i] !== text)) wrong.push({ expected, blobs })
  }
  t.same([wrong, cuts.length > 100], [[], true])
})

t.test('kills under load lose no acknowledged blob, and move none', async (t) => {
  const path = fileWith(t, '')
  const acknowledged = []
  for (let run = 0; run < 6; run++) {
    const code = `
      import { PassThrough } from 'node:stream'
      import { BlobLogFile } from '${import.meta.resolve('@millrace/blob-log/file')}'
      const file = await BlobLogFile.open('${path}')
      for (let writer = 0; writer < 8; writer++) (async () => {
        for (let n = 0; ; n++) {
          const name = [${run}, writer, n].join()
          const text = name.padEnd(writer * 5000)
          console.log(await file.append(writer === 7 ? new PassThrough().end(text) : Buffer.from(text)), name)
        }
      })()`
    acknowledged.push(...(await killAfterLines(t, code, 20 + 7 * run)))
  }
  const { blobs } = await reopen(path)
  const stored = new Set(blobs.map((text, i) => `${i + 1} ${text.trim()}`))
  t.same(
    acknowledged.filter((line) => !stored.has(line)),
    [],
  )
})
