// etcd clusters and Redis on loopback, to kill and start again.
import { type ChildProcess, spawn, spawnSync } from 'node:child_process'
import { randomInt } from 'node:crypto'
import { once } from 'node:events'
import net from 'node:net'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { findChromium } from './browser.js'
import { HOST } from './sockets.js'
import { type Test, tempFolder } from './temporary.js'

const PACKAGES = {
  valgrind: 'valgrind',
  chromium: 'chromium',
  curl: 'curl',
  etcd: 'etcd-server',
  etcdctl: 'etcd-client',
  'redis-server': 'redis-server',
}

/** Options for a test that needs these programs. With REQUIRE_SERVERS set, lacking one is an error. */
export function needs(...programs: (keyof typeof PACKAGES)[]): { skip: string | false } {
  const missing = programs.filter((program) =>
    program === 'chromium' ? !findChromium() : spawnSync(program, ['--help']).error,
  )
  const advice = `install ${missing.map((program) => PACKAGES[program]).join(' and ')} to run this`
  if (missing.length > 0 && process.env.REQUIRE_SERVERS) throw new Error(advice)
  return { skip: missing.length > 0 && advice }
}

/** Resolves once `condition` holds, for changes that raise no event. */
export async function until<T>(condition: () => T | Promise<T>): Promise<T> {
  for (const deadline = Date.now() + 60_000; Date.now() < deadline; await sleep(10)) {
    const result = await condition()
    if (result) return result
  }
  throw new Error(`This never came to hold: ${condition}`)
}

const given = new Set<number>()

/**
 * The port is below the range that the kernel gives out, so that it stays free while a server
 * restarts. It is above 10,080, the highest port that `fetch` and browsers refuse to call.
 */
export async function freePort(): Promise<number> {
  const port = randomInt(10_081, 32_000)
  const server = net.createServer().listen(port, HOST)
  const free = await once(server, 'listening').catch(() => false)
  await new Promise((resolve) => server.close(resolve))
  return free && !given.has(port) && given.add(port) ? port : freePort()
}

/** A program that can be killed, and started again on the same files and ports. */
export class Server {
  readonly url: string
  readonly #command: string[]
  readonly #isReady: () => Promise<boolean>
  #child: ChildProcess | undefined

  constructor(t: Test, url: string, command: string[], isReady: () => Promise<boolean>) {
    this.url = url
    this.#command = command
    this.#isReady = isReady
    t.teardown(() => this.kill())
  }

  async start(): Promise<this> {
    const [program, ...args] = this.#command as [string, ...string[]]
    const child = spawn(program, args, { stdio: ['ignore', 'pipe', 'pipe'] })
    const killWithUs = (): boolean => child.kill('SIGKILL')
    let output = ''
    for (const stream of [child.stdout, child.stderr]) {
      stream.on('data', (chunk) => {
        output = `${output}${chunk}`.slice(-2000)
      })
    }
    process.setMaxListeners(0).on('exit', killWithUs)
    this.#child = child.on('exit', () => process.off('exit', killWithUs))
    await until(() => {
      if (child.exitCode !== null) throw new Error(`It exited with code ${child.exitCode}`)
      return this.#isReady().catch(() => false)
    }).catch((cause) => {
      throw new Error(`${program} did not start: ${output}`, { cause })
    })
    return this
  }

  signal(name: NodeJS.Signals): void {
    this.#child?.kill(name)
  }

  async kill(): Promise<void> {
    const child = this.#child
    this.#child = undefined
    if (child?.kill('SIGKILL')) await once(child, 'exit')
  }
}

/** Calls etcd's v3 gateway. */
export async function askEtcd(
  url: string,
  path: string,
  body: object = {},
): Promise<Record<string, unknown>> {
  const response = await fetch(`${url}/v3/${path}`, {
    method: 'POST',
    body: JSON.stringify(body),
    signal: AbortSignal.timeout(10_000),
  })
  return (await response.json()) as Record<string, unknown>
}

/** A cluster on loopback. With `secureUrl`, each node also listens there, as `flags` arrange. */
export async function startEtcd(
  t: Test,
  size = 1,
  flags: string[] = [],
  secureUrl?: string,
): Promise<Server[]> {
  const newUrl = async (): Promise<string> => `http://${HOST}:${await freePort()}`
  const peers = await Promise.all(Array.from({ length: size }, newUrl))
  // Teardown runs newest first, so the folder outlasts the servers.
  const folder = tempFolder(t)
  const start = async (peer: string, i: number): Promise<Server> => {
    const url = await newUrl()
    const settings = {
      name: `n${i}`,
      'data-dir': join(folder, `n${i}`),
      'listen-client-urls': [url, secureUrl ?? []].flat().join(),
      'advertise-client-urls': url,
      'listen-peer-urls': peer,
      'initial-advertise-peer-urls': peer,
      'initial-cluster': peers.map((each, n) => `n${n}=${each}`).join(),
    }
    const command = [
      'etcd',
      ...Object.entries(settings).map(([name, value]) => `--${name}=${value}`),
      ...flags,
    ]
    const isReady = async (): Promise<boolean> =>
      'header' in (await askEtcd(url, 'kv/range', { key: 'AA==' }))
    return new Server(t, url, command, isReady).start()
  }
  return Promise.all(peers.map(start))
}

export function etcdLeader(nodes: Server[]): Promise<Server | undefined> {
  return until(async () => {
    const replies = await Promise.all(nodes.map(({ url }) => askEtcd(url, 'maintenance/status')))
    const at = replies.findIndex(
      ({ header, leader }) => (header as { member_id: string }).member_id === leader,
    )
    return nodes[at]
  })
}

export async function startRedis(t: Test, flags: string[] = []): Promise<Server> {
  const port = await freePort()
  const command = [
    'redis-server',
    '--port',
    `${port}`,
    '--bind',
    HOST,
    '--dir',
    tempFolder(t),
    '--save',
    '',
    ...flags,
  ]
  const isReady = async (): Promise<boolean> => {
    const socket = net.connect(port, HOST).end('PING\r\n')
    return /PONG|NOAUTH/.test(`${await socket.toArray()}`)
  }
  return new Server(t, `redis://${HOST}:${port}`, command, isReady).start()
}
