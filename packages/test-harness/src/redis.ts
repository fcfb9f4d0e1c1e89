// Commands to a Redis, and replicated-log installed beside each version of its client.
import { execFileSync } from 'node:child_process'
import { cpSync, mkdirSync, realpathSync, symlinkSync, writeFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { freePort, Server, startRedis, until } from './servers.js'
import { HOST } from './sockets.js'
import { type Test, tempFolder } from './temporary.js'

const pathOf = (relative: string): string =>
  realpathSync(fileURLToPath(new URL(relative, import.meta.url)))

/** Runs one command on `server` with redis-cli, and gives what that prints. */
export function askRedis(server: Server, ...command: (string | number)[]): string {
  const address = ['-h', HOST, '-p', new URL(server.url).port]
  return `${execFileSync('redis-cli', [...address, ...command.map(String)], { stdio: 'pipe' })}`.trim()
}

/** A major version of `redis` stands for its newest release. */
export const REDIS_VERSIONS = ['4.7.0', 4, '5.0.0', '5.10.0', 5, '6.0.0', 6] as const

/** The URL of replicated-log's entry point, installed beside that version of `redis`. */
export function installedWithRedis(t: Test, version: (typeof REDIS_VERSIONS)[number]): string {
  const source = pathOf('../../replicated-log')
  if (version === 6) return pathToFileURL(join(source, 'dist/index.js')).href
  const folder = tempFolder(t)
  const filter = (path: string): boolean => basename(path) !== 'cjs' && !/\.(map|ts)$/.test(path)
  for (const name of ['dist', 'package.json']) {
    cpSync(join(source, name), join(folder, name), { recursive: true, filter })
  }
  mkdirSync(join(folder, 'node_modules'))
  symlinkSync(join(source, 'node_modules/@millrace'), join(folder, 'node_modules/@millrace'))
  symlinkSync(pathOf(`../node_modules/redis${version}`), join(folder, 'node_modules/redis'))
  return pathToFileURL(join(folder, 'dist/index.js')).href
}

/** A master and its replica, each with `flags`. */
export async function startReplicatedRedis(
  t: Test,
  flags: string[] = [],
): Promise<{ master: Server; replica: Server }> {
  const master = await startRedis(t, ['--repl-diskless-sync-delay', '0', ...flags])
  const replica = await startRedis(t, ['--replicaof', HOST, new URL(master.url).port, ...flags])
  await until(() => askRedis(replica, 'INFO', 'replication').includes('master_link_status:up'))
  return { master, replica }
}

/** A Sentinel that is ready to fail over the master at `masterPort`, which it names `main`. */
export async function startSentinelOf(
  t: Test,
  masterPort: number | string,
  more: string[] = [],
): Promise<Server> {
  const [port, folder] = [await freePort(), tempFolder(t)]
  const file = join(folder, 'sentinel.conf')
  const settings = [`port ${port}`, `bind ${HOST}`, `dir "${folder}"`, ...more]
  writeFileSync(file, [...settings, `sentinel monitor main ${HOST} ${masterPort} 1\n`].join('\n'))
  const isReady = async (): Promise<boolean> =>
    /master-link-status\nok/.test(askRedis(sentinel, 'SENTINEL', 'REPLICAS', 'main'))
  const command = ['redis-server', file, '--sentinel']
  const sentinel: Server = new Server(t, `redis://${HOST}:${port}`, command, isReady)
  return sentinel.start()
}

/** A master, its replica, and their Sentinel. */
export async function startSentinel(
  t: Test,
): Promise<{ master: Server; replica: Server; sentinel: Server }> {
  const { master, replica } = await startReplicatedRedis(t)
  return { master, replica, sentinel: await startSentinelOf(t, new URL(master.url).port) }
}
