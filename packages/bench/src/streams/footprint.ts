import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { createReadStream, createWriteStream } from 'node:fs'
import { connect, type Socket } from 'node:net'
import type { Writable as NodeWritable } from 'node:stream'
import { fileURLToPath } from 'node:url'
import { AppendStream } from '@millrace/append-stream'
import { BlobLogDecoder, BlobLogEncoder } from '@millrace/blob-log'
import { Readable } from '@millrace/readable'
import { Writable } from '@millrace/writable'
import sonic from 'sonic-boom'
import staccato from 'staccato'
import type { Benchmark, Side } from '../benchmark.js'
import { expectFile, expectSame, records } from '../data.js'
import { feed, framed } from './codec.js'
import { overTcp, withWritable } from './write.js'

const ECHO = fileURLToPath(new URL('../echo-server.js', import.meta.url))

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

/** Weighs the wrappers alone, after each pair has sent and received a message. */
function wrappedSockets(library: typeof staccato): Side {
  return async (trial) => {
    const server = spawn(process.execPath, [ECHO, trial.file])
    await once(server.stdout, 'data')
    const sockets: Socket[] = []
    const message = Buffer.alloc(64, 'ping')
    for (let i = 0; i < trial.count; i++) {
      const socket = connect(trial.file)
      socket.write(message)
      await once(socket, 'readable')
      socket.read()
      sockets.push(socket)
    }
    await trial.weigh(async () => {
      const wrappers = []
      for (const socket of sockets) {
        const pair = [new library.Writable(socket), new library.Readable(socket)] as const
        await pair[0].write(message)
        expectSame(`${await pair[1].read(64)}`, `${message}`)
        wrappers.push(pair)
      }
      return wrappers
    })
    for (const socket of sockets) socket.destroy()
    server.stdin.end()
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
  {
    name: 'idle-sockets',
    title: '10,000 idle sockets, each with a Writable and a Readable',
    count: 10_000,
    unit: 'bytes',
    sides: {
      '@millrace/writable, readable': wrappedSockets({ Writable, Readable } as typeof staccato),
      staccato: wrappedSockets(staccato),
    },
  },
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
