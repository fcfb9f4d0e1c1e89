import assert from 'node:assert/strict'
import {
  appendFileSync,
  copyFileSync,
  mkdirSync,
  readFileSync,
  rmSync,
  statSync,
  truncateSync,
  writeFileSync,
} from 'node:fs'
import { basename, join } from 'node:path'
import { fillPrefix } from '@millrace/blob-log/frame'
import { Log } from '@millrace/log'
import {
  contentsOf,
  FaultyDisk,
  flipBit,
  isPending,
  openDescriptors,
  runNode,
  script,
  tempFolder,
  tempPath,
  unsyncedFs,
} from '@millrace/test-harness'
import t from 'tap'
import { filled, IMPORT, open, segmentsOf, texts, values } from './logs.js'

const SMALL = { segmentBytes: 300 }

/** Opens, appends, reopens, and gives what is there. */
async function survivors(t, directory, options) {
  const log = await open(t, directory, options)
  await log.append('new')
  await log.close()
  const again = await open(t, directory, options)
  assert.equal(again.recovery, null)
  const all = await values(again)
  await again.close()
  assert.equal(all.pop(), 'new')
  return { all, recovery: log.recovery }
}

/** A folder with one segment that holds `bytes`. */
function holding(t, bytes) {
  const folder = tempFolder(t)
  writeFileSync(join(folder, '00000000000000000001.bloblog'), bytes)
  return folder
}

/** A segment as a crash would leave it: "old", acknowledged, and then `batch` in one write. */
async function crashed(t, batch) {
  const directory = tempPath(t)
  const log = await open(t, directory)
  await log.append('old')
  const { size } = statSync(segmentsOf(directory)[0])
  await log.appendBatch(batch(readFileSync(segmentsOf(directory)[0])))
  return { acknowledged: size, bytes: readFileSync(segmentsOf(directory)[0]) }
}

t.test('the last write is cut at any byte, with or without zeros after', async (t) => {
  const { acknowledged, bytes } = await crashed(t, () => ['a', 'b'])
  for (let length = 0; length < bytes.length; length++) {
    // A header is synced before anything follows it.
    const zeros = length > 66 && length % 2 ? 4096 : 0
    const left = Buffer.concat([bytes.subarray(0, length), Buffer.alloc(zeros)])
    const { all, recovery } = await survivors(t, holding(t, left))
    assert.deepEqual(all, length < acknowledged ? [] : ['old'], `cut at ${length}`)
    if (recovery) assert.deepEqual(readFileSync(recovery.savedAs), left.subarray(recovery.offset))
    else assert.ok([0, 66, acknowledged, acknowledged + 25].includes(left.length))
  }
  t.same((await survivors(t, holding(t, Buffer.alloc(66)))).all, [])
  await t.rejects(open(t, holding(t, Buffer.alloc(4096))), { code: 'LOG_CORRUPT' })
})

t.test("with durability 'os', damage to what was flushed is no torn tail", async (t) => {
  const directory = tempPath(t)
  const log = await open(t, directory, { durability: 'os' })
  for (const text of texts(10)) await log.append(text)
  await log.flush()
  const bytes = readFileSync(segmentsOf(directory)[0])
  bytes[bytes.indexOf('record 3')] ^= 1
  await t.rejects(open(t, holding(t, bytes)), { code: 'LOG_CORRUPT', seq: 3 })
})

t.test('a reader is told when its log has been replaced', async (t) => {
  const directory = await filled(t, 2)
  const reader = await open(t, directory, { readOnly: true })
  copyFileSync(segmentsOf(await filled(t, 9))[0], segmentsOf(directory)[0])
  await t.rejects(reader.get(5), { code: 'LOG_FOREIGN', message: /replaced/ })
})

t.test('the pages of the last write reached the disk out of order', async (t) => {
  const { acknowledged, bytes } = await crashed(t, () => texts(1000))
  for (const start of [acknowledged, 8192]) {
    const { all, recovery } = await survivors(
      t,
      holding(t, Buffer.from(bytes).fill(0, start, start + 4096)),
    )
    t.same([all, recovery.offset + recovery.bytes], [['old'], bytes.length])
  }
})

t.test('a torn value that holds a copy of a segment is still a torn tail', async (t) => {
  const directory = tempPath(t)
  const log = await open(t, directory, { encoding: 'binary' })
  for (const text of texts(3)) await log.append(text)
  const copy = readFileSync(segmentsOf(directory)[0])
  await log.append(copy)
  const torn = readFileSync(segmentsOf(directory)[0]).fill(0, copy.length, copy.length + 40)
  t.same((await survivors(t, holding(t, torn))).all, texts(3))
})

t.test('two tails torn at one offset are both kept', async (t) => {
  const directory = await filled(t, 1)
  const kept = []
  for (const junk of ['first', 'second']) {
    appendFileSync(segmentsOf(directory)[0], junk)
    const log = await open(t, directory)
    await log.close()
    kept.push(log.recovery.savedAs)
  }
  t.same(
    kept.map((path) => readFileSync(path, 'utf8')),
    ['first', 'second'],
  )
})

t.test('with no room to keep a tail aside, nothing is cut', async (t) => {
  const directory = await filled(t, 1)
  appendFileSync(segmentsOf(directory)[0], 'junk')
  const before = contentsOf(directory)
  const disk = Object.assign(new FaultyDisk(), { freeBytes: 2 })
  const log = await open(t, directory, { fs: disk.fs })
  await t.rejects(log.append('no room'), { code: 'ENOSPC' })
  await log.close()
  t.same([contentsOf(directory), openDescriptors(directory)], [before, []])
})

t.test('one bit flips in record 3 of 10', async (t) => {
  const directory = await filled(t, 10)
  const [path] = segmentsOf(directory)
  const at = readFileSync(path).indexOf('record 3')
  flipBit(path, at)
  const before = contentsOf(directory)
  for (const readOnly of [false, true]) {
    await t.rejects(open(t, directory, { readOnly }), {
      code: 'LOG_CORRUPT',
      path,
      offset: at - 18,
      seq: 3,
    })
  }
  t.same(contentsOf(directory), before)
})

t.test('damage in an old segment is met by whoever reads it, after the good records', async (t) => {
  const directory = await filled(t, 30, { segmentBytes: 1000 })
  const [path] = segmentsOf(directory)
  const at = readFileSync(path).indexOf('record 3')
  flipBit(path, at)
  const log = await open(t, directory)
  for (const [reverse, good] of [
    [false, 2],
    [true, 27],
  ]) {
    let count = 0
    await t.rejects(
      async () => {
        for await (const _ of log.read({ reverse })) count++
      },
      { code: 'LOG_CORRUPT', path, offset: at - 18, seq: 3 },
    )
    t.equal(count, good)
  }
  t.equal((await log.get(4)).value, 'record 4')
})

t.test('after a clean close, no flipped bit silently drops or alters a record', async (t) => {
  const directory = tempPath(t)
  const log = await open(t, directory, SMALL)
  for (const batch of [['a'], ['', 'b', 'c'], ['d'], ['e', 'f']]) await log.appendBatch(batch)
  await log.close()
  const intact = contentsOf(directory)
  const outcomes = { refused: 0, whole: 0 }
  for (const path of segmentsOf(directory)) {
    for (let at = 0; at < intact[basename(path)].length; at++) {
      flipBit(path, at, at % 8)
      try {
        const damaged = await Log.open(directory, { encoding: 'utf8', fs: unsyncedFs })
        assert.deepEqual(await values(damaged).finally(() => damaged.close()), [
          'a',
          '',
          ...'bcdef',
        ])
        outcomes.whole++
      } catch (error) {
        if (error.code !== 'LOG_CORRUPT') throw error
        outcomes.refused++
      }
      writeFileSync(path, intact[basename(path)])
    }
  }
  t.ok(segmentsOf(directory).length > 1 && outcomes.refused > 200 && outcomes.whole > 25)
})

t.test('a segment in the middle is missing, short, or in the wrong place', async (t) => {
  const faults = {
    missing: (paths) => rmSync(paths[3]),
    'cut short': (paths) => truncateSync(paths[3], 66),
    damaged: (paths) => truncateSync(paths[3], statSync(paths[3]).size - 1),
    overlap: (paths) => copyFileSync(paths[4], paths[3]),
  }
  for (const [message, harm] of Object.entries(faults)) {
    const directory = await filled(t, 30, SMALL)
    harm(segmentsOf(directory))
    const before = contentsOf(directory)
    await t.rejects(open(t, directory), {
      code: 'LOG_CORRUPT',
      message: message === 'cut short' ? /offset 66/ : new RegExp(message),
    })
    t.same(contentsOf(directory), before)
  }
})

t.test('a newer format, or something else, is refused untouched', async (t) => {
  const segment = (blob) =>
    Buffer.concat([Buffer.of(0, 0, 0, 1), fillPrefix(Buffer.from(`........${blob}`))])
  const photos = tempFolder(t)
  mkdirSync(join(photos, '.hidden'))
  await (await open(t, photos)).close()
  const strangers = tempFolder(t)
  writeFileSync(join(strangers, 'notes.txt'), '')
  const cases = [
    [holding(t, segment('millrace-log\0\x02 and who knows what')), 'LOG_VERSION'],
    [holding(t, segment('some other blob')), 'LOG_FOREIGN'],
    [holding(t, 'text '.repeat(100)), 'LOG_CORRUPT'],
    [strangers, 'LOG_FOREIGN'],
  ]
  for (const [folder, code] of cases) {
    const before = contentsOf(folder)
    await t.rejects(open(t, folder), { code })
    t.same(contentsOf(folder), before)
  }
  await t.rejects(open(t, join(strangers, 'notes.txt')), { code: 'LOG_FOREIGN' })
})

t.test('the disk fills mid-record, and space is freed', async (t) => {
  const directory = tempPath(t)
  const code = `${IMPORT}
    const now = Date.now()
    Date.now = () => now // so that no time blob changes the sizes
    const log = await Log.open('${directory}')
    try { for (;;) await log.append('record ' + (log.lastSeq + 1)) }
    catch (error) { console.log(error.code, log.lastSeq) }
    await log.close()`
  const { stdout, stderr } = await runNode(t, script(code), { under: ['prlimit', '--fsize=1000'] })
  t.same([stdout, stderr], ['EFBIG 18\n', ''])
  t.same((await survivors(t, directory)).all, texts(18))
})

t.test('a sync fails once: writes are refused until the log is reopened', async (t) => {
  const [directory, disk] = [tempPath(t), new FaultyDisk()]
  const log = await open(t, directory, { fs: disk.fs })
  await log.append('good')
  const live = values(log, { live: true })
  await isPending(live)
  disk.failOnce('fdatasync', 'EIO')
  await t.rejects(log.append('unknown'), { code: 'EIO' })
  const calls = disk.calls.length
  for (const call of [log.append('refused'), log.flush(), log.trim(9), live]) {
    await t.rejects(call, { code: 'LOG_FAILED', cause: { code: 'EIO' } })
  }
  t.same(await values(log), ['good'])
  await log.close()
  t.equal(disk.calls.slice(calls).filter((call) => /write|sync/.test(call)).length, 0)
  t.equal((await survivors(t, directory)).all[0], 'good')
})

t.test(
  "with durability 'os', close() reports a failure that undoes acknowledgements",
  async (t) => {
    const [directory, disk] = [tempPath(t), new FaultyDisk()]
    const log = await open(t, directory, { fs: disk.fs, durability: 'os' })
    await log.append('acknowledged')
    disk.failOnce('fdatasync', 'EIO')
    await t.rejects(log.close(), { code: 'EIO' })
    t.same(openDescriptors(directory), [])
  },
)

t.test(
  'Windows: no syncing of folders or read-only handles, no truncating of append handles',
  async (t) => {
    const { fs } = Object.assign(new FaultyDisk(), { likeWindows: true })
    const directory = await filled(t, 10, { ...SMALL, fs })
    appendFileSync(segmentsOf(directory).at(-1), 'torn')
    t.match(await survivors(t, directory, { fs }), { all: texts(10), recovery: { bytes: 4 } })
  },
)
