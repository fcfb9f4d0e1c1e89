import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { connect, type Socket } from 'node:net'
import { text } from 'node:stream/consumers'
import { fileURLToPath } from 'node:url'
import { Writable } from '@millrace/writable'
import staccato from 'staccato'
import type { Benchmark, Side } from '../benchmark.js'
import { expectRecords, pick, records } from '../data.js'

type Send = (socket: Socket, items: Buffer[], count: number) => Promise<void>

const SINK = fileURLToPath(new URL('tcp-sink.js', import.meta.url))

/** The clock stops when the sink, another process, has had the last byte. */
function overTcp(size: number, send: Send): Side {
  return async (trial) => {
    const { count } = trial
    const items = records(size)
    const sink = spawn(process.execPath, [SINK], { stdio: ['ignore', 'pipe', 'inherit'] })
    const [port] = await once(sink.stdout, 'data')
    const socket = connect(Number(port), '127.0.0.1')
    await once(socket, 'connect')
    const digest = await trial.time(async () => {
      await send(socket, items, count)
      return text(socket.end())
    }, count)
    await expectRecords(digest, items, count)
  }
}

function awaited(
  Wrapper: new (socket: Socket) => { write(chunk: Buffer): Promise<boolean> },
): Send {
  return async (socket, items, count) => {
    const writable = new Wrapper(socket)
    for (let i = 0; i < count; i++) if (!(await writable.write(pick(items, i)))) break
  }
}

const drainLoop: Send = async (socket, items, count) => {
  for (let i = 0; i < count; i++) if (!socket.write(pick(items, i))) await once(socket, 'drain')
}

const corkedLoop: Send = async (socket, items, count) => {
  socket.cork()
  for (let i = 0; i < count; i++) {
    if (socket.write(pick(items, i))) continue
    socket.uncork()
    await once(socket, 'drain')
    socket.cork()
  }
}

const sides = (size: number): Benchmark['sides'] => ({
  '@millrace/writable': overTcp(size, awaited(Writable)),
  staccato: overTcp(size, awaited(staccato.Writable)),
  'write-and-drain loop': overTcp(size, drainLoop),
  'ceiling: corked write-and-drain loop': overTcp(size, corkedLoop),
})

export const writing: Benchmark[] = [
  {
    name: 'write-small',
    title: '300,000 awaited 64 B writes to a TCP sink',
    count: 300_000,
    sides: sides(64),
    targets: { staccato: 10 },
  },
  {
    name: 'write-large',
    title: '20,000 awaited 64 KiB writes to a TCP sink',
    count: 20_000,
    sides: sides(64 * 1024),
    targets: { staccato: 1 },
  },
]
