import { open } from 'node:fs/promises'
import { Log } from '@millrace/log'
import { ClassicLevel } from 'classic-level'
import type { Benchmark, Side } from '../benchmark.js'
import { Digest, expectFile, expectRecords, inParallel, inPieces, pick, records } from '../data.js'

export const items = records(100)

export async function expectLog(log: Log<Buffer>, count: number): Promise<void> {
  const digest = new Digest()
  for await (const batch of log.readBatches()) for (const { value } of batch) digest.add(value)
  await expectRecords(`${digest}`, items, count)
}

const millrace =
  (writers: number): Side =>
  async (trial) => {
    const log = await Log.open(trial.file)
    await trial.time(() => inParallel(writers, trial.count, (i) => log.append(pick(items, i))))
    await expectLog(log, trial.count)
    await log.close()
  }

const level =
  (writers: number): Side =>
  async (trial) => {
    const db = new ClassicLevel<string, Buffer>(trial.file, { valueEncoding: 'buffer' })
    await db.open()
    const put = (i: number): Promise<void> =>
      db.put(`${i}`.padStart(12, '0'), pick(items, i), { sync: true })
    await trial.time(() => inParallel(writers, trial.count, put))
    await expectRecords(await Digest.of(db.values()), items, trial.count)
    await db.close()
  }

const bareLoop =
  (writers: number): Side =>
  async (trial) => {
    const file = await open(trial.file, 'a')
    await trial.time(async () => {
      for (const batch of inPieces(items, trial.count, 100 * writers)) {
        await file.write(batch)
        await file.datasync()
      }
    })
    await file.close()
    await expectFile(trial.file, items, trial.count)
  }

const sides = (writers: number): Benchmark['sides'] => ({
  '@millrace/log': millrace(writers),
  'classic-level, sync': level(writers),
  'write-and-fdatasync loop': bareLoop(writers),
})

export const appending: Benchmark[] = [
  {
    name: 'log-append-64',
    title: '128,000 durable 100 B appends from 64 writers',
    count: 128_000,
    sides: sides(64),
    targets: { 'classic-level, sync': 10, 'write-and-fdatasync loop': 0.7 },
  },
  {
    name: 'log-append-1',
    title: '4,000 durable 100 B appends from one writer',
    count: 4000,
    sides: sides(1),
    targets: { 'classic-level, sync': 0.85 },
  },
]
