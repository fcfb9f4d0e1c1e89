import type { Benchmark } from '../benchmark.js'
import { records } from '../data.js'
import type { Exchange } from './client.js'
import { type Load, serverCpuTime } from './measure.js'

const OURS = '@millrace/readable, writable'
const BASELINE = "hand-written, on 'data' events"

// The requests are spelled out here, so that the clients do not rely on the servers' encoders.
const echoed = (request: Buffer): Exchange => ({ request, reply: request })
const frames = records(100).map((record) =>
  echoed(Buffer.concat([Buffer.of(0, 0, 0, record.length), record])),
)
const lines = records(101).map((record) => echoed(Buffer.from(`${record}`.replace('\n', '\r\n'))))

const pipelinedFrames: Load = { clients: 50, pipelined: 32, exchanges: frames }

/** Every library's server for one protocol. `ours` names another function of `handlers/millrace`. */
function sides(protocol: string, load: Load, ours = protocol): Benchmark['sides'] {
  return {
    [OURS]: serverCpuTime(['millrace', ours], load),
    [BASELINE]: serverCpuTime(['data-events', protocol], load),
    'for await, with the same parser': serverCpuTime(['for-await', protocol], load),
    staccato: serverCpuTime(['staccato', protocol], load),
    'it-byte-stream': serverCpuTime(['it-byte-stream', protocol], load),
  }
}

export const benchmarks: Benchmark[] = [
  {
    name: 'server-frames-1',
    title: 'A server echoes 100 B frames to 50 clients, one at a time',
    count: 100_000,
    unit: 'cpu',
    sides: sides('frames', { clients: 50, pipelined: 1, exchanges: frames }),
    targets: { [BASELINE]: 0.85, staccato: 1.35 },
  },
  {
    name: 'server-frames-32',
    title: 'A server echoes 100 B frames to 50 clients, 32 pipelined',
    count: 480_000,
    unit: 'cpu',
    sides: sides('frames', pipelinedFrames),
    targets: { [BASELINE]: 0.65 },
  },
  {
    name: 'server-batches-32',
    title: 'A server echoes 100 B frames to 50 clients, 32 pipelined, a batch at a time',
    count: 1_600_000,
    unit: 'cpu',
    sides: {
      [OURS]: serverCpuTime(['millrace', 'batches'], pipelinedFrames),
      [BASELINE]: serverCpuTime(['data-events', 'frames'], pipelinedFrames),
    },
    targets: { [BASELINE]: 1.1 },
  },
  {
    name: 'server-lines-1',
    title: 'A server echoes 100 B CRLF lines to 50 clients, one at a time',
    count: 100_000,
    unit: 'cpu',
    sides: sides('lines', { clients: 50, pipelined: 1, exchanges: lines }),
    targets: { [BASELINE]: 0.85 },
  },
  {
    name: 'server-lines-32',
    title: 'A server echoes 100 B CRLF lines to 50 clients, 32 pipelined',
    count: 1_600_000,
    unit: 'cpu',
    sides: sides('lines', { clients: 50, pipelined: 32, exchanges: lines }),
    targets: { [BASELINE]: 0.55 },
  },
]
