import { Log } from '@millrace/log'
import { ClassicLevel } from 'classic-level'
import type { Benchmark, Side } from '../benchmark.js'
import { expectSame, pick, records } from '../data.js'
import type { Trial } from '../trial.js'

const items = records(100)
const RECORDS_PER_GET = 15
const BATCH = 1000

async function fill(
  count: number,
  store: (positions: number[]) => Promise<unknown>,
): Promise<void> {
  for (let at = 0; at < count; at += BATCH) {
    await store(Array.from({ length: Math.min(BATCH, count - at) }, (_, i) => at + i))
  }
}

function timeGets(trial: Trial, get: (at: number) => Promise<Buffer | undefined>): Promise<void> {
  return trial.time(async () => {
    for (let i = 0; i < trial.count; i++) {
      // The golden ratio spreads the reads evenly, in no order.
      const at = Math.floor(((i * 0.6180339887) % 1) * trial.count * RECORDS_PER_GET)
      expectSame((await get(at))?.equals(pick(items, at)), true)
    }
  })
}

const millrace: Side = async (trial) => {
  const writer = await Log.open(trial.file, { durability: 'os' })
  await fill(trial.count * RECORDS_PER_GET, (all) =>
    writer.appendBatch(all.map((at) => pick(items, at))),
  )
  await writer.close()
  const log = await Log.open(trial.file)
  await timeGets(trial, async (at) => (await log.get(at + 1))?.value)
  await log.close()
}

const level: Side = async (trial) => {
  const keyOf = (at: number): string => `${at}`.padStart(12, '0')
  const db = new ClassicLevel<string, Buffer>(trial.file, { valueEncoding: 'buffer' })
  const put = (at: number) => ({ type: 'put' as const, key: keyOf(at), value: pick(items, at) })
  await fill(trial.count * RECORDS_PER_GET, (all) => db.batch(all.map(put)))
  await db.close()
  await db.open()
  await timeGets(trial, (at) => db.get(keyOf(at)))
  await db.close()
}

export const gets: Benchmark[] = [
  {
    name: 'random-get',
    title: '20,000 random gets in series, of 300,000 records in a reopened store',
    count: 20_000,
    sides: { '@millrace/log': millrace, 'classic-level': level },
    targets: { 'classic-level': 0.9 },
  },
]
