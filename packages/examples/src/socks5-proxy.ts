// A SOCKS5 proxy (RFC 1928): CONNECT to an IPv4 address or a name, with no authentication.
import { connect, type ServeOptions, type Server, serve } from '@millrace/net'

const VERSION = 5
const CONNECT = 1
const METHOD = { noAuthentication: 0, noneAcceptable: 255 }
const ADDRESS = { ipv4: 1, name: 3 }
const STATUS = { connected: 0, notAllowed: 2, unreachable: 4, badCommand: 7, badAddress: 8 }

const reply = (status: number): Buffer =>
  Buffer.of(VERSION, status, 0, ADDRESS.ipv4, 0, 0, 0, 0, 0, 0)

export interface Socks5Options extends ServeOptions {
  /** All that the proxy may connect to, each as `host:port`, spelled as clients will spell it. */
  targets: string[]
}

export function serveSocks5({ targets, ...options }: Socks5Options): Promise<Server> {
  return serve({ ...options, prefix: 'u8' }, async ({ input, output, nextRequest, relay }) => {
    // The handshake and its tunnel are one request, so a shutdown does not stop between them.
    if (!(await nextRequest())) return

    if ((await input.readExactly(1))?.[0] !== VERSION) return
    const methods = await input.readFrame()
    if (!methods) return
    if (!methods.includes(METHOD.noAuthentication)) {
      return output.write(Buffer.of(VERSION, METHOD.noneAcceptable))
    }
    await output.write(Buffer.of(VERSION, METHOD.noAuthentication))

    const [version, command, , addressType] = (await input.readExactly(4)) ?? []
    if (version !== VERSION) return
    let host: string | undefined
    if (addressType === ADDRESS.ipv4) host = (await input.readExactly(4))?.join('.')
    else if (addressType === ADDRESS.name) host = (await input.readFrame())?.toString()
    else return output.write(reply(STATUS.badAddress))
    const port = (await input.readExactly(2))?.readUInt16BE()
    if (host === undefined || port === undefined) return
    if (command !== CONNECT) return output.write(reply(STATUS.badCommand))
    if (!targets.includes(`${host}:${port}`)) return output.write(reply(STATUS.notAllowed))

    const { stallTimeout } = options
    const target = await connect({ host, port, stallTimeout }).catch(() => null)
    if (!target) return output.write(reply(STATUS.unreachable))
    await output.write(reply(STATUS.connected))
    return relay(target)
  })
}
