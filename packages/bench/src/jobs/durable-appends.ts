import { open } from 'node:fs/promises'
import { Log } from '@millrace/log'
import { ClassicLevel } from 'classic-level'
import { open as openLmdb } from 'lmdb'
import type { Benchmark, Side } from '../benchmark.js'
import { Digest, expectFile, expectRecords, inParallel, inPieces, pick, records } from '../data.js'

const items = records(100)

async function expectLog(log: Log<Buffer>, count: number): Promise<void> {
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

const lmdb =
  (writers: number): Side =>
  async (trial) => {
    // Without overlappingSync, a put resolves only once it has been synced.
    const db = openLmdb<Buffer, number>(trial.file, { encoding: 'binary', overlappingSync: false })
    await trial.time(() => inParallel(writers, trial.count, (i) => db.put(i, pick(items, i))))
    await expectRecords(
      await Digest.of(db.getRange().map(({ value }) => value)),
      items,
      trial.count,
    )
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
  lmdb: lmdb(writers),
  'classic-level, sync': level(writers),
  'ceiling: write and fdatasync': bareLoop(writers),
})

export const durableAppends: Benchmark[] = [
  {
    name: 'log-append-64',
    title: '128,000 durable 100 B appends from 64 writers',
    count: 128_000,
    sides: sides(64),
    targets: { lmdb: 2, 'classic-level, sync': 16, 'ceiling: write and fdatasync': 0.85 },
  },
  {
    name: 'log-append-1',
    title: '4,000 durable 100 B appends from one writer',
    count: 4000,
    sides: sides(1),
    targets: { lmdb: 1.8, 'classic-level, sync': 0.95 },
  },
]
