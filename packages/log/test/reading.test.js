import assert from 'node:assert/strict'
import fs from 'node:fs'
import { Log } from '@millrace/log'
import {
  collect,
  FaultyDisk,
  isPending,
  openDescriptors,
  SEED,
  tempPath,
  unsyncedFs,
} from '@millrace/test-harness'
import fc from 'fast-check'
import t from 'tap'
import { filled, open, segmentsOf, texts, values } from './logs.js'

t.test('get reads one block, however large the log', async (t) => {
  const directory = tempPath(t)
  const writer = await open(t, directory, { segmentBytes: 1_000_000 })
  await Promise.all(texts(100_000).map((text) => writer.append(text)))
  await writer.close()
  let bytes = 0
  const read = (...args) => {
    bytes += args[3]
    fs.read(...args)
  }
  const log = await open(t, directory, { fs: { ...unsyncedFs, read } })
  bytes = 0
  t.equal((await log.get(20_000)).value, 'record 20000')
  t.ok(bytes < 20_000, `${bytes} bytes`)
  t.same([await log.get(0), await log.get(100_001)], [undefined, undefined])
  t.ok((await values(log, { reverse: true })).join() === texts(100_000).reverse().join())
})

t.test('a thousand segments and a thousand reads at once hold few files open', async (t) => {
  const directory = tempPath(t)
  const writer = await open(t, directory, { segmentBytes: 1 })
  await Promise.all(texts(1000).map((text) => writer.append(text)))
  await writer.close()
  let [now, most] = [0, 0]
  const counting = {
    ...unsyncedFs,
    open(...args) {
      most = Math.max(most, ++now)
      fs.open(...args)
    },
    close(...args) {
      now--
      fs.close(...args)
    },
  }
  const log = await open(t, directory, { fs: counting, readOnly: true })
  const entries = await Promise.all(texts(1000).map((_, i) => log.get(i + 1)))
  t.same(
    entries.map(({ value }) => value),
    texts(1000),
  )
  t.ok(most <= 16, `${most} open at once`)
  t.same(openDescriptors(directory), [])
})

for (const [durability, readOnly] of [
  ['sync', false],
  ['os', false],
  ['os', true],
]) {
  t.test(`a live read follows, and ends (${durability}, readOnly: ${readOnly})`, async (t) => {
    const directory = tempPath(t)
    const writer = await open(t, directory, { durability, segmentBytes: 300 })
    const log = readOnly ? await open(t, directory, { readOnly }) : writer
    const controller = new AbortController()
    const [live, aborted] = [{}, controller].map(({ signal }) => log.read({ live: true, signal }))
    const bounded = values(log, { live: true, from: 3, to: 4 })
    const waiting = t.rejects(collect(aborted), { name: 'AbortError' })
    for (const text of texts(10)) {
      const next = live.next()
      t.ok(await isPending(next))
      writer.append(text)
      t.equal((await next).value.value, text)
    }
    controller.abort()
    await waiting
    t.same(await bounded, texts(2, 3))
    const last = live.next()
    await log.close()
    t.equal((await last).done, true)
  })
}

t.test('a readOnly log syncs what the writer has not, before it shows it', async (t) => {
  const directory = tempPath(t)
  const writer = await open(t, directory, { durability: 'os' })
  await writer.append('marked')
  await writer.flush()
  await writer.append('not synced')
  const seen = async (prepare) => {
    const disk = new FaultyDisk()
    prepare(disk)
    const log = await open(t, directory, { readOnly: true, fs: disk.fs })
    return [log.lastSeq, disk.count('fdatasync')]
  }
  t.same(await seen(() => {}), [2, 1])
  t.same(await seen((disk) => Object.assign(disk, { likeWindows: true })), [2, 2])
  t.same(await seen((disk) => disk.failOnce('fdatasync', 'EROFS')), [2, 1])
  t.same(await seen((disk) => [1, 2].map(() => disk.failOnce('fdatasync', 'EACCES'))), [1, 2])
  await t.rejects(
    seen((disk) => disk.failOnce('fdatasync', 'EIO')),
    { code: 'EIO' },
  )
})

for (const readOnly of [false, true]) {
  t.test(`a trim under a reader is an error, never a gap (readOnly: ${readOnly})`, async (t) => {
    const directory = await filled(t, 30, { segmentBytes: 300 })
    const writer = await open(t, directory)
    const log = readOnly ? await open(t, directory, { readOnly }) : writer
    const seen = []
    await t.rejects(
      async () => {
        for await (const { value } of log.read()) if (seen.push(value) === 1) await writer.trim(25)
      },
      { code: 'LOG_TRIMMED' },
    )
    t.same(seen, texts(seen.length))
    t.same([await log.get(1), log.firstSeq], [undefined, writer.firstSeq])
    await t.rejects(values(log, { from: 1 }), {
      code: 'LOG_TRIMMED',
      seq: 1,
      firstSeq: log.firstSeq,
    })
    await t.rejects(values(log, { from: 1, reverse: true }), { code: 'LOG_TRIMMED' })
    await t.rejects(values(log, { to: 1, reverse: true }), { code: 'LOG_TRIMMED' })
  })
}

t.test('a segment that vanishes from the middle is not taken for a trim', async (t) => {
  const directory = await filled(t, 30, { segmentBytes: 300 })
  const log = await open(t, directory)
  fs.rmSync(segmentsOf(directory)[2])
  await t.rejects(values(log), { code: 'ENOENT' })
})

t.test('any appends, trims, restarts and reads agree with an array', async (t) => {
  const size = fc.oneof(fc.nat(40), fc.constant(9000))
  const step = fc.oneof(
    {
      weight: 6,
      arbitrary: fc.record({
        sizes: fc.array(size, { minLength: 1, maxLength: 4 }),
        type: fc.nat(3),
        wait: fc.boolean(),
      }),
    },
    fc.record({ trim: fc.nat(40) }),
    fc.constant({ reopen: true }),
    {
      weight: 3,
      arbitrary: fc.record({
        from: fc.nat(40),
        span: fc.nat(20),
        reverse: fc.boolean(),
        type: fc.nat(4),
      }),
    },
  )
  const options = fc.record({
    segmentBytes: fc.constantFrom(1, 400, 60_000),
    durability: fc.constantFrom('sync', 'os'),
  })
  const property = fc.asyncProperty(
    fc.array(step, { maxLength: 30, size: 'max' }),
    options,
    async (steps, chosen) => {
      const directory = tempPath(t)
      const reopen = () => Log.open(directory, { ...chosen, encoding: 'utf8', fs: unsyncedFs })
      let log = await reopen()
      const follower = await Log.open(directory, {
        encoding: 'utf8',
        fs: unsyncedFs,
        readOnly: true,
      })
      const model = []
      for (const { sizes, type, wait, trim, reopen: again, from, span, reverse } of steps) {
        if (sizes) {
          const batch = sizes.map((length, i) => `${model.length + i}`.padEnd(length, '.'))
          for (const value of batch) model.push({ seq: model.length + 1, type, value })
          const appended = log.appendBatch(batch, { type })
          if (wait) assert.equal((await appended).at(-1), model.length)
        } else if (again) {
          await log.close()
          log = await reopen()
        } else if (trim !== undefined) {
          const before = log.firstSeq
          await log.trim(trim)
          assert.ok(log.firstSeq <= Math.max(before, trim))
        } else {
          await log.flush()
          const kept = model.slice(log.firstSeq - 1)
          const [low, high] = [log.firstSeq + from, log.firstSeq + from + span]
          const range = reverse ? { from: high, to: low, reverse } : { from: low, to: high }
          const expected = model.slice(low - 1, high)
          for (const reader of [log, follower]) {
            assert.deepEqual(
              await collect(reader.read(range)),
              reverse ? expected.toReversed() : expected,
            )
            assert.deepEqual(await reader.get(low), model[low - 1])
            assert.deepEqual(
              await reader.lastOfType(type),
              kept.findLast((entry) => entry.type === type),
            )
            assert.deepEqual([reader.firstSeq, reader.lastSeq], [log.firstSeq, model.length])
          }
        }
      }
      await Promise.all([log.close(), follower.close()])
    },
  )
  await t.resolves(fc.assert(property, { seed: SEED, numRuns: 60 }))
})
