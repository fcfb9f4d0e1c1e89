import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { setImmediate as nextTurn } from 'node:timers/promises'
import { AppendStream, type AppendStreamOptions } from '@millrace/append-stream'
import { RotatingStream } from '@millrace/append-stream/rotating'
import pino, { type DestinationStream } from 'pino'
import type { Benchmark, Side } from '../benchmark.js'
import { expectSame } from '../data.js'

async function logAll(destination: DestinationStream, count: number): Promise<void> {
  const logger = pino({}, destination)
  for (let i = 0; i < count; i++) {
    logger.info({ request: i, status: 200 }, 'request completed')
    if (i % 10 === 9) await nextTurn()
  }
}

function expectLines(path: string, count: number): void {
  const lines = readFileSync(path, 'utf8').trimEnd().split('\n')
  expectSame(lines.length, count)
  for (const [i, line] of lines.entries()) expectSame(JSON.parse(line).request, i)
}

const millrace =
  (
    options: AppendStreamOptions,
    Kind: new (path: string, options: object) => AppendStream = AppendStream,
  ): Side =>
  async (trial) => {
    const stream = new Kind(trial.file, options)
    await once(stream, 'open')
    await trial.time(() => logAll(stream, trial.count).then(() => stream.flush()))
    expectLines(trial.file, trial.count)
    await stream.close()
  }

const sonicBoom =
  (options: { sync?: boolean; minLength?: number }): Side =>
  async (trial) => {
    const stream = pino.destination({ ...options, dest: trial.file })
    await once(stream, 'ready')
    await trial.time(async () => {
      await logAll(stream, trial.count)
      if (!options.minLength) return
      // Its `flush()` would sync the file, which no other side is timed for.
      Object.assign(stream, { minLength: 0 }).write('')
      await once(stream, 'drain')
    })
    expectLines(trial.file, trial.count)
    await once(stream, 'close', void stream.end())
  }

const destinations: Benchmark['sides'] = {
  'pino.destination': sonicBoom({ sync: true }),
  'pino.destination, not sync, minLength 4096': sonicBoom({ sync: false, minLength: 4096 }),
}

export const logging: Benchmark[] = [
  {
    name: 'pino',
    title: 'pino logs 300,000 records to an AppendStream, yielding every 10',
    count: 300_000,
    sides: { '@millrace/append-stream': millrace({}), ...destinations },
    targets: { 'pino.destination': 1.7, 'pino.destination, not sync, minLength 4096': 1.25 },
  },
  {
    name: 'pino-rotating',
    title: 'pino logs to a RotatingStream, with flushOnExit',
    count: 300_000,
    sides: {
      '@millrace/append-stream/rotating': millrace({ flushOnExit: true }, RotatingStream),
      ...destinations,
    },
  },
]
