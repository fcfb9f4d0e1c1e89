// A bad network between a client and a loopback server: it delays, throttles, cuts and answers with errors.
import net from 'node:net'
import { HOST, listen } from './sockets.js'
import type { Test } from './temporary.js'

export interface Link {
  /** In ms. Each direction takes half of it, and making a connection takes one more. */
  roundTrip?: number
  /** For each direction of each connection. */
  bytesPerSecond?: number
}

export interface Proxy {
  url: string
  /** It may be changed at any time. */
  link: Link
  /** How many connections clients have made. */
  connections: number
  /** Drops all bytes from now on, with no error. The connections that it affects never work again. */
  cut(): void
  /** Lets new connections work again. */
  mend(): void
  /** Resets the connections that are open. New ones work. */
  reset(): void
  /**
   * Answers the next `times` requests that match, in place of the server, and closes their
   * connections. A request is a chunk from the client. Resolves once all have been answered.
   */
  answer(request: RegExp, reply: string, times?: number): Promise<void>
}

/** An HTTP response, for `answer`. */
export function httpReply(status: number, body: string): string {
  const headers = `Content-Type: application/json\r\nContent-Length: ${Buffer.byteLength(body)}`
  return `HTTP/1.1 ${status} From the proxy\r\n${headers}\r\nConnection: close\r\n\r\n${body}`
}

/** One direction of a connection. It runs actions in order, each as late as the link makes it. */
class Lane {
  readonly #link: () => Link
  readonly #due: { at: number; action(): void }[] = []
  /** When the bytes so far have all been sent. */
  #freeAt: number

  constructor(link: () => Link, opensAt: number) {
    this.#link = link
    this.#freeAt = opensAt
  }

  carry(bytes: number, action: () => void): void {
    const { roundTrip = 0, bytesPerSecond = Infinity } = this.#link()
    this.#freeAt = Math.max(this.#freeAt, performance.now()) + (1000 * bytes) / bytesPerSecond
    if (this.#due.push({ at: this.#freeAt + roundTrip / 2, action }) === 1) this.#run()
  }

  #run(): void {
    while (this.#due[0] && this.#due[0].at <= performance.now()) this.#due.shift()?.action()
    if (this.#due[0]) setTimeout(() => this.#run(), this.#due[0].at - performance.now())
  }
}

/** Stands between a client and the loopback server at `url`. */
export async function startProxy(t: Test, url: string, link: Link = {}): Promise<Proxy> {
  const target = new URL(url)
  const open = new Set<{ client: net.Socket; upstream: net.Socket; isCut: boolean }>()
  const answers: { request: RegExp; reply: string; left: number; done(): void }[] = []
  let isCut = false

  function takeAnswer(chunk: Buffer): string | undefined {
    const answer = answers.find(({ request, left }) => left > 0 && request.test(`${chunk}`))
    if (answer && --answer.left === 0) answer.done()
    return answer?.reply
  }

  const server = net.createServer({ noDelay: true }, (client) => {
    proxy.connections++
    client.on('error', () => {})
    if (isCut) return
    const upstream = net.connect({ host: HOST, port: Number(target.port), noDelay: true })
    const connection = { client, upstream, isCut: false }
    open.add(connection)
    const out = new Lane(() => proxy.link, performance.now() + (proxy.link.roundTrip ?? 0))
    const back = new Lane(() => proxy.link, 0)
    const send = (to: net.Socket, chunk: Buffer) => () => connection.isCut || to.write(chunk)

    client.on('data', (chunk) => {
      const reply = connection.isCut ? undefined : takeAnswer(chunk)
      if (reply === undefined) return out.carry(chunk.length, send(upstream, chunk))
      connection.isCut = true
      client.end(reply)
    })
    upstream.on('data', (chunk) => back.carry(chunk.length, send(client, chunk)))
    upstream.on('error', () => {})
    upstream.on('close', () => back.carry(0, () => connection.isCut || client.destroySoon()))
    client.on('close', () => {
      open.delete(connection)
      out.carry(0, () => upstream.end().resume().unref())
    })
  })

  const proxy: Proxy = {
    url: `${target.protocol}//${HOST}:${await listen(t, server)}`,
    link,
    connections: 0,
    cut() {
      isCut = true
      for (const connection of open) {
        connection.isCut = true
        connection.upstream.destroy()
      }
    },
    mend() {
      isCut = false
    },
    reset() {
      for (const { client } of open) client.resetAndDestroy()
    },
    answer: (request, reply, times = 1) =>
      new Promise((done) => answers.push({ request, reply, left: times, done })),
  }
  return proxy
}
