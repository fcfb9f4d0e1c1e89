import { once } from 'node:events'
import { createWriteStream } from 'node:fs'
import { AppendStream } from '@millrace/append-stream'
import sonic from 'sonic-boom'
import type { Benchmark, Side } from '../benchmark.js'
import { idleSockets } from './idle-sockets.js'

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
