import { fork } from 'node:child_process'
import { once } from 'node:events'
import { mkdirSync, readdirSync, readFileSync, statSync } from 'node:fs'
import { join } from 'node:path'
import type { Writable } from 'node:stream'
import { setImmediate as nextTurn } from 'node:timers/promises'
import { RotatingStream } from '@millrace/append-stream/rotating'
import { createStream } from 'rotating-file-stream'
import type { Benchmark, Side } from '../benchmark.js'
import { Digest, expectRecords, expectSame, pick, records } from '../data.js'

const RECORD_BYTES = 100
const MAX_BYTES = 4 * 2 ** 20
const buffers = records(RECORD_BYTES)
const strings = buffers.map(String)

/** Writes as a logger does, with no regard for 'drain'. The clock stops when the stream has finished. */
function logTo(open: (folder: string) => Writable): Side {
  return async (trial) => {
    const folder = trial.file
    mkdirSync(folder)
    await trial.time(async () => {
      const stream = open(folder)
      for (let i = 0; i < trial.count; i++) {
        stream.write(pick(strings, i))
        if (i % 1000 === 999) await nextTurn()
      }
      await once(stream.end(), 'finish')
    })
    const finished = readdirSync(folder).filter((name) => name !== 'app.log')
    expectSame(finished.length, Math.floor((trial.count * RECORD_BYTES) / MAX_BYTES))
    const files = [...finished.sort(), 'app.log'].map((name) => readFileSync(join(folder, name)))
    await expectRecords(await Digest.of(files), buffers, trial.count)
  }
}

const WORKERS = 4

/** Each worker is a process that writes its share of the lines to the file that `nameOf` gives it. */
function logFromWorkers(nameOf: (worker: number) => string): Side {
  return async (trial) => {
    const folder = trial.file
    mkdirSync(folder)
    const share = Math.ceil(trial.count / WORKERS)
    const workers = Array.from({ length: WORKERS }, (_, i) =>
      fork(new URL('rotating-worker.js', import.meta.url), [join(folder, nameOf(i)), `${share}`]),
    )
    await Promise.all(workers.map((worker) => once(worker, 'message')))
    await trial.time(() =>
      Promise.all(workers.map((worker) => worker.send('go') && once(worker, 'exit'))),
    )
    const sizes = readdirSync(folder).map((name) => statSync(join(folder, name)).size)
    expectSame(
      sizes.reduce((sum, size) => sum + size),
      WORKERS * share * RECORD_BYTES,
    )
  }
}

export const rotating: Benchmark[] = [
  {
    name: 'rotate',
    title: '300,000 lines of 100 B, with a new file every 4 MiB',
    count: 300_000,
    counted: { count: 100_000, against: { 'rotating-file-stream': undefined } },
    sides: {
      '@millrace/append-stream/rotating': logTo(
        (folder) =>
          new RotatingStream(join(folder, 'app.log'), { maxBytes: MAX_BYTES, every: 'day' }),
      ),
      'rotating-file-stream': logTo((path) =>
        createStream('app.log', { path, size: `${MAX_BYTES}B`, interval: '1d' }),
      ),
    },
    targets: { 'rotating-file-stream': 3 },
  },
  {
    name: 'rotate-shared',
    title:
      'Four processes log 1,000,000 lines of 100 B, yielding every 10, with a new file every 4 MiB',
    count: 1_000_000,
    sides: {
      '@millrace/append-stream/rotating, one path': logFromWorkers(() => 'app.log'),
      'Millrace, a path for each process': logFromWorkers((worker) => `app-${worker}.log`),
    },
  },
]
