import { once } from 'node:events'
import { createReadStream, createWriteStream } from 'node:fs'
import type { Writable as NodeWritable } from 'node:stream'
import { AppendStream } from '@millrace/append-stream'
import { BlobLogDecoder, BlobLogEncoder } from '@millrace/blob-log'
import { Readable } from '@millrace/readable'
import { Writable } from '@millrace/writable'
import sonic from 'sonic-boom'
import type { Benchmark, Side } from '../benchmark.js'
import { expectFile, expectSame, records } from '../data.js'
import { feed, framed } from './codec.js'
import { idleSockets } from './idle-sockets.js'
import { overTcp, withWritable } from './write.js'

function throughTheCodec(times: number): Side {
  return async (trial) => {
    const [blobs, count] = [records(64), trial.count * times]
    let decoded = 0
    await trial.time(async () => {
      const encoder = new BlobLogEncoder()
      const file = encoder.pipe(new AppendStream(trial.file))
      await feed(encoder as unknown as NodeWritable, blobs, count)
      await once(file, 'close')
      const input = new Readable(createReadStream(trial.file))
      const decoder = new BlobLogDecoder({ header: false }).on('data', () => decoded++)
      const output = new Writable(decoder)
      for await (const chunk of input) await output.write(chunk)
      await output.end()
    }, count)
    expectSame(decoded, count)
    await expectFile(trial.file, framed(blobs), count)
  }
}

function idleFiles(make: (path: string) => Promise<{ destroy(): unknown }>): Side {
  return async (trial) => {
    const streams = await trial.weigh(async () => {
      const made = []
      for (let i = 0; i < trial.count; i++) made.push(await make(`${trial.file}-${i}`))
      return made
    })
    for (const stream of streams) stream.destroy()
  }
}

const LINE = 'one line\n'

export const footprint: Benchmark[] = [
  {
    name: 'scale-socket',
    title: 'Ten times the data: awaited 64 B writes to a TCP sink',
    count: 3_000_000,
    sides: { '30 million': overTcp(64, withWritable, 10), '3 million': overTcp(64, withWritable) },
  },
  {
    name: 'scale-file',
    title: 'Ten times the data: 64 B blobs encoded, appended, read and decoded',
    count: 3_000_000,
    sides: { '30 million': throughTheCodec(10), '3 million': throughTheCodec(1) },
  },
  ...idleSockets,
  {
    name: 'idle-files',
    title: '1,000 idle file streams, each written to once',
    count: 1000,
    unit: 'bytes',
    sides: {
      '@millrace/append-stream, lazy': idleFiles(async (path) => {
        const stream = new AppendStream(path, { lazy: true })
        await stream.append(LINE)
        return stream
      }),
      'the same, never written to': idleFiles(
        async (path) => new AppendStream(path, { lazy: true }),
      ),
      'sonic-boom': idleFiles(async (dest) => {
        const boom = new sonic.SonicBoom({ dest })
        boom.write(LINE)
        await once(boom, 'drain')
        return boom
      }),
      'fs.createWriteStream': idleFiles(async (path) => {
        const stream = createWriteStream(path)
        await new Promise((resolve) => stream.write(LINE, resolve))
        return stream
      }),
    },
  },
]
