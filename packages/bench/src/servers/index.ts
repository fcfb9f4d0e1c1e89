import type { Benchmark } from '../benchmark.js'
import { records } from '../data.js'
import type { Exchange } from './client.js'
import { type Load, serverCpuTime, serverStoreRate } from './measure.js'
import { acknowledgement } from './store.js'
import { countBlobs, countRecords } from './stored.js'

const OURS = '@millrace/readable, writable'
const BASELINE = "hand-written, on 'data' events"
const GROUP_COMMIT = 'hand-written, with group commit'

// The requests are spelled out here, so that the clients do not rely on the servers' encoders.
const echoed = (request: Buffer): Exchange => ({ request, reply: request })
const framed = (bytes: Buffer): Buffer => Buffer.concat([Buffer.of(0, 0, 0, bytes.length), bytes])
const frames = records(100).map((record) => echoed(framed(record)))
const blobs = records(100).map((record) => ({
  request: framed(record),
  reply: framed(acknowledgement(record)),
}))
const lines = records(101).map((record) => echoed(Buffer.from(`${record}`.replace('\n', '\r\n'))))

const pipelinedFrames: Load = { clients: 50, pipelined: 32, exchanges: frames }
const waitingWriters: Load = { clients: 50, pipelined: 1, exchanges: blobs }
const pipeliningWriter: Load = { clients: 1, pipelined: 32, exchanges: blobs }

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
    title: 'Echo 100 B frames, one at a time',
    count: 100_000,
    unit: 'cpu',
    sides: sides('frames', { clients: 50, pipelined: 1, exchanges: frames }),
    targets: { [BASELINE]: 0.85, staccato: 1.35 },
  },
  {
    name: 'server-frames-32',
    title: 'Echo 100 B frames, 32 pipelined',
    count: 480_000,
    unit: 'cpu',
    sides: sides('frames', pipelinedFrames),
    targets: { [BASELINE]: 0.65 },
  },
  {
    name: 'server-batches-32',
    title: 'Echo 100 B frames, 32 pipelined, with readFrames()',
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
    title: 'Echo 100 B CRLF lines, one at a time',
    count: 100_000,
    unit: 'cpu',
    sides: sides('lines', { clients: 50, pipelined: 1, exchanges: lines }),
    targets: { [BASELINE]: 0.85 },
  },
  {
    name: 'server-lines-32',
    title: 'Echo 100 B CRLF lines, 32 pipelined',
    count: 1_600_000,
    unit: 'cpu',
    sides: sides('lines', { clients: 50, pipelined: 32, exchanges: lines }),
    targets: { [BASELINE]: 0.55 },
  },
  {
    name: 'server-store-50',
    title: 'Store 100 B frames from 50 clients, one at a time',
    count: 60_000,
    sides: {
      '@millrace/blob-log/file': serverStoreRate(
        ['blob-log-file', 'store'],
        waitingWriters,
        countBlobs,
      ),
      [GROUP_COMMIT]: serverStoreRate(['group-commit', 'store'], waitingWriters, countBlobs),
    },
    targets: { [GROUP_COMMIT]: 0.95 },
  },
  {
    name: 'server-store-32',
    title: 'Store 100 B frames from one client, 32 pipelined',
    count: 128_000,
    sides: {
      '@millrace/blob-log/file': serverStoreRate(
        ['blob-log-file', 'store'],
        pipeliningWriter,
        countBlobs,
      ),
      [GROUP_COMMIT]: serverStoreRate(['group-commit', 'store'], pipeliningWriter, countBlobs),
    },
    targets: { [GROUP_COMMIT]: 1 },
  },
  {
    name: 'server-log-50',
    title: 'Store 100 B frames from 50 clients in a log, one at a time',
    count: 60_000,
    sides: {
      '@millrace/log': serverStoreRate(['log', 'store'], waitingWriters, countRecords),
      [GROUP_COMMIT]: serverStoreRate(['group-commit', 'store'], waitingWriters, countBlobs),
    },
    targets: { [GROUP_COMMIT]: 0.95 },
  },
]
