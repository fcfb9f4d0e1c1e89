import { once } from 'node:events'
import { type AddressInfo, connect, type Socket } from 'node:net'
import { pick } from '../data.js'
import { limits } from './limits.js'

/** The bytes of one write, which may hold many requests, and the exact bytes that must answer it. */
export interface Exchange {
  request: Buffer
  reply: Buffer
}

const NOTHING = Buffer.alloc(0)
/** Every client reads into this buffer, and has checked the bytes before the next one reads. */
const received = Buffer.alloc(65_536)

/**
 * One connection, which fails on any byte that it does not expect. It parses nothing and makes no
 * promise or buffer for a request, since it shares the cores with the server.
 */
export class Client {
  readonly #socket: Socket
  readonly #exchanges: Exchange[]
  /** Rejects if the connection fails. */
  readonly #closed: Promise<unknown>
  #nextExchange: number
  #expected: Buffer = NOTHING
  #matchedBytes = 0
  #onReply = (): void => {}

  /** Each client should have its own `first` exchange, so that a reply to the wrong one shows. */
  constructor({ address: host, port }: AddressInfo, exchanges: Exchange[], first: number) {
    this.#exchanges = exchanges
    this.#nextExchange = first
    const onread = { buffer: received, callback: (length: number) => this.#check(length) }
    const socket = connect({ host, port, noDelay: true, timeout: limits.timeout, onread })
    socket.on('timeout', () => socket.destroy(new Error('The server stopped answering')))
    this.#socket = socket
    this.#closed = once(socket, 'close')
    this.#closed.catch(() => {}) // The next call of `run` or `end` reports the failure.
  }

  /** Makes `count` exchanges, each once the whole reply to the one before has arrived. */
  run(count: number): Promise<void> {
    return new Promise((resolve, reject) => {
      let left = count
      this.#closed.then(() => reject(new Error('The server hung up')), reject)
      this.#onReply = () => (--left > 0 ? this.#send() : resolve())
      this.#send()
    })
  }

  /** Ends the connection, and rejects if the server sends anything more before it does the same. */
  async end(): Promise<void> {
    this.#socket.end()
    await this.#closed
  }

  destroy(): void {
    this.#socket.destroy()
  }

  #send(): void {
    const { request, reply } = pick(this.#exchanges, this.#nextExchange++)
    this.#expected = reply
    this.#matchedBytes = 0
    this.#socket.write(request)
  }

  /** Gives `true` to go on reading. */
  #check(length: number): boolean {
    const end = this.#matchedBytes + length
    const fits = end <= this.#expected.length
    if (!fits || received.compare(this.#expected, this.#matchedBytes, end, 0, length) !== 0) {
      this.#socket.destroy(new Error('The server sent a wrong reply'))
      return false
    }
    this.#matchedBytes = end
    if (end === this.#expected.length) this.#onReply()
    return true
  }
}
