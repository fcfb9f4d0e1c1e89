import { readFileSync } from 'node:fs'
import { TransactionalLog } from '@millrace/transactional-log'
import original from 'data-transactional-log'
import type { Benchmark, Side } from '../benchmark.js'
import { expectSame, inParallel } from '../data.js'

const valueFor = (n: number): object => ({ n, text: 'x'.repeat(80) })
const sumBelow = (count: number): number => (count * (count - 1)) / 2

const millrace: Side = async (trial) => {
  const log = new TransactionalLog<{ n?: number }>(trial.file)
  const count = 20 * trial.count // so that both sides run for a similar time
  await trial.time(() => inParallel(64, count, (n) => log.write(valueFor(n))), count)
  let sum = 0
  for await (const { n } of log.read()) sum += n as number
  expectSame(sum, sumBelow(count))
  await log.close()
}

const peer: Side = async (trial) => {
  const log = new original.TransactionalLog<object>(trial.file)
  await trial.time(() => inParallel(64, trial.count, (n) => log.write(valueFor(n))))
  // Its own reader drops a line at each 64 KiB.
  const numbers = readFileSync(trial.file, 'utf8').matchAll(/"n":(\d+)/g)
  expectSame(
    [...numbers].reduce((sum, [, n]) => sum + Number(n), 0),
    sumBelow(trial.count),
  )
}

export const committing: Benchmark[] = [
  {
    name: 'commit',
    title: 'Commits of one 100 B value from 64 writers',
    count: 4000,
    sides: { '@millrace/transactional-log': millrace, 'data-transactional-log': peer },
    targets: { 'data-transactional-log': 20 },
  },
]
