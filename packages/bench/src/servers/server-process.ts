import { type ChildProcess, fork } from 'node:child_process'
import { once } from 'node:events'
import type { AddressInfo } from 'node:net'
import { fileURLToPath } from 'node:url'
import { countedNode, isCounting } from '../counting.js'
import type { Trial } from '../trial.js'

/** A file in `handlers/`, and the function of that file which serves a socket. */
export type HandlerName = [module: string, handler: string]

/** What the server's process has used since it started, on all its threads and in the kernel. */
export interface Usage {
  cpuMicroseconds: number
  peakBytes: number
  heapBytes: number
}

export interface ServerProcess {
  pid: number
  address: AddressInfo
  /** With `'heap'`, it collects its garbage first. */
  usage(of?: 'heap'): Promise<Usage>
}

const MAIN = fileURLToPath(new URL('server-main.js', import.meta.url))

/** Starts a server that lasts as long as the trial. Its working directory is the trial's folder. */
export async function startServer(trial: Trial, name: HandlerName): Promise<ServerProcess> {
  const [execPath, ...flags] = isCounting() ? countedNode(trial.folder) : [process.execPath]
  const child: ChildProcess = fork(MAIN, name, {
    cwd: trial.folder,
    execPath,
    execArgv: [...flags, '--expose-gc', ...profilerFlags(name)],
    stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
  })
  const exited = once(child, 'exit')
  trial.teardown(() => {
    // A process that is killed writes no profile, so the server is left to exit by itself.
    if (child.connected) child.disconnect()
    return exited
  })
  async function receive<Message>(): Promise<Message> {
    const [message] = await Promise.race([once(child, 'message'), exited.then(() => [])])
    if (!message) throw new Error(`The server ${name.join(' ')} has exited`)
    return message
  }
  return {
    pid: child.pid as number,
    address: await receive<AddressInfo>(),
    usage(of): Promise<Usage> {
      child.send(of ?? 'time')
      return receive()
    },
  }
}

/** The command's `--profile` option reaches a side's process as an environment variable. */
function profilerFlags(name: HandlerName): string[] {
  const folder = process.env.MILLRACE_BENCH_PROFILE
  if (!folder) return []
  const file = `${name.join('-')}-${process.pid}.cpuprofile`
  return ['--cpu-prof', `--cpu-prof-dir=${folder}`, `--cpu-prof-name=${file}`]
}
