import { type AddressInfo, isIPv6, type Socket } from 'node:net'
import { hostname } from 'node:os'
import { scheduler } from 'node:timers/promises'
import { hexIdOf, makeApp, memberId } from './http/app.js'
import { withRealTicks } from './http/real-ticks.js'
import type { Service } from './http/respond.js'
import { checkOptions, type KeysOptions } from './options.js'
import { Replica } from './replica.js'

export interface KeysServer extends AsyncDisposable {
  /** Such as `http://127.0.0.1:2379`. */
  readonly url: string
  /** Settles once the server has stopped. It rejects if a failure stopped it. */
  readonly closed: Promise<void>
  /** Answers the writes that are under way, lets waiting clients go, and departs. */
  close(): Promise<void>
}

/** For the last answers to reach clients that are slow to read them. */
const LINGER = 1000

/** Resolves once the server has caught up with the log, and is answering. */
export function serveKeys(options: KeysOptions): Promise<KeysServer> {
  return withRealTicks(() => start(options))
}

async function start(options: KeysOptions): Promise<KeysServer> {
  const settings = checkOptions(options)
  const { channel, tls, signal, onWarning } = options
  const clusterId = hexIdOf(('channelName' in channel && channel.channelName) || channel.name)
  let service: Service | undefined
  let failure: unknown
  const app = makeApp(settings, tls, () => service as Service)

  // The server's own list lacks those that have not finished their TLS handshake.
  const sockets = new Set<Socket>()
  app.server.on('connection', (socket) =>
    sockets.add(socket.on('close', () => sockets.delete(socket))),
  )

  let stop = (): void => {}
  const closed = new Promise<void>((resolve) => {
    stop = resolve
  }).then(async () => {
    const unlistened = withRealTicks(() => app.close())
    try {
      await service?.replica.close()
    } finally {
      let listening = true
      const stopped = unlistened.finally(() => {
        listening = false
      })
      // The pauses are counted because a test's fake timers would stop a clock.
      for (let waited = 0; listening; waited += 10) {
        app.server.closeIdleConnections()
        if (waited >= LINGER) for (const socket of sockets) socket.destroy()
        await Promise.race([stopped, scheduler.wait(10)])
      }
    }
    if (failure) throw failure
  })
  let started = false
  const fail = (error: unknown): void => {
    failure ??= error
    if (!started) closed.catch(() => {}) // this call itself will report it
    stop()
  }
  const close = (): Promise<void> => {
    stop()
    return closed
  }

  try {
    // No request is read before the next turn of the event loop, and by then there is a service.
    await app.listen({
      host: settings.host === 'localhost' ? '127.0.0.1' : settings.host,
      port: settings.port,
    })
    const { address, port } = app.server.address() as AddressInfo
    const host = ['0.0.0.0', '::'].includes(address) ? hostname() : settings.host
    const url = `${tls ? 'https' : 'http'}://${isIPv6(host) ? `[${host}]` : host}:${port}`
    const id = memberId(options.advertise ?? url, settings.name)
    service = {
      ...settings,
      clusterId,
      replica: new Replica(id, channel, settings.snapshotEvery, fail),
    }
    if (onWarning) service.replica.member.on('warning', onWarning)
    while (!service.replica.isCurrent && !failure) {
      // The signal is polled, so that any number of servers can share it.
      await scheduler.wait(10, signal?.aborted ? { signal } : {})
    }
    started = !failure
    if (started) return { url, closed, close, [Symbol.asyncDispose]: close }
  } catch (error) {
    fail(error)
  }
  await closed.catch(() => {})
  throw failure
}
