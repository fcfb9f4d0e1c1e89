import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { connect, type Socket } from 'node:net'
import { fileURLToPath } from 'node:url'
import { Readable } from '@millrace/readable'
import { Writable } from '@millrace/writable'
import staccato from 'staccato'
import type { Benchmark, Side } from '../benchmark.js'
import { expectSame, pick, records } from '../data.js'

interface Library {
  Writable: new (socket: Socket) => { write(chunk: Buffer): Promise<boolean> }
  Readable: new (socket: Socket) => { read(size: number): Promise<Buffer | null> }
}

const ECHO = fileURLToPath(new URL('../echo-server.js', import.meta.url))
const SOCKETS = 100
const items = records(64)

async function converse(
  { Writable, Readable }: Library,
  socket: Socket,
  count: number,
): Promise<void> {
  const [output, input] = [new Writable(socket), new Readable(socket)]
  for (let i = 0; i < count; i++) {
    await output.write(pick(items, i))
    expectSame((await input.read(64))?.equals(pick(items, i)), true)
  }
}

const echo =
  (library: Library): Side =>
  async (trial) => {
    const server = spawn(process.execPath, [ECHO], { stdio: ['pipe', 'pipe', 'inherit'] })
    trial.teardown(() => server.kill())
    const [port] = await once(server.stdout, 'data')
    const options = { host: '127.0.0.1', port: Number(port), noDelay: true }
    const sockets = Array.from({ length: SOCKETS }, () => connect(options))
    await Promise.all(sockets.map((socket) => once(socket, 'connect')))
    const each = Math.ceil(trial.count / SOCKETS)
    const work = () => Promise.all(sockets.map((socket) => converse(library, socket, each)))
    await trial.time(work, each * SOCKETS)
    for (const socket of sockets) socket.destroy()
  }

export const echoes: Benchmark[] = [
  {
    name: 'echo-many',
    title: 'Write 64 B and await its echo from another process, on 100 sockets',
    count: 100_000,
    sides: {
      '@millrace/writable, readable': echo({ Writable, Readable }),
      staccato: echo(staccato),
    },
    targets: { staccato: 1.1 },
  },
]
