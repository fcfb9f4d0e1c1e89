import { createWriteStream } from 'node:fs'
import { setImmediate as nextTurn } from 'node:timers/promises'
import { AppendStream } from '@millrace/append-stream'
import Original from 'append-stream'
import sonic, { type SonicBoomOpts } from 'sonic-boom'
import type { Benchmark, Side } from '../benchmark.js'
import { expectFile, pick, records } from '../data.js'

const RECORD_BYTES = 39
const buffers = records(RECORD_BYTES)
const strings = buffers.map(String)

interface Appender {
  write(data: never, callback?: (error?: Error | null) => void): unknown
  end(callback: () => void): unknown
  /** Resolves once `bytes` in all have reached the file. */
  written?(bytes: number): Promise<unknown>
}

type Open = (path: string) => Appender
type Load = (appender: Appender, count: number) => Promise<unknown>

/** The clock stops when the last byte is in the file. Some sides sync as they close, and some do not. */
function toFile(openAppender: Open, load: Load): Side {
  return async (trial) => {
    const appender = await trial.time(async () => {
      const appender = openAppender(trial.file)
      await load(appender, trial.count)
      return appender
    })
    await new Promise<void>((resolve) => appender.end(resolve))
    await expectFile(trial.file, buffers, trial.count)
  }
}

const millrace =
  (options?: { sync: boolean }): Open =>
  (path) => {
    const stream = new AppendStream(path, options)
    return Object.assign(stream, { written: () => stream.flush() })
  }

const original: Open = (path) => new Original(path) as Appender

const writeStream: Open = (path) => {
  const stream = createWriteStream(path, { flags: 'a' })
  return Object.assign(stream, { written: () => new Promise((done) => stream.write('', done)) })
}

const sonicBoom =
  (options: SonicBoomOpts): Open =>
  (dest) => {
    const boom = new sonic.SonicBoom({ ...options, dest })
    let total = 0
    let wake = (): void => {}
    boom.on('write', (bytes: number) => {
      total += bytes
      wake()
    })
    return {
      write: boom.write.bind(boom),
      end: (callback) => boom.once('close', callback).end(),
      // Its `flush()` would sync the file, which no other side is timed for.
      written: (bytes) =>
        new Promise<void>((resolve) => {
          wake = () => void (total === bytes && resolve())
          Object.assign(boom, { minLength: 0 }).write(
            (options.contentMode ? Buffer.alloc(0) : '') as string,
          )
          wake()
        }),
    }
  }

const atOnce: Load = (appender, count) =>
  new Promise<void>((resolve, reject) => {
    let left = count
    const done = (error?: Error | null): void => {
      if (error) reject(error)
      else if (--left === 0) resolve()
    }
    for (let i = 0; i < count; i++) appender.write(pick(buffers, i) as never, done)
  })

const inSeries: Load = (appender, count) =>
  new Promise<void>((resolve, reject) => {
    let i = 0
    const next = (error?: Error | null): void => {
      if (error) reject(error)
      else if (i === count) resolve()
      else appender.write(pick(buffers, i++) as never, next)
    }
    next()
  })

const inBursts =
  (items: (Buffer | string)[]): Load =>
  async (appender, count) => {
    for (let i = 0; i < count; i++) {
      appender.write(pick(items, i) as never)
      if (i % 1000 === 999) await nextTurn()
    }
    await appender.written?.(count * RECORD_BYTES)
  }

/** `tuned` is what was quickest for this kind of data, of a `minLength` of 4 or 64 KiB, with or without `sync`. */
function bursts(
  items: (Buffer | string)[],
  mode: SonicBoomOpts,
  tuned: SonicBoomOpts,
): Benchmark['sides'] {
  const load = inBursts(items)
  return {
    '@millrace/append-stream': toFile(millrace(), load),
    'sonic-boom': toFile(sonicBoom(mode), load),
    'sonic-boom, tuned': toFile(sonicBoom({ ...mode, ...tuned }), load),
    'fs.createWriteStream': toFile(writeStream, load),
  }
}

export const appending: Benchmark[] = [
  {
    name: 'append-at-once',
    title: 'A million 39 B appends at once, with callbacks',
    count: 1_000_000,
    counted: { count: 500_000, against: { 'append-stream': undefined } },
    sides: {
      '@millrace/append-stream': toFile(millrace(), atOnce),
      'append-stream': toFile(original, atOnce),
      'fs.createWriteStream': toFile(writeStream, atOnce),
    },
    targets: { 'append-stream': 2 },
  },
  {
    name: 'append-series',
    title: '20,000 appends in series',
    count: 20_000,
    sides: {
      '@millrace/append-stream': toFile(millrace(), inSeries),
      'append-stream': toFile(original, inSeries),
      'fs.createWriteStream': toFile(writeStream, inSeries),
    },
    targets: { 'append-stream': 0.95 },
  },
  {
    name: 'append-sync',
    title: '20,000 appends in series, with sync: true',
    count: 20_000,
    sides: {
      '@millrace/append-stream': toFile(millrace({ sync: true }), inSeries),
      'append-stream': toFile(original, inSeries),
      'sonic-boom, sync': toFile(
        sonicBoom({ sync: true, contentMode: 'buffer' }),
        inBursts(buffers),
      ),
    },
    targets: { 'append-stream': 5 },
  },
  {
    name: 'append-buffers',
    title: 'A million 39 B buffers, yielding every 1,000',
    count: 1_000_000,
    counted: { count: 500_000, against: { 'sonic-boom': undefined } },
    sides: bursts(
      buffers,
      { contentMode: 'buffer' },
      { minLength: 64 * 1024, maxWrite: 128 * 1024 },
    ),
    targets: { 'sonic-boom': 3 },
  },
  {
    name: 'append-strings',
    title: 'A million 39 B strings, yielding every 1,000',
    count: 1_000_000,
    counted: { count: 200_000, against: { 'sonic-boom, tuned': undefined } },
    sides: bursts(strings, {}, { minLength: 4096, sync: true }),
    targets: { 'sonic-boom': 12 },
  },
]
