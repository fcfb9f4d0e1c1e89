import { once } from 'node:events'
import { connect } from 'node:net'

export interface Exchange {
  request: string
  /** What the response's body must contain. */
  expected: string
}

/**
 * Makes `count` requests over so many connections, one at a time on each. It is a bare socket loop,
 * since it shares the cores with the server, and `node:http` would take more of them than that does.
 */
export async function load(
  url: string,
  connections: number,
  count: number,
  exchange: (i: number) => Exchange,
): Promise<void> {
  const { hostname: host, port } = new URL(url)
  let next = 0
  const work = async (): Promise<void> => {
    const socket = connect({ host, port: Number(port), noDelay: true })
    let [received, expected] = ['', '']
    const send = (): void => {
      if (next === count) {
        socket.destroy()
        return
      }
      const each = exchange(next++)
      received = ''
      expected = each.expected
      socket.write(each.request)
    }
    socket.on('connect', send).on('end', () => socket.destroy(new Error('The server hung up')))
    socket.on('data', (chunk) => {
      received += chunk.toString('latin1')
      if (!received.endsWith('}\n')) return
      if (received.startsWith('HTTP/1.1 20') && received.includes(expected)) send()
      else socket.destroy(new Error(`Expected ${expected}, but got ${received}`))
    })
    await once(socket, 'close')
  }
  await Promise.all(Array.from({ length: connections }, work))
}
