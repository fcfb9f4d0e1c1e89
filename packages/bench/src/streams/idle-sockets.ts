import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { connect, type Socket } from 'node:net'
import { fileURLToPath } from 'node:url'
import { Readable } from '@millrace/readable'
import { Writable } from '@millrace/writable'
import staccato from 'staccato'
import type { Benchmark, Side } from '../benchmark.js'
import { expectSame } from '../data.js'
import { encodeFrames } from '../servers/framing.js'
import { limits } from '../servers/limits.js'

/** Wraps a socket, sends and receives one frame, starts the next read, and gives what a server would keep. */
type Wrap = (socket: Socket) => Promise<unknown[]>

const ECHO = fileURLToPath(new URL('echo-server.js', import.meta.url))
const message = Buffer.alloc(60, 'ping')
const frame = encodeFrames([message])

const withMillrace: Wrap = async (socket) => {
  const input = new Readable(socket)
  const output = new Writable(socket, { stallTimeout: limits.timeout })
  await output.writeFrame(message)
  expectSame((await input.readFrame(limits))?.equals(message), true)
  return [input, output, input.readFrame(limits)]
}

const withStaccato: Wrap = async (socket) => {
  const [input, output] = [new staccato.Readable(socket), new staccato.Writable(socket)]
  await output.write(frame)
  expectSame((await input.read(frame.length))?.equals(frame), true)
  return [input, output, input.read(frame.length)]
}

/** Weighs the wrappers alone: each socket is open, and has been used, before the weighing starts. */
function wrappedSockets(wrap: Wrap): Side {
  return async (trial) => {
    const server = spawn(process.execPath, [ECHO, trial.file])
    trial.teardown(() => server.stdin.end())
    await once(server.stdout, 'data')
    const sockets: Socket[] = []
    for (let i = 0; i < trial.count; i++) {
      const socket = connect(trial.file)
      trial.teardown(() => socket.destroy())
      socket.write(frame)
      await once(socket, 'readable')
      socket.read()
      sockets.push(socket)
    }
    await trial.weigh(async () => {
      const kept: unknown[][] = []
      for (const socket of sockets) kept.push(await wrap(socket))
      return kept
    })
  }
}

export const idleSockets: Benchmark[] = [
  {
    name: 'idle-sockets',
    title: 'Both wrappers on 10,000 idle sockets, with a read waiting',
    count: 10_000,
    unit: 'bytes',
    sides: {
      '@millrace/writable, readable': wrappedSockets(withMillrace),
      'staccato (no timeouts)': wrappedSockets(withStaccato),
    },
  },
]
