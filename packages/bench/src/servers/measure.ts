import type { Side } from '../benchmark.js'
import { pick } from '../data.js'
import { Client, type Exchange } from './client.js'
import { type HandlerName, startServer } from './server-process.js'

export interface Load {
  clients: number
  /** How many requests a client sends in one write, before it waits for all their replies. */
  pipelined: number
  /** One request and its reply for each of a run's records. */
  exchanges: Exchange[]
}

/** The warm-up, as a fraction of the requests that are measured. */
const WARM_UP = 0.25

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

/** Reports the microseconds of CPU time that a warm server uses for each request. */
export function serverCpuTime(handler: HandlerName, load: Load): Side {
  return async (trial) => {
    const server = await startServer(trial, handler)
    const writes = bursts(load)
    const clients = Array.from(
      { length: load.clients },
      (_, i) => new Client(server.address, writes, i),
    )
    for (const client of clients) trial.teardown(() => client.destroy())
    const run = (turns: number): Promise<unknown> =>
      Promise.all(clients.map((client) => client.run(turns)))
    const requestsPerTurn = load.clients * load.pipelined
    const turns = Math.ceil(trial.count / requestsPerTurn)

    await run(Math.ceil(turns * WARM_UP))
    const before = await server.usage()
    await run(turns)
    const after = await server.usage()
    await Promise.all(clients.map((client) => client.end()))

    const microseconds = after.cpuMicroseconds - before.cpuMicroseconds
    trial.report(microseconds / (turns * requestsPerTurn), after.peakBytes)
  }
}
