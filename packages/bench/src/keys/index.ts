import { fileURLToPath } from 'node:url'
import { freePort, HOST, Server, startEtcd } from '@millrace/test-harness'
import type { Benchmark, Side } from '../benchmark.js'
import type { Trial } from '../trial.js'
import { type Exchange, load } from './client.js'

const CONNECTIONS = 32
const KEYS = 1000
const MAIN = fileURLToPath(new URL('cli/main.js', import.meta.resolve('@millrace/keys')))

type Start = (trial: Trial) => Promise<Server>

const millrace: Start = async (trial) => {
  const address = `${HOST}:${await freePort()}`
  const command = [process.execPath, MAIN, '--data-dir', trial.file, '--listen', address]
  return new Server(
    trial,
    `http://${address}`,
    command,
    async () => (await fetch(`http://${address}/health`)).ok,
  ).start()
}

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
    sides: { '@millrace/keys': timing(millrace, get), 'etcd 3.4': timing(etcd, get) },
    targets: { 'etcd 3.4': 1.5 },
  },
]
