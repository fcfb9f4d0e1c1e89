import type { IncomingMessage } from 'node:http'

interface Packet {
  data?: { length?: number }
}

/** The part of an engine.io connection that is used. Its own types may not be installed. */
export interface EngineSocket {
  request: IncomingMessage
  on(event: 'packet' | 'packetCreate', listener: (packet: Packet) => void): unknown
  on(event: 'flush', listener: () => void): unknown
}

/** What a request or a reply costs beyond its data, so that many empty ones count too. */
const OVERHEAD_BYTES = 1024

const sizeOf = ({ data }: Packet): number => OVERHEAD_BYTES + (data?.length ?? 0)

/** Counts what one connection makes the server hold, and cuts the connection if that is too much. */
export class Backlog {
  readonly #connection: EngineSocket
  readonly #limit: number
  /** Received since the last request began, so it belongs to the next. */
  #arriving = 0
  #unanswered = 0
  #unsent = 0

  constructor(connection: EngineSocket, limit: number) {
    this.#connection = connection
    this.#limit = limit
    // Each packet is counted after the check, so that one of any permitted size can pass.
    connection.on('packet', (packet) => {
      this.#check()
      this.#arriving += packet.data ? sizeOf(packet) : 0
    })
    connection.on('packetCreate', (packet) => {
      this.#check()
      this.#unsent += sizeOf(packet)
    })
    // engine.io flushes its queue only once the system has taken all of the flush before.
    connection.on('flush', () => {
      this.#unsent = 0
    })
  }

  /** Counts the request that has just arrived until `work` ends. */
  async during<T>(work: () => Promise<T>): Promise<T> {
    const bytes = this.#arriving
    this.#arriving = 0
    this.#unanswered += bytes
    try {
      return await work()
    } finally {
      this.#unanswered -= bytes
    }
  }

  #check(): void {
    if (this.#arriving + this.#unanswered + this.#unsent <= this.#limit) return
    // A polite close would wait for a client that does not read.
    this.#connection.request.socket.destroy()
  }
}
