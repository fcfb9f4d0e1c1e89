import fs from 'node:fs'
import { join } from 'node:path'
import {
  FaultyDisk,
  runNode,
  script,
  systemError,
  tempPath,
  unsyncedFs,
} from '@millrace/test-harness'
import t from 'tap'
import { filled, fixture, IMPORT, open, texts, values } from './logs.js'

const RESET = { code: 'LOG_CONSUMER_RESET', consumer: 'a' }
const filesOf = (directory) =>
  fs.readdirSync(join(directory, 'consumers')).map((name) => join(directory, 'consumers', name))

t.test('a reset moves a consumer either way, or makes it, within the log', async (t) => {
  const log = await open(t, await filled(t, 6, { segmentBytes: 1 }))
  for (const position of [4, 0, 6, 2]) {
    await log.resetConsumer('a', position)
    t.same(await values(await log.consumer('a')), texts(6 - position, position + 1))
  }
  await log.trim(3)
  const consumer = await log.consumer('a')
  for (const position of [7, -1, 2.5]) await t.rejects(log.resetConsumer('a', position), RangeError)
  await t.rejects(log.resetConsumer('a'), TypeError)
  await t.rejects(log.resetConsumer('', 3), TypeError)
  await t.rejects(log.resetConsumer('a', 1), { code: 'LOG_TRIMMED', firstSeq: 3 })
  t.same(await values(consumer), texts(4, 3), 'a refused reset changes nothing')
})

t.test('a reset mends a damaged consumer, and keeps the owner and mode of its file', async (t) => {
  const directory = await filled(t, 3)
  const log = await open(t, directory)
  await log.consumer('a')
  const [path] = filesOf(directory)
  fs.chmodSync(path, 0o666)
  if (process.geteuid() === 0) fs.chownSync(path, 1234, 1234)
  const { uid, mode } = fs.statSync(path)
  fs.truncateSync(path)
  await log.resetConsumer('a', 1)
  t.same(await log.consumers(), [{ name: 'a', position: 1 }])
  t.match(fs.statSync(path), { uid, mode })
})

t.test('a reset that fails leaves the consumer as it was, and no other file', async (t) => {
  const directory = await filled(t, 3)
  const rename = (_from, _to, done) => done(systemError('EIO'))
  const log = await open(t, directory, { fs: { ...unsyncedFs, rename } })
  const consumer = await log.consumer('a')
  await t.rejects(log.resetConsumer('a', 2), { code: 'EIO' })
  await consumer.commit(1)
  t.equal(filesOf(directory).length, 1)
})

const CHANGES = {
  'a reset': [`await log.resetConsumer('a', 0)`, RESET],
  'a removal': [`await log.removeConsumer('a')`, { code: 'LOG_CONSUMER_REMOVED' }],
  'a removal and a new start': [
    `await log.removeConsumer('a'); await log.consumer('a')`,
    { code: /^LOG_CONSUMER_(RESET|REMOVED)$/ },
  ],
}

for (const [change, [code, error]] of Object.entries(CHANGES)) {
  t.test(`${change} in another process stops older handles and their reads`, async (t) => {
    const directory = await filled(t, 3)
    const log = await open(t, directory)
    const consumer = await log.consumer('a')
    const paused = consumer.read()
    await paused.next()
    const idle = t.rejects(consumer.readBatches({ from: 4, live: true }).next(), error)
    const opening = `const log = await Log.open(${JSON.stringify(directory)}, { readOnly: true })`
    t.match(await runNode(t, script(`${IMPORT}\n${opening}\n${code}`)), { code: 0 })
    await t.rejects(paused.next(), error)
    await t.rejects(consumer.commit(1), error)
    await t.rejects(values(consumer), error)
    const alive = setInterval(() => {}, 1000)
    await idle.finally(() => clearInterval(alive))
    t.equal((await log.consumer('a')).position, 0)
  })
}

t.test('a read gives no record that it had loaded once a reset has resolved', async (t) => {
  const log = await open(t, await filled(t, 3))
  const read = (await log.consumer('a')).read()
  await read.next()
  await log.resetConsumer('a', 0)
  await t.rejects(read.next(), RESET)
})

t.test('a commit that is under way cannot undo a reset', async (t) => {
  const directory = await filled(t, 5)
  const disk = new FaultyDisk()
  const consumer = await (await open(t, directory, { readOnly: true, fs: disk.fs })).consumer('a')
  const log = await open(t, directory)
  const held = disk.hold('write')
  const commit = consumer.commit(4)
  const resume = await held
  await log.resetConsumer('a', 1)
  resume()
  await commit
  t.same(await log.consumers(), [{ name: 'a', position: 1 }])
  await t.rejects(consumer.commit(5), RESET)
})

t.test('handles share a file of an older release until it is reset', async (t) => {
  const log = await open(t, fixture(t, 'with-consumer'))
  const [one, other] = [await log.consumer('mail'), await log.consumer('mail')]
  await one.commit(2)
  await other.commit(3)
  await log.resetConsumer('mail', 0)
  await t.rejects(one.commit(3), { code: 'LOG_CONSUMER_RESET' })
})

t.test('keepUnread drops nothing while the log has no consumer of its own', async (t) => {
  const other = await filled(t, 1)
  await (await open(t, other)).consumer('foreign')
  const directory = await filled(t, 4, { segmentBytes: 1 })
  const firstSeqAfterRetention = async () => {
    const log = await open(t, directory, { retention: { maxBytes: 1, keepUnread: true } })
    await log.close()
    return log.firstSeq
  }
  t.equal(await firstSeqAfterRetention(), 1)
  fs.cpSync(join(other, 'consumers'), join(directory, 'consumers'), { recursive: true })
  t.equal(await firstSeqAfterRetention(), 1)
  await (await open(t, directory, { readOnly: true })).resetConsumer('a', 2)
  t.equal(await firstSeqAfterRetention(), 3)
})

t.test('a user who cannot write a position is told on opening the consumer', async (t) => {
  const directory = tempPath(t)
  const log = await open(t, directory)
  await log.consumer('old')
  fs.chmodSync(filesOf(directory)[0], 0o444)
  fs.chmodSync(join(directory, 'consumers'), 0o555)
  const worker = `${IMPORT}
    import { chmodSync } from 'node:fs'
    chmodSync('..', 0o755)
    if (process.geteuid() === 0) process.seteuid(1234)
    const log = await Log.open('.', { readOnly: true })
    for (const name of ['old', 'new']) {
      await log.consumer(name).catch(({ code, message }) => console.log(code, message))
    }
    process.seteuid(process.getuid())`
  const { stdout } = await runNode(t, script(worker), { cwd: directory })
  fs.chmodSync(join(directory, 'consumers'), 0o755)
  t.match(stdout, /^EACCES Consumer "old" cannot store.*\nEACCES Consumer "new" cannot store/)
})
