// A SOCKS5 proxy (RFC 1928): CONNECT to an IPv4 address or a name, with no authentication.
import { once } from 'node:events'
import { connect, createServer, type Server, type Socket } from 'node:net'
import { Readable } from '@millrace/readable'
import { Writable } from '@millrace/writable'

const VERSION = 5
const CONNECT = 1
const METHOD = { noAuthentication: 0, noneAcceptable: 255 }
const ADDRESS = { ipv4: 1, name: 3 }
const STATUS = { connected: 0, notAllowed: 2, unreachable: 4, badCommand: 7, badAddress: 8 }

const reply = (status: number): Buffer =>
  Buffer.of(VERSION, status, 0, ADDRESS.ipv4, 0, 0, 0, 0, 0, 0)

export interface Socks5Options {
  /** All that the proxy may connect to, each as `host:port`, spelled as clients will spell it. */
  targets: string[]
  /** How many ms to wait for each step of the handshake, and for a peer that has stopped reading. */
  timeout?: number
}

export function createSocks5Proxy({ targets, timeout = 30_000 }: Socks5Options): Server {
  async function serve(client: Socket): Promise<unknown> {
    const input = new Readable(client, { timeout })
    const output = new Writable(client, { stallTimeout: timeout })

    if ((await input.readExactly(1))?.[0] !== VERSION) return
    const methods = await input.readFrame({ prefix: 'u8' })
    if (!methods) return
    if (!methods.includes(METHOD.noAuthentication)) {
      return output.end(Buffer.of(VERSION, METHOD.noneAcceptable))
    }
    await output.write(Buffer.of(VERSION, METHOD.noAuthentication))

    const [version, command, , addressType] = (await input.readExactly(4)) ?? []
    if (version !== VERSION) return
    let host: string | undefined
    if (addressType === ADDRESS.ipv4) host = (await input.readExactly(4))?.join('.')
    else if (addressType === ADDRESS.name)
      host = (await input.readFrame({ prefix: 'u8' }))?.toString()
    else return output.end(reply(STATUS.badAddress))
    const port = (await input.readExactly(2))?.readUInt16BE()
    if (host === undefined || port === undefined) return
    if (command !== CONNECT) return output.end(reply(STATUS.badCommand))
    if (!targets.includes(`${host}:${port}`)) return output.end(reply(STATUS.notAllowed))

    const target = connect({ host, port, allowHalfOpen: true })
    const fromTarget = new Readable(target)
    const toTarget = new Writable(target, { stallTimeout: timeout })
    try {
      await once(target, 'connect', { signal: AbortSignal.timeout(timeout) })
    } catch {
      target.destroy()
      return output.end(reply(STATUS.unreachable))
    }
    await output.write(reply(STATUS.connected))

    // Each copy passes an end on as an end, and a failure as a reset. A tunnel may be idle for any time.
    const idle = { timeout: Infinity }
    await Promise.all([input.copyTo(toTarget, idle), fromTarget.copyTo(output, idle)])
    return target.destroy()
  }

  // allowHalfOpen lets a download go on after the client has ended its side.
  return createServer({ allowHalfOpen: true }, (client) => {
    serve(client)
      .catch((error) => console.error(`Dropped a client: ${error.code ?? error.stack}`))
      .finally(() => client.destroy())
  })
}
