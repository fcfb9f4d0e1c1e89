import { execFileSync } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import { Log } from '@millrace/log'
import OffsetLog from 'async-append-only-log'
import type { Benchmark, Side } from '../benchmark.js'
import { expectSame, records, timeAndCheck } from '../data.js'

const items = records(100)
const FILL = fileURLToPath(new URL('fill.js', import.meta.url))

/** In another process, so that making the log counts toward nobody's memory. */
function fill(kind: 'millrace' | 'peer', path: string, count: number): void {
  execFileSync(process.execPath, [FILL, kind, path, `${count}`], { stdio: 'inherit' })
}

const scan: Side = async (trial) => {
  fill('millrace', trial.file, trial.count)
  const log = await Log.open(trial.file)
  await timeAndCheck(trial, items, async (onData) => {
    for await (const batch of log.readBatches()) for (const entry of batch) onData(entry.value)
  })
  await log.close()
}

const peerScan: Side = async (trial) => {
  fill('peer', trial.file, trial.count)
  const log = OffsetLog(trial.file)
  await new Promise<void>((resolve) => log.onDrain(resolve))
  await timeAndCheck(trial, items, (write) => {
    return new Promise((end) => log.stream({ offsets: false }).pipe({ paused: false, write, end }))
  })
  await new Promise<void>((resolve) => log.close(resolve))
}

const opening =
  (segments: number): Side =>
  async (trial) => {
    const count = Math.round(trial.count * segments)
    fill('millrace', trial.file, count)
    const log = await trial.duration(() => Log.open(trial.file))
    expectSame(log.lastSeq, count)
    await log.close()
  }

/** Opening checks the last segment, so how full that is has to be the same on both sides. */
const RECORDS_IN_A_SEGMENT = 280_000

export const reading: Benchmark[] = [
  {
    name: 'log-scan',
    title: 'Read two million 100 B records, CRCs checked',
    count: 2_000_000,
    sides: { '@millrace/log': scan, 'async-append-only-log (no CRC)': peerScan },
    targets: { 'async-append-only-log (no CRC)': 2.5 },
  },
  {
    name: 'log-open',
    title: 'Open a 2 GB log whose last segment is half full',
    count: RECORDS_IN_A_SEGMENT,
    unit: 'ms',
    sides: {
      '2 GB': opening(60.5),
      'Millrace, 180 MB': opening(5.5),
      'Millrace, 200 MB, last segment nearly empty': opening(6.05),
    },
    targets: { 'Millrace, 180 MB': 0.67 },
  },
]
