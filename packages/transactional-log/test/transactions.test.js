import { cpSync, writeFileSync } from 'node:fs'
import { Log } from '@millrace/log'
import {
  collect,
  contentsOf,
  FaultyDisk,
  isPending,
  openDescriptors,
  tempFolder,
  tempPath,
} from '@millrace/test-harness'
import { TransactionalLog } from '@millrace/transactional-log'
import t from 'tap'

function make(t, options, path = tempPath(t)) {
  const log = new TransactionalLog(path, options)
  t.teardown(() => log.close())
  return log
}

t.test('commit ids follow commit order, across restarts', async (t) => {
  const path = tempPath(t)
  const log = make(t, {}, path)
  const [slow, quick, dropped] = [log.transaction(), log.transaction(), log.transaction()]
  await Promise.all([
    slow.write('s1'),
    quick.writeMany(new Set(['q'])),
    dropped.write('d'),
    slow.write('s2'),
  ])
  await dropped.abort()
  const commits = [quick.commit(), log.writeTransaction([]), log.write(null), slow.commit()]
  await log[Symbol.asyncDispose]()
  t.same([await Promise.all(commits), openDescriptors(path)], [[1, 2, 3, 4], []])

  const again = make(t, {}, path)
  t.equal(await again.writeTransaction(ReadableStream.from(['a', 'b'])), 5)
  t.strictSame(await collect(again.readTransactions(1)), [
    { commitId: 2, blocks: [] },
    { commitId: 3, blocks: [null] },
    { commitId: 4, blocks: ['s1', 's2'] },
    { commitId: 5, blocks: ['a', 'b'] },
  ])
  t.same([await collect(again.read(4)), await collect(again.read(9))], [['a', 'b'], []])
})

t.test('nothing is opened before first use, and a failed open is tried again', async (t) => {
  const folder = tempFolder(t)
  await new TransactionalLog(folder).close()
  t.same(contentsOf(folder), {})
  const [first, second] = [make(t, {}, folder), make(t, {}, folder)]
  await first.write(1)
  await t.rejects(second.write(2), { code: 'LOG_LOCKED' })
  await first.close()
  t.equal(await second.write(2), 2)
})

t.test('lastTransactionIdRead is a safe place to resume from', async (t) => {
  const log = make(t)
  t.same([log.lastTransactionRead, log.lastTransactionIdRead], [null, 0])
  await Promise.all([log.writeTransaction([1, 2]), log.writeTransaction([3, 4])])
  const places = []
  for await (const _ of log.read()) places.push(log.lastTransactionIdRead)
  t.same([places, log.lastTransactionRead], [[0, 1, 1, 2], { commitId: 2, blocks: [3, 4] }])
})

t.test('a value is taken when written; one that cannot be fails that call alone', async (t) => {
  const log = make(t, { maxTransactionBytes: 40 })
  const transaction = log.transaction()
  const value = { n: 1 }
  transaction.write(value)
  value.n = 2
  await t.rejects(transaction.writeMany(['half', 1n]), TypeError)
  await t.rejects(transaction.write(undefined), TypeError)
  await t.rejects(transaction.writeMany('text'), TypeError)
  await t.rejects(transaction.write('x'.repeat(30)), { code: 'TRANSACTION_TOO_LARGE' })
  await transaction.write('last')
  await transaction.commit()
  t.same(await collect(log.read()), [{ n: 1 }, 'last'])
})

t.test('other encodings', async (t) => {
  const path = tempPath(t)
  const log = make(t, { encoding: 'binary' }, path)
  const bytes = Buffer.of(1, 2)
  const written = log.writeTransaction([bytes, Buffer.alloc(0)])
  bytes.fill(0)
  await written
  t.same(await collect(log.read()), [Buffer.of(1, 2), Buffer.alloc(0)])
  await t.rejects(collect(make(t, { readOnly: true }, path).read()), { code: 'LOG_DECODE', seq: 1 })
})

t.test('a finished transaction cannot be used', async (t) => {
  const log = make(t)
  const finishers = {
    committed: (transaction) => transaction.commit(),
    aborted: (transaction) => transaction[Symbol.asyncDispose](),
  }
  for (const [state, finish] of Object.entries(finishers)) {
    const transaction = log.transaction()
    await transaction.write(state)
    await finish(transaction)
    for (const method of ['write', 'writeMany', 'commit', 'abort']) {
      await t.rejects(transaction[method]([]), { code: 'TRANSACTION_FINISHED', state })
    }
    transaction[Symbol.dispose]()
  }
  t.same(await collect(log.read()), ['committed'])
})

t.test('abort() after a failed commit is safe', async (t) => {
  const disk = new FaultyDisk()
  const log = make(t, { fs: disk.fs })
  await log.write(1)
  const transaction = log.transaction()
  disk.freeBytes = 0
  await t.rejects(transaction.commit(), { code: 'ENOSPC' })
  await t.resolves(transaction.abort())
})

t.test('reset() and close() discard open transactions, and keep every commit', async (t) => {
  const log = make(t)
  const before = log.transaction()
  await before.write('discarded')
  log.write('kept')
  await log.reset()
  await t.rejects(before.commit(), { code: 'TRANSACTION_FINISHED', state: 'discarded' })
  await before.abort()
  t.same([await log.write('next'), await collect(log.read())], [2, ['kept', 'next']])
  const last = log.transaction()
  await log.close()
  await t.rejects(last.commit(), { state: 'discarded' })
  await t.rejects(log.write(1), { code: 'LOG_CLOSED' })
  t.throws(() => log.transaction(), { code: 'LOG_CLOSED' })
})

t.test('a live reader gets a transaction only once it is durable', async (t) => {
  const disk = new FaultyDisk()
  const log = make(t, { fs: disk.fs })
  await log.reset()
  const live = log.readTransactions(null, { live: true })
  const next = live.next()
  log.writeTransaction([1, 2])
  const release = await disk.hold('fdatasync')
  t.ok(await isPending(next))
  release()
  t.same((await next).value, { commitId: 1, blocks: [1, 2] })
  await t.rejects(collect(log.read(1, { live: true, signal: AbortSignal.abort() })), {
    name: 'AbortError',
  })
})

t.test('a trim leaves whole transactions, and ids go on', async (t) => {
  const log = make(t, { segmentBytes: 400 })
  for (let id = 1; id <= 20; id++) await log.writeTransaction(Array(id).fill(id))
  await log.trim(15)
  const left = await collect(log.readTransactions())
  t.ok(
    left.length >= 6 &&
      left.length < 10 &&
      left.every((each) => each.blocks.length === each.commitId),
  )
  await t.rejects(collect(log.read(3)), { code: 'LOG_TRIMMED' })
  await log.trim(Infinity)
  t.equal(await log.write('next'), 21)
})

t.test('a log of something else, or an old file, is refused untouched', async (t) => {
  for (const [type, use] of [
    [0, (log) => log.write(1)],
    [84, (log) => collect(log.read())],
  ]) {
    const path = tempPath(t)
    const plain = await Log.open(path, { segmentBytes: 1 })
    if (type === 0) await plain.append('older')
    await plain.append('no', { type })
    await plain.close()
    const before = contentsOf(path)
    await t.rejects(use(make(t, { retention: { maxBytes: 1 } }, path)), { code: 'LOG_FOREIGN' })
    t.same(contentsOf(path), before)
  }
  const file = tempPath(t)
  writeFileSync(file, '[1,"C",1]\n')
  await t.rejects(make(t, {}, file).write(1), {
    code: 'LOG_NEEDS_IMPORT',
    message: /TransactionalLog\.import/,
  })
})

t.test('a log of the first format opens whole', async (t) => {
  const path = tempPath(t)
  cpSync(new URL('fixtures/v1', import.meta.url), path, { recursive: true })
  t.same(await collect(make(t, {}, path).readTransactions()), [
    { commitId: 1, blocks: [1, { é: '🙂' }] },
    { commitId: 3, blocks: [] },
  ])
})

t.test('misuse', async (t) => {
  for (const options of [{ encoding: 'hex' }, { segmentBytes: '1' }]) {
    t.throws(() => make(t, options), TypeError)
  }
  for (const path of ['', 7]) t.throws(() => new TransactionalLog(path), TypeError)
  t.throws(() => make(t, { maxTransactionBytes: 0 }), RangeError)
  await t.rejects(collect(make(t).read(-1)), RangeError)
})

t.test("only durability: 'none' lets a commit go unsynced", async (t) => {
  for (const durability of [undefined, 'sync', 'os', 'none']) {
    const [disk, path] = [new FaultyDisk(), tempPath(t)]
    const log = make(t, { durability, fs: disk.fs }, path)
    await log.write('first')
    const before = disk.count('fdatasync')
    await log.write('second')
    t.equal(disk.count('fdatasync') > before, durability !== 'none', `${durability}`)
    await log.close()
    t.same(await collect(make(t, {}, path).read()), ['first', 'second'])
  }
})

t.test('return() and throw() end a live read that waits', async (t) => {
  const log = make(t)
  await log.write('first')
  for (const name of ['read', 'readTransactions']) {
    for (const hasStarted of [false, true]) {
      const start = async () => {
        const reading = log[name](hasStarted ? 0 : 1, { live: true })
        if (hasStarted) await reading.next()
        const next = reading.next()
        if (hasStarted) t.ok(await isPending(next))
        return { reading, next }
      }
      const [returned, thrown] = [await start(), await start()]
      t.same(await returned.reading.return(), { done: true, value: undefined })
      await t.rejects(thrown.reading.throw(new Error('stop')), { message: 'stop' })
      t.match([await returned.next, await thrown.next], [{ done: true }, { done: true }])
    }
    const early = log[name](1, { live: true })
    t.match(await Promise.all([early.next(), early.return()]), [{ done: true }, { done: true }])
  }
})

t.test('keepUnread drops nothing until a consumer on the folder has committed', async (t) => {
  const path = tempPath(t)
  const options = { segmentBytes: 1, retention: { maxBytes: 1, keepUnread: true } }
  const log = make(t, options, path)
  for (const value of [1, 2, 3]) await log.write(value)
  await log.close()
  const reader = await Log.open(path, { readOnly: true })
  t.equal(reader.firstSeq, 1)
  await (await reader.consumer('worker')).commit(1)
  await reader.close()
  t.same(await collect(make(t, options, path).read()), [2, 3])
})
