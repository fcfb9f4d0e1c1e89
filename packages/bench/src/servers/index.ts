import type { Benchmark, Side } from '../benchmark.js'
import { records } from '../data.js'
import type { Exchange } from './client.js'
import { type Load, serverCpuTime, serverIdleHeap, serverStoreRate } from './measure.js'
import type { HandlerName } from './server-process.js'
import { acknowledgement } from './store.js'
import { countBlobs, countRecords } from './stored.js'

const SERVE = '@millrace/net'
const WRAPPERS = '@millrace/readable, writable'
const BASELINE = "ceiling: hand-written, on 'data' events"
const GROUP_COMMIT = 'ceiling: hand-written, with group commit'

// The requests are spelled out here, so that the clients do not rely on the servers' encoders.
const echoed = (request: Buffer): Exchange => ({ request, reply: request })
const framed = (bytes: Buffer): Buffer => Buffer.concat([Buffer.of(0, 0, 0, bytes.length), bytes])
const frames = records(100).map((record) => echoed(framed(record)))
const blobs = records(100).map((record) => ({
  request: framed(record),
  reply: framed(acknowledgement(record)),
}))
const lines = records(44).map((record) => ({
  request: Buffer.from(`${record}`.replace('\n', '\r\n')),
  reply: Buffer.from('+OK\r\n'),
}))

const waitingWriters: Load = { clients: 50, pipelined: 1, exchanges: blobs }
const pipeliningWriter: Load = { clients: 1, pipelined: 32, exchanges: blobs }

const LOADS = {
  frames: { clients: 50, exchanges: frames },
  lines: { clients: 50, exchanges: lines },
}

/** How many times better than the hand-written server ours should be. */
interface Targets {
  instructions?: number
  time?: number
}

/** One server of ours against the hand-written one; and on @millrace/net, against every library's. */
function answering(
  name: string,
  title: string,
  ours: HandlerName,
  pipelined: 1 | 32,
  targets: Targets,
): Benchmark {
  const protocol = ours[1] === 'lines' ? 'lines' : 'frames'
  const side = (handler: HandlerName): Side =>
    serverCpuTime(handler, { ...LOADS[protocol], pipelined })
  const libraries = {
    'for await, with the same parser': side(['for-await', protocol]),
    staccato: side(['staccato', protocol]),
    'it-byte-stream': side(['it-byte-stream', protocol]),
  }
  const isServe = ours[0] === 'serve'
  return {
    name,
    title,
    // The other libraries make a system call for each pipelined frame.
    count: pipelined === 1 ? 100_000 : isServe && protocol === 'frames' ? 480_000 : 1_600_000,
    unit: 'cpu',
    sides: {
      [isServe ? SERVE : WRAPPERS]: side(ours),
      [BASELINE]: side(['data-events', protocol]),
      ...(isServe && libraries),
    },
    targets: { [BASELINE]: targets.time },
    counted: {
      count: pipelined === 1 ? 20_000 : 160_000,
      against: { [BASELINE]: targets.instructions },
    },
  }
}

function idle(connections: number): Benchmark {
  return {
    name: `serve-idle-${connections / 1000}k`,
    title: `Heap for each of ${connections.toLocaleString('en-US')} idle connections`,
    count: connections,
    unit: 'bytes',
    sides: {
      [SERVE]: serverIdleHeap(['serve', 'frames'], frames),
      [BASELINE]: serverIdleHeap(['data-events', 'frames'], frames),
    },
  }
}

export const benchmarks: Benchmark[] = [
  answering('serve-frames-1', 'serve: echo 100 B frames, one at a time', ['serve', 'frames'], 1, {
    instructions: 0.78,
  }),
  answering('serve-frames-32', 'serve: echo frames, 32 pipelined', ['serve', 'frames'], 32, {
    instructions: 0.55,
    time: 0.8,
  }),
  answering('serve-lines-32', 'serve: answer 45 B lines, 32 pipelined', ['serve', 'lines'], 32, {
    instructions: 0.48,
    time: 0.7,
  }),
  answering(
    'wrappers-frames-1',
    'Wrappers alone: frames, one at a time',
    ['millrace', 'frames'],
    1,
    { instructions: 0.78 },
  ),
  answering(
    'wrappers-frames-32',
    'Wrappers alone: frames, 32 pipelined',
    ['millrace', 'frames'],
    32,
    { instructions: 0.4 },
  ),
  answering(
    'wrappers-lines-32',
    'Wrappers alone: readUntil(), 32 pipelined',
    ['millrace', 'lines'],
    32,
    { instructions: 0.38 },
  ),
  answering(
    'wrappers-batches-32',
    'Wrappers alone: readFrames(), 32 pipelined',
    ['millrace', 'batches'],
    32,
    { instructions: 1.35, time: 1.1 },
  ),
  idle(1000),
  idle(10_000),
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
    counted: { count: 32_000, against: { [GROUP_COMMIT]: undefined } },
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
