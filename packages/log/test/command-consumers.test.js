import { readFileSync, writeFileSync } from 'node:fs'
import { collect } from '@millrace/test-harness'
import t from 'tap'
import { positionPath } from '../dist/consumers/positions.js'
import { cli, json } from './command.js'
import { clock, filled, open, texts } from './logs.js'

t.jobs = 2

function damage(directory, name, bytes = 8192) {
  const path = positionPath(directory, name)
  writeFileSync(path, readFileSync(path).subarray(0, bytes).fill(0, 0, 8192))
  return path
}

t.test('consumers are listed, reset and removed beside a live writer', async (t) => {
  const directory = await filled(t, 10)
  const log = await open(t, directory)
  t.match(await cli(t, ['consumers', directory]), { code: 0, stderr: /no consumers/ })
  const old = await log.consumer('mail')
  await old.commit(8)
  const listed = { name: 'mail', position: 8, lag: 2, overtaken: false }
  t.same(await json(t, 'consumers', directory), listed)

  const reset = (...args) => json(t, 'reset-consumer', directory, 'mail', ...args)
  t.same(await reset('--from=4'), { name: 'mail', previous: 8, position: 3, lag: 7, skipped: 0 })
  await t.rejects(old.commit(9), { code: 'LOG_CONSUMER_RESET' })
  t.equal((await collect((await log.consumer('mail')).read()))[0].seq, 4)
  t.match(await reset('--since=1h'), { position: 0 })
  t.match(await reset('--position=6'), { position: 6, skipped: 6 })
  t.match(await cli(t, ['remove-consumer', directory, 'mail']), { stdout: /commit 4 records/ })
  t.same(await log.consumers(), [])
})

t.test('a wrong name, number or option changes no consumer', async (t) => {
  const directory = await filled(t, 10, { segmentBytes: 1 })
  const log = await open(t, directory)
  await (await log.consumer('mail')).commit(8)
  await log.trim(5)
  const reset = (...args) => cli(t, ['reset-consumer', directory, ...args])
  t.match(await reset('mial', '--from=5'), { code: 5, stderr: /--create/ })
  t.match(await reset('mail', '--from=4'), { code: 5, stderr: /--from 5 to 11/ })
  t.match(await reset('mail', '--position=11'), { code: 5 })
  t.match(await reset('mail'), { code: 2 })
  t.match(await reset('mail', '--from=5', '--since=1h'), { code: 2 })
  t.match(await cli(t, ['remove-consumer', directory, 'mial']), { code: 5 })
  t.same(await log.consumers(), [{ name: 'mail', position: 8 }])
  t.match(await reset('new', '--from=11', '--create'), { code: 0, stdout: /position 10;/ })
})

t.test('a damaged consumer is listed, and can be reset, or removed by its file', async (t) => {
  const directory = await filled(t, 3)
  const log = await open(t, directory)
  for (const name of ['a', 'b']) await log.consumer(name)
  damage(directory, 'a', Infinity)
  const nameless = damage(directory, 'b')
  t.match((await cli(t, ['consumers', directory])).stdout, /"a" cannot be used \(LOG_CONSUMER_COR/)
  t.match(await json(t, 'reset-consumer', directory, 'a', '--from=2'), { previous: null })
  t.match(await cli(t, ['remove-consumer', directory, nameless]), { code: 0 })
  t.same(await log.consumers(), [{ name: 'a', position: 1 }])
})

t.test('stat says why keepUnread drops nothing', async (t) => {
  const directory = await filled(t, 3)
  const codes = async () => (await json(t, 'stat', directory)).warnings.map(({ code }) => code)
  t.match((await cli(t, ['stat', directory])).stderr, /no consumer, .* keepUnread drops nothing/)
  t.same(await codes(), ['NO_CONSUMER'])
  await (await open(t, directory)).consumer('mail')
  t.same(await codes(), [])
  damage(directory, 'mail', Infinity)
  t.match((await cli(t, ['stat', directory])).stderr, /"mail" .* keepUnread drops nothing/)
  t.same(await codes(), ['DAMAGED_CONSUMER'])
})

t.test('stat warns of a record that is dated ahead of the clock', async (t) => {
  const directory = await filled(t, 1)
  const time = clock(t, Date.now() + 365 * 86_400_000)
  const log = await open(t, directory)
  await log.consumer('mail')
  await log.appendBatch(texts(2))
  await log.close()
  time.restore()
  t.match(await cli(t, ['stat', directory]), { code: 0, stderr: /ahead of the clock.*operations/ })
  t.match((await json(t, 'stat', directory)).warnings, [{ code: 'LOG_TIME_AHEAD' }])
})
