import { isIPv6 } from 'node:net'
import { hostname } from 'node:os'
import { scheduler } from 'node:timers/promises'
import { removedWarning } from './errors.js'
import { Access } from './http/access.js'
import { dispatch } from './http/dispatch.js'
import { Listener } from './http/listener.js'
import type { Service } from './http/respond.js'
import { memberId } from './members.js'
import { checkOptions, type KeysOptions } from './options.js'
import { Replica } from './replica.js'

/** An etcd v2 keys server that is answering, as `serveKeys` gives it. */
export interface KeysServer extends AsyncDisposable {
  /** Such as `http://127.0.0.1:2379`. */
  readonly url: string
  /** Settles once the server has stopped. It rejects if a failure stopped it. */
  readonly closed: Promise<void>
  /** Answers the writes that are under way, ends every wait, and stops. It stays in `/v2/members`. */
  close(): Promise<void>
}

/** Resolves once the server has caught up with the log, and is answering. */
export async function serveKeys(options: KeysOptions): Promise<KeysServer> {
  const settings = checkOptions(options)
  const { channel, tls, signal, onWarning } = options
  const access = new Access(settings)
  let service: Service | undefined
  let failure: unknown
  const listener = new Listener(tls, (request, response) => {
    if (access.admit(request, response)) dispatch(service as Service, request, response)
  })

  let stop = (): void => {}
  const closed = new Promise<void>((resolve) => {
    stop = resolve
  }).then(async () => {
    if (service) service.isClosing = true
    await listener.close(() => service?.replica.close())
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
    const { address, port } = await listener.listen(settings.host, settings.port)
    const host = ['0.0.0.0', '::'].includes(address) ? hostname() : settings.host
    const url = `${tls ? 'https' : 'http'}://${isIPv6(host) ? `[${host}]` : host}:${port}`
    const id = memberId(options.advertise ?? url, settings.name)
    const onRemoved = (): void => {
      stop()
      onWarning?.(removedWarning())
    }
    const { snapshotEvery } = settings
    const replica = new Replica({ id, channel, snapshotEvery, onFailure: fail, onRemoved })
    service = { ...settings, isClosing: false, replica }
    if (onWarning) replica.member.on('warning', onWarning)
    while (!replica.isCurrent && !failure) {
      if (replica.membership.wasRemoved) throw removedWarning()
      replica.register()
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
