import { once } from 'node:events'
import { mkdirSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { setImmediate as nextTurn } from 'node:timers/promises'
import { AppendStream, type AppendStreamOptions } from '@millrace/append-stream'
import { RotatingStream } from '@millrace/append-stream/rotating'
import pino, { type DestinationStream, type TransportTargetOptions } from 'pino'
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

const TUNED = 'pino.destination, not sync, minLength 4096'

const destinations: Benchmark['sides'] = {
  'pino.destination': sonicBoom({ sync: true }),
  [TUNED]: sonicBoom({ sync: false, minLength: 4096 }),
}

type Target = (path: string) => TransportTargetOptions

/** The clock runs from when the transport's thread is ready until it has closed its files. */
function throughTransport(targetCount: number, targetAt: Target): Side {
  return async (trial) => {
    const folders = Array.from({ length: targetCount }, (_, i) => join(trial.folder, `${i}`))
    for (const folder of folders) mkdirSync(folder)
    const targets = folders.map((folder) => targetAt(join(folder, 'app.log')))
    const transport = pino.transport({ targets })
    await once(transport, 'ready')
    // pino's thread does not keep the process alive.
    const keepAlive = setInterval(() => {}, 60_000)
    trial.teardown(() => clearInterval(keepAlive))
    await trial.time(async () => {
      await logAll(transport, trial.count)
      await once(transport, 'close', void transport.end())
    })
    for (const folder of folders) {
      const names = readdirSync(folder)
      expectSame(names.length, 1)
      expectLines(join(folder, names[0] as string), trial.count)
    }
  }
}

/** Both sides watch the size, but no file reaches it. pino-roll syncs as it closes, and so do we. */
function transports(targetCount: number): Benchmark['sides'] {
  return {
    '@millrace/append-stream/pino': throughTransport(targetCount, (path) => ({
      target: '@millrace/append-stream/pino',
      options: { path, maxBytes: 2 ** 30 },
    })),
    'pino-roll': throughTransport(targetCount, (file) => ({
      target: 'pino-roll',
      options: { file, size: '1g' },
    })),
  }
}

export const logging: Benchmark[] = [
  {
    name: 'pino',
    title: 'pino logs 300,000 records to an AppendStream, yielding every 10',
    count: 300_000,
    counted: { count: 30_000, against: { [TUNED]: undefined } },
    sides: { '@millrace/append-stream': millrace({}), ...destinations },
    targets: { 'pino.destination': 1.7, [TUNED]: 1.25 },
  },
  {
    name: 'pino-rotating',
    title: 'pino logs to a RotatingStream, with flushOnExit',
    count: 300_000,
    counted: { count: 30_000, against: { [TUNED]: undefined } },
    sides: {
      '@millrace/append-stream/rotating': millrace({ flushOnExit: true }, RotatingStream),
      ...destinations,
    },
    targets: { [TUNED]: 1 },
  },
  {
    name: 'pino-transport',
    title: 'pino logs 100,000 records through a transport, yielding every 10',
    count: 100_000,
    sides: transports(1),
    targets: { 'pino-roll': 1 },
  },
  {
    name: 'pino-targets',
    title: 'pino logs 100,000 records through a transport with three targets, yielding every 10',
    count: 100_000,
    sides: transports(3),
    targets: { 'pino-roll': 1 },
  },
]
