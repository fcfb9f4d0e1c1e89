import { fileURLToPath } from 'node:url'
import { freePort, HOST, Server, startEtcd } from '@millrace/test-harness'
import type { Benchmark, Side } from '../benchmark.js'
import type { Trial } from '../trial.js'
import { type Exchange, load } from './client.js'

const CONNECTIONS = 32
const KEYS = 1000
const WARM_UP = 20_000
const BARE = fileURLToPath(new URL('bare-server.js', import.meta.url))
const MAIN = fileURLToPath(new URL('cli/main.js', import.meta.resolve('@millrace/keys')))

type Start = (trial: Trial) => Promise<Server>

async function startNode(trial: Trial, args: (port: number) => string[]): Promise<Server> {
  const port = await freePort()
  const url = `http://${HOST}:${port}`
  const isUp = async (): Promise<boolean> => (await fetch(`${url}/health`)).ok
  return new Server(trial, url, [process.execPath, ...args(port)], isUp).start()
}

const millrace: Start = (trial) =>
  startNode(trial, (port) => [MAIN, '--data-dir', trial.file, '--listen', `${HOST}:${port}`])

const bare: Start = (trial) => startNode(trial, (port) => [BARE, `${port}`])

const etcd: Start = async (trial) => (await startEtcd(trial, 1, ['--enable-v2']))[0] as Server

const valueFor = (i: number): string => `${i % KEYS}`.padStart(100, 'v')
const startOf = (method: string, i: number): string =>
  `${method} /v2/keys/bench/${i % KEYS} HTTP/1.1\r\nHost: bench\r\n`

const put = (i: number): Exchange => ({
  request: `${startOf('PUT', i)}Content-Type: application/x-www-form-urlencoded\r\nContent-Length: 106\r\n\r\nvalue=${valueFor(i)}`,
  expected: valueFor(i),
})
const get = (i: number): Exchange => ({
  request: `${startOf('GET', i)}\r\n`,
  expected: valueFor(i),
})

const timing =
  (start: Start, exchange: (i: number) => Exchange): Side =>
  async (trial) => {
    const { url } = await start(trial)
    await load(url, CONNECTIONS, KEYS, put)
    await load(url, CONNECTIONS, Math.min(WARM_UP, trial.count), exchange)
    await trial.time(() => load(url, CONNECTIONS, trial.count, exchange))
  }

export const benchmarks: Benchmark[] = [
  {
    name: 'keys-put',
    title: 'Durable PUTs of 100 B, over 32 connections',
    count: 60_000,
    needs: ['etcd'],
    sides: { '@millrace/keys': timing(millrace, put), 'etcd 3.4': timing(etcd, put) },
    targets: { 'etcd 3.4': 1 },
  },
  {
    name: 'keys-get',
    title: 'GETs of 100 B, over 32 connections',
    count: 150_000,
    needs: ['etcd'],
    sides: {
      '@millrace/keys': timing(millrace, get),
      'etcd 3.4': timing(etcd, get),
      'ceiling: node:http, no store': timing(bare, get),
    },
    targets: { 'etcd 3.4': 1 },
  },
]
