import type { Side } from '../benchmark.js'
import { countInstructions, isCounting } from '../counting.js'
import { expectSame, pick } from '../data.js'
import type { Trial } from '../trial.js'
import { Client, type Exchange } from './client.js'
import { type HandlerName, type ServerProcess, startServer } from './server-process.js'

export interface Load {
  clients: number
  /** How many requests a client sends in one write, before it waits for all their replies. */
  pipelined: number
  /** One request and its reply for each of a run's records. */
  exchanges: Exchange[]
}

/** The warm-up, as a fraction of the requests that are measured. */
const WARM_UP = 0.25
/** A count is short, and the compiler's own work would swamp it. */
const WARM_UP_FOR_A_COUNT = 4

/** Joins each exchange with those that follow it, to make one write of `pipelined` requests. */
function bursts({ exchanges, pipelined }: Load): Exchange[] {
  return exchanges.map((_, first) => {
    const burst = Array.from({ length: pipelined }, (_, i) => pick(exchanges, first + i))
    return {
      request: Buffer.concat(burst.map(({ request }) => request)),
      reply: Buffer.concat(burst.map(({ reply }) => reply)),
    }
  })
}

interface WarmServer {
  server: ServerProcess
  /** How many requests `run` makes, and how many the warm-up made. */
  requests: { measured: number; warmUp: number }
  run(): Promise<unknown>
  endClients(): Promise<unknown>
}

/** Starts a server, connects its clients, and runs the warm-up. */
async function warmUp(trial: Trial, handler: HandlerName, load: Load): Promise<WarmServer> {
  const server = await startServer(trial, handler)
  const writes = bursts(load)
  const clients = Array.from(
    { length: load.clients },
    (_, i) => new Client(server.address, writes, i),
  )
  for (const client of clients) trial.teardown(() => client.destroy())
  async function run(turns: number): Promise<void> {
    // For a count, all clients send and then all wait, so that each run has the same wake-ups.
    const step = isCounting() ? 1 : turns
    for (let done = 0; done < turns; done += step)
      await Promise.all(clients.map((client) => client.run(step)))
  }
  const requestsPerTurn = load.clients * load.pipelined
  const turns = Math.ceil(trial.count / requestsPerTurn)
  const warmUpTurns = Math.ceil(turns * (isCounting() ? WARM_UP_FOR_A_COUNT : WARM_UP))

  await run(warmUpTurns)
  return {
    server,
    requests: { measured: turns * requestsPerTurn, warmUp: warmUpTurns * requestsPerTurn },
    run: () => run(turns),
    endClients: () => Promise.all(clients.map((client) => client.end())),
  }
}

async function count(
  trial: Trial,
  { server, requests, run, endClients }: WarmServer,
): Promise<void> {
  trial.report((await countInstructions(server.pid, trial.folder, run)) / requests.measured)
  await endClients()
}

/** Reports the microseconds of CPU time, or the instructions, that a warm server uses for each request. */
export function serverCpuTime(handler: HandlerName, load: Load): Side {
  return async (trial) => {
    const { server, requests, run, endClients } = await warmUp(trial, handler, load)
    if (isCounting()) return count(trial, { server, requests, run, endClients })
    const before = await server.usage()
    await run()
    const after = await server.usage()
    await endClients()

    const microseconds = after.cpuMicroseconds - before.cpuMicroseconds
    trial.report(microseconds / requests.measured, after.peakBytes)
  }
}

/**
 * Reports the requests a second of a warm server that stores them. It goes by elapsed time, since CPU
 * time leaves out the wait for the disk. `countStored` reads the server's folder afterwards.
 */
export function serverStoreRate(
  handler: HandlerName,
  load: Load,
  countStored: (folder: string) => Promise<number>,
): Side {
  return async (trial) => {
    const { server, requests, run, endClients } = await warmUp(trial, handler, load)
    if (isCounting()) return count(trial, { server, requests, run, endClients })
    const start = performance.now()
    await run()
    const seconds = (performance.now() - start) / 1000
    const { peakBytes } = await server.usage()
    await endClients()

    expectSame(await countStored(trial.folder), requests.warmUp + requests.measured)
    trial.report(requests.measured / seconds, peakBytes)
  }
}

/** Reports the bytes of heap that a server holds for each connection that is idle after one request. */
export function serverIdleHeap(handler: HandlerName, exchanges: Exchange[]): Side {
  return async (trial) => {
    const server = await startServer(trial, handler)
    async function visit(): Promise<Client> {
      const client = new Client(server.address, exchanges, 0)
      trial.teardown(() => client.destroy())
      await client.run(1)
      return client
    }
    // These are not weighed. They make the server compile its code.
    for (let i = 0; i < Math.min(trial.count, 500); i++) await visit()
    const before = await server.usage('heap')
    for (let i = 0; i < trial.count; i++) await visit()
    const after = await server.usage('heap')
    trial.report((after.heapBytes - before.heapBytes) / trial.count, after.peakBytes)
  }
}
